"""The commands that the manual shows are run as they stand, on the made-up library."""

import csv
import re
import shlex

import pytest
from openpyxl import Workbook

from tests.docs.pages import DOCS, text_of
from tests.remote.fixtures import *  # noqa: F403
from tests.remote.stand_in import ANNEX, OWLS
from tools.example_files import write_example_files

BLOCKS = [
    pytest.param(block.splitlines(), id=f"{page.stem}-{at}")
    for page in sorted(DOCS.glob("*.md"))
    for at, block in enumerate(re.findall(r"```sh\n(holdings-editor .*?)```", text_of(page.name), re.S))
]


@pytest.fixture
def library(tmp_path, monkeypatch, cli, alma):
    """The files that the examples name, in the current folder."""
    monkeypatch.chdir(tmp_path)
    write_example_files(tmp_path)
    for name in ("holdings", "bibs"):
        assert cli("convert", f"{name}.mrk", "-o", f"{name}.mrc")[0] == 0
    for name in ("items", "theirs"):
        workbook = Workbook()
        for row in csv.reader((tmp_path / f"{name}.csv").read_text(encoding="utf-8").splitlines()):
            workbook.active.append(row)
        workbook.save(f"{name}.xlsx")
    (tmp_path / "old.mrk").write_bytes("=LDR  00000ny\\\\a22000004n\\4500\n=852  \\\\$bЗал\n".encode("cp1251"))
    serial = "=LDR  00000ny\\\\a22000004n\\4500\n=852  \\\\$bMain\n=853  20$81$av.$i(year)$wa\n=863  41$81.1$a1$i1990\n"
    (tmp_path / "serials.mrk").write_text(serial, encoding="utf-8")
    alma.sets["7"] = ("Annex serials", "BIB_MMS", [(OWLS, "", "")])


@pytest.mark.parametrize("lines", BLOCKS)
def test_the_examples_run(lines, library, cli, tmp_path, alma):
    for line in lines:
        program, *words = shlex.split(line)
        try:
            status, printed = cli(*words)
        except SystemExit as ending:  # as --help ends
            status, printed = ending.code, "usage"
        assert (program, status) == ("holdings-editor", 0), (line, printed)
        assert (tmp_path / words[words.index("-o") + 1]).stat().st_size if "-o" in words else printed, line
    assert alma.saves == [ANNEX] * any("--yes" in line for line in lines)


def help_of(cli, capsys, *command):
    try:
        return cli(*command, "--help")[1]
    except SystemExit:
        return capsys.readouterr().out


def test_the_page_of_the_command_line_has_every_command_and_option_and_no_others(cli, capsys):
    page = text_of("command-line.md")
    commands = [[name] for name in re.findall(r"^    (\w+)\b", help_of(cli, capsys), re.M)]
    commands += [["alma", name] for name in re.findall(r"^    (\w+)\b", help_of(cli, capsys, "alma"), re.M)]
    assert len(commands) > 15
    assert [words for words in commands if not re.search(f"(`|holdings-editor ){' '.join(words)}\\b", page)] == []
    options = {one for words in commands for one in re.findall(r"--[a-z][a-z-]+", help_of(cli, capsys, *words))}
    assert set(re.findall(r"--[a-z][a-z-]+", page)) == options - {"--output"}


def test_the_python_example_runs(library, cli, capsys):
    assert cli("convert", "holdings.mrk", "-o", "holdings.xml")[0] == 0
    exec(re.search("```python\n(.*?)```", text_of("programming.md"), re.S)[1], {})
    assert "['v.1-4(1990-1993)']" in capsys.readouterr().out
