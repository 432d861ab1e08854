"""Finding the rules, running them on one record, choosing among their fixes, and guarding every rewrite.

It names no rule, and reads no file.

It may use the modules at the top of `checks`, and imports those of `checks.rules` only to have them declared.
"""
