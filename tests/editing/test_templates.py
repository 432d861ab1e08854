from datetime import date

import pytest

from holdings_editor.editing.templates import from_template, save_template, templates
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
    assert (own.name, lines(from_template(own))) == ("Judaica 2.0", ["852 0#$bמרכזית$h", "866 41$80$av.1 \\ {x}"])


@pytest.mark.parametrize("name", ["", "../up", "a/b", "CON"])
def test_a_name_that_is_no_file_name_is_refused(name):
    with pytest.raises(EditorError, match="cannot name a file"):
        save_template(record("852 ##$bMain"), name)
