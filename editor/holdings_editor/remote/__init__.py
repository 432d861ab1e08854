"""Fetching records from a library system, and sending them back."""
