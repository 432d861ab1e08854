import pytest

from holdings_editor.cli.main import run

TEXT = "=LDR  00000ny  a22000004n 4500\n=852  \\\\$zGift$6880-01\n=863  41$83.1$a1\n=880  \\\\$6852-01/(N$zמתנה\n\n"


@pytest.fixture
def fix(tmp_path):
    def call(text, *options):
        (tmp_path / "in.mrk").write_bytes(text.encode())
        assert run(["fix", str(tmp_path / "in.mrk"), "-o", str(tmp_path / "out.mrk"), *options]) == 0
        return (tmp_path / "out.mrk").read_bytes().decode()

    return call


def test_fixes_what_is_certain_and_nothing_the_second_time(fix, capsys):
    once = fix(TEXT)
    assert once == TEXT.replace("$zGift$6880-01", "$6880-01$zGift").replace("(N", "(2/r")
    assert fix(once) == once
    assert capsys.readouterr().err.splitlines() == ["Records changed: 1 of 1.", "Records changed: 0 of 1."]


def test_only_the_named_rules(fix):
    assert fix(TEXT, "--rule", "pair-script") == TEXT.replace("(N", "(2")


def test_says_when_a_rule_needs_judgement(fix, capsys):
    assert fix(TEXT, "--rule", "link-no-captions") == TEXT
    assert "need judgement" in capsys.readouterr().err


def test_a_profile_adds_its_certain_fixes(tmp_path):
    path = tmp_path / "in.mrk"
    path.write_text("=LDR  00000ny  a22000004n 4500\n=583  \\\\$acommitted to retain$dMay 1, 2035\n", encoding="utf-8")
    assert run(["fix", str(path), "-o", str(path), "--profile", "shared-print"]) == 0
    assert "$d20350501" in path.read_text(encoding="utf-8")
