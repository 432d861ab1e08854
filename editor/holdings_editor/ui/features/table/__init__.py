"""The table of all locations in the file, and the file of titles that can be attached.

`store` keeps the rows of every record, and `arranging` picks and sorts them for `model`. `view` draws them, and `pane`
has the controls. None of that is imported until the table is first shown.
"""

from holdings_editor.ui.features.table.feature import TableFeature

__all__ = ["TableFeature"]
