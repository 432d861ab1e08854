"""What the 853-868 fields mean: which parts are held, how they are displayed, and how they are rewritten.

Each subpackage may use those before it: `words`, `patterns`, `parts`, `text`, `held`, `display`, `edits`,
`coverage`. All may use `linkage` and `marc`.
"""
