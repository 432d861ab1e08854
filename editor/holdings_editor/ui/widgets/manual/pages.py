"""The manual's pages as Qt reads them: their headings, links and text, the contents, and a search through them."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QTextBlock, QTextDocument, QTextFragment

from holdings_editor.locations import manual_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.widgets.text import tr

FRONT_PAGE = "index.md"
_EXCERPT_BEFORE, _EXCERPT_LENGTH = 10, 200


class Section(NamedTuple):
    """A heading and the text up to the next. `place` is a link to it, and `page` the title of its page."""

    place: str
    level: int
    title: str
    page: str
    text: str


class Hit(NamedTuple):
    section: Section
    excerpt: str


def read_page(path: Path, document: QTextDocument) -> None:
    """Fill a document from a Markdown file."""
    try:
        document.setMarkdown(path.read_text(encoding="utf-8"))
    except OSError as error:
        words = tr("The manual's page {name} cannot be read: {cause}. Install the program again.")
        raise EditorError(words.format(name=path.name, cause=error.strerror)) from error


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    """Every paragraph, heading, line of code and table cell."""
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def fragments(document: QTextDocument) -> Iterator[QTextFragment]:
    """Every stretch of text in one format, and every picture."""
    for block in blocks(document):
        at = block.begin()
        while not at.atEnd():
            yield at.fragment()
            at += 1


def headings(document: QTextDocument) -> dict[str, QTextBlock]:
    """The headings by their anchors. These are made as GitHub makes them, so that one link serves in both."""
    found, seen = {}, Counter[str]()
    for block in blocks(document):
        if block.blockFormat().headingLevel():
            anchor = re.sub(r"[^\w\- ]", "", block.text().lower()).replace(" ", "-")
            found[f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor] = block
            seen[anchor] += 1
    return found


@cache
def sections(page: str) -> list[Section]:
    """A page's sections. The first has the page's title, and the page itself as its place."""
    document = QTextDocument()
    read_page(manual_folder() / page, document)
    marks = headings(document)
    ends = [*(block.position() for block in marks.values()), document.characterCount()][1:]
    paragraphs = [(block.position(), block.text().replace("\ufffc", "")) for block in blocks(document)]
    found: list[Section] = []
    for (anchor, heading), end in zip(marks.items(), ends, strict=True):
        text = " ".join(text for at, text in paragraphs if heading.position() < at < end and text)
        place, title = (f"{page}#{anchor}", found[0].title) if found else (page, heading.text())
        found.append(Section(place, heading.blockFormat().headingLevel(), heading.text(), title, text))
    return found


@cache
def contents() -> dict[str, list[str]]:
    """The pages that the front page links to, under its headings. Pages for developers are not among them."""
    document = QTextDocument()
    read_page(manual_folder() / FRONT_PAGE, document)
    parts: dict[str, list[str]] = {}
    heading, listed = "", set()
    for fragment in fragments(document):
        block, page = document.findBlock(fragment.position()), fragment.charFormat().anchorHref()
        if block.blockFormat().headingLevel():
            heading = block.text()
        elif page.endswith(".md") and block.textList() and page not in listed:
            parts.setdefault(heading, []).append(page)
            listed.add(page)
    return parts


def search_words(typed: str) -> list[str]:
    """What a search looks for. `$` and `‡` are one sign to it, and are given as `‡`."""
    return _folded(typed).split()


def search(typed: str) -> list[Hit]:
    """The sections that have every word: those with most of them in their heading first, then as in the contents."""
    words = search_words(typed)
    every = (section for pages in contents().values() for page in pages for section in sections(page))
    found = [one for one in every if words and all(word in _folded(f"{one.title} {one.text}") for word in words)]
    found.sort(key=lambda section: -sum(word in _folded(section.title) for word in words))
    return [Hit(section, _excerpt(section.text, words[0])) for section in found]


def _folded(text: str) -> str:
    return text.lower().replace("$", "‡")


def _excerpt(text: str, word: str) -> str:
    start = text.rfind(" ", 0, max(_folded(text).find(word) - _EXCERPT_BEFORE, 0)) + 1
    return "…" * bool(start) + text[start : start + _EXCERPT_LENGTH]
