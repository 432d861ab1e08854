"""Whether an 880's script code and /r, and the 066, are true to the text."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.declaring import field_check, record_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Fix, Rule
from holdings_editor.checks.rules.subfield6.removal import has_text_in_6, text_fixes
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.checks.wording import cited
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.scripts import LATIN, CodeStyle, Script, same_script, script_named, script_of_letter
from holdings_editor.linkage.subfield6 import BIDI_MARKS, Linkage, linkage_of
from holdings_editor.marc.record import Field, Record, data_field

SCRIPT = Rule(
    "pair-script",
    WARNING,
    "Script code contradicts the text",
    "The code after the occurrence number names the first script in the field that is not the record's main one: "
    "(3 Arabic, (B Latin, $1 CJK, (N Cyrillic, (S Greek, (2 Hebrew, or an ISO 15924 code.",
    automatic="Writes the code of the script that the text is in, unless the text is all Latin.",
)
ORIENTATION = Rule(
    "pair-orientation",
    WARNING,
    "/r contradicts the text",
    "/r at the end of ‡6 asks for right-to-left display. Hebrew and Arabic need it; other text is scrambled by it.",
    automatic="Adds or removes /r, unless the text is all Latin.",
)
UNSTATED = Rule(
    "orientation-unstated",
    NOTE,
    "Right-to-left 880 with neither script code nor /r",
    "Some systems leave everything after the occurrence number out. Others then show the field left to right.",
)
SET_MISSING = Rule(
    "066-missing",
    NOTE,
    "MARC-8 character set not announced in 066",
    "A MARC-8 record that uses a script other than Latin lists its character sets in 066. Unicode records need none.",
)
SET_UNUSED = Rule(
    "066-unneeded",
    NOTE,
    "066 in a record that is all Latin",
    "066 announces other scripts. In a record without any, it may be the trace of 880s that were lost.",
)

_ISO_CODE = re.compile(r"[A-Za-z]{4}|[0-9]{3}")
_NOT_LATIN = re.compile(r"^\[.*\]$|\{u[0-9A-Fa-f]{4}\}|&#x?[0-9A-Fa-f]+;|<U\+[0-9A-F]{4}")
_LATIN_OR_COMMON = re.compile(r"[\x00-\u036f\u1e00-\u1eff\u2000-\u2bff\ufe20-\ufe2f]*")


@field_check(lambda shape: shape.tag == "880" and "6" in shape.codes, rank=30)
def _check_script(field: Field, shape: FieldShape) -> Iterator[Finding]:
    at, linkage = shape.codes.index("6"), linkage_of(field)
    if not linkage or not (letters := _letters(field)):
        return
    script = _main_script(letters, linkage)
    if _contradicts(linkage.script, letters):
        claim = named.name if (named := script_named(linkage.script)) else "no known script"
        yield SCRIPT.found(f"{cited(field, at)} names {claim}, but the text is {script.name}.", field, at)
    right_to_left = sum(count for one, count in letters.items() if one.right_to_left)
    if linkage.right_to_left and not right_to_left:
        yield ORIENTATION.found(f"{cited(field, at)} has /r, but {script.name} runs left to right.", field, at)
    elif not linkage.right_to_left and (next(iter(letters)).right_to_left or 2 * right_to_left > letters.total()):
        name = next(one.name for one in letters if one.right_to_left)
        rule = ORIENTATION if linkage.script else UNSTATED
        yield rule.found(f"{cited(field, at)} lacks /r, but {name} runs right to left.", field, at)


@record_check(rank=100)
def _check_character_sets(subject: CheckedRecord) -> Iterator[Finding]:
    if "066" not in subject.by_tag and "880" not in subject.by_tag:
        return
    record = subject.record
    announced = record.first("066")
    if announced and not record.first("880") and all(_LATIN_OR_COMMON.fullmatch(f.text) for f in record.fields):
        yield SET_UNUSED.found("066 announces another script, but the record has none.", announced)
    if missing := _unannounced(record):
        names = ", ".join(sorted(missing.values()))
        message = f"{'066 does not announce' if announced else 'This MARC-8 record has no 066 for'} {names}."
        yield SET_MISSING.found(message, announced)


def _unannounced(record: Record) -> dict[str, str]:
    """The names of the scripts that the 880s use and the 066 lacks, by their MARC-8 codes."""
    if record.leader[9:10] != " ":
        return {}
    listed = [script_named(value.strip()) for field in record.tagged("066") for _, value in field.subfields]
    used = [script for field in record.tagged("880") for script in _letters(field) if script is not LATIN]
    announced = {"", *(script.marc8 for script in listed if script)}
    return {script.marc8: script.name for script in used if script.marc8 not in announced}


def _letters(field: Field) -> Counter[Script]:
    """Letters by script, in order of first use. Text that cannot speak for the field counts as none.

    That is undecodable or escaped text, and Latin text that is wholly in brackets, such as “[S.l.]”.
    """
    values = [value for code, value in field.subfields if code == "3" or not code.isdigit()]
    text = "".join(values).strip(" .,:;/" + BIDI_MARKS)
    letters = Counter(filter(None, map(script_of_letter, text)))
    if set(letters) == {LATIN} and (_NOT_LATIN.search(text) or not _LATIN_OR_COMMON.fullmatch(text)):
        return Counter()
    return letters


def _main_script(letters: Counter[Script], linkage: Linkage) -> Script:
    named = script_named(linkage.script)
    if named and not _contradicts(linkage.script, letters):
        return named
    return next((script for script in letters if script is not LATIN), LATIN)


def _contradicts(code: str, letters: Counter[Script]) -> bool:
    """Whether a script code is untrue. It may name any script in the field, but Latin only if that is half of it."""
    named = script_named(code)
    if named is LATIN:
        return 2 * letters[LATIN] < letters.total()
    if named:
        return not any(same_script(named, script) for script in letters)
    return bool(code) and not _ISO_CODE.fullmatch(code)


def _with_tail(field: Field, at: int, linkage: Linkage) -> Field:
    """Rewrite what follows the occurrence number, keeping the rest and any closing bidi mark as stored."""
    _, value = field.subfields[at]
    body = value.rstrip(BIDI_MARKS)
    _, slash, tail = str(linkage).partition("/")
    return field.with_value_at(at, body.partition("/")[0] + slash + tail + value[len(body) :])


@SCRIPT.fixes
def _set_script(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if has_text_in_6(field):
        yield from text_fixes(field)
    elif (linkage := linkage_of(field)) and finding.subfield is not None:
        script = _main_script(_letters(field), linkage)
        code = script.code(CodeStyle.ISO if _ISO_CODE.fullmatch(linkage.script) else CodeStyle.MARC8)
        mended = _with_tail(field, finding.subfield, linkage._replace(script=code))
        yield Fix("script", f"Write {code} for {script.name}", mended, certain=script is not LATIN)


@ORIENTATION.fixes
@UNSTATED.fixes
def _set_orientation(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if (linkage := linkage_of(field)) and finding.subfield is not None and not has_text_in_6(field):
        mended = _with_tail(field, finding.subfield, linkage._replace(right_to_left=not linkage.right_to_left))
        certain = finding.rule == ORIENTATION.id and set(_letters(field)) != {LATIN}
        yield Fix("orientation", "Remove /r" if linkage.right_to_left else "Add /r", mended, certain)


@SET_MISSING.record_fixes
def _announce(record: Record, finding: Finding) -> Iterator[Fix]:
    added = tuple(("c", code) for code in sorted(_unannounced(record)))
    if field := record.first("066"):
        yield Fix("announce", "Add to the 066", field.with_subfields(field.subfields + added))
    else:
        yield Fix("announce", "Add a 066", partial(place, field=data_field("066", "  ", added)))


@SET_UNUSED.fixes
def _remove(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("remove", "Delete the 066", lambda record: record.removed(field.uid))
