"""Building an 853-855.

pattern_draft                            the field as the builder's controls see it
pattern_suggestion, pattern_evidence     the pattern that the issues held show
sample_issues                            the issues that show what a pattern means
"""
