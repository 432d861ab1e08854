"""What a catalog would show for a record, line by line, and why.

    preview         the way in: `preview`, `statements`, `annotations` and `why`
    incremental     the preview of a very long record, in steps
    lines           what is asked for, and what comes back
    layout          the order of a location's lines
    visibility      which 863-868 fields the public sees, in blocks
    block_lines     the statements of one block, with their items and notes
    summary         the statements on one line
    notes           the lines of locations, items and notes
    bibliographic   the description of a record that is not a holdings record
    field_text      the text and links of one field, in the script that is wanted
    annotations     what each holdings field shows as
    understood      what was made of a text

It may use `held`, `parts` and `patterns`, and `linkage` and `marc`. It changes no record.
"""
