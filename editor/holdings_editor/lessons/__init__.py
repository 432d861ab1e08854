"""Lessons: a record, a short text, and steps that are checked against the record's state.

`lesson` is the value, and `progress` how far a learner has come. `conditions` has what a step may ask, with
`field_pattern` and `slips`; `reading` has the file format. `why` explains any field to a learner.
It may use `checks`, `holdings`, `linkage`, `formats` and `marc`.
"""
