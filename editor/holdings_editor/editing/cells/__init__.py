"""Typing into a record, one cell at a time. It may use `edits` and `linkage`.

`cell` says what a cell holds and what typing does to the record, and `line_buffer` is the text of an open one.
`labels`, `completion` and `guidance` give the words that are shown beside it.
"""
