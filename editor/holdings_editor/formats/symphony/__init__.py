"""Symphony's flat files (.flat). It may use `base` and `encodings`.

`leader` converts the short form of the leader, and `codec` reads and writes the lines.
"""
