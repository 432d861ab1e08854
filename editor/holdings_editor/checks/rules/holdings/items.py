"""Items against the statement of their location."""

from collections.abc import Iterator

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Purpose, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import cited
from holdings_editor.holdings.held.items import held_by_item, is_gone, not_in
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, all_holdings
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ITEM_TAGS

NOT_IN_STATEMENT = Rule(
    "item-not-in-statement",
    WARNING,
    "Item that the statement does not have",
    "An item, in an item list or in ‡3 of an 876-878, names parts that its location's holdings surely do not. Items "
    "whose status says that they are missing or withdrawn are let pass.",
)


@record_check(rank=73)
def _check_items(subject: CheckedRecord) -> Iterator[Finding]:
    if not any(field.get("3") for tag in ITEM_TAGS if tag in subject.by_tag for field in subject.by_tag[tag]):
        return
    for holdings in subject.holdings:
        for position in holdings.plan.items:
            field = subject.record.fields[position]
            if (at := field.find("3")) is not None and (outside := _outside(holdings, field)):
                message = f"{cited(field, at)}: the statement does not have {held_in_words(outside.lines)}."
                yield NOT_IN_STATEMENT.found(message, field, at)


def _item(holdings: Holdings, field: Field) -> Held:
    return held_by_item(field.get("3") or "", is_basic=holdings.scope == BASIC)


def _outside(holdings: Holdings, field: Field) -> Held:
    if not holdings.held or any(map(is_gone, field.values("j"))):
        return Held()
    item = _item(holdings, field)
    return Held() if item.is_partial else not_in(item, holdings.held)


@NOT_IN_STATEMENT.fixes
def _add_to_statement(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    from holdings_editor.holdings.edits.holding.hold import change_holdings

    position = record.position(field.uid)
    for holdings in all_holdings(record):
        if position in holdings.plan.items:
            added = _item(holdings, field)

            def add(record: Record, holdings: Holdings = holdings, added: Held = added) -> Record:
                return change_holdings(record, holdings.location, holdings.scope, added, Held()).record

            yield Fix("add", f"Add {held_in_words(added.lines)} to the statement", add, purpose=Purpose.CHANGE)
