"""Records, fields and what the format says about them. Every package may use this one; it uses only `locations`.

`record` has the values, `tags` the sets of tags, and `definitions` the names and codes. `errors` are those that users
see, `printable` shows characters that cannot be printed, and `field_memo` remembers a result for each field.
`typed_codes` knows a delimiter that was typed as data, and `working` the fields that a fetch adds to a record.
"""
