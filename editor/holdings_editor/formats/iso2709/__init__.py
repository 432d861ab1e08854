"""ISO 2709 (.mrc). It may use `base` and `encodings`.

`directory` finds the bytes of records and fields, and `codec` reads and writes them.
"""
