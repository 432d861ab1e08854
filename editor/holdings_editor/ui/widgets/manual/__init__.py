"""The manual in a window of its own, and the Help button that leads there. The Markdown under docs/ is its source.

Only `help` is imported at the start; the rest waits until the manual is asked for.
"""
