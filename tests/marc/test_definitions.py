from itertools import pairwise

import pytest

from holdings_editor.marc.definitions import all_fields, field_definition, fixed_positions, is_local_tag


def test_a_field_takes_what_it_does_not_say_from_the_one_it_is_like():
    basic, indexes = field_definition("863", True), field_definition("865", True)
    assert indexes.subfields["a"] == basic.subfields["a"] == ("First level of enumeration", False)
    assert "v" in indexes.subfields and "v" not in basic.subfields
    assert list(indexes.indicators[1].values) == [" ", "1", "3"]


def test_bibliographic_records_have_fields_of_their_own():
    assert field_definition("245", True) is None
    assert field_definition("245", False).subfields["c"].label == "Statement of responsibility"
    assert (field_definition("100", False).repeatable, field_definition("700", False).repeatable) == (False, True)
    assert all_fields(True).keys() < all_fields(False).keys()


@pytest.mark.parametrize(("holdings", "length"), [(True, 32), (False, 40)])
def test_the_positions_of_the_008_cover_it(holdings, length):
    positions = fixed_positions("008", "", holdings)
    assert [at for one in positions for at in range(one.start, one.start + one.length)] == list(range(length))


def test_the_007_depends_on_its_category():
    [category] = fixed_positions("007", "", True)
    assert fixed_positions("007", "h", True)[1].codes["e"] == "Microfiche"
    for code in category.codes:
        assert all(one.start + one.length <= other.start for one, other in pairwise(fixed_positions("007", code, True)))


def test_local_tags():
    assert [tag for tag in ("949", "590", "090", "LKR", "490", "852") if is_local_tag(tag)] == [
        "949",
        "590",
        "090",
        "LKR",
    ]


@pytest.mark.parametrize(
    ("tag", "codes"),
    [
        ("040", "abcde68"),
        ("042", "a"),
        ("100", "abcdefgjklnpqtu012468"),
        ("240", "adfghklmnoprs01268"),
        ("260", "abcefg368"),
        ("504", "ab68"),
        ("780", "abcdghikmnorstuwxyz4678"),
    ],
)
def test_a_bibliographic_field_has_just_the_subfields_of_the_format(tag, codes):
    assert "".join(field_definition(tag, False).subfields) == codes
