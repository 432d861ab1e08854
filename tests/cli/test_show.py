import json

from holdings_editor.cli.main import run


def test_a_file_that_is_spread_over_workers_is_shown_in_order(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("holdings_editor.parallel.LOCAL_BYTES", 0)
    path = tmp_path / "many.mrk"
    path.write_text("".join(f"=LDR  00000ny  a22000004n 4500\n=866  41$80$av.{n}\n\n" for n in range(3000)))
    assert run(["show", str(path), "--json"]) == 0
    shown = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(one["record"], *one["basic"]) for one in shown] == [(n + 1, f"v.{n}") for n in range(3000)]
