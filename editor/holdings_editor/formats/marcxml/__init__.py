"""MARCXML (.xml). It may use `base` and `encodings`.

`syntax` finds the records in a file, `parser` reads one, and `codec` is the format, which also writes.
"""
