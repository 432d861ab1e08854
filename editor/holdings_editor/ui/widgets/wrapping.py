"""Where a statement may wrap. It has few blanks or none, so Qt would break it wherever the line ends."""

import re

MAY_BREAK = "\u200b"
"""Drawn as nothing, and lets a line end."""
USUAL_RUN = 24
"""So many characters fit on any line but a very narrow one."""

_LONG_WORD = re.compile(r"\S{10,}")
_BETWEEN_RANGES = re.compile(r"(?<=[,;=–-])(?=[^,;=–)\]-])(?!(?<=(?<!\d)\d,)\d{3}(?!\d))")
"""After a comma, semicolon, equals sign or dash, but not within 1,000."""
_BETWEEN_LEVELS = re.compile(r"(?<=[:/])(?=[^:/])|(?<=[^(\[])(?=[(\[])")


def unbroken_parts(text: str, longest: int = USUAL_RUN) -> list[str]:
    """Cut text where a line may end though there is no blank: between ranges, and in a long one between levels."""
    parts, start = [], 0
    for word in _LONG_WORD.finditer(text):
        at = word.start()
        for stretch in _BETWEEN_RANGES.split(word[0]):
            for part in _BETWEEN_LEVELS.split(stretch) if len(stretch) > longest else (stretch,):
                if at > word.start():
                    parts.append(text[start:at])
                    start = at
                at += len(part)
    return [*parts, text[start:]]


def breakable(text: str, longest: int = USUAL_RUN) -> str:
    """The text as it is drawn, so that it wraps at punctuation."""
    return MAY_BREAK.join(unbroken_parts(text, longest))
