"""Whole files in any format. It may use `registry`, the formats, `base` and `encodings`.

`detection` tells a file's layout. `reading` streams a file, and `index` gives the window any record of one. `writing`
makes a new file, `splicing` changes some records of an old one, and `safe_save` puts either in its place on disk.
"""
