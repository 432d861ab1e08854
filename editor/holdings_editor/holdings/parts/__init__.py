"""Issues and volumes: which ones an 863-865 holds, which comes next, and where a run of them breaks.

It may use `holdings.patterns`. It looks at one pattern and its fields at a time, never at a record.
"""
