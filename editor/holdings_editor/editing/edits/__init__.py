"""Edits to fields, as functions from record to record that keep $6 and $8 true. It may use `linkage`.

`fields` changes, deletes and reorders; `adding` and `pasting` bring new fields in; `groups` moves them between
groups; `normalization` composes or decomposes letters. Edits to what is held are in `holdings.edits`.
"""
