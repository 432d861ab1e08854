from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from tests.support import record

BOOK = "00000nam a2200000 a 4500"


def texts(found, script="latin"):
    lines = preview(found, DisplayOptions(script=script))
    return [f"{line.label}: {line.text}" if line.label else line.text for line in lines]


def test_a_description_has_parallel_scripts_and_linked_fields_in_sequence():
    found = record(
        "100 1#$aOrlova, Vera.$0(uri) https://example.org/n1$1javascript:alert(1)$4aut",
        "245 10$6880-01$aPesni /$cV. Orlova.",
        "505 80$81.2\\x$tThird.",
        "505 00$81.1\\x$tFirst --$tSecond --",
        "590 ##$aSigned.$5DLC",
        "650 #0$82\\c$83\\c$aSongs$vScores.",
        "700 12$82\\c$aAbel, K.$tLied.",
        "880 10$6245-01/(N$aПесни /$cВ. Орлова.",
        "852 0#$bMusic",
        "866 41$80$av.1-2",
        leader=BOOK,
    )
    assert texts(found, script="both") == [
        "Title: Pesni / V. Orlova.",
        "Title: Песни / В. Орлова.",
        "Author: Orlova, Vera.",
        "Contents: First -- Second -- Third.",
        "Note: Signed. (applies to DLC)",
        "Constituent item 2",
        "Subject: Songs--Scores.",
        "Contributor: Abel, K. Lied.",
        "Constituent item 3",
        "Subject: Songs--Scores.",
        "Music",
        "v.1-2",
    ]
    author, contents = preview(found)[1:3]
    assert (author.links, contents.uids) == ((("example.org", "https://example.org/n1"),), (3, 2))


def test_an_authority_record_has_its_own_labels():
    found = record("150 ##$aBees$xBehavior", "450 ##$wnne$aApoidea", leader="00000nz  a2200000n  4500")
    assert texts(found) == ["Heading: Bees--Behavior", "Used for: Apoidea"]
