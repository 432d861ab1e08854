"""Reading and writing CSV files and workbooks. It may use `formats` and `marc`.

`reading` finds the header and the columns in the sheets that `separated` and `workbooks` give, as rows of `cells`.
`writing` writes any of the three forms.
"""
