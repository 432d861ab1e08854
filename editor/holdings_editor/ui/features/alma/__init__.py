from holdings_editor.ui.shell.window import Feature


class AlmaFeature(Feature):
    pass
