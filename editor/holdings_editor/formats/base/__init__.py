"""What all formats share. It may use `encodings`, and imports no format.

`codec` is the interface of a format, `text_format` the base of those that are text, and `line_format` of those with no
escapes of their own. `damage` is what a reader can find wrong with a record, `leaders` recovers a leader, and `errors`
says why a file cannot be read or written at all.
"""
