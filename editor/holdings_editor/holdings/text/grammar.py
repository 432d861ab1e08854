"""The grammar of statements and item descriptions. `forms` explains the notation, and `tokens` the names.

    text        = label? range (break range)*       with remarks, "lacks" and "incomplete" between ranges
    range       = side ("-" side)* "-"?
    side        = series? (numbering chronology? issue? | chronology numbering?)
    numbering   = LEVEL (separator LEVEL)* ("=" numbering)?
    chronology  = "(" dates (break dates)* ")" | dates
    dates       = date ("/" date)? ("-" date ("/" date)?)* "-"?

`reader` follows the first line, `ranges` the second, `sides` the third, `numberings` the fourth and `dates` the rest.
The tables below have the forms of series, levels and dates. To read a new one, add a line to its table.
"""

from holdings_editor.holdings.text.forms import Forms

SERIES = Forms("""
    named_series ,|:|.?                                           # n.s.   new ser.,   N.F.
    number=ordinal series ,|:?                                    # 2nd ser.   4e série
    number=small . series ,|:?                                    # 3. Folge
    series number=small|large|ordinal ,|:|.?                      # ser.2:
""")
PART_AS_SERIES = Forms("""
    caption number=large ,|:?                                     # the Part A of Part A, v.1-5
""")

LEVEL = Forms("""
    number=ordinal caption=caption|year_caption                   # 12th ed.
    caption=caption|year_caption :? number=value|ordinal          # v.5   Heft 12   السنة الأولى
    caption=unit number=small|large                               # suppl.2
    number=small|large dot=. caption !small|large                 # 13. Ausg.
    number=value|ordinal                                          # 5
""")
LEVEL_WITH_CAPTION_AFTER = Forms("""
    number=value caption=caption|year_caption                     # 10巻
""")
LEVEL_AS_ORDINAL = Forms("""
    number=small|large dot=. caption                              # the 3. Jg. of 3. Jg. 2. Heft
""")

LEVEL_WITH_UNKNOWN_CAPTION = Forms("""
    caption=word number=value                                     # Wahlper. 16
""")

DATE_YEAR_FIRST = Forms("""
    year :|.|/? period :? day=small !ordinal|caption|(            # 1977:June 1   2023-11-13
    year : period , day=small &-|)|.|end                          # 1898:Sept., 15
    year : period                                                 # 1990:Jan.
    year .|/? period !year                                        # 2015 Dec
""")
DATE_AFTER_COMMA = Forms("""
    year , period day=small?                                      # 2008,Apr.
""")
DATE_YEAR_LAST = Forms("""
    day=small|ordinal .|-? period ,|-|.? year                     # 26 Feb. 2021   1er fév.1945
    period ,? day=small|ordinal ,|.? year                         # Jan. 4, 1895
    period ,|-|.|/? year                                          # Mar., 1971   fev-1975
    period ( year )                                               # Aug. (1930)
    period day=small ( year )                                     # July 5 (1979)
""")
DATE_IN_FIGURES = Forms("""
    day=small -|. month=small -|. year                            # 23-08-1944
    numbers=small / year                                          # 8/23/1944   03/1990
""")
DATE_WITHOUT_YEAR = Forms("""
    day=small|ordinal .? period                                   # the 4.Jan. of 1814,1(4.Jan.)
    period ,|:? day=small|ordinal !caption|(                      # the May 10 of May 10-July 26, 2021
    period                                                        # the July of 1981:Jan.-July
""")
DAY_ALONE = Forms("""
    day=small ,? year                                             # the 28, 1987 of Dec. 7-28, 1987
    day=small                                                     # the 28 of 1987:Dec.7-28
""")

COPY = Forms("""
    ( copy number=small )                                         # (copy 2)
    ( number=ordinal copy )                                       # (second copy)
    ,? copy number=small - last=small                             # c.1-2
    ,? copy number=small                                          # c.2
    ,? number=ordinal copy                                        # 2nd copy
""")

# What the reader looks for ahead, without taking it.

DATE_WITH_ITS_OWN_YEAR = Forms("""
    period small? ,? year                                         # the Mar. 1951 of 1950, Mar. 1951
    period small? - period small? ,? year
    period small - small ,? year
""")
LEVEL_WITH_ITS_OWN_DATE = Forms("""
    caption? value ( year|period|small                            # the no.40(1953) of v.3(1952),no.40(1953)
    caption? value .? year
    caption? value - caption? value ( year|period|small
    caption? value - caption? value year
    caption? value - ( year
    caption? value ,|:? caption value (
    value : value (
""")
COUNT = Forms("""
    small caption|unit|word !value                                # the 1 suppl. of v.5 + 1 suppl.
""")
VOLUME_AFTER_A_YEAR = Forms("""
    value (|:|year                                                # the 27(2007) of 1984-27(2007)
    value . year
    value ,? caption value (
    value .|-? period
""")
