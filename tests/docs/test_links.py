import pytest

from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.manual.pages import FRONT_PAGE, contents, fragments, headings
from tests.docs.pages import DOCS, FOR_DEVELOPERS, PAGES, document_of
from tools import screenshots

pytestmark = pytest.mark.usefixtures("qapp")


def styles(path):
    document = document_of(path)
    return [fragment.charFormat() for fragment in fragments(document)]


def pictures(path):
    return [path.parent / style.toImageFormat().name() for style in styles(path) if style.isImageFormat()]


def leads_somewhere(link, page):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.is_file() and (not anchor or anchor in headings(document_of(target)))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_picture_leads_somewhere(page):
    links = {style.anchorHref() for style in styles(page)} - {""}
    assert [link for link in links if not link.startswith("https://") and not leads_somewhere(link, page)] == []
    assert [picture for picture in pictures(page) if not picture.is_file()] == []


def test_every_topic_of_a_help_button_is_in_the_manual():
    assert [topic for topic in Topic if not leads_somewhere(topic.value, DOCS / FRONT_PAGE)] == []


def test_the_contents_have_every_page_but_those_for_developers():
    listed = [page for pages in contents().values() for page in pages]
    assert sorted([*listed, FRONT_PAGE, *FOR_DEVELOPERS]) == sorted(page.name for page in DOCS.glob("*.md"))


def test_every_picture_is_shown_and_comes_from_the_script():
    shown = {picture for page in PAGES for picture in pictures(page)}
    assert shown == set(DOCS.glob("images/*")) == {DOCS / "images" / f"{name}.png" for name in screenshots.PICTURES}


@pytest.mark.parametrize("name", screenshots.PICTURES)
def test_the_script_can_still_take_the_picture(name, tmp_path, monkeypatch, closing_windows):
    monkeypatch.setattr(screenshots, "_QUIET_SECONDS", 0.05)
    image = screenshots.take(name, tmp_path)
    assert len(set(memoryview(image.constBits()).cast("I"))) > 5, "it is blank"
