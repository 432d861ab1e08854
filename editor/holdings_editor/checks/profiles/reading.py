"""Make a profile of the tables of its file. docs/profiles.md describes the keys."""

import re
from collections.abc import Iterator
from dataclasses import replace

from holdings_editor.checks.engine.registry import RULES, rules_named
from holdings_editor.checks.findings import SEVERITIES, WARNING
from holdings_editor.checks.profiles import presence, values
from holdings_editor.checks.profiles.demands import Condition, Demand
from holdings_editor.checks.profiles.forms import FORMS
from holdings_editor.checks.profiles.keys import Keys, nearest
from holdings_editor.checks.profiles.named import NAMED_DEMANDS, NAMED_UNIQUE
from holdings_editor.checks.profiles.places import Place, parse_place
from holdings_editor.checks.profiles.profile import RECORD_KINDS, Profile, Requirement
from holdings_editor.marc.errors import EditorError

FORMAT_VERSION = 1

_PROFILE_KEYS = ("version", "title", "replaces_titles", "off", "severity", "rules")
_DEMAND_KEYS = (
    *("required", "required_any", "forbidden", "once", "only"),
    *("allowed", "form", "without", "not_ending", "check"),
)
_RULE_KEYS = (*_DEMAND_KEYS, "severity", "title", "explanation", "records", "when", "where", "add", "automatic", "also")
_RULE_ID = re.compile("[a-z][a-z0-9]*(?:-[a-z0-9]+)+")


def profile_of(keys: Keys, name: str) -> Profile:
    """Read a file's top table. `name` is the title if it has none. Raises BadKey."""
    if "version" not in keys:
        raise keys.error("version", f"it is missing. A profile begins with “version = {FORMAT_VERSION}”.")
    if type(version := keys["version"]) is not int:
        raise keys.error("version", "it must be a whole number, without quotation marks.")
    if version != FORMAT_VERSION:
        raise keys.error("version", f"it is {version}, and this release reads only version = {FORMAT_VERSION}.")
    keys.require_known(_PROFILE_KEYS, lambda key: " It belongs under a [rules.…] heading." * (key in _RULE_KEYS))
    rules, raised = keys.table("rules"), keys.table("severity")
    own = {rule: _requirement(rules, rule) for rule in rules}
    known = [*RULES, *own]
    severities = {rule: raised.choice(key, SEVERITIES) for key in raised for rule in _rules(raised, key, key, known)}
    return Profile(
        keys.text("title").strip() or name,
        tuple(replace(one, severity=severities.get(rule, one.severity)) for rule, one in own.items()),
        frozenset(rule for some in keys.texts("off") for rule in _rules(keys, "off", some, known)),
        {rule: severity for rule, severity in severities.items() if rule in RULES},
        keys.flag("replaces_titles"),
    )


def _rules(keys: Keys, key: str, name: str, known: list[str]) -> frozenset[str]:
    try:
        return rules_named([name], known)
    except EditorError:
        raise keys.error(key, f"there is no rule “{name}”.{_misplaced(name) or nearest(name, known)}") from None


def _misplaced(key: str) -> str:
    return " It belongs at the top of the file, above every [heading]." * (key in _PROFILE_KEYS)


def _requirement(rules: Keys, name: str) -> Requirement:
    if name in RULES:
        raise rules.error(name, "a built-in rule has this id. Choose another, or raise that one under [severity].")
    if not _RULE_ID.fullmatch(name):
        raise rules.error(name, "a rule's id is words in small letters joined by hyphens, such as our-locations.")
    keys = rules.table(name)
    keys.require_known(_RULE_KEYS, _misplaced)
    defaults = _defaults(keys)
    demands = [*_on_presence(keys, defaults), *_on_values(keys, defaults)]
    check = keys.choice("check", [*NAMED_DEMANDS, *NAMED_UNIQUE]) if "check" in keys else ""
    if check in NAMED_DEMANDS:
        demands.append(NAMED_DEMANDS[check])
    if not demands and not check:
        raise rules.error(name, f"it asks for nothing. Give it one of {', '.join(_DEMAND_KEYS)}.")
    return Requirement(
        name,
        keys.choice("severity", SEVERITIES, WARNING),
        keys.text("title").strip() or name,
        " ".join(keys.text("explanation").split()),
        tuple(demands),
        NAMED_UNIQUE.get(check),
        keys.choice("records", RECORD_KINDS, "all" if check == "holdings-only" else "holdings"),
        tuple(_conditions(keys.table("when"))),
        tuple(_conditions(keys.table("where"))),
    )


def _defaults(keys: Keys) -> dict[Place, str]:
    """What fixes may write: in a required control field or subfield, or in a position that has allowed values."""
    added, defaults = keys.table("add"), {}
    required = _one_by_one(_places(keys, "required"))
    allowed = {place: _values(keys.table("allowed"), key, place) for key, place in _keyed_places(keys.table("allowed"))}
    for key, place in _keyed_places(added):
        if not added.text(key).strip() and not place.is_fixed:
            raise added.error(key, "it is empty.")
        defaults[place] = _values(added, key, place)[0]
        if place.is_fixed and defaults[place] not in allowed.get(place, ()):
            raise added.error(key, "it must be one of the values that the rule has for it under “allowed”.")
        if not place.is_fixed and (place not in required or not (place.codes or len(place.tags) == 1)):
            raise added.error(
                key, "only a control field or a subfield that the rule has under “required” can be added."
            )
    return defaults


def _on_presence(keys: Keys, defaults: dict[Place, str]) -> Iterator[Demand]:
    for place in _one_by_one(_places(keys, "required")):
        yield presence.Required(place, defaults.get(place, ""), keys.flag("automatic"))
    if places := _places(keys, "required_any"):
        yield presence.RequiredAny(tuple(places))
    yield from map(presence.Forbidden, _places(keys, "forbidden"))
    yield from map(presence.Once, _one_by_one(_places(keys, "once")))
    only = _places(keys, "only")
    if tags := frozenset(tag for place in only if place.is_field for tag in place.tags):
        yield presence.OnlyFields(tags.union(*(place.tags for place in only)))
    for name in dict.fromkeys(place.name for place in only if place.codes):
        alike = [place for place in only if place.name == name]
        yield presence.OnlySubfields(replace(alike[0], codes="".join(place.codes for place in alike)))


def _on_values(keys: Keys, defaults: dict[Place, str]) -> Iterator[Demand]:
    allowed = keys.table("allowed")
    for key, place in _keyed_places(allowed):
        default = defaults.get(place, "") if place.is_fixed else ""
        yield values.Allowed(place, _values(allowed, key, place), default, keys.flag("automatic"))
    for name, kind in (("without", values.Without), ("not_ending", values.NotEnding)):
        table = keys.table(name)
        yield from (kind(place, _values(table, key, place)) for key, place in _keyed_places(table))
    forms = keys.table("form")
    for key, place in _keyed_places(forms):
        yield values.InForm(place, forms.choice(key, FORMS), keys.texts("also"))


def _conditions(table: Keys) -> Iterator[Condition]:
    for key in table:
        place = table.parsed(key, key, parse_place if table[key] is True else _place_with_values)
        yield Condition(place, () if table[key] is True else _values(table, key, place))


def _values(table: Keys, key: str, place: Place) -> tuple[str, ...]:
    """The values listed for a place. In a position or an indicator, # is a blank."""
    if not (texts := table.texts(key)):
        raise table.error(key, "the list is empty.")
    for text in texts:
        if not text.isprintable():
            raise table.error(key, f"“{text}” has a character that cannot be printed.")
        if place.is_fixed and len(text) != place.width:
            raise table.error(key, f"“{text}” has {len(text)} characters, where there is room for {place.width}.")
    return tuple(text.replace("#", " ") for text in texts) if place.is_fixed else texts


def _places(keys: Keys, key: str) -> list[Place]:
    """The fields and subfields that a key lists."""
    places = [keys.parsed(key, text, parse_place) for text in keys.texts(key)]
    if any(place.is_fixed for place in places):
        raise keys.error(key, "it takes fields and subfields. For a position or an indicator, use “allowed”.")
    return places


def _keyed_places(table: Keys) -> list[tuple[str, Place]]:
    return [(key, table.parsed(key, key, _place_with_values)) for key in table]


def _place_with_values(text: str) -> Place:
    if not (place := parse_place(text)).has_values:
        raise ValueError(f"name a subfield or an indicator of it, such as {place.name}$a.")
    return place


def _one_by_one(places: list[Place]) -> list[Place]:
    """The places with one subfield code in each."""
    return [replace(place, codes=code) for place in places for code in place.codes or [""]]
