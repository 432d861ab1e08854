"""Work on every record of a file, in forms that can be sent to a worker process. It may use the rest of `editing`.

`searching` finds records. `replacing` finds and replaces text, and plans what any such edit would change.
"""
