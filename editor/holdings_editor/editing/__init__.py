"""Edits as functions from record to record, and the open document.

It may use `holdings`, `linkage`, `formats` and `marc`.

From the bottom up, each using only what comes before it:

- `documents`: the open file with its changes, saving, and the recovery journal
- `edits`: adding, changing, moving and pasting fields with their links kept true
- `new_records`, `templates`: records to start from
- `cells`: typing into a record, and the words that help with it
- `as_text`, `differences`: a record as lines to edit, and compared with an earlier state
- `bulk`: searching and changing every record of a file
"""
