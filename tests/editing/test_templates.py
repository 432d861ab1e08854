from datetime import date

import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.editing.documents.document import Document
from holdings_editor.editing.new_records import blank_record, copy_of
from holdings_editor.editing.templates import from_template, save_template, templates
from holdings_editor.formats.files.reading import read_records
from holdings_editor.marc.errors import EditorError
from tests.support import lines, record


def test_shipped_templates_start_records_dated_today():
    assert [one.name for one in templates()] == ["Single part", "Multipart", "Serial", "Two scripts"]
    for template in templates():
        fixed = from_template(template).control("008")
        assert (len(fixed), fixed[:6], fixed[26:]) == (32, *[f"{date.today():%y%m%d}"] * 2)


def test_a_saved_template_comes_back_without_what_names_one_record():
    save_template(record("001 h1", "004 b1", "852 0#$bמרכזית$h", "866 41$80$av.1 \\ {x}"), "Judaica 2.0")
    own = templates()[-1]
    assert (own.name, lines(from_template(own))) == (
        "Judaica 2.0",
        ["004 ", "852 0#$bמרכזית$h", "866 41$80$av.1 \\ {x}"],
    )


@pytest.mark.parametrize("name", ["", "../up", "a/b", "CON"])
def test_a_name_that_is_no_file_name_is_refused(name):
    with pytest.raises(EditorError, match="cannot name a file"):
        save_template(record("852 ##$bMain"), name)


def test_a_new_record_starts_with_nothing_worse_than_notes():
    for new in (blank_record(), *map(from_template, templates())):
        assert (new.fields[0].tag, {finding.severity for finding in check(new)}) == (
            "004",
            {"note"},
        )


def test_the_004_of_a_new_record_is_saved_only_once_it_is_filled_in(tmp_path):
    empty, other = blank_record(), blank_record()
    document = Document.from_records([empty, other.updated(other.fields[0]._replace(data="b1"))], "new")
    document.save(tmp_path / "new.mrc")
    assert [one.control("004") for one in read_records(tmp_path / "new.mrc")] == [None, "b1"]
    assert document.record(document.key_at(0)).control("004") == ""


def test_a_template_has_nothing_of_the_catalog_that_its_record_was_fetched_from():
    fetched = record(
        "022 ##$a1234-5679$9never sent",
        "245 00$aA title$9never sent",
        "852 0#$bMain$822123456780001234",
        "876 ##$3v.1$p39001$9never sent",
        "WRK ##$aAlma",
    )
    save_template(fetched._replace(leader=fetched.leader[:18] + "i" + fetched.leader[19:]), "Fetched")
    new = from_template(templates()[-1])
    assert (lines(new), new.leader[18]) == (["004 ", "852 0#$bMain"], "n")
    assert "never sent" not in templates()[-1].path.read_text(encoding="utf-8")


def test_a_copy_is_not_tied_to_the_catalog():
    assert lines(copy_of(record("245 00$aA title$9never sent", "852 0#$bMain", "WRK ##$aAlma"))) == ["852 0#$bMain"]
