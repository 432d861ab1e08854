"""Keys, hosts, limits, and what is said when a call fails."""

import logging
import os
import subprocess
import sys

import pytest

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote import keys
from holdings_editor.remote.alma.access import REGIONS
from holdings_editor.remote.connections import Connection, checked_url, save_connections, saved_connections
from tests.remote.stand_in import (
    BIBS_KEY,
    HANG_UP,
    KEY,
    MAIN,
    OWLS,
    PAGE,
    READING_KEY,
    TIDES,
    Reply,
    StandIn,
    error,
    threshold,
)
from tests.support import ROOT


@pytest.fixture
def get(cli, tmp_path):
    return lambda *more: cli("alma", "get", "--mms", OWLS, TIDES, "-o", tmp_path / "out.xml", *more)


@pytest.fixture
def other():
    """A second server on loopback."""
    stand_in = StandIn()
    yield stand_in
    stand_in.close()


@pytest.fixture
def saved(alma, monkeypatch):
    connection = Connection("North", alma.url)
    save_connections([connection])
    keys.keep_key(connection, KEY)
    keys._in_memory.clear()
    monkeypatch.delenv("ALMA_API_KEY")
    monkeypatch.delenv("ALMA_API_URL")
    return connection


@pytest.mark.parametrize(
    ("key", "words"),
    [
        (KEY, "01NORTH_INST (production), and may read and write."),
        (READING_KEY, "may only read."),
        (BIBS_KEY, "01NORTH_INST (environment unknown), and may read and write. It may not read Configuration"),
    ],
)
def test_a_key_can_be_tested(alma, cli, monkeypatch, key, words):
    monkeypatch.setenv("ALMA_API_KEY", key)
    status, printed = cli("alma", "test")
    assert (status, alma.saves) == (0, [])
    assert words in printed


def test_a_saved_connection_starts_read_only(alma, cli, work, saved, get):
    assert get()[0] == 0
    work.edit("v.1-10", "v.1-11")
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, alma.puts) == (2, [])
    assert "read-only" in printed
    save_connections([saved._replace(may_send=True), Connection("South", alma.url)])
    assert "one of: North, South" in cli("alma", "put", work, "--yes")[1]
    assert cli("alma", "put", work, "--yes", "--connection", "North")[0] == 0


def test_a_stored_key_goes_to_no_other_host(alma, saved, other, get, monkeypatch):
    monkeypatch.setenv("ALMA_API_URL", other.url)
    assert "Set both" in get()[1]
    monkeypatch.delenv("ALMA_API_URL")
    save_connections([saved._replace(url=other.url)])
    assert "No key is stored" in get()[1]
    assert other.calls == []


def test_without_a_safe_store_a_key_is_only_in_memory(key_store, monkeypatch):
    monkeypatch.setattr(type(key_store), "priority", 0.5)
    connection = Connection("North", "http://127.0.0.1/almaws/v1")
    assert not keys.keep_key(connection, KEY)
    assert (keys.key_of(connection), key_store.secrets) == (KEY, {})
    assert keys.forget_key(connection)
    assert (keys.key_of(connection), keys.store_name()) == ("", "")


def test_says_why_a_key_is_not_at_hand(alma, saved, get, key_store, monkeypatch):
    monkeypatch.setattr(key_store, "secrets", None)
    assert "locked or has failed" in get()[1] and "Unlock the store" in get()[1]
    assert keys.store_name() and not keys.forget_key(saved)
    monkeypatch.setattr(type(key_store), "priority", 0)
    assert "has no key store. Set ALMA_API_KEY" in get()[1]
    monkeypatch.setenv("ALMA_API_KEY", KEY)
    assert get("--connection", "North")[0] == 0


def test_a_locked_store_is_no_store(key_store, monkeypatch):
    monkeypatch.setattr(key_store, "secrets", None)
    connection = Connection("North", "http://127.0.0.1/almaws/v1")
    assert (keys.key_of(connection), keys.keep_key(connection, KEY), keys.key_of(connection)) == ("", False, KEY)


@pytest.mark.parametrize(
    "url",
    [
        "http://alma.example/almaws/v1",
        "http://127.0.0.1.example/almaws/v1",
        f"https://alma.example/almaws/v1?apikey={KEY}",
        f"https://me:{KEY}@alma.example/",
        "https://alma.example:port/",
        KEY,
    ],
)
def test_an_unsafe_address_is_refused_without_being_repeated(url):
    with pytest.raises(EditorError, match="The address") as refusal:
        checked_url(url)
    assert KEY not in str(refusal.value)


def test_addresses_have_one_spelling():
    assert checked_url(" HTTPS://Alma.Example:443/almaws/v1/ ") == "https://alma.example/almaws/v1"
    assert checked_url("http://[::1]:80/v1") == "http://[::1]/v1"
    assert all(checked_url(url) == url and url.startswith("https://api-") for url in REGIONS.values())


@pytest.mark.parametrize(("text", "words"), [("{", "cannot be read"), ('{"version": 2}', "newer")])
def test_a_file_of_connections_that_cannot_be_used_is_named(user_folder, text, words):
    (user_folder / "connections.json").write_text(text)
    with pytest.raises(EditorError, match=words):
        saved_connections()


def test_a_redirect_to_another_server_is_not_followed(alma, other, cli, tmp_path):
    alma.once("GET", "/items", Reply(302, "", (("Location", f"{other.url}/bibs/test"),)))
    status, printed = cli("alma", "get", "--barcode", "390000001", "-o", tmp_path / "out.xml")
    assert (status, other.calls) == (2, [])
    assert "where the key is not sent" in printed


def test_https_uses_the_proxy_which_never_sees_the_key(alma, other, get, monkeypatch):
    monkeypatch.delenv("NO_PROXY")
    for name in ("HTTP_PROXY", "HTTPS_PROXY"):
        monkeypatch.setenv(name, other.root)
    other.intercept = lambda *_: Reply(407, PAGE)
    assert (get()[0], other.calls) == (0, [])
    monkeypatch.setenv("ALMA_API_URL", alma.url.replace("http:", "https:"))
    assert "The proxy did not let the call through" in get()[1]
    assert [(call.method, "authorization" in call.headers) for call in other.calls] == [("CONNECT", False)]


def test_the_key_goes_only_over_a_trusted_connection(alma, get, monkeypatch):
    monkeypatch.setattr(
        alma._server, "finish_request", lambda request, _: request.recv(9999) and request.send(b"x" * 99)
    )
    monkeypatch.setenv("ALMA_API_URL", alma.url.replace("http:", "https:"))
    assert "No trusted connection" in get()[1]


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (Reply(200, PAGE), "A proxy may be in the way"),
        (Reply(403, PAGE), "A proxy may be in the way"),
        (Reply(502, PAGE), "A proxy may be in the way"),
        (Reply(400, "Invalid API Key"), "Check the key and its region"),
        (error("INVALID_REQUEST", "Invalid API Key"), "Check the key and its region"),
        (error("FORBIDDEN", "Not from this address", 403), "from this network"),
        (error("UNAUTHORIZED", f"Unknown: {KEY}"), "Check the key and its region"),
        (error("401652", f"Failed for {KEY}", 500), "try again later"),
        (threshold("DAILY_THRESHOLD"), "Go on tomorrow"),
        (threshold("PER_SECOND_THRESHOLD"), "Try again in a few minutes"),
        (HANG_UP, "Check the network"),
    ],
)
def test_each_failure_says_what_to_do(alma, get, tmp_path, reply, words):
    alma.intercept = lambda *_: reply
    status, printed = get()
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert words in printed and "<" not in printed


def test_no_network(alma, get):
    alma.intercept = None
    alma._server.shutdown()
    alma._server.server_close()
    status, printed = get()
    assert status == 2 and "127.0.0.1 cannot be reached. Check the network" in printed


@pytest.mark.parametrize("key", [f"{KEY}\nx", f"{KEY}é", f"apikey {KEY}"])
def test_a_miscopied_key_is_not_repeated(alma, get, monkeypatch, key):
    monkeypatch.setenv("ALMA_API_KEY", key)
    assert "Copy it again" in get()[1]


def test_the_key_is_in_no_log(alma, get, caplog):
    with caplog.at_level(logging.DEBUG):
        get()
    assert MAIN in caplog.text and KEY not in caplog.text


@pytest.mark.parametrize("reply", [threshold("PER_SECOND_THRESHOLD"), HANG_UP, Reply(503, PAGE)])
def test_waits_and_reads_again(alma, get, reply):
    alma.once("GET", MAIN, reply)
    assert get()[0] == 0
    first, second = (call.time for call in alma.calls if call.path.endswith(MAIN))
    assert second - first >= 1


def test_makes_at_most_five_calls_a_second(alma, get):
    get("--items")
    get("--items")
    times = [call.time for call in alma.calls]
    assert len(times) > 15
    assert min(later - earlier for earlier, later in zip(times, times[5:], strict=False)) >= 1


def test_the_network_libraries_are_not_imported_unasked(work):
    script = (
        "import sys; from holdings_editor.cli.main import run; from holdings_editor.ui.launch import every_feature;"
        f"every_feature(); early = 'holdings_editor.remote' in sys.modules; run(['alma', 'put', {str(work)!r}]);"
        "sys.exit(early or any(name in sys.modules for name in ('httpx', 'keyring', 'truststore')))"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT / "editor")}
    assert subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True).returncode == 0
