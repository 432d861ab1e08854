"""Changing what is held. Start with `hold`, the one edit for typing, receiving and withdrawing.

entering, taking_out, restating     its work on enumeration fields
field_pieces                        a field cut into several, and where its items go
lack_notes                          a note of what a field lacks, where it cannot be split
completeness                        its work on parts that are held, but incompletely
first_statement                     its work on a location that holds nothing yet
items, word_remarks                 its work on items; what it says of remarks and notes
binding, dividing                   parts as one piece with its item; parts in fields of their own
chosen_parts, changed               the parts that a job is about; what it gives
"""
