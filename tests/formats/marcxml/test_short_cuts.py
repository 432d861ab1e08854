import re

from holdings_editor.formats.marcxml import parser, syntax, well_formed
from tests.formats.mutations import mutated, outcome
from tests.formats.samples import RECORDS, written

FILE = written(RECORDS, "marcxml").decode()
MARKUP = ["", " ", "\r", "x", "<", ">", "&", "&amp;", "&x;", '"', "<!--", "-->", "<!--</record>-->", "<x>", "</x>"]
MARKUP += ["<![CDATA[</record>]]>", "<?byte E9?>", "<record>", "</record>", "</record >", "</datafield>", "</subfield>"]
MARKUP += ['<subfield code="a">', '<subfield code="b">x</subfield>', '<datafield tag="500">', "</collection>"]


def split(files):
    return [outcome(syntax.XmlRecordFinder(), file.encode(), final) for file in files for final in (True, False)]


def test_a_usual_subfield_is_read_as_its_separate_tags_would_be(monkeypatch):
    def parsed():
        return [outcome(parser.RecordParser(text).parse) for text in texts]

    whole = re.findall("<record>.*?</record>", FILE, re.DOTALL)
    texts = list(mutated([*whole, whole[0][whole[0].index("<subfield") :]], MARKUP, 2000))
    quick = parsed()
    monkeypatch.setattr(parser, "_TOKEN", re.compile(f"(?P<code>(?!))|{syntax.MARKUP}", re.DOTALL))
    for text, one, other in zip(texts, quick, parsed(), strict=True):
        assert one == other, text


def test_a_plain_end_tag_is_where_the_search_would_find_it(monkeypatch):
    files = list(mutated([FILE], MARKUP, 1000))
    quick = split(files)
    monkeypatch.setattr(syntax, "_plain_end", lambda *_: None)
    assert split(files) == quick


def test_a_record_that_has_its_end_tag_is_not_ended_by_a_stray_one():
    file = b"<record><leader/></collection><datafield/></record>"
    assert syntax.XmlRecordFinder()(file, True) == [(0, len(file))]


def test_the_look_for_a_sign_of_a_record_misses_none(monkeypatch):
    single = ["<r><leader/></r>", "<m:r><m:controlfield/></m:r>", "&lt;record>&lt;datafield/>&lt;/record>"]
    files = list(mutated(single, MARKUP, 1000))
    whole = split(files)
    monkeypatch.setattr(syntax, "LONG_STRETCH", 0)
    assert split(files) == whole


def spellings():
    """The records as different programs write them."""
    for text in re.findall("<record>.*?</record>", FILE, re.DOTALL):
        yield from (text, re.sub(r">\s+<", "><", text), text.replace('"', "'"), text.replace("\n", "\r\n"))
        yield re.sub("<(/?)", r"<\1marc:", text)
        yield text.replace("<record>", '<record xmlns="http://www.loc.gov/MARC21/slim" xsi:schemaLocation="a b">')
        yield re.sub(r'(tag="...") (ind1="." ind2=".")', r"\2 \1", text).encode("ascii", "xmlcharrefreplace").decode()


def test_each_usual_spelling_goes_through_expat():
    assert all(well_formed.read(text) for text in spellings())


def test_expat_reads_a_record_as_the_own_parser_would():
    insertions = [*MARKUP, "\t", "\n", "\xa0", "&#32;", "&#13;", "&#0000000065;", "<x/>", "<leader/>", ' ind3="1"', "A"]
    texts = list(mutated(list(spellings()), insertions, 6000))
    texts += [text[:at] + one + text[at:] for text in texts[:1] for one in insertions for at in range(len(text))]
    read = [(text, record) for text in texts if (record := well_formed.read(text))]
    assert len(read) > 1500
    for text, record in read:
        assert record == parser.RecordParser(text).parse().record, text


def test_expat_is_given_no_declaration_to_follow():
    assert well_formed.read('<!DOCTYPE r [<!ENTITY e "x">]><record><leader>&e;</leader></record>') is None
