"""Parts that panes and features share: colours, text, tables, bars, the chooser and the before-and-after table.

They know nothing of the session or the window. They may use the core packages, and nothing else of `ui`.
"""
