"""Records as bytes: the file formats, their encodings, and reading and writing whole files. It may use `marc`.

From the bottom up, each using only what comes before it:

- `encodings`: bytes to text and back, and what a record says of its own encoding
- `base`: what every format provides and shares
- `iso2709`, `marcxml`, `mrk`, `aleph`, `symphony`: one format each
- `marcjson`: a format whose strings may hold MARCXML
- `oai_marc`, `sierra`: the formats that are only read, built on those above
- `registry`: the list of formats
- `files`: whole files in any format
- `paste`, `pymarc_bridge`: records from the clipboard, and to and from pymarc

"Filler" is whatever stands between the records of a file or the fields of a record: line ends, commas, comments.
"""
