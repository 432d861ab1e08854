"""Typing into a record, one cell at a time. It may use `edits` and `linkage`.

`cell` says what a cell holds and what typing does to the record, and `line_buffer` is the text of an open one.
`fixed_buffer` is that of a field that is read by position, and `code_typing` makes delimiters of typed codes.
`labels`, `completion` and `guidance` give the words that are shown beside it.
"""
