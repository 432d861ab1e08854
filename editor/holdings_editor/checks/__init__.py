"""Finding what is wrong in a record or a file, and fixing it.

`findings`, `subjects`, `declaring`, `wording`, `folding` and `rescuing` are what a rule is written with. `rules` holds
the rules, `engine` runs them on one record and `batch` on a file; `profiles` add those of a destination. Each may use
those before it, and `holdings`, `linkage`, `formats` and `marc`.
"""
