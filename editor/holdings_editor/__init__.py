"""An editor for MARC 21 holdings records that understands how their fields are linked."""

__version__ = "1.0.0"
