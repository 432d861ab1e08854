"""Checking a whole file: reports, and the counts that the window keeps. It names no rule.

It may use `checks.engine`, and `formats` and `parallel` to get at the records, and `tables`.
"""
