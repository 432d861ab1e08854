"""Choosing the profile by which a file is checked. It uses the features `files` and `review`."""

from holdings_editor.ui.features.profiles.feature import ProfileFeature

__all__ = ["ProfileFeature"]
