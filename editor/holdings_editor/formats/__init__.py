"""File formats, encodings, the lazy file index and the safe save."""
