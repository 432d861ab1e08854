"""Keeping right-to-left text from reordering what stands around it."""

import re

LEFT_ISOLATE = "\u2066"
"""Opens a stretch that runs from left to right."""
AUTO_ISOLATE = "\u2068"
"""Opens a stretch that runs in the direction of its first letter."""
END_ISOLATE = "\u2069"

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufdcf\ufdf0-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]")


def has_right_to_left(text: str) -> bool:
    return _RIGHT_TO_LEFT.search(text) is not None


def isolated(text: str) -> str:
    """The text between isolates if any of it runs from right to left, else as it is."""
    return f"{AUTO_ISOLATE}{text}{END_ISOLATE}" if has_right_to_left(text) else text


def tail(text: str, start: int) -> str:
    """The text from `start` on. If that is within an isolated stretch, the stretch is opened again."""
    is_within = text.rfind(AUTO_ISOLATE, 0, start) > text.rfind(END_ISOLATE, 0, start)
    return AUTO_ISOLATE + text[start:] if is_within else text[start:]
