"""Issues and volumes: which ones an 863-865 holds, which comes next, and where a run of them breaks.

    issues                       an issue, and the span of them in one field
    span_reading, span_writing   a span from subfields, and back
    statement                    the subfields of one field in Z39.71 punctuation or in words
    next_issue, succession       the issue after one, and how two issues stand to each other
    counts                       whether $u, $v and $x are enough to count by
    itemize                      every issue or volume in a span
    soundness, misfits           whether values suit the pattern
    break_codes, between         what $w says follows a field, and what lies between two parts by that and the pattern
    placed_field, breaks         a field's place in its run, and the one walk that finds gaps and overlaps
    split_years, misdated        what neighbouring fields show about a field's years and date

It may use `patterns` and `marc`. It looks at one pattern and its fields at a time, never at a record.
"""
