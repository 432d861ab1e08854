"""A position in the tokens of a text."""

from holdings_editor.holdings.text.forms import END, Forms
from holdings_editor.holdings.text.reading import NOT_UNDERSTOOD, NotRead
from holdings_editor.holdings.text.tokens import Token

_LOOKAHEAD = 8


class Cursor:
    """The `tokens` of a `text` with their `kinds`, and the position `at` which reading goes on.

    The text `is_piece` if it describes one item.
    """

    __slots__ = ("at", "is_piece", "kinds", "text", "tokens")

    def __init__(self, text: str, tokens: list[Token], is_piece: bool) -> None:
        self.text, self.at, self.is_piece = text, 0, is_piece
        self.kinds = "".join([token.kind for token in tokens]) + END * _LOOKAHEAD
        self.tokens = tokens + [Token(END, len(text), len(text))] * _LOOKAHEAD

    @property
    def kind(self) -> str:
        """The kind of the next token."""
        return self.kinds[self.at]

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    @property
    def taken_to(self) -> int:
        """Where in the text the last token that was taken ends."""
        return self.tokens[self.at - 1].end if self.at else 0

    def skip(self, kinds: str) -> bool:
        """Take the next token if it is of one of these kinds."""
        if self.kinds[self.at] in kinds:
            self.at += 1
            return True
        return False

    def sees(self, forms: Forms, ahead: int = 0) -> bool:
        return forms.match(self.kinds, self.at + ahead) is not None

    def take(self, forms: Forms) -> dict[str, Token] | None:
        """Take the first form that matches, and give its tokens by name."""
        match = forms.match(self.kinds, self.at)
        if match is None:
            return None
        self.at = match.end()
        return forms.named(match, self.tokens)

    def is_spaced(self, ahead: int = 0) -> bool:
        """Whether a blank stands before a token."""
        start = self.tokens[self.at + ahead].start
        return start > 0 and self.text[start - 1].isspace()

    def refusal(self, since: int, reason: str = NOT_UNDERSTOOD) -> NotRead:
        """The refusal of the tokens from a position to here, or of the next one if none were taken."""
        return NotRead(self.tokens[since].start, self.tokens[max(self.at - 1, since)].end, reason)
