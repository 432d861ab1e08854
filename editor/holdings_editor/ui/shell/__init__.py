"""The main window as a frame: its table of actions, its places for panes, and what a feature is.

It may use `panes`, `background`, `state` and `widgets`, and knows no feature.
"""
