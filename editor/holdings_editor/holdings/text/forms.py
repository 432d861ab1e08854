"""The notation of the grammar, and matching it against tokens.

A form is a row of items with blanks between them:

    year              a token of the kind with this name, or one of a `value`; a mark such as `:` stands for itself
    day=small         the same, and the token is given to the reader under the name `day`
    ,|:               either
    :?                one or none
    &year  !year      the next token is, or is not, of this kind; it is not taken

No form repeats anything, so a match takes a few steps whatever the text.
"""

import re
from collections.abc import Sequence

from holdings_editor.holdings.text.tokens import KINDS, VALUES, Token

END = "$"
"""The kind of what follows the last token."""
_KINDS = KINDS | {"value": VALUES, "end": END, "and": "&"}


class Forms:
    """Some forms, one to a line. The first that matches counts. After `#` comes an example."""

    def __init__(self, forms: str) -> None:
        self._names: dict[int, list[tuple[str, int]]] = {}
        self._groups = 0
        lines = [line.partition("#")[0].split() for line in forms.splitlines()]
        self._expression = re.compile("|".join(self._form(items) for items in lines if items))

    def match(self, kinds: str, at: int) -> re.Match[str] | None:
        """Match the kinds of a text's tokens from a position on."""
        return self._expression.match(kinds, at)

    def named(self, match: re.Match[str], tokens: Sequence[Token]) -> dict[str, Token]:
        """The tokens of a match by their names."""
        starts = ((name, match.start(group)) for name, group in self._names[match.lastindex or 0])
        return {name: tokens[start] for name, start in starts if start >= 0}

    def _form(self, items: list[str]) -> str:
        self._groups += 1
        names = self._names[self._groups] = []
        return "({})".format("".join(self._item(item, names) for item in items))

    def _item(self, item: str, names: list[tuple[str, int]]) -> str:
        if len(item) > 1 and item[0] in "&!":
            return f"(?{'=' if item[0] == '&' else '!'}{_one_of(item[1:])})"
        optional = "?" if item.endswith("?") else ""
        name, _, kinds = item.removesuffix("?").rpartition("=") if item[0] != "=" else ("", "", "=")
        if not name and kinds not in _KINDS:
            return _one_of(kinds) + optional
        self._groups += 1
        names.append((name or kinds, self._groups))
        return f"({_one_of(kinds)}){optional}"


def _one_of(names: str) -> str:
    return "[{}]".format(re.escape("".join(_KINDS[name] if len(name) > 1 else name for name in names.split("|"))))
