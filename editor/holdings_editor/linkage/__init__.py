"""The $6 and $8 subfields: parse, group, pair, number."""
