"""MARCXML (.xml). It may use `base` and `encodings`.

`syntax` finds the records in a file, `well_formed` reads one through expat, `parser` reads any that it leaves, and
`codec` is the format, which also writes.
"""
