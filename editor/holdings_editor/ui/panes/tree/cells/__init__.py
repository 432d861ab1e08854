"""Typing in a cell. `keys` steers `editing`, which opens an `editor` and its `popup`.

Of the tree it uses `node`, `rows` and `drawing`. What typing does to a record is in `holdings_editor.editing.cells`.
"""
