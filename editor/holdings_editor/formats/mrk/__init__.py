"""MARCMaker text (.mrk). It may use `base` and `encodings`.

`names` lists the names in braces, `mnemonics` spells characters by them, and `codec` reads and writes the lines.
"""
