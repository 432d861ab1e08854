"""Where each action stands in the menus and on the toolbar, by its id.

The daily jobs come first, and what is rarely wanted goes in a submenu. An id that no installed feature has added is
passed over. An action that has no place here is still reached by its key and by Find a Command.
"""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.ui.widgets.text import tr


class Menu(NamedTuple):
    """A menu, with a line between its sections. One without sections is filled by its owner on `aboutToShow`."""

    name: str
    title: str
    sections: tuple[list["str | Menu"], ...]


DAILY_JOBS = ("mark-received", "mark-missing", "withdraw", "bind")
TOOLBAR = (
    ["new", "open", "save"],
    ["undo", "redo"],
    [*DAILY_JOBS, "next-issue"],
    ["add-field", "add-880"],
    ["by-link", "as-stored"],
)
LABELLED = (
    DAILY_JOBS,
    ("by-link", "as-stored"),
    ("add-field", "add-880"),
    ("next-issue",),
)
"""The buttons that show their titles, as far as there is room, in the order in which they get it."""
ON_A_FIELD = (
    ["add-field", "add-subfield", "duplicate-field", "delete-field", "open-subfields"],
    ["cut", "copy", "paste"],
    ["menu-links", "why"],
)
ON_HOLDINGS = (DAILY_JOBS, *ON_A_FIELD)
ON_A_RECORD = (["new-record", "duplicate-record", "delete-record"], ["copy", "paste"])
"""These three are the menus under the right mouse button."""

_PANES = ("preview", "coverage", "problems", "summary", "changes", "guide", "text", "characters", "lesson")


def menu_bar() -> list[Menu]:
    return [_file(), _edit(), _holdings(), _record(), _field(), _links(), _review(), _view(), _learn(), _help()]


def places(menu: Menu, above: tuple[str, ...] = ()) -> Iterator[tuple["str | Menu", tuple[str, ...]]]:
    """A menu and all that is under it, each with the names of the menus that lead to it."""
    yield menu, above
    path = (*above, menu.name)
    for entry in (entry for section in menu.sections for entry in section):
        yield from places(entry, path) if isinstance(entry, Menu) else [(entry, path)]


def _menu(name: str, title: str, *sections: list["str | Menu"]) -> Menu:
    return Menu(name, title, sections)


def _file() -> Menu:
    export = _menu(
        "export",
        tr("&Export"),
        ["export-selected", "export-filtered", "export"],
        ["export-table"],
        ["export-pdf", "export-picture"],
    )
    return _menu(
        "file",
        tr("&File"),
        ["new", "open", _menu("recent", tr("Open &Recent")), "samples"],
        ["save", "save-as", export, "print"],
        ["reload", "reopen-with-encoding"],
        ["alma-open", "alma-send"],
        ["close", "quit"],
    )


def _edit() -> Menu:
    many = _menu(
        "many",
        tr("Change &Many Records"),
        ["add-field-many", "delete-fields-many", "set-code-many"],
        ["encode-many", "decode-many", "compress-many"],
    )
    forms: list[str | Menu] = ["first-statement-both", "first-statement-coded", "first-statement-text"]
    codes: list[str | Menu] = ["script-codes-marc-8", "script-codes-iso-15924", "script-codes-none"]
    settings = _menu(
        "settings",
        tr("&Settings"),
        ["typed-codes", "update-005"],
        [
            _menu("first-statement", tr("Write a &First Statement As"), forms),
            _menu("script-codes", tr("Script &Codes for New 880s"), codes),
        ],
    )
    return _menu(
        "edit",
        tr("&Edit"),
        ["undo", "redo"],
        ["cut", "copy", "paste", "delete"],
        ["find-in-record", "find-next", "find-previous"],
        ["find", "replace", many],
        [settings],
    )


def _holdings() -> Menu:
    pattern = _menu("pattern", tr("&Pattern"), ["edit-pattern", "new-pattern", "suggest-pattern"])
    return _menu(
        "holdings",
        tr("H&oldings"),
        ["go-statement", *DAILY_JOBS],
        ["next-issue", "next-issues", pattern],
        ["compress", "expand", "text-from-coded", "coded-from-text"],
        ["list-missing"],
    )


def _record() -> Menu:
    return _menu(
        "record",
        tr("Re&cord"),
        ["new-record", "new-from-template", "duplicate-record", "delete-record"],
        ["next-record", "previous-record"],
        ["show-changes", "revert-field", "revert-record"],
        ["save-template", _menu("normalize", tr("Normali&ze Selected Records"), ["normalize-nfc", "normalize-nfd"])],
    )


def _field() -> Menu:
    return _menu(
        "field",
        tr("F&ield"),
        ["add-field", "add-subfield", "duplicate-field", "delete-field"],
        ["edit-cell", "delimiter", "open-subfields", "insert-character"],
        ["move-up", "move-down"],
    )


def _links() -> Menu:
    return _menu(
        "links",
        tr("&Links"),
        ["add-880", "link-880", "unlink-880", "swap-scripts"],
        ["move-to-group", "new-group", "leave-group"],
        ["renumber-6", "renumber-8"],
    )


def _review() -> Menu:
    profile = _menu(
        "profile",
        tr("Pr&ofile"),
        ["profile-none", "profile-oclc", "profile-folio", "profile-alma", "profile-shared-print", "profile-file"],
        ["reload-profile", "copy-profile"],
    )
    return _menu(
        "review",
        tr("&Review"),
        ["next-problem", "previous-problem", "fix-problem", "fix-all-like-this", "fix-certain"],
        ["show-summary", "show-rules", profile, "export-report"],
        [
            "go-table",
            _menu("titles", tr("&Titles"), ["attach-titles", "detach-titles"]),
            _menu("items", tr("&Items"), ["read-items", "forget-items"]),
            "compare-libraries",
        ],
        [_menu("changes", tr("&Changes to the File"), ["list-changed", "restore-deleted", "export-changes"])],
    )


def _view() -> Menu:
    preview = _menu(
        "preview",
        tr("Pre&view"),
        ["staff-view"],
        ["script-latin", "script-original", "script-both"],
        ["style-separate", "style-adjacent", "style-plain"],
    )
    return _menu(
        "view",
        tr("&View"),
        ["by-link", "as-stored", "switch-order", "invisibles"],
        [preview, "enlarge-coverage"],
        [
            _menu("go", tr("&Go to"), ["go-records", "go-fields", *(f"go-{name}" for name in _PANES)]),
            _menu("panes", tr("&Panes"), ["pane-records", *(f"pane-{name}" for name in _PANES), "show-table"]),
            "reset-layout",
        ],
        [
            _menu("zoom", tr("&Zoom"), ["zoom-in", "zoom-out", "zoom-reset"]),
            _menu("scheme", tr("&Colours"), ["scheme-system", "scheme-light", "scheme-dark"]),
        ],
    )


def _learn() -> Menu:
    return _menu(
        "learn",
        tr("Lear&n"),
        ["lessons", "open-lesson"],
        ["lesson-hint", "lesson-back", "restart-step", "restart-lesson", "next-lesson"],
        ["why", "link-map"],
        ["present", "present-control-fields"],
    )


def _help() -> Menu:
    return _menu("help", tr("&Help"), ["manual", "first-record", "field-help"], ["find-command", "keys"], ["about"])
