"""Where Alma is, and opening a connection to it."""

from contextlib import closing

from holdings_editor.remote.catalog import Catalog, Rights, Watch
from holdings_editor.remote.connections import Connection
from holdings_editor.remote.keys import checked_key, needed_key

REGIONS = {
    "North America": "https://api-na.hosted.exlibrisgroup.com/almaws/v1",
    "Europe": "https://api-eu.hosted.exlibrisgroup.com/almaws/v1",
    "Canada": "https://api-ca.hosted.exlibrisgroup.com/almaws/v1",
    "Asia Pacific (Singapore)": "https://api-ap.hosted.exlibrisgroup.com/almaws/v1",
    "Asia Pacific (Australia)": "https://api-aps.hosted.exlibrisgroup.com/almaws/v1",
    "China": "https://api-cn.hosted.exlibrisgroup.com.cn/almaws/v1",
}
CAUTION = "This has only been tried against a stand-in, never a real Alma. Try it in your sandbox first."
RACE = "Alma cannot lock a record, so a change made there in the instant between the last look and the send is lost."


def connect(connection: Connection, watch: Watch, key: str = "") -> closing[Catalog]:
    """The catalog behind a connection, with its own key or this one. No call is made yet. Raises NoKey."""
    from holdings_editor.remote.alma.catalog import Alma

    return closing(Alma(connection, checked_key(key or needed_key(connection)), watch))


def described(rights: Rights) -> str:
    """What testing a key has shown."""
    words = f"The key belongs to {rights.origin.name}, and may {'read and write' if rights.may_write else 'only read'}."
    if not rights.origin.is_known:
        words += " It may not read Configuration, so it cannot open sets, and what it fetches only it can send."
    return words
