"""Aleph sequential (.seq), read and written by `codec`. It may use `base` and `encodings`."""
