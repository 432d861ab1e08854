"""Lessons: a record, a short text and steps that are checked against the record's state."""
