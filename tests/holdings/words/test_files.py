import pytest

from holdings_editor.holdings.text import reader
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.words.files import MONTHS, SEASONS, own_languages, shipped_codes, shipped_language
from holdings_editor.holdings.words.lexicon import lexicon


@pytest.fixture
def own_words(tmp_path, monkeypatch):
    def forget():
        for cached in (own_languages, lexicon, reader._read):
            cached.cache_clear()

    def write(text):
        (tmp_path / "words").mkdir()
        (tmp_path / "words" / "tur.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        forget()

    monkeypatch.setenv("HOLDINGS_EDITOR_HOME", str(tmp_path))
    yield write
    forget()


@pytest.mark.parametrize("code", shipped_codes())
def test_each_language_has_the_words_that_a_statement_needs(code):
    language = shipped_language(code)
    assert {"number", "lacks", "incomplete", "doubt"} <= language.words.keys()
    assert set(language.periods) == set(SEASONS if language.captions_follow else MONTHS + SEASONS)


def test_a_library_adds_words_in_its_own_folder(own_words):
    assert read("cilt 1-9, eksik cilt 4").unread
    own_words("\ufeffversion = 1\nannual = 'cilt, yıl'\nlacks = 'eksik'\n")
    reading = read("CILT 1-9, eksik cilt 4")
    assert (len(reading.ranges), reading.unread, own_languages().problems) == (2, (), [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("annual = 'cilt'", "version = 1"),
        ("version = 1\nanual = 'cilt'", "“anual” is not a key"),
        ("version = 1\nannual = ['cilt']", "“annual” must be words in quotation marks"),
        ("version = 1\nmonths = ['január']", "“months” must be a list of 12"),
        ("version = 1\nannual = 'cilt", "Expected"),
        ("version = 1\nannual = 'yıl'".encode("cp1254"), "not saved as UTF-8"),
    ],
)
def test_a_faulty_file_is_named_with_the_cause_and_the_shipped_words_still_serve(own_words, text, cause):
    own_words(text)
    [problem] = own_languages().problems
    assert "tur.toml" in problem and cause in problem
    assert not read("Bd. 1-4").unread
