"""Any edits, followed by as many undos, give back the bytes."""

import random

import pytest
from PySide6.QtGui import QGuiApplication

from holdings_editor.editing.documents.document import Document
from holdings_editor.locations import resource

STEPS = (
    "add-field", "add-subfield", "duplicate-field", "delete-field", "move-up", "move-down", "add-880", "unlink-880",
    "swap-scripts", "leave-group", "renumber-6", "renumber-8", "cut", "paste", "duplicate-record", "delete-record",
    "new-record", "next-record", "previous-record", "switch-order", "open-subfields", "edit-cell", "undo", "redo",
)  # fmt: skip


@pytest.mark.parametrize("seed", range(6))
def test_undoing_everything_restores_the_bytes(user, tmp_path, seed):
    chance = random.Random(seed)
    path = tmp_path / "samples.mrk"
    stored = b"\n\n".join(one.read_bytes() for one in sorted(resource("samples").glob("*.mrk")))
    path.write_bytes(stored)
    user.session.set_document(Document.open(path))
    history = user.session.history
    for _ in range(50):
        if nodes := list(user.tree.rows.root.walk()):
            user.tree.set_current(chance.choice(nodes), chance.randrange(3))
        user.window.commands[chance.choice(STEPS)].trigger()
        if user.tree.editing.is_open:
            user.type(chance.choice(["863", "866", "41", "Ж", "x‡z!", "880", "008", ""]))
            user.press(chance.choice(["Return", "Tab", "Down", "Backspace"]), "Return", "Esc")
    assert history.index() > 5
    user.press("Ctrl+S")
    user.qtbot.waitUntil(lambda: not user.window.isWindowModified())
    assert path.read_bytes() != stored
    while history.canUndo():
        user.do("undo")
    user.press("Ctrl+S")
    user.qtbot.waitUntil(lambda: not user.window.isWindowModified())
    assert path.read_bytes() == stored
    QGuiApplication.clipboard().clear()
