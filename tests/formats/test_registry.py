from pathlib import Path

import pytest

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.registry import FORMATS, format_for, format_of_suffix


@pytest.mark.parametrize("name", FORMATS)
def test_a_listed_format_loads_and_is_found_by_each_of_its_suffixes(name):
    info = FORMATS[name]
    assert format_for(Layout(name)).title == info.title
    assert {format_of_suffix(Path("file" + suffix.upper())) for suffix in info.suffixes} == {name}
