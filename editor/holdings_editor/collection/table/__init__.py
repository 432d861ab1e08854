"""The table of a collection, with a row for each location.

plain_runs the commonest coded holdings, for the short cut of the next
extent     the years that a location holds and the number of its gaps
statement  its holdings on one line
rows       what a record itself gives for each row; worker processes make these
columns    the cells of a row, with its title and problems, and how they sort
writing    the table of a file, for the command
"""
