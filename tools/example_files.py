"""A small made-up library, for the manual's pictures and for trying its commands."""

from pathlib import Path
from typing import NamedTuple


class _Serial(NamedTuple):
    """A title with our statement, and that of another library."""

    title: str
    location: str
    call_number: str
    ours: str
    theirs: str


_SERIALS = [
    _Serial("Alpine botany notes", "Main", "QK1 .A48", "v.1-4(1990-1993)", "v.1-20(1990-2009)"),
    _Serial("Canal history", "Annex", "HE395 .C3", "v.1-9(1961-1969),v.14-30(1974-1990)", "v.5-30(1965-1990)"),
    _Serial("Estuary research", "Main", "GC96 .E8", "v.12(2001)-", "v.1-15(1990-2004)"),
    _Serial("Journal of lighthouses", "Annex", "VK1000 .J6", "v.1-25(1950-1974)", "v.1-40(1950-1989)"),
    _Serial("Moorland quarterly", "Main", "GB621 .M6", "v.3-8(1982-1987),v.10(1989)", "v.1-6(1980-1985)"),
    _Serial("Orchard yearbook", "Annex", "SB354 .O7", "v.1-12(2000-2011)", "v.1-12(2000-2011), some issues missing"),
]
_ITEMS = {
    "h1": (1990, [1, 2, 3, 4], [3]),
    "h4": (1950, list(range(1, 26)), []),
    "h5": (1980, [3, 4, 5, 6, 7, 8, 9, 10], []),
    "h6": (2000, list(range(1, 15)), []),
}
"""By holdings id: the year of v.1, the volumes that have an item, and those of them that are missing."""


def write_example_files(folder: Path) -> None:
    """Write `holdings.mrk`, its titles as `bibs.mrk`, `items.csv`, and another library's list as `theirs.csv`."""
    holdings, bibs, theirs = [], [], ["ISSN,Title,Statement"]
    for number, serial in enumerate(_SERIALS, 1):
        shelf, issn = serial.call_number.replace(" ", "$i"), _issn(number)
        receipt = 4 if serial.ours.endswith("-") else 5
        holdings += [r"=LDR  00000ny\\a22000004n\4500", f"=001  h{number}", f"=004  b{number}"]
        holdings += [rf"=008  940315{receipt}p\\\\8\\\2001baeng0240118", rf"=022  \\$a{issn}"]
        holdings += [f"=852  01$b{serial.location}$h{shelf}", f"=866  41$80$a{serial.ours}", ""]
        bibs += [r"=LDR  00000nas\a2200000\a\4500", f"=001  b{number}", rf"=022  \\$a{issn}"]
        bibs += [f"=245  00$a{serial.title}", ""]
        theirs.append(f'{issn},{serial.title},"{serial.theirs}"')
    items = ["Holdings ID,Description,Status"]
    for name, (year, volumes, missing) in _ITEMS.items():
        items += [f"{name},v.{at}({year + at - 1}),{'Missing' if at in missing else 'In place'}" for at in volumes]
    for name, lines in {"holdings.mrk": holdings, "bibs.mrk": bibs, "items.csv": items, "theirs.csv": theirs}.items():
        (folder / name).write_text("\n".join([*lines, ""]), encoding="utf-8")


def _issn(number: int) -> str:
    digits = f"99990{number:02}"
    check = -sum(int(digit) * weight for digit, weight in zip(digits, range(8, 1, -1), strict=True)) % 11
    return f"{digits[:4]}-{digits[4:]}{'0123456789X'[check]}"
