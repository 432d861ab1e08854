"""Edits that follow a publication pattern.

compress, joining          neighbouring fields as one range
expand                     a range as its issues or volumes
skipped                    the fields that those two leave alone, and why
predict, held_already      the next issues, and whether any copy has one of them
open_range                 an end for an open range, so that issues can follow
"""
