import pytest

from holdings_editor.formats.files.reading import read_records
from holdings_editor.marc.record import Record
from tests.support import corpus_files, needs_corpus


def test_the_tree_groups_by_link_and_pair(user, qtmodeltester):
    user.load(
        "001 h1", "583 ##$81.2$aLent", "852 0#$6880-01$bMain", "853 20$81$av.", "863 41$81.10$a10", "863 41$81.2$a2",
        "863 41$83.1$a3", "863 41$81,1$a4", "866 41$81$av.2,10", "867 41$aSupplements", "876 ##$81.2$a77",
        "877 ##$3v.1$a78", "878 ##$a79", "880 0#$6852-01/(N$bГлавная", "880 41$6868-00/(N$80$aт.1", "880 ##$aЖ",
        "650 #0$81\\c$82\\c$aOperas",
    )  # fmt: skip
    qtmodeltester.check(user.tree.model())
    assert user.outline() == [
        "Record",
        "  LDR 00000ny  a22000004n 4500",
        "  001 h1",
        "  880 ‡a Ж",
        "Location",
        "  852 ‡6 880-01 ‡b Main",
        "    880 ‡6 852-01/(N ‡b Главная",
        "Basic unit, link 1: replaced by text",
        "  853 ‡8 1 ‡a v.",
        "  863 ‡8 1.2 ‡a 2",
        "    583 ‡8 1.2 ‡a Lent",
        "    876 ‡8 1.2 ‡a 77",
        "  863 ‡8 1.10 ‡a 10",
        "  866 ‡8 1 ‡a v.2,10",
        "Basic unit, link 3: no captions",
        "  863 ‡8 3.1 ‡a 3",
        "Supplements: text without a link",
        "  867 ‡a Supplements",
        "  877 ‡3 v.1 ‡a 78",
        "Indexes, link 0: only text is shown",
        "  880 ‡6 868-00/(N ‡8 0 ‡a т.1",
        "Indexes: items without a link",
        "  878 ‡a 79",
        "Constituent item, link 1",
        "  650 ‡8 1\\c ‡8 2\\c ‡a Operas",
        "Constituent item, link 2",
        "  650 ‡8 1\\c ‡8 2\\c ‡a Operas",
        "‡8 is missing or unreadable",
        "  863 ‡8 1,1 ‡a 4",
    ]


@pytest.mark.parametrize(
    ("fields", "heading", "shown"),
    [
        (("853 20$81$av.", "866 41$81$aText"), "Basic unit, link 1: replaced by text", False),
        (("853 20$81$av.", "866 41$80$aText"), "Basic unit, link 1: hidden by text with link 0", False),
        (("853 20$81$av.", "866 41$82$aText"), "Basic unit, link 1", True),
        (("866 41$81$aText",), "Basic unit, link 1: no captions", True),
    ],
)
def test_a_heading_says_that_text_hides_a_group_only_if_it_does(user, fields, heading, shown):
    user.load("863 41$81.1$a77", *fields)
    assert heading in user.outline()
    assert any("77" in line for line in user.preview) == shown


def test_the_switch_shows_stored_order_and_keeps_the_cursor(user):
    user.load("863 41$81.1$a1", "001 h1", "853 20$81$av.")
    user.click("853")
    user.press("Ctrl+T")
    assert user.outline()[1:] == ["863 ‡8 1.1 ‡a 1", "001 h1", "853 ‡8 1 ‡a v."]
    assert user.session.field.tag == "853"


def test_several_locations_each_have_their_groups(user):
    user.load("852 ##$bMain", "866 41$80$aA", "852 ##$bAnnex", "853 20$81$av.")
    assert user.outline()[2:] == [
        "Location 1: Main",
        "  852 ‡b Main",
        "  Basic unit, link 0: only text is shown",
        "    866 ‡8 0 ‡a A",
        "Location 2: Annex",
        "  852 ‡b Annex",
        "  Basic unit, link 1: captions only",
        "    853 ‡8 1 ‡a v.",
    ]


def test_an_863_opens_into_rows_labelled_by_its_captions(user, qtmodeltester):
    user.load("853 20$81$aBd.$i(year)", "863 41$81.1$a7$i1990")
    qtmodeltester.check(user.tree.model())
    user.click("863")
    user.press("Space")
    assert user.outline()[-2:] == ["    ‡a Bd.: 7", "    ‡i (year): 1990"]
    assert user.tree.rows.index_of(user.node("863"), 3).data() == "Bd.7(1990)"


def test_an_unreadable_record_shows_its_bytes(user):
    user.load_records(Record("", (), raw=b"00026\x1e\xe9\x1d"))
    assert user.outline()[1] == "  0 00026⟨1E⟩⟨E9⟩⟨1D⟩"
    assert not user.window.commands["add-field"].isEnabled()


def test_record_text_is_never_markup(user):
    user.load("852 ##$b<img src=x><b>Main</b>")
    assert "&lt;b&gt;Main" in user.tree.rows.index_of(user.node("852"), 2).data(3)


@needs_corpus
@pytest.mark.parametrize("path", corpus_files(), ids=lambda path: path.name)
def test_every_real_record_has_each_field_in_a_sound_model_and_a_preview(path, qapp, qtmodeltester):
    from PySide6.QtCore import QObject

    from holdings_editor.holdings.display.lines import DisplayOptions
    from holdings_editor.holdings.display.preview import preview
    from holdings_editor.ui.panes.tree.rows.model import FieldModel
    from holdings_editor.ui.panes.tree.rows.outline import outline
    from holdings_editor.ui.state.session import Session

    owner = QObject()
    session = Session(owner)
    model, shapes = FieldModel(session), set()
    for record in read_records(path):
        root = outline(record)
        assert {node.uid for node in root.walk()} >= {field.uid for field in record.fields}
        assert len(preview(record, DisplayOptions(staff=True, script="both"))) >= len(preview(record))
        shape = tuple(len(node.children) for node in root.walk() if node.children)
        if shape not in shapes:  # the tester looks only at the shape
            shapes.add(shape)
            session.record = session.shown = record
            model = FieldModel(session)
            model.replace(root)
            qtmodeltester.check(model)
