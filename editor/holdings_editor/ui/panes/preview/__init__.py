"""The record as a catalog would show it, redrawn at every keystroke. It may use `background`, `state` and `widgets`."""
