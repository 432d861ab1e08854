import re
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.documents import journal
from holdings_editor.editing.documents.document import Document
from holdings_editor.ui import features
from holdings_editor.ui.features.characters import font_notice
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.launch import every_feature
from holdings_editor.ui.shell.window import Feature
from tests.support import record

FOLDER = Path(features.__file__).parent
FIELDS = ("001 h1", "852 ##$bMain", "853 20$81$av.", "863 41$81.1$a1", "863 41$83.1$a2")
each_feature = pytest.mark.parametrize("kind", every_feature(), ids=lambda kind: kind.__name__)


def package_of(kind):
    return kind.__module__.split(".")[3]


def with_needs(kind):
    return {kind}.union(*map(with_needs, kind.needs))


def test_every_package_is_a_listed_feature():
    packages = [path.parent.name for path in FOLDER.glob("*/__init__.py")]
    assert sorted(map(package_of, every_feature())) == sorted(packages)


@each_feature
@pytest.mark.parametrize("late", [False, True], ids=["before the document", "after it"])
def test_a_feature_works_with_nothing_but_its_needs(user_with, kind, late):
    user = user_with() if late else user_with(kind)
    user.session.set_document(Document.from_records([record(*FIELDS)], "test"))
    user.window.install([kind])
    assert (set(user.window.features), user.window.features[-1]) == (with_needs(kind), kind)
    assert isinstance(user.window.feature(kind), kind)
    for name in user.window.panes:
        user.do(f"go-{name}")
        assert user.window.panes[name].isVisible()
    assert user.session.edit("Edit", lambda one: one.removed(4))
    assert user.window.commands["go-fields"].isEnabled()
    assert [action for action in user.window.commands if not is_in_menu_bar(user.window, action)] == []


def is_in_menu_bar(window, action):
    """An action that names no menu need not be."""

    def holds(menu):
        return any(entry is action or (entry.menu() and holds(entry.menu())) for entry in menu.actions())

    return len(window.commands.path(action.objectName())) == 1 or holds(window.menuBar())


@each_feature
def test_a_feature_asks_only_for_what_it_needs(kind):
    source = "".join(path.read_text(encoding="utf-8") for path in (FOLDER / package_of(kind)).rglob("*.py"))
    assert set(re.findall(r"\.feature\((\w+)\)", source)) <= {one.__name__ for one in (kind, *kind.needs)}


def test_a_feature_is_installed_and_catches_up_once(user_with):
    events = []

    class Needed(Feature):
        def catch_up(self):
            events.append("needed")

    class Needing(Feature):
        needs = (Needed,)

        def catch_up(self):
            events.append("needing")

    user_with(Needing, Needed).window.install([Needed, Needing])
    assert events == ["needed", "needing"]


def test_a_later_install_keeps_the_journal_and_the_open_cell(user_with):
    user = user_with(FilesFeature)
    user.load(*FIELDS)
    user.session.edit("Edit", lambda one: one.removed(4))
    user.click("852")
    user.press("F2", "End")
    user.type(" Hall")
    assert user.window.feature(FilesFeature).journalling.flush()
    user.window.install(every_feature())
    QApplication.processEvents()
    (path,) = journal.folder().glob("*.journal")
    (change,) = journal.Recovery(path).restore()[1].records
    assert (change.after.first("852").get("b"), len(change.after.fields)) == ("Main Hall", 4)
    assert user.tree.editing.is_open


def test_features_that_come_late_show_the_open_record(user_with, monkeypatch):
    monkeypatch.setattr(font_notice, "has_glyph", lambda letter: False)
    user = user_with()
    user.load(*FIELDS, "866 41$80$aДар")
    user.window.install(every_feature())
    assert "link-no-captions" in [finding.rule for finding in user.session.findings]
    assert user.widget("fontNotice").isVisible() and user.widget("fileProblems").isVisible()
    user.qtbot.waitUntil(lambda: user.window.records.model.badge(user.session.key) is not None)
