"""The current record as a picture, as a PDF or on paper.

It uses `files` for the Export menu, and `learn` for the lesson that a record belongs to.
"""

from holdings_editor.ui.features.export.commands import Output
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.shell.window import Feature, MainWindow


class ExportFeature(Feature):
    needs = (FilesFeature, LearnFeature)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.commands = Output(window, window.feature(LearnFeature).course)
