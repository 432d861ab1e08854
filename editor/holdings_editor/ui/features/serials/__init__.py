from holdings_editor.ui.shell.window import Feature


class SerialsFeature(Feature):
    pass
