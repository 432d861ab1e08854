"""What a catalog would show for a record, and why."""

from collections.abc import Mapping

from holdings_editor.holdings.display.annotations import Annotations
from holdings_editor.holdings.display.bibliographic import description
from holdings_editor.holdings.display.block_lines import BlockLines
from holdings_editor.holdings.display.field_text import in_script
from holdings_editor.holdings.display.layout import holdings_lines
from holdings_editor.holdings.display.lines import Annotation, DisplayOptions, Line
from holdings_editor.holdings.display.visibility import NOT_PUBLISHED, blocks
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, Role
from holdings_editor.linkage.titles import identifiers_of
from holdings_editor.marc.record import Field, Record

PUBLIC = DisplayOptions()


def preview(record: Record, options: DisplayOptions = PUBLIC, summaries: bool = True) -> list[Line]:
    """The whole display: the description, or for holdings any title, then each location with its holdings."""
    structure = analyse(record)
    head = _title(record, options.title) if record.is_holdings else description(structure, options)
    return head + holdings_lines(structure, options, summaries)


def _title(record: Record, title: str) -> list[Line]:
    if not title:
        return []
    own = tuple(field.uid for field in record.tagged("245")[:1])
    return [Line(title, "description", own, why="Shown as the title that these holdings belong to.")]


def statements(record: Record, options: DisplayOptions = PUBLIC) -> dict[str, list[str]]:
    """The statements alone, under `basic`, `supplements` and `indexes`."""
    structure = analyse(record)
    writer = BlockLines(structure, options)
    return {
        scope: [
            f"{line.text} ({line.remark})" if line.remark == NOT_PUBLISHED.remark else line.text
            for location in structure.locations
            for block in blocks(location, scope)
            for line in writer.of_block(block, scope)
            if line.kind == "statement"
        ]
        for scope in HOLDINGS_SCOPES
    }


def annotations(record: Record, options: DisplayOptions = PUBLIC) -> Mapping[int, Annotation]:
    """By identity: the statement of each 863-865, the pattern of each 853-855, and the effect of each 866-868."""
    return Annotations(record, options.style)


def why(record: Record, uid: int) -> str:
    """Whether and how the field is displayed. An 880 shares the fate of its partner, in its own script."""
    structure, field = analyse(record), record.field(uid)
    regular = structure.lead(field)
    words, is_public = _why_of_regular(record, regular)
    if not is_public or regular.uid not in structure.alternates:
        return words
    script = "Latin" if field in in_script(structure, regular, PUBLIC) else "Original"
    return f"{words} The preview uses it for {script} Script and for Both Scripts."


def _why_of_regular(record: Record, field: Field) -> tuple[str, bool]:
    """The reason, and whether the public sees anything of the field."""
    if annotation := annotations(record).get(field.uid):
        return annotation.why, not annotation.hidden and not annotation.why.startswith("Not shown")
    options = DisplayOptions(staff=True, script="both", title=identifiers_of(record).title)
    lines = [line for line in preview(record, options) if field.uid in line.uids]
    if chief := next((line for line in lines if line.kind != "heading"), None):
        more = [line.why for line in lines if line.kind == "heading" or (line.kind == chief.kind == "description")]
        more += ["Its ‡z is shown as a public note."] * (chief.kind == "location" and bool(field.get("z")))
        more += ["Its ‡x is for staff only."] * (not chief.hidden and any(one.remark == "staff note" for one in lines))
        return " ".join(dict.fromkeys(filter(None, [chief.why, *more]))), not chief.hidden
    if role_of(field) is Role.CAPTIONS:
        return "Not used in the display, because no enumeration field takes its captions from it.", False
    return f"Not shown, because the display takes nothing from this {field.tag}.", False
