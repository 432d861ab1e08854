"""MARC-in-JSON (.json). It may use `base`, `encodings` and, for the XML that Alma packs in JSON, `marcxml`.

`syntax` finds the records in a file, and `codec` reads and writes them.
"""
