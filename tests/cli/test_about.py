import multiprocessing.context

from holdings_editor import __version__
from holdings_editor.cli.main import run
from tests.remote.fixtures import key_store  # noqa: F401


def facts(capsys):
    assert run(["about"]) == 0
    return dict(line.split(": ", 1) for line in capsys.readouterr().out.splitlines())


def test_the_installation_is_described(capsys, user_folder):
    found = facts(capsys)
    assert (found["Version"], found["Your own files"]) == (__version__, str(user_folder))
    assert found["Worker processes"] == "working" and "MemoryStore" in found["Key store"]


def test_a_system_that_starts_no_worker_is_told_of(capsys, monkeypatch):
    def refuse(process):
        raise PermissionError(1, "Blocked by policy")

    monkeypatch.setattr(multiprocessing.context.SpawnProcess, "start", refuse)
    assert facts(capsys)["Worker processes"] == "none. No process could be started for this work: Blocked by policy."
