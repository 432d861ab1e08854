from holdings_editor.ui.shell.window import Feature


class CompareFeature(Feature):
    pass
