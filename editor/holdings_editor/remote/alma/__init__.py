"""Ex Libris Alma as a `Catalog`.

`access` has the regions, and opens a connection. `catalog` is the Catalog itself; it makes its `calls`, reads the
`answers`, and leaves a record's `envelope`, `ids`, `items` and `sets` to modules of their own.
"""
