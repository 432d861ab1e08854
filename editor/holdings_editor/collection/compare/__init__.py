"""One library's holdings against another's, title by title.

    cautions    what a record says beside its statement, so that it may hold less or more
    copies      what one location holds of a title, with the ids of that title
    kbart       a row of a KBART list as a statement
    table_side  the copies of a table with a statement column, or of a KBART list
    sides       the copies of any file, and of MARC records
    matching    which copies of the two sides are of one title
    numbering   whether two numberings can be compared
    certainty   whether anything shows that equal numbers or years are the same parts
    by_years    holdings as calendar years, for when they cannot
    comparison  only in A, only in B, in both, and what cannot be told
    report      a comparison as JSON and as a row of a table

It may use `tables`, `holdings` and `linkage`.
"""
