"""The trainer's tools: lessons, the link map, "Why?", zoom, presentation mode, pictures and printing."""

from typing import NamedTuple

from holdings_editor.ui.features.export.commands import Output
from holdings_editor.ui.features.learn.course import Course
from holdings_editor.ui.features.learn.margin import LinkMargin
from holdings_editor.ui.features.learn.presentation import Presentation
from holdings_editor.ui.features.learn.why import WhyBar
from holdings_editor.ui.shell.window import MainWindow


class Learn(NamedTuple):
    course: Course
    margin: LinkMargin
    why: WhyBar
    presentation: Presentation
    output: Output


def install(window: MainWindow) -> Learn:
    return Learn(Course(window), LinkMargin(window), WhyBar(window), Presentation(window), Output(window))
