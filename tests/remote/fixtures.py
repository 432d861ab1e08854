"""The fixtures of every test that talks to the stand-in. With them nothing but loopback can be reached."""

import os
import socket

import keyring
import pytest
from keyring.backend import KeyringBackend

from holdings_editor.cli.main import run
from holdings_editor.formats.files.reading import read_records
from holdings_editor.remote import keys, pace
from tests.remote.stand_in import KEY, OWLS, TIDES, StandIn
from tests.support import lines

__all__ = ["alma", "cli", "key_store", "sealed_off", "work"]


class MemoryStore(KeyringBackend):
    priority = 5

    def __init__(self):
        super().__init__()
        self.secrets = {}

    def get_password(self, service, username):
        return self.secrets.get((service, username))

    def set_password(self, service, username, password):
        self.secrets[service, username] = password

    def delete_password(self, service, username):
        del self.secrets[service, username]


@pytest.fixture(autouse=True)
def key_store(monkeypatch):
    store = MemoryStore()
    monkeypatch.setattr(keyring.core, "_keyring_backend", store)
    monkeypatch.setattr(keys, "_in_memory", {})
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.null.Keyring")  # for other processes
    return store


@pytest.fixture(autouse=True)
def sealed_off(monkeypatch):
    """No proxy, no key of the user's, no host but loopback, and a clock that a pause moves at once."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy") or name.startswith("ALMA_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("NO_PROXY", "*")
    look_up, strays, clock = socket.getaddrinfo, [], [1000.0]

    def only_loopback(host, *arguments, **options):
        if host != "127.0.0.1":
            strays.append(host)
            raise OSError("tests reach only loopback")
        return look_up(host, *arguments, **options)

    def sleep(seconds):
        clock[0] += max(seconds, 1e-6)

    monkeypatch.setattr(socket, "getaddrinfo", only_loopback)
    monkeypatch.setattr(pace, "now", lambda: clock[0])
    monkeypatch.setattr(pace, "sleep", sleep)
    monkeypatch.setattr(pace, "SHARED", pace.Pace())
    yield
    assert strays == []


@pytest.fixture
def alma(sealed_off, monkeypatch):
    """The stand-in, which the environment names. Nothing may delete or create in it, or put a key into a URL."""
    stand_in = StandIn()
    monkeypatch.setenv("ALMA_API_URL", stand_in.url)
    monkeypatch.setenv("ALMA_API_KEY", KEY)
    yield stand_in
    stand_in.close()
    assert not [call for call in stand_in.calls if call.method in ("DELETE", "POST") and call.path != "/bibs/test"]
    assert not [call for call in stand_in.calls if "madeUpKey" in f"{call.path}{call.query}{call.body}"]


@pytest.fixture
def cli(capsys, tmp_path, user_folder):
    """Runs a command, and gives its status and all that it printed. No key may be printed or written."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        printed = "".join(capsys.readouterr())
        assert "madeUpKey" not in printed
        return status, printed

    yield call
    files = [path for folder in (tmp_path, user_folder) for path in folder.rglob("*") if path.is_file()]
    assert not [path for path in files if b"madeUpKey" in path.read_bytes()]


class WorkingFile:
    def __init__(self, path):
        self.path = path

    def __str__(self):
        return str(self.path)

    def edit(self, old, new):
        """Change the file as a text editor would."""
        text = self.path.read_text(encoding="utf-8")
        assert old in text
        self.path.write_text(text.replace(old, new), encoding="utf-8")

    @property
    def records(self):
        return list(read_records(self.path))

    @property
    def lines(self):
        return [line for record in self.records for line in lines(record)]

    @property
    def dated_files(self):
        return sorted(self.path.parent.glob(f"{self.path.stem}.before-*.xml"))


@pytest.fixture
def work(alma, cli, tmp_path):
    """A working file with the three records and their items."""
    path = tmp_path / "work.xml"
    assert cli("alma", "get", "--mms", OWLS, TIDES, "--items", "-o", path)[0] == 0
    alma.calls.clear()
    return WorkingFile(path)
