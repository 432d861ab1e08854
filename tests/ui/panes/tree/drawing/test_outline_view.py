"""The tree keeps layouts and annotations, and repaints few rows. None of that may show on the screen."""

import random
from functools import lru_cache

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.panes.tree.drawing import delegate
from holdings_editor.ui.widgets.theme import apply_scheme, is_dark

FIELDS = (
    "852 0#$6880-01$bMain", "880 0#$6852-01/(2/r$bמרכז", "853 20$81$av.$bno.", "863 41$81.1$a1$b1", "863 41$81.2$a1$b2",
    "866 41$82$av.7",
)  # fmt: skip
CACHES = ("_laid_out_content", "_laid_out_statement")


def on_screen(tree):
    """What has been painted, without painting again."""
    for _ in range(3):
        QApplication.processEvents()
    window, viewport = tree.window(), tree.viewport()
    image = window.screen().grabWindow(window.winId()).toImage()
    return image.copy(QRect(viewport.mapTo(window, QPoint(0, 0)), viewport.size()))


def painted_afresh(tree, monkeypatch):
    with monkeypatch.context() as patch:
        for name in CACHES:
            patch.setattr(delegate, name, getattr(delegate, name).__wrapped__)
        tree.rows._forget()
        tree.viewport().repaint()
        return on_screen(tree)


@pytest.mark.parametrize("room", [3, 1024])
def test_the_screen_is_always_as_a_fresh_painting_would_be(user, monkeypatch, request, room):
    request.addfinalizer(lambda: apply_scheme("system"))
    for name in CACHES:
        monkeypatch.setattr(delegate, name, lru_cache(room)(getattr(delegate, name).__wrapped__))
    user.load(*FIELDS)
    session, chance = user.session, random.Random(room)

    def type_somewhere():
        field = chance.choice(session.shown.fields)
        session.show_typed(session.shown.updated(field.with_value_at(chance.randrange(2), chance.choice("012"))))

    def zoom():
        user.window.commands[chance.choice(["zoom-in", "zoom-out"])].trigger()

    def toggle_scheme():
        apply_scheme("light" if is_dark() else "dark")

    steps = [
        *[type_somewhere] * 6,
        lambda: session.store("Edit", session.shown),
        lambda: session.set_options(style=chance.choice(["separate", "plain"])),
        lambda: user.tree.set_invisibles(not user.tree.delegate.invisibles),
        zoom,
        toggle_scheme,
    ]
    seen = []
    for step in chance.sample(steps * 2, len(steps) * 2):
        step()
        seen.append(on_screen(user.tree))
        assert seen[-1] == painted_afresh(user.tree, monkeypatch)
    assert seen[0] != seen[-1]


def test_the_statement_beside_an_open_cell_is_repainted_with_each_keystroke(user, monkeypatch):
    user.load(*FIELDS)
    user.click("863 41$81.2")
    user.press("F2")
    for key in "34":
        QTest.keyClick(user.focus, key)
        user.tree.viewport().repaint(user.tree.editing.frame)  # the ring may be painted before the rest of the row
        assert on_screen(user.tree) == painted_afresh(user.tree, monkeypatch)
