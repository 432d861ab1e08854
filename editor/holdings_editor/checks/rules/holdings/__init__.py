"""Rules about what the 853-868 say: patterns, values, gaps and hiding.

They ask `holdings` and `linkage` for the facts, and may use the fixes of `rules.subfield8`.
"""
