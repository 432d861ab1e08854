"""The trainer's tools: lessons, the link map, "Why?", zoom and presentation mode.

It uses `files` for a window to hold a lesson, and the others for the commands that lessons name.
"""

from holdings_editor.ui.features.edit import EditFeature
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.features.holdings import HoldingsFeature
from holdings_editor.ui.features.learn.course import Course
from holdings_editor.ui.features.learn.margin import LinkMargin
from holdings_editor.ui.features.learn.presentation import Presentation
from holdings_editor.ui.features.learn.why import WhyBar
from holdings_editor.ui.features.learn.zoom import Zoom
from holdings_editor.ui.features.review.feature import ReviewFeature
from holdings_editor.ui.features.serials import SerialsFeature
from holdings_editor.ui.shell.window import Feature, MainWindow


class LearnFeature(Feature):
    needs = (FilesFeature, EditFeature, HoldingsFeature, SerialsFeature, ReviewFeature)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.course = Course(window, self._course_of_vacant_window)
        self.margin = LinkMargin(window)
        self.why = WhyBar(window)
        self.zoom = Zoom(window)
        self.presentation = Presentation(window, self.course, self.zoom)

    def catch_up(self) -> None:
        self.course.end()  # a layout that was saved during a lesson has the lesson's pane showing

    def _course_of_vacant_window(self) -> Course:
        return self.window.feature(FilesFeature).vacant().window.feature(LearnFeature).course
