"""A record's run laid out part by part: what is held, what is missing and what was never published.

It may use every other subpackage of `holdings`.
"""
