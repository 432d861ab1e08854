"""What is held, whether a record says so in coded fields or in text. Start with `of_record.holdings_of`.

    stretches               the parts between two cuts in a numbering, and how sure it is that they are held
    cuts, dating            where a part begins and ends; the years of volumes that are not dated themselves
    lines                   one numbering series, and combining two
    gaps, listing           what lies between the stretches of a line, and the single parts of either
    labels                  stretches as a display would name them
    model                   `Held`: union, difference, and whether a part is held
    wording                 all that is held as one statement
    lacks                   taking away what a text says is lacking
    from_coded, from_text   the ranges of 863-865 and of 866-868
    field_gaps              the gaps between enumeration fields
    fields, items           what fields hold together, with their notes; what one item holds
    repeats                 parts that texts name twice
    agreement               whether a text says the same as the coded fields that it replaces
    regrouping              a short cut: whether coded fields were only joined or split
    of_record               all of these for one location and scope
    reading_ahead           the same for a long record, in short steps

It may use `text`, `parts`, `patterns` and `words`, and `linkage` and `marc`. It changes no record.
"""
