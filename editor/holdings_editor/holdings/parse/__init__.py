"""Reading a textual statement (866-868 $a) into captions and values. Whatever has two readings is refused.

    statements   the way in: `read_statement` divides the text into ranges, and codes each
    ranges       one range into its two ends, with what it leaves out supplied
    levels       one end into numbers and a date
    ambiguity    what a range may mean beside its neighbours

It may use `patterns` and `parts`, and `marc`.
"""
