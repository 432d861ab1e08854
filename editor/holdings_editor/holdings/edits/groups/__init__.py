"""One group's captions and enumeration fields, as every edit reads them and puts them back.

coded_group          the 863-865 fields of a group
write_back, runs     a new set of them put into the record; a changed run put back under its old numbers
captions_field       a new or changed 853-855 put into the record
group_for            the group that is to take some new parts
field_names          the field that a refusal is about
"""
