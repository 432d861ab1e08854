"""Work on every record of a file, in forms that can be sent to a worker process. It may use the rest of `editing`.

`searching` finds records. `replacing` and `field_edits` are edits, and `planning` works out what any such edit would
change. `change_log` lists what has been changed.
"""
