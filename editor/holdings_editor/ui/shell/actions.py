"""Every command of the window as a row in one table, from which menus, toolbar, keys and palette are made."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from holdings_editor.ui.shell.focus import FocusKeeper
from holdings_editor.ui.shell.menus import TOOLBAR, Menu, menu_bar, places
from holdings_editor.ui.shell.toolbar import Toolbar
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.offers import Offer
from holdings_editor.ui.widgets.text import tooltip
from holdings_editor.ui.widgets.theme import icon

Shortcut = str | QKeySequence.StandardKey


@dataclass(frozen=True)
class Action:
    """One command of the window. `menus` gives it its place, by its id.

    `enabled` and `checked` are asked whenever the record or selection changes, so they must be cheap. Checkable actions
    with the same `choice` exclude one another. With `commits`, an open cell is stored first, and invalid text in it
    stops the action. An `EditorError` from `run` is shown as a refusal. The focus goes to the fields that an action
    highlights or changes, unless it `keeps_focus` in the pane where the user is working through them.
    """

    id: str
    title: str
    run: Callable[[], object]
    keys: Sequence[Shortcut] = ()
    icon: str = ""
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    choice: str = ""
    commits: bool = True
    keeps_focus: bool = False


class ActionTable:
    """A window's actions by id: `rows` has their descriptions, and indexing gives the `QAction`."""

    def __init__(self, window: QMainWindow, session: Session, toolbar: Toolbar, focus: FocusKeeper) -> None:
        self._window, self._session, self._toolbar, self._focus = window, session, toolbar, focus
        self.rows: dict[str, Action] = {}
        self._actions: dict[str, QAction] = {}
        self._choices: dict[str, QActionGroup] = {}
        self._menus: dict[str, QMenu] = {}
        self._paths: dict[str, tuple[str, ...]] = {}
        self._layout = menu_bar()
        self._arranged = False
        for entry, path in (place for top in self._layout for place in places(top)):
            if isinstance(entry, str):
                self._paths[entry] = path
                continue
            menu = self._menus[entry.name] = QMenu(entry.title, window)
            menu.menuAction().setObjectName(f"menu-{entry.name}")
            menu.menuAction().setMenuRole(QAction.MenuRole.NoRole)  # macOS would move "Settings" by its title
            if not path:
                window.menuBar().addMenu(menu)

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def __contains__(self, name: str) -> bool:
        return name in self._actions

    def __iter__(self) -> Iterator[QAction]:
        return iter(self._actions.values())

    def menu(self, name: str) -> QMenu:
        return self._menus[name]

    def path(self, name: str) -> list[str]:
        """The titles of the menus that lead to an action, and then its own."""
        menus = [self._menus[menu].menuAction() for menu in self._paths.get(name, ())]
        return [plain_title(action) for action in (*menus, self[name])]

    def add(self, *rows: Action) -> None:
        for row in rows:
            if row.id in self.rows:
                raise ValueError(f"two actions have the id {row.id}")
            self.rows[row.id] = row
            action = self._actions[row.id] = self._build(row)
            self._window.addAction(action)
            self._bind(row.id)
        if self._arranged:
            self._arrange()

    @contextmanager
    def arranging(self) -> Iterator[None]:
        """Put off filling the menus and the toolbar until the end of the block, so that it is done once."""
        self._arranged = False
        yield
        self._arrange()

    def _arrange(self) -> None:
        self._arranged = True
        for menu in self._layout:
            self._fill(self._menus[menu.name], menu.sections)
        self._fill(self._toolbar, TOOLBAR)
        self._toolbar.fit_titles()
        self.refresh()

    def _fill(self, target: QMenu | QToolBar, sections: Sequence[Sequence[str | Menu]]) -> None:
        for old in target.actions():
            target.removeAction(old)
        for section in sections:
            actions = [action for entry in section if (action := self._placed(entry))]
            if actions and target.actions():
                target.addSeparator().setObjectName(f"before-{actions[0].objectName()}")
            target.addActions(actions)

    def _placed(self, entry: str | Menu) -> QAction | None:
        """What stands for an entry, unless its feature is not installed. A submenu is filled first."""
        if isinstance(entry, str):
            return self._actions.get(entry)
        menu = self._menus[entry.name]
        if entry.sections:
            self._fill(menu, entry.sections)
        return None if entry.sections and not menu.actions() else menu.menuAction()

    def refresh(self) -> None:
        """Ask each action anew whether it is enabled and checked."""
        for name, row in self.rows.items():
            if row.enabled:
                self._actions[name].setEnabled(row.enabled())
            if row.checked:
                self._actions[name].setChecked(row.checked())

    def set_title(self, name: str, title: str) -> None:
        """Give an action another title, and a tooltip of that title and its key."""
        action = self[name]
        action.setText(title)
        action.setIconText(plain_title(action))
        key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(
            tooltip(f"{plain_title(action)} ({key})" if key else plain_title(action)).replace("pre-wrap", "pre")
        )

    def default_keys(self, name: str) -> list[QKeySequence]:
        """The keys that an action has on this system unless the user changes them."""
        named: dict[str, QKeySequence] = {}
        for shortcut in self.rows[name].keys:
            keys = [QKeySequence(shortcut)] if isinstance(shortcut, str) else QKeySequence.keyBindings(shortcut)
            named.update((key.toString(), key) for key in keys)
        # Keys such as "Save" are on few keyboards, and would stand in a menu as if they were a second title.
        return [key for key in named.values() if key[0].key() < Qt.Key.Key_Back]  # type: ignore[index]

    def set_keys(self, name: str, keys: Sequence[QKeySequence] | None) -> None:
        """Remember the user's keys for an action; None goes back to the default."""
        if keys is None:
            self._session.settings.remove(f"keys/{name}")
        else:
            self._session.settings.set(f"keys/{name}", [key.toString() for key in keys])
        self._bind(name)

    def _bind(self, name: str) -> None:
        default = [key.toString() for key in self.default_keys(name)]
        keys = [QKeySequence(key) for key in self._session.settings.get(f"keys/{name}", default)]
        self[name].setShortcuts(keys)
        self.set_title(name, self[name].text())

    def _build(self, row: Action) -> QAction:
        action = QAction(row.title, self._window)
        action.setObjectName(row.id)
        action.setCheckable(row.checked is not None)
        if row.icon:
            action.setIcon(icon(row.icon))
            action.setIconVisibleInMenu(row.checked is None)
        if row.choice:
            if row.choice not in self._choices:
                self._choices[row.choice] = QActionGroup(self._window)
            self._choices[row.choice].addAction(action)
        action.triggered.connect(partial(self._run, row))
        return action

    def offer(self, action_id: str) -> Offer:
        """An action as the way on from a refusal."""
        action = self[action_id]
        return Offer(action.text().replace("&", ""), action.trigger)

    def _run(self, row: Action, _checked: bool = False) -> None:
        with self._session.refusals():
            if self._may_run(row):
                with self._focus.command(self[row.id], row.keeps_focus):
                    row.run()
        self.refresh()

    def _may_run(self, row: Action) -> bool:
        """Store an open cell if the action asks for that, and say whether it can still be done afterwards."""
        if not row.commits:
            return True
        return self._session.commit() and (row.enabled is None or row.enabled())


def plain_title(action: QAction) -> str:
    """An action's title without the mark of its key and the closing dots."""
    return action.text().replace("&&", "\0").replace("&", "").replace("\0", "&").rstrip("…")


def delete_keys(modifiers: str = "") -> list[str]:
    """The keys that delete. On a Mac, the key of that name is Backspace."""
    return [modifiers + key for key in (["Backspace", "Del"] if sys.platform == "darwin" else ["Del"])]
