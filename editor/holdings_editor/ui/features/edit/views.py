"""Commands that change how the record is shown, and nothing in it."""

from functools import partial

from holdings_editor import __version__
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import message_box, tr
from holdings_editor.ui.widgets.theme import apply_scheme


def view_actions(window: MainWindow) -> list[Action]:
    """The actions of the View menu, and About. This also applies what they remember."""
    schemes = {"system": tr("As the &System"), "light": tr("&Light"), "dark": tr("&Dark")}
    reset = window.workspace.reset
    return [
        *_tree_actions(window),
        *_preview_actions(window),
        *(_scheme_action(window, name, title) for name, title in schemes.items()),
        Action("reset-layout", tr("Reset La&yout"), reset, enabled=window.has_document),
        Action("about", tr("&About Holdings Editor"), partial(_about, window)),
    ]


def _tree_actions(window: MainWindow) -> list[Action]:
    settings, tree = window.session.settings, window.tree
    tree.set_invisibles(settings.get("view/invisibles", False))

    def toggle_invisibles() -> None:
        tree.set_invisibles(not tree.delegate.invisibles)
        settings.set("view/invisibles", tree.delegate.invisibles)

    order = partial(Action, enabled=window.has_document)
    return [
        order(
            "by-link",
            tr("By &Link"),
            run=partial(tree.set_stored, False),
            icon="tree",
            checked=lambda: not tree.stored,
            choice="order",
        ),
        order(
            "as-stored",
            tr("As &Stored"),
            run=partial(tree.set_stored, True),
            icon="list",
            checked=lambda: tree.stored,
            choice="order",
        ),
        order("switch-order", tr("S&witch Order"), run=lambda: tree.set_stored(not tree.stored), keys=["Ctrl+T"]),
        Action(
            "invisibles",
            tr("S&how Invisible Characters"),
            toggle_invisibles,
            checked=lambda: tree.delegate.invisibles,
            commits=False,
        ),
    ]


def _preview_actions(window: MainWindow) -> list[Action]:
    session = window.session
    scripts = {"latin": tr("&Latin Script"), "original": tr("&Original Script"), "both": tr("&Both Scripts")}
    styles = {
        "separate": tr("S&eparate: v.1-10(1950-1959)"),
        "adjacent": tr("&Adjacent: v.1(1950)-v.10(1959)"),
        "plain": tr("In &Plain Words"),
    }
    return [
        Action(
            "staff-view",
            tr("&Staff View"),
            lambda: session.set_options(staff=not session.options.staff),
            checked=lambda: session.options.staff,
            commits=False,
        ),
        *_option_actions(window, "script", scripts),
        *_option_actions(window, "style", styles),
    ]


def _option_actions(window: MainWindow, option: str, titles: dict[str, str]) -> list[Action]:
    """An action for each value of one of the `DisplayOptions`."""
    session = window.session

    def is_chosen(value: str) -> bool:
        return bool(getattr(session.options, option) == value)

    return [
        Action(
            f"{option}-{value}",
            title,
            partial(session.set_options, **{option: value}),
            checked=partial(is_chosen, value),
            choice=option,
            commits=False,
        )
        for value, title in titles.items()
    ]


def _scheme_action(window: MainWindow, name: str, title: str) -> Action:
    settings = window.session.settings

    def choose() -> None:
        settings.set("view/scheme", name)
        apply_scheme(name)

    return Action(
        f"scheme-{name}", title, choose, checked=lambda: settings.get("view/scheme", "system") == name, choice="scheme"
    )


def _about(window: MainWindow) -> None:
    words = tr(
        "Holdings Editor {version}\n\nAn editor for MARC 21 holdings records, under the MIT licence.\n\n"
        "It uses Qt and PySide6 under the GNU Lesser General Public License, version 3, and pymarc under a BSD licence."
    )
    box = message_box(window, words.format(version=__version__))
    box.setIconPixmap(window.windowIcon().pixmap(64, 64))
    box.open()
