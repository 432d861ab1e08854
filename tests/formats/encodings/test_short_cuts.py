from holdings_editor.formats.encodings import marc8
from tests.formats.mutations import mutated

INSERTIONS = [*map(chr, range(0x80)), *["", "&#x41;", "{u0654}", "\x1b(N", "\x1bb", "\udce2", "é", "Д"] * 5]
TEXTS = list(mutated(["", "v.1 no.2"], INSERTIONS, 2000))


def test_plain_text_is_decoded_as_any_other_would_be():
    for text in TEXTS:
        for references in (True, False):
            assert marc8.decode(text, references) == marc8._decoded(text, references), text


def test_plain_text_is_encoded_as_any_other_would_be():
    for text in TEXTS:
        assert marc8.encode(text) == marc8._encoded(text), text
