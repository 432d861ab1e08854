"""One group written briefly: its 853, and its 863s without tag or link."""

from holdings_editor.checks.engine.record_check import check
from tests.support import lines, record

KEY = (0, "basic", 1)
MONTHLY = "$av.$bno.$u12$vr$i(year)$j(month)$wm$x01"
QUARTERLY = "$av.$bno.$u4$vr$i(year)$j(season)$wq$x21"


def group(captions, *enumerations, others=(), indicators="20"):
    """An enumeration is `$a1$b2`, or has its indicators in front: `30$a1-5`."""
    fields = [
        f"863 {enumeration[: enumeration.index('$')] or '41'}$81.{number}{enumeration[enumeration.index('$') :]}"
        for number, enumeration in enumerate(enumerations, 1)
    ]
    return record(f"853 {indicators}$81{captions}", *fields, *others)


def enumerations(record):
    """The inverse of `group`. It checks that the fields are numbered 1, 2, 3..."""
    found = [line[4:].partition(f"$81.{number}$") for number, line in enumerate(_enumeration_lines(record), 1)]
    assert all(link for _, link, _ in found), lines(record)
    return [f"{indicators.replace('41', '')}${rest}" for indicators, _, rest in found]


def warnings(record):
    """The rule of each error and warning that is about a field, with that field's position."""
    positions = {field.uid: at for at, field in enumerate(record.fields)}
    return [(one.rule, positions[one.uid]) for one in check(record) if one.severity != "note" and one.uid in positions]


def _enumeration_lines(record):
    return [line for line in lines(record) if line.startswith("863")]
