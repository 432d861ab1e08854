"""What an 853-855 says: its captions, and how the numbers and dates of its issues follow each other.

    numerals, languages   numbers in figures, letters and Roman numerals; names of months and seasons
    captions              the levels ($a-$m) with their $u, $v and $z, and the values under them
    regularity            the grammar of $w, $x and $y
    counter               the next number of a level
    schedule              the next date; `day_schedule` does it for titles that are dated by the day
    usual_days            the days of the month that a title keeps to, where the pattern names none
    pattern               all of these for one field: start here, with `pattern_of`
    describe, parse_words a pattern in words, and codes from words

It may use `marc`, and nothing else of `holdings`.
"""
