"""What all formats share. It may use `encodings`, and imports no format.

`codec` is the interface of a format, and `text_format` the base of those that are text. `damage` is what a reader can
find wrong with a record, and `errors` why a file cannot be read or written at all.
"""
