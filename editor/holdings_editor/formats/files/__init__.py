"""Whole files in any format. It may use `registry`, the formats, `base` and `encodings`.

`detection` tells a file's layout. `reading` streams a file, and `index` gives the window any record of one. `writing`
makes a new file, `splicing` changes some records of an old one, and `safe_save` puts either in its place on disk,
with the `permissions` of the old one. `outputs` says beforehand whether a file may take a result, and `causes` says
afterwards why one could not be read or written. `windows` has the calls to Windows that these need.
`toml_files` reads the profiles and lessons that users write.
"""
