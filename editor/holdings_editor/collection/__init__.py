"""Work on a whole collection: its table, its item lists, and one library against another.

`table`, `items` and `compare` are those three jobs; the last two share `opening` and `doubt`. `titles` gathers the
titles of a file, and `bulk_edits` has the edits to many records that need the checks.

It may use `editing`, `checks` and what they use.
"""
