from datetime import date

from holdings_editor.editing.templates import from_template, templates
from tests.support import lines


def test_a_users_template_is_listed_and_starts_a_record():
    (template,) = [template for template in templates() if template.own]
    record, today = from_template(template), f"{date.today():%y%m%d}"
    assert (template.name, record.leader) == ("East Asian 2.0", "00000ny  a22000004n 4500")
    assert lines(record) == [
        "004 ",
        "007 ta",
        f"008 {today}4p    8   4001aueng0{today}",
        "852 0#$6880-01$bEast$h$zCafé \\ {sic}",
        "853 20$81$av.$i(year)",
        "880 0#$6852-01/$1$b東亞",
    ]
    assert record.fields[-1].subfields == (("6", "852-01/$1"), ("b", "東亞"))
