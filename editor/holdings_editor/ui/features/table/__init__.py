from holdings_editor.ui.shell.window import Feature


class TableFeature(Feature):
    pass
