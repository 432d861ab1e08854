"""Starting a record from a template, and saving one as a template. It uses `edit` to add the record."""

from holdings_editor.ui.features.edit import EditFeature
from holdings_editor.ui.features.templates.commands import template_actions
from holdings_editor.ui.shell.window import Feature, MainWindow


class TemplatesFeature(Feature):
    needs = (EditFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.commands.add(*template_actions(window, window.feature(EditFeature).records.new_record))
