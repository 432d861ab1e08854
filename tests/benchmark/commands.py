"""The rows for the commands: each against a peer, and at two sizes."""

import shutil
from functools import partial

from tests.benchmark.measuring import BARE_READ, Table, bare_read, editor, in_turns
from tests.benchmark.records import many
from tests.benchmark.texts import item_list, library

_COUNT = 20_000
_YAZ = "yaz-marcdump"
_AGAINST = Table("Work", "Against", "Time", "Its time", "Ratio", "Target", "Processor time", "Peak memory")
_GROWTH = Table("Work", "Size", "Time", "Peak memory", "At ten times the size", "Peak memory", "Ratio")


def _serials(setting, suffix=".mrc"):
    return many(setting.folder, setting.sized(_COUNT), suffix)


def _against(setting, work, command, name, peer, target):
    if not shutil.which(peer[0]):
        _AGAINST.row(work, f"{name}, which is not installed", *[""] * 6)
        return
    own, other = in_turns(setting, command, peer)
    times = f"{own.seconds:.2f} s", f"{other.seconds:.2f} s", f"{own.seconds / other.seconds:.1f}"
    _AGAINST.row(work, name, *times, target, f"{own.cpu:.1f} s", f"{own.mb:.0f} MB")


def _against_reading(setting, path, work, target, command, *words):
    _against(setting, work, editor(command, path, *words), BARE_READ, bare_read(path), target)


def _growth(setting, work, size, unit, command):
    size = setting.sized(size)
    small, large = in_turns(setting._replace(runs=1), command(size), command(10 * size))
    figures = (figure for one in (small, large) for figure in (f"{one.seconds:.1f} s", f"{one.mb:.0f} MB"))
    _GROWTH.row(work, f"{size:,} {unit}", *figures, f"{large.seconds / small.seconds:.1f}")


def to_xml(setting):
    path = _serials(setting)
    command = editor("convert", path, "-o", setting.folder / "out.xml")
    _against(setting, "`convert` ISO 2709 to MARCXML", command, _YAZ, [_YAZ, "-o", "marcxml", path], 4)


def from_xml(setting):
    path = _serials(setting, ".xml")
    command, peer = editor("convert", path, "-o", setting.folder / "out.mrc"), [_YAZ, "-i", "marcxml", "-o", "marc"]
    _against(setting, "`convert` MARCXML to ISO 2709", command, _YAZ, [*peer, path], 5)


def check_xml(setting):
    xml, iso = (editor("check", _serials(setting, suffix)) for suffix in (".xml", ".mrc"))
    _against(setting, "`check` of MARCXML", xml, "`check` of ISO 2709", iso, 1.5)


def check(setting):
    _against_reading(setting, _serials(setting), "`check`", 1, "check")


def check_text(setting):
    _against_reading(
        setting, library(setting.folder, setting.sized(5 * _COUNT)), "`check` of text-only records", 2, "check"
    )


def show(setting):
    _against_reading(setting, _serials(setting), "`show`", 1.2, "show")


def show_json(setting):
    _against_reading(setting, _serials(setting), "`show --json`", 1.2, "show", "--json")


def compress(setting):
    _against_reading(setting, _serials(setting), "`compress`", 3, "compress", "-o", setting.folder / "out.mrc")


def summarize(setting):
    _growth(setting, "`summarize`", 10_000, "items", lambda size: editor("summarize", item_list(setting.folder, size)))


def compare(setting):
    def command(size):
        return editor("compare", *(library(setting.folder, size, seed) for seed in (0, 1)))

    _growth(setting, "`compare`", 1_000, "titles a side", command)


def streaming(setting):
    """The commands that hold only a few records at a time."""
    folder = setting.folder
    for name, *words in (["check"], ["show"], ["convert", "-o", folder / "out.mrk"], ["fix", "-o", folder / "out.mrc"]):
        _growth(setting, f"`{name}`", _COUNT, "records", partial(_on_serials, folder, name, words))


def _on_serials(folder, name, words, size):
    return editor(name, many(folder, size), *words)
