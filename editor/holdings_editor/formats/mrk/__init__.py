"""MARCMaker text (.mrk). It may use `base` and `encodings`.

`mnemonics` spells characters by their names in braces, and `codec` reads and writes the lines.
"""
