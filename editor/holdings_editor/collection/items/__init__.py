"""Lists of items, as library systems export them, and the statements that they make.

    columns     which columns have the holdings id, the description and the status
    item_list   the items of a file by holdings id, and the rows that cannot be used
    joining     what several items hold together
    summary     the statement of one holdings id, and all that it leaves out
    saving      summaries as a table or as records
    matching    which locations of a record an id names
    checking    the findings of a record against a list
    review      the items' statement beside the record's own, and applying it

It may use `tables`, `holdings` and `checks`.
"""
