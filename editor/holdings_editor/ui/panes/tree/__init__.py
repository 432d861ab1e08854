"""The field tree, in which the current record is read and edited. Each part uses only those above it:

- `node`: one row.
- `rows`: which rows a record has, what they say, and what moving one means.
- `drawing`: the rows on screen, and the selection.
- `cells`, `dragging`: typing in a cell, and moving rows with the mouse.
- `view`: `FieldTree`, which hands keys and clicks to the rest.

It may use `state` and `widgets`.
"""
