"""Reading statements and item descriptions, and writing in their style. Start with `reader.read`.

A text goes through these, in order:

    phrases           its words, by the word files, and its figures and marks
    tokenizing        those as `tokens`; `word_numbers` for the words that are numbers
    portions          pages and stretches of the alphabet, which are only some of a part
    brackets          which brackets hold a remark, and which have no partner
    grammar           the forms that numbers and dates take, in the notation of `forms`
    asides            remarks and "incomplete", which may stand anywhere
    dates, levels     a chronology, and one level of a numbering
    numberings        the levels of one side
    side, sides       what stands between two dashes: a series, levels and a date
    ends, ranges      what the sides of a range leave unsaid, and the range that they make
    date_lists        dates that follow a whole list of numbers
    reader            the ranges of a whole text, with its labels, remarks and what it lacks

`reading` has the types of the result, and `plain` a short cut to it. `slips` finds typing mistakes and `mending` mends
them. `style` and `writing` go the other way.

It may use `patterns` and `words`, and it knows nothing of records.
"""
