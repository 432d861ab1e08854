"""Captions, patterns and statements: display, compress, expand, predict, encode."""
