"""The list of a file's records. It reads only the rows on screen, so a file's size costs it nothing.

`pane` uses `view`, both use `model`, and that names the records by `titles`. They may use `state`, `background` and
`widgets`.
"""
