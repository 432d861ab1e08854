"""How the status bar shows work that goes on behind the window."""

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from holdings_editor.ui.background.task import Task

_BAR_CHARACTERS = 16


class Gauge(QWidget):
    """A small progress bar that follows tasks, between a widget that names the work and any buttons."""

    def __init__(self, accessible_name: str, label: QWidget, *buttons: QWidget) -> None:
        super().__init__()
        self.bar = QProgressBar(textVisible=False, maximum=100)
        self.bar.setAccessibleName(accessible_name)
        metrics = self.fontMetrics()
        self.bar.setFixedSize(metrics.averageCharWidth() * _BAR_CHARACTERS, metrics.height() // 2)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 8, 0)
        for widget in (label, self.bar, *buttons):
            layout.addWidget(widget)

    def follow(self, task: Task) -> None:
        """Move the bar with a task's progress."""
        task.progressed.connect(self._show_fraction)

    def _show_fraction(self, done: float) -> None:
        self.bar.setValue(int(done * self.bar.maximum()))
