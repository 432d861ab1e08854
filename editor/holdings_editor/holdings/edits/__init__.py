"""Edits to holdings. Each is a function from record to record, and raises Refused where it would have to guess.

    compress, expand, predict            join ranges, split them, add the next issues
    hold                                 make a record hold this: the one edit for typing, receiving and withdrawing
    entering, taking_out, restating      its work on enumeration fields, by `group_for`, `part_spans` and `lack_notes`
    completeness                         its work on parts that are held, but incompletely
    first_statement                      its work on a location that holds nothing yet
    held_texts, items                    its work on texts and on items
    typed_statement, rows, runs          what it is asked for; those parts between cuts; a changed run put back
    binding, chosen_parts                parts as one piece with its item; the parts that a job is about
    named_parts                          typed parts in the numbering of the holdings
    coded_group                          one group's 863-865 fields as those edits read them
    joining, dividing                    neighbouring fields as one range; some parts in fields of their own
    skipped                              the fields that compress and expand leave alone, and why
    open_range                           an end for an open range, so that issues can follow
    held_already                         whether a predicted issue is held in any copy or group
    write_back                           a new set of those fields put into the record
    field_names                          the field that a refusal is about
    text_to_coded, coded_ranges          866-868 text to coded fields, and the subfields of each range
    coded_to_text, decode                coded fields to text: one group, and a whole record
    in_step                              text that follows its coded fields
    text_changes                         texts made to hold more or less, by `text_pieces` and `text_splicing`
    pattern_draft, captions_field        an 853-855 while it is built, and put into the record
    pattern_suggestion                   the pattern that the issues held show, by `pattern_evidence`
    sample_issues                        the issues that show what a pattern means

It may use `patterns`, `parts`, `text`, `held` and `display`, and `linkage` and `marc`.
"""
