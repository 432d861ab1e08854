import pickle

import pytest

from holdings_editor.linkage.titles import Title, TitleIndex, identifiers_of, issn, oclc_number
from tests.support import record

SERIAL = "00000nas a2200000 a 4500"
TIDES = record(
    "001 000417",
    "022 ##$a1234-567x",
    "035 ##$a(OCoLC)ocm00081$z(OCoLC)9",
    "245 00$aTides :$ba log /$cby X.",
    leader=SERIAL,
)
TITLE = Title("Tides : a log", ("1234-567X",), ("81",))


@pytest.mark.parametrize(
    "text", ["(OCoLC)81", "(OCoLC)ocm00000081 ", "ocn000000081", "on81", "(ocolc) 081", "(OCoLC-M)81", "ocl70000081"]
)
def test_an_oclc_number_is_read_with_any_prefix_and_padding(text):
    assert oclc_number(text) == "81"


@pytest.mark.parametrize("text", ["81", "(DLC)81", "ocmDCLC81B", "(OCoLC)", "(OCoLC)0", "(OCoLC-I)81", "2.28E+16"])
def test_other_numbers_are_not_oclc_numbers(text):
    assert oclc_number(text) is None


def test_issns_get_their_hyphen():
    assert [issn(text) for text in ("1234567x", "1234–5678 (print)", "123456789", "0000-0000")] == [
        "1234-567X",
        "1234-5678",
        None,
        None,
    ]


@pytest.mark.parametrize(
    "link",
    [
        "004 417",
        "004 000417 ",
        "004 ocm81",
        "014 1#$a417",
        "014 1#$a81$bOCoLC",
        "LKR ##$aHOL$lXYZ01$b000000417",
        "035 ##$a(OCoLC)81",
    ],
)
def test_holdings_find_their_title(link):
    assert TitleIndex([TIDES]).title_for(record("001 9", link)) == TITLE


@pytest.mark.parametrize(
    "fields", [["001 417"], ["004 81"], ["014 0#$a417"], ["004 5", "014 1#$a417"], ["LKR ##$aITM$b417"], ["004 "]]
)
def test_a_number_that_is_no_link_finds_no_title(fields):
    assert TitleIndex([TIDES]).title_for(record(*fields)) is None


def test_symphony_holdings_have_the_id_of_their_title():
    index = TitleIndex([record("001 a7", "245 00$aEbb", leader=SERIAL)])
    assert index.title_for(record("001 a7")) == Title("Ebb")


def test_a_record_may_name_its_own_title():
    own = record("004 5", "022 ##$l2222-3333", "245 00$aFlood.")
    assert TitleIndex().title_for(own) == Title("Flood.", ("2222-3333",))
    assert identifiers_of(own).links == ("5",)


def test_an_id_of_two_titles_finds_neither():
    index = TitleIndex([TIDES, TIDES, record("001 417", "245 00$aEbb", leader=SERIAL), TIDES])
    assert index.title_for(record("004 417")) is None
    assert index.title_for(record("004 ocm81")) == TITLE


def test_an_index_pickles_with_its_fallback():
    index = pickle.loads(pickle.dumps(TitleIndex().backed_by(TitleIndex([TIDES]))))
    assert (len(index), index.title_for(record("004 417"))) == (1, TITLE)
