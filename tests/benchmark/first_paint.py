"""Start the editor as its command does, and stop when the first preview is painted.

With --wholly, stop when it is painted with all the panes and menus there.

Prints how much of the file had been indexed by then. Without a file, this is the peer: an empty PySide6 window.
"""

import os
import sys


def stop(words):
    print(words, flush=True)
    os._exit(0)


def empty_window():
    from PySide6.QtWidgets import QApplication, QMainWindow

    class Window(QMainWindow):
        def paintEvent(self, event):
            stop(0)

    application, window = QApplication([]), Window()
    window.show()
    application.exec()


def editor():
    from holdings_editor.__main__ import main
    from holdings_editor.ui import launch

    wholly, first_window = "--wholly" in sys.argv and not sys.argv.remove("--wholly"), launch.first_window

    def watched(*arguments):
        watch_the_preview(wholly)
        return first_window(*arguments)

    launch.first_window = watched
    main()


def watch_the_preview(wholly):
    from holdings_editor.ui.panes.preview.view import PreviewView

    paint = PreviewView.paintEvent

    def painted(view, event):
        paint(view, event)
        if view.lines and (not wholly or len(view.window().features) > 1):
            stop(view.window().session.document.scanned)

    PreviewView.paintEvent = painted


if __name__ == "__main__":
    editor() if sys.argv[1:] else empty_window()
