"""Character encodings. It may use `marc`, and knows no file format.

`charsets` decodes without losing a byte, `marc8` converts MARC-8, and `declaration` keeps leader/09 and 066 true.
"""
