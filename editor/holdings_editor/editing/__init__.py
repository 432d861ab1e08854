"""Edits as functions from record to record, and the open document."""
