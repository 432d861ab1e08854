"""The parts that an edit is asked for.

typed_statement      a statement that says all that is held
named_parts          typed parts in the numbering of the holdings
rows                 parts as just what lies between two cuts
text_pieces          such parts as ranges of a text
part_spans           such parts as ranges of enumeration fields
"""
