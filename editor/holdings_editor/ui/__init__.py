"""The window: everything that imports Qt. Each part may use those after it, and the rest of the editor.

`launch`, `features`, `shell`, `panes`, `background` and `state`, `widgets`.
"""
