import pytest

from holdings_editor import parallel
from holdings_editor.cli.main import run
from holdings_editor.formats.files import reading

RECORD = (
    "# comment {0}\n=LDR  00000ny  a22000004n 4500\n=001  h{0}\n=852  \\\\$zGift$6880-01\n=853  {1}0$81$av.\n"
    "=863  40$81.1$a1-2\n=863  41$81.2$a3\n=866  41$82$av.{0} bound\n=880  \\\\$6852-01/(N$zДар\n\n"
)


@pytest.mark.parametrize(
    ("command", "suffix"),
    [("fix", "mrk"), ("compress", "xml"), ("expand", "mrk"), ("predict", "mrc"), ("encode", "mrk")],
)
def test_workers_write_and_say_the_same_as_one_process(tmp_path, monkeypatch, capsys, command, suffix):
    source, output = tmp_path / "in.mrk", tmp_path / f"out.{suffix}"
    source.write_text("".join(RECORD.format(number, number % 3) for number in range(60)) + "# end\n", "utf-8")

    def result():
        return run([command, str(source), "-o", str(output)]), output.read_bytes(), capsys.readouterr().err

    alone = result()
    monkeypatch.setattr(reading, "BLOCK_SIZE", 1000)
    monkeypatch.setattr(parallel, "LOCAL_BYTES", 0)
    monkeypatch.setattr(parallel, "_cores", lambda: 2)
    monkeypatch.setattr(parallel, "_slices", None)  # nothing may fall back to this process
    assert result() == alone
