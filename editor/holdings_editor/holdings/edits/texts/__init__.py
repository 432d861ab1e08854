"""Edits to the 866-868, and between them and coded fields.

text_changes, text_splicing     a text made to hold more or less; new ranges in the place of typed ones
text_clauses, text_marks        that work on one clause; parts called incomplete
in_step, held_texts             text that follows its coded fields; the texts of a location during `holding.hold`
text_to_coded, coded_ranges     text to coded fields, and the subfields of each range
coded_to_text, decode           coded fields to text: one group, and a whole record
"""
