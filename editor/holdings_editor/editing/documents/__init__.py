"""The open document. It may use `formats`, and knows nothing of what an edit means.

`document` holds the changes to a file, and `order` the places of its records. A `snapshot` is the document at one
moment, for another thread to read or `save`. `journal` keeps unsaved records on disk in case of a crash. A
`change` is one step of undo, and `packing` keeps the records of a large one small.
"""
