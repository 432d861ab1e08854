"""The list of a file's records. It reads only the rows on screen, so a file's size costs it nothing.

`pane` uses `view`, and both use `model`. They may use `state` and `widgets`.
"""
