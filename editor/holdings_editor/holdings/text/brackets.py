"""Pairing the brackets of a text, and setting aside those that hold a remark."""

import re
from dataclasses import replace
from typing import NamedTuple

from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.text import tokens as kind
from holdings_editor.holdings.text.tokens import Token

_CLOSING = {"(": ")", "[": "]"}
_DEEPEST = 4
_LEVELS = re.compile(f"{kind.CAPTION}?[{kind.VALUES}](-{kind.CAPTION}?[{kind.VALUES}])?")
_ISSUES = re.compile(f"{kind.SMALL}([-,;][{kind.SMALL}{kind.LARGE}])*")
_NOT_HOLDINGS = kind.WORD + kind.OTHER + kind.LABEL + kind.UNIT + kind.REMARK + "?"
_NEVER_IN_A_REMARK = kind.LACKS + kind.UNPUBLISHED + kind.DOUBT + kind.PAGES


class Bracketed(NamedTuple):
    """The tokens that are left to read, and the brackets that have no partner. Of those, only `(` is left in."""

    tokens: list[Token]
    unmatched: list[Token]


def with_brackets_settled(tokens: list[Token]) -> Bracketed:
    """Make one token of each remark in brackets and each title in quotation marks.

    Square brackets around holdings are taken out, and their tokens marked. Around what is lacking they become round.
    """
    if len(tokens) > 2 and tokens[0].kind == tokens[-1].kind == '"':  # a spreadsheet has quoted the whole text
        tokens = [token for token in tokens if token.kind != '"']
    result: list[Token] = []
    unmatched: list[Token] = []
    opened: list[int] = []
    quoted: int | None = None
    has_year = any(token.kind == kind.YEAR for token in tokens)
    for token in tokens:
        if token.kind == '"' and quoted is not None:
            result[quoted:] = [Token(kind.TITLE, result[quoted].start, token.end)]
            opened, quoted = [at for at in opened if at < quoted], None
        elif token.kind == '"':
            quoted = len(result)
            result.append(Token(kind.OTHER, token.start, token.end))
        elif token.kind in _CLOSING:
            if len(opened) == _DEEPEST:
                unmatched.append(result[opened.pop(0)])
            opened.append(len(result))
            result.append(token)
        elif token.kind == kind.PERIOD and [one.kind for one in result[-3:]] == ["(", kind.YEAR, ")"]:  # (1967) Nov.
            opening, year, closing = result[-3:]
            result[-3:] = [replace(year, start=opening.start, end=closing.end), token]
        elif token.kind not in ")]":
            result.append(token)
        elif opened and _CLOSING[result[opened[-1]].kind] == token.kind:
            at = opened.pop()
            if levels := _without_parentheses(result[max(at - 2, 0) : at], result[at:], has_year):
                levels[-1].end = token.end
            result[at:] = levels or _settled(result[at], result[at + 1 :], token)
            quoted = quoted if quoted is not None and quoted < at else None
        else:
            unmatched.append(token)
    unmatched += [result[at] for at in opened]
    if opened and result[opened[-1]].kind == "(":
        _find_years(result[opened[-1] + 1 : opened[-1] + 2])
    return Bracketed(
        [token for token in result if token.kind not in "[]"], sorted(unmatched, key=lambda one: one.start)
    )


def _without_parentheses(before: list[Token], group: list[Token], has_year: bool) -> list[Token]:
    """The levels in parentheses that belong to the number before them: `54.2013 (H. 1-3)`, `1950 (v.1)`, `7(2,4)`.

    It is empty for anything else. Without a year in the text, two figures may be one.
    """
    opening, *inside = group
    kinds = "".join(token.kind for token in inside)
    if opening.kind != "(" or not (_LEVELS.fullmatch(kinds) or _ISSUES.fullmatch(kinds)) or not before:
        return []
    if kinds[0] == kind.CAPTION:
        return inside if inside[0].key in ("number", "part") or before[-1].kind == kind.YEAR else []
    is_after_volume = before[-1].kind in kind.VALUES and before[0].key not in ("number", "part")
    is_issue = kinds[0] == kind.SMALL and kind.YEAR not in kinds and (has_year or len(inside[0].text) == 1)
    if not (is_after_volume and is_issue):
        return []
    for token in inside:
        token.enclosure, token.kind = opening.end, token.kind.replace(";", ",")
    return [Token(":", opening.start, opening.end), *inside]


def _settled(opening: Token, inside: list[Token], closing: Token) -> list[Token]:
    kinds = "".join(token.kind for token in inside)
    if _is_remark(kinds, opening.kind):
        is_date = opening.kind == "(" and (kind.YEAR in kinds or kind.PERIOD in kinds)
        is_about_parts = is_date or kind.INCOMPLETE in kinds
        return [Token(kind.REMARK, opening.start, closing.end, is_queried=is_about_parts)]
    if opening.kind == "(" and not any(one in kinds for one in kind.CAPTION + _NEVER_IN_A_REMARK):
        _find_years(inside)
    names_incomplete_parts = kinds[:1] == kind.CAPTION and kinds[1:2] in kind.VALUES and kinds[-1] == kind.INCOMPLETE
    if (opening.kind == "(" and not names_incomplete_parts) or any(one in kinds for one in _NEVER_IN_A_REMARK):
        opening.kind, closing.kind = "(", ")"
        return [opening, *inside, closing]
    for token in inside:
        token.bracket = opening.end
    return inside


def _find_years(inside: list[Token]) -> None:
    """In a date, any number of three figures or more stands for a year, though it may be a wrong one."""
    for token in inside:
        if token.kind == kind.LARGE and token.number.low > 99 and token.number.notation == FIGURES:
            token.kind = kind.YEAR


def _is_remark(kinds: str, bracket: str) -> bool:
    """Whether brackets hold neither holdings, nor a date, nor anything that bears on what is held."""
    has_number = any(one in kinds for one in kind.VALUES)
    if any(one in kinds for one in _NEVER_IN_A_REMARK):
        return False
    if bracket == "(" and kind.PERIOD in kinds and kind.YEAR not in kinds and kind.LARGE not in kinds:
        return True
    if not has_number:
        return not kinds or any(
            one in kinds for one in _NOT_HOLDINGS.replace(kind.UNIT, "") + kind.CAPTION + kind.SINCE
        )
    names_parts = any(kind.CAPTION + value in kinds for value in kind.VALUES)
    is_shelf_mark = bracket == "[" and (kinds[0] == kind.OTHER or f"{kind.WORD}-{kind.CAPTION}" in kinds)  # [*ZB-R12]
    if (names_parts and not is_shelf_mark) or kinds.startswith(kind.COPY):
        return False
    if bracket == "[" and kinds[0] not in _NOT_HOLDINGS:
        return kind.WORD in kinds and kind.YEAR not in kinds
    return kind.WORD in kinds or kinds[0] in _NOT_HOLDINGS or "?" in kinds or kind.OTHER in kinds
