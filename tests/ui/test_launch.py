import json
import subprocess
import sys

from PySide6.QtWidgets import QCommandLinkButton

from holdings_editor.locations import resource
from holdings_editor.ui import launch
from holdings_editor.ui.background.collector import THRESHOLDS
from holdings_editor.ui.launch import every_feature, first_window

WATCHED_LAUNCH = """
import gc, json, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from holdings_editor.ui.launch import launch
from holdings_editor.ui.panes.preview.view import PreviewView
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.theme import is_dark

seen, paint = {}, PreviewView.paintEvent

def painted(view, event):
    paint(view, event)
    if view.lines and not seen:
        features = {name.split(".")[3] for name in sys.modules if name.startswith("holdings_editor.ui.features.")}
        seen["first paint"] = {"features": sorted(features), "collecting": gc.isenabled()}
        QTimer.singleShot(0, look)

def look():
    if len(MainWindow.windows) < 2 or MainWindow.windows[1].session.document is None:
        return QTimer.singleShot(10, look)
    seen["collector"] = [gc.isenabled(), gc.get_threshold()[0], gc.get_freeze_count() > 0]
    seen["windows"] = [[window.session.document.name, len(window.features)] for window in MainWindow.windows]
    seen["dark"] = is_dark()
    MainWindow.windows[0].commands["quit"].trigger()

PreviewView.paintEvent = painted
seen["status"] = launch(sys.argv[1:])
print(json.dumps(seen))
"""


def test_a_launch_paints_first_and_then_brings_the_other_features_the_collector_and_more_files(user_folder):
    (user_folder / "settings.ini").write_text("[view]\nscheme=dark\n")
    names = ["3-items.mrk", "4-hebrew.mrk"]
    command = [sys.executable, "-c", WATCHED_LAUNCH, *(resource("samples", name) for name in names)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert "Traceback" not in done.stderr
    assert json.loads(done.stdout) == {
        "first paint": {"features": ["files"], "collecting": False},
        "collector": [True, THRESHOLDS[0], True],
        "windows": [[name, len(every_feature())] for name in names],
        "dark": True,
        "status": 0,
    }


def test_without_a_display_the_reason_is_printed(monkeypatch, capsys):
    monkeypatch.setattr(launch, "display_problem", lambda: "There is no display.")
    assert (launch.launch([]), capsys.readouterr().err) == (2, "There is no display.\n")


def test_a_start_with_a_file_ends_with_every_feature_at_work_on_it(window, qtbot):
    started = first_window(resource("samples", "8-broken-links.mrk"))
    assert started.features == every_feature()
    assert started.session.findings and started.commands["add-880"].isEnabled()
    qtbot.waitUntil(lambda: started.records.model.badge(started.session.key) is not None)


def test_after_a_start_with_a_file_a_text_has_beside_it_what_was_understood(window, tmp_path):
    (tmp_path / "text.mrk").write_text("=852  01$bMain\n=866  41$80$av.1-3,v.5\n")
    started = first_window(tmp_path / "text.mrk")
    assert started.tree.rows.annotation(started.session.record.first("866").uid).text == "v.1-3, v.5; 1 gap"


def test_panes_keep_their_widths_through_every_kind_of_start(window, qtbot):
    def widths(path):
        started = first_window(path)
        qtbot.waitExposed(started)
        if path is None:
            started.commands["samples"].trigger()
        qtbot.wait(20)
        found = [started.panes[name].width() for name in ("records", "preview")]
        started.replace_document(None)
        assert len(started.welcome.findChildren(QCommandLinkButton)) == 5
        started.close()
        return found

    window.close()
    sample = resource("samples", "3-items.mrk")
    first, *later = [widths(path) for path in (sample, None, sample)]
    assert later == [first, first]


def test_a_layout_that_was_saved_during_a_lesson_starts_without_the_lesson(user):
    user.press("F12", "Return")
    for window in user.window.windows[::-1]:
        assert window.panes["lesson"].isVisible()
        window.close()
    assert first_window(resource("samples", "3-items.mrk")).panes["lesson"].isHidden()
