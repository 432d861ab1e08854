"""What names only a portion of the part before it: some pages, or a stretch of the alphabet."""

import re

from holdings_editor.holdings.text.forms import END, Forms
from holdings_editor.holdings.text.tokens import PAGES, PERIOD, PORTION, VALUES, YEAR, Token

_PAGES = Forms("""
    pages value - pages? value                                    # p.1-500
    pages value
""")
_HEADWORD = "[A-Z](?:[a-z]{1,2}|[A-Z])?"
_LETTERS = re.compile(rf"(?<![^\s(:,]){_HEADWORD} ?- ?{_HEADWORD}(?![\w.]|\s*\d{{1,3}}(?!\d))")


def with_portions_set_aside(text: str, tokens: list[Token]) -> list[Token]:
    """Make one token of each portion: `v.12:p.1-500`, `v.3 (A-L)`."""
    letters = {match.start(): match.end() for match in _LETTERS.finditer(text)}
    kinds = "".join([token.kind for token in tokens]) + END
    if not letters and PAGES not in kinds:
        return tokens
    result: list[Token] = []
    at = 0
    while at < len(tokens):
        end = _end_of_portion(tokens, kinds, at, letters.get(tokens[at].start))
        is_enclosed = at > 0 and kinds[at - 1] + kinds[end] == "()"
        lead = 1 if is_enclosed or (at > 0 and kinds[at - 1] in ",:") else 0
        if end == at or at <= lead or kinds[at - lead - 1] not in VALUES + ")":
            result.append(tokens[at])
            at += 1
            continue
        del result[len(result) - lead :]
        start, at = tokens[at - is_enclosed].start, end + is_enclosed
        result.append(Token(PORTION, start, tokens[at - 1].end))
    return result


def _end_of_portion(tokens: list[Token], kinds: str, at: int, letters_end: int | None) -> int:
    """The position after a portion that begins here, or this position if none does."""
    if match := _PAGES.match(kinds, at):
        return match.end()
    if letters_end is None:
        return at
    end = next((later for later in range(at, len(tokens)) if tokens[later].end > letters_end), len(tokens))
    return at if any(one in kinds[at:end] for one in PERIOD + YEAR + VALUES) else end
