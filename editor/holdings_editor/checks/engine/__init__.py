"""Finding the rules, running them on one record, and choosing among their fixes. It names no rule, and reads no file.

It may use the modules at the top of `checks`, and imports those of `checks.rules` only to have them declared.
"""
