from holdings_editor.ui.shell.window import Feature


class ItemsFeature(Feature):
    pass
