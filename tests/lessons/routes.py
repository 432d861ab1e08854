"""What a learner may do in each shipped lesson: the edits that its hints give, and the detours that any record has."""

from functools import partial

from holdings_editor.checks.engine import guarded_edits
from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.editing.edits.fields import delete_fields, set_content, set_indicators, set_tag
from holdings_editor.editing.edits.groups import move_to_group, new_group
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.binding import bind
from holdings_editor.holdings.edits.holding.chosen_parts import coming_parts
from holdings_editor.holdings.edits.holding.hold import change_holdings, make_hold
from holdings_editor.holdings.edits.texts.in_step import kept_in_step
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.lessons.field_pattern import FieldPattern
from holdings_editor.linkage.numbering import place, renumber_links
from holdings_editor.linkage.pairing import add_alternate, link_pair, renumber_pairs, swap_scripts
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from tests.support import field


def the(record, pattern):
    """The last field that matches."""
    return record.fields[max(FieldPattern(pattern).find(record))]


def typed(pattern, /, **values):
    """Type these subfields in a field. `s6` and `s8` stand for $6 and $8, which go first."""

    def edit(record):
        changed = the(record, pattern)
        for name, value in values.items():
            code, at = name[-1], changed.find(name[-1])
            if at is not None:
                changed = changed.with_value_at(at, value)
            elif code.isdigit():
                changed = changed.with_subfields([(code, value), *changed.subfields])
            else:
                changed = changed.with_subfields([*changed.subfields, (code, value)])
        return set_content(record, changed)

    return edit


def in_turn(*edits):
    def edit(record):
        for one in edits:
            record = one(record)
        return record

    return edit


def on(edit, *patterns, **arguments):
    """An edit of the fields that the patterns name."""
    return lambda record: edit(record, *(the(record, pattern).uid for pattern in patterns), **arguments)


def command(edit):
    """As the window makes it, with any text kept in step."""
    return lambda record: kept_in_step(record, edit(record))[0]


def fixed(rule):
    """Take the first fix for each finding of a rule."""

    def edit(record):
        while finding := next((one for one in check(record) if one.rule == rule), None):
            record = command(fixes_for(record, finding)[0].apply)(record)
        return record

    return edit


def added(line):
    return lambda record: place(record, field(line, max(one.uid for one in record.fields) + 1))


def parts(statement):
    return TypedStatement(statement, "basic").held


def stated(statement):
    return lambda record: make_hold(record, 0, "basic", statement).record


def received(statement=None):
    def edit(record):
        coming = parts(statement) if statement else coming_parts(holdings_of(record, 0, "basic"), 1)
        return change_holdings(record, 0, "basic", coming, Held()).record

    return command(edit)


def missing(statement):
    return command(lambda record: change_holdings(record, 0, "basic", Held(), parts(statement)).record)


def bound(statement, barcode):
    return command(lambda record: bind(record, 0, "basic", parts(statement), barcode).record)


def linked_like(item, enumeration):
    return lambda record: typed(item, s8=the(record, enumeration).get("8"))(record)


def _item_for_volume_3(record):
    return added(f"876 ##$8{the(record, '=863  ??$a3').get('8')}$p39001003")(record)


def _to_the_supplements(record, uid):
    structure = analyse(record)
    source, target = (structure.groups_of(one)[0].key for one in (record.field(uid), the(record, "=854")))
    return move_to_group(record, uid, source, target)


def _one_constituent(record, *uids):
    return new_group(record, uids, "c")


def _deleted(record, uid):
    return delete_fields(record, [uid])


NEXT_ISSUE, COMPRESS, EXPAND = map(command, (guarded_edits.predict, guarded_edits.compress, guarded_edits.expand))
_TEXT = "=866  ??$av.1*"
_GREEK, _HEBREW = "=880  ??$aΔ*", "=880  ??$aמ*"

HINTED = {
    "01-captions": [typed("=853", b="Heft"), added("863 41$81.9$a1$b3$i2020$j07")],
    "02-sequence": [in_turn(typed("=863  ??$a2", s8="1.9"), typed("=863  ??$a3", s8="1.10")), renumber_links],
    "03-gaps": [typed("=863  ??$a*4$i*04", w="g"), typed("=863  ??$a*9", w="n"), missing("v.14")],
    "04-textual-holdings": [
        typed("=866  ??$z*", s8="2"),
        typed(_TEXT, s8="1"),
        typed(_TEXT, s8="0"),
        typed(_TEXT, s8="0", a="v.1-4(1981-1984),v.7-10(1987-1990); new ser.:v.1-12(1995-2006)"),
    ],
    "05-items": [linked_like("=876  ??$p39001002", "=863  ??$a2"), _item_for_volume_3],
    "06-supplements-and-indexes": [
        in_turn(on(set_tag, "=866", tag="868"), fixed("holdings-hidden-no-text")),
        on(_to_the_supplements, "=863  ??$a1$i2005"),
    ],
    "07-patterns": [NEXT_ISSUE, typed("=853", v="c"), NEXT_ISSUE],
    "08-compress-and-expand": [COMPRESS, on(set_indicators, "=853", indicators="20"), EXPAND],
    "09-pairing-an-880": [
        on(link_pair, "=561", "=880  ??$aДар*"),
        in_turn(on(add_alternate, "=852"), typed("=880  ??$z*", z="В читальном зале")),
        on(swap_scripts, "=561"),
    ],
    "10-right-to-left": [typed(_HEBREW, s6="561-01/(2/r"), on(_deleted, "=563")],
    "11-link-types": [
        in_turn(typed("=505  ??$tThaw*", s8="1.1\\x"), typed("=505  ??$tFerry*", s8="1.2\\x")),
        on(_one_constituent, "=650  ??$aSongs*", "=700  ??$aLind*"),
    ],
    "12-mending": [
        typed("=863  ??$a6", s8="1.2"),
        linked_like("=876", "=863  ??$a6"),
        on(link_pair, "=852", "=880  ??$zУ*"),
    ],
    "13-reading-and-typing-6": [
        typed("=562", s6="880-02"),
        typed(_HEBREW, s6="561-01/(2/r"),
        typed(_GREEK, s6="563-03/(S"),
    ],
    "14-statement-box": [
        stated("v.1(2015)-v.8(2022)"),
        stated("v.1-8(2015-2022) lacks v.3"),
        stated("v.1-2(2015-2016),v.4-8(2018-2022), v.9(2023)"),
    ],
    "15-binding": [bound("v.1", "39001501"), received("v.2:no.3"), bound("v.2", "39001502")],
    "16-text-that-differs": [
        typed("=866", a="v.1-12(2001-2012)"),
        typed("=864", a="1-3", i="2003-2005"),
        missing("v.5"),
    ],
}

COMMANDS = {
    "Compress": COMPRESS,
    "Compress to level 3": command(partial(guarded_edits.compress, level=3)),
    "Expand": EXPAND,
    "Add Next Issue": NEXT_ISSUE,
    "Receive": received(),
    "Text from Coded": lambda record: guarded_edits.decode(record).record,
    "Coded from Text": lambda record: guarded_edits.encode(record).record,
    "Renumber ‡8": renumber_links,
    "Renumber ‡6": renumber_pairs,
}


def after_fixes(record):
    """The label and the result of each fix that Problems offers."""
    for finding in check(record):
        for fix in fixes_for(record, finding):
            yield f"{finding.rule}: {fix.label}", command(fix.apply)(record)


def after_commands(record):
    """The name and the result of each command that changes the record."""
    for name, edit in COMMANDS.items():
        try:
            after = edit(record)
        except Refused:
            continue
        if after.content != record.content:
            yield name, after
