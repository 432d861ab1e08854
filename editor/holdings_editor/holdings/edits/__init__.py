"""Edits to holdings. Each is a function from record to record, and raises Refused where it would have to guess.

    groups       a group's fields, read and put back
    asked        the parts that an edit is asked for
    texts        the 866-868, and going between text and coded fields
    ranges       compress, expand and predict
    building     an 853-855 while it is built
    holding      make a record hold this: typing, receiving, withdrawing and binding

It may use `patterns`, `parts`, `text`, `held` and `display`, and `linkage` and `marc`.
"""
