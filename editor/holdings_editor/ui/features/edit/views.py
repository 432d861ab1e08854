"""Commands that change how the record is shown, and nothing in it."""

from functools import partial
from typing import TYPE_CHECKING

from holdings_editor import __version__
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.widgets.text import message_box, tr
from holdings_editor.ui.widgets.theme import apply_scheme

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def view_actions(window: "MainWindow") -> list[Action]:
    session, tree, shown = window.session, window.tree, window.has_document
    window.commands.add_menu("preview", tr("Pre&view"), "view", 10)
    window.commands.add_menu("scheme", tr("&Colours"), "view", 60)
    tree.set_invisibles(session.settings.get("view/invisibles", False))

    def toggle_invisibles() -> None:
        tree.set_invisibles(not tree.delegate.invisibles)
        session.settings.set("view/invisibles", tree.delegate.invisibles)

    return [
        Action(
            "by-link",
            tr("By &Link"),
            "view",
            partial(tree.set_stored, False),
            (),
            "tree",
            0,
            shown,
            lambda: not tree.stored,
            "order",
            toolbar=900,
            label=tr("By link"),
        ),
        Action(
            "as-stored",
            tr("As &Stored"),
            "view",
            partial(tree.set_stored, True),
            (),
            "list",
            0,
            shown,
            lambda: tree.stored,
            "order",
            toolbar=901,
            label=tr("As stored"),
        ),
        Action(
            "switch-order",
            tr("S&witch Order"),
            "view",
            lambda: tree.set_stored(not tree.stored),
            ["Ctrl+T"],
            enabled=shown,
        ),
        Action(
            "invisibles",
            tr("S&how Invisible Characters"),
            "view",
            toggle_invisibles,
            section=10,
            checked=lambda: tree.delegate.invisibles,
            commits=False,
        ),
        Action(
            "staff-view",
            tr("&Staff View"),
            "preview",
            lambda: session.set_options(staff=not session.options.staff),
            checked=lambda: session.options.staff,
            commits=False,
        ),
        *_options(
            window,
            "script",
            1,
            {"latin": tr("&Latin Script"), "original": tr("&Original Script"), "both": tr("&Both Scripts")},
        ),
        *_options(
            window,
            "style",
            2,
            {
                "separate": tr("Separate: v.1-10(1950-1959)"),
                "adjacent": tr("Adjacent: v.1(1950)-v.10(1959)"),
                "plain": tr("In Plain Words"),
            },
        ),
        *(
            _scheme(window, name, title)
            for name, title in (("system", tr("As the &System")), ("light", tr("&Light")), ("dark", tr("&Dark")))
        ),
        Action("reset-layout", tr("Reset La&yout"), "view", window.workspace.reset, section=80, enabled=shown),
        Action("about", tr("&About Holdings Editor"), "help", partial(_about, window), section=90),
    ]


def _options(window: "MainWindow", option: str, section: int, titles: dict[str, str]) -> list[Action]:
    session = window.session

    def is_chosen(value: str) -> bool:
        return bool(getattr(session.options, option) == value)

    return [
        Action(
            f"{option}-{value}",
            title,
            "preview",
            partial(session.set_options, **{option: value}),
            section=section,
            checked=partial(is_chosen, value),
            choice=option,
            commits=False,
        )
        for value, title in titles.items()
    ]


def _scheme(window: "MainWindow", name: str, title: str) -> Action:
    settings = window.session.settings

    def choose() -> None:
        settings.set("view/scheme", name)
        apply_scheme(name)

    return Action(
        f"scheme-{name}",
        title,
        "scheme",
        choose,
        checked=lambda: settings.get("view/scheme", "system") == name,
        choice="scheme",
    )


def _about(window: "MainWindow") -> None:
    words = tr(
        "Holdings Editor {version}\n\nAn editor for MARC 21 holdings records, under the MIT licence.\n\n"
        "It uses Qt and PySide6 under the GNU Lesser General Public License, version 3, and pymarc under a BSD licence."
    )
    box = message_box(window, words.format(version=__version__))
    box.setIconPixmap(window.windowIcon().pixmap(64, 64))
    box.open()
