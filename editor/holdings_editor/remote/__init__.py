"""Holdings that live in a library system: fetch them into a working file, and send the edits back. No Qt.

`catalog` is all that a system must provide, and `alma` provides it. The rest knows no system:

- `tie`, `working_record` and `working_file` are the stored format, and `likeness` says when two records are the same.
- `fetching` fills a working file. `outgoing` lists what differs in it, and `sending` sends that, with `before_file` and
  `send_log` as its memory and `outcomes` as its result.
- `connections` and `keys` keep what the user has set up, and `transport` and `pace` make the calls.

It may use `editing`, `checks` and what they use. httpx, truststore and keyring are imported when first needed.
"""
