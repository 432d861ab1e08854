"""The three panes that every window has: the record list, the field tree and the preview.

Each follows the session and knows nothing of the other two. They may use `state`, `background` and `widgets`.
"""
