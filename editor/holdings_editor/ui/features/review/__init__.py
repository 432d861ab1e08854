"""Finding what is wrong in a record or a file, and mending it; edits to many records. It uses no other feature."""

from holdings_editor.ui.features.review.feature import ReviewFeature

__all__ = ["ReviewFeature"]
