"""What $6 and $8 say about a record: its pairs, groups and locations, and the edits that keep them sound.

    subfield6, subfield8   the two subfields, read and written
    scripts                which script a field is in, and the codes that say so in $6
    lookalikes             next expected issues and 891s, which are written like holdings but are none
    pairs, group, location the three kinds of bond between fields
    structure              all of them for one record: start here, with `analyse`
    hiding, link_map       which coded holdings a text hides; the bonds as lines to draw
    pair_words             a $6 and what it finds, in words
    holdings_ids           the id that ties the fields of an Alma export to their 852
    titles                 which bibliographic record a holdings record belongs to
    pairing, numbering     edits to $6 and to $8

It may use `marc`.
"""
