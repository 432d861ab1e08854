"""Random holdings records as they are while someone edits them, for holding a short cut equal to the plain way."""

import random

from holdings_editor.marc.record import new_uid
from tests.support import field, record

_IDS = ("22251011560006421", "22251011560006422")
_FIELDS = (
    "008 " + "fre".rjust(25),
    "844 ##$aAtlas",
    f"852 ##$bMain$8{_IDS[0]}",
    "853 20$6880-01$81$av.$i(year)$j(month)",
    "853 20$82$ano.",
    "854 20$81$apt.",
    "863 41$81.1$a1$i1990$j01",
    "863 41$6880-02$81.2$a2$zTorn",
    "863 41$81.3$82.1$a3$wg$xCheck",
    "863 41$6880-04$82.2$a4",
    "863 41$a9",
    "864 41$81.1$a1",
    "866 41$83$av.7-8",
    "876 ##$6880-03$81.1$p39001$jLost",
    "876 ##$81.2$p39002$xMend",
    f"876 ##$0{_IDS[1]}$p39003$jOut",
    "583 1#$81.1$82\\p$aBound",
    f"852 ##$bAnnex$8{_IDS[1]}",
    "866 41$81$av.1-5",
    "880 20$6853-01/(N$81$aт.",
    "880 41$6863-02/(N$81.2$aБ",
    "880 ##$6876-03/(N$81.1$jУтерян",
    "880 41$6863-04/(N$82.2$aГ",
)
_VALUES = {
    "0": _IDS,
    "6": ("880-01", "880-02", "880-03", "863-02", "853-00"),
    "8": ("0", "1", "2", "1.1", "1.2", "2.1", "2\\p", "x", *_IDS),
}
_TAGS = ("852", "853", "863", "864", "866", "876", "880")


def edit_sequence(seed, length=40, more_enumerations=0):
    """A record, and each that an edit then makes of it. Fields that an edit leaves alone stay the same objects."""
    chance = random.Random(seed)
    lines = [line for line in _FIELDS if chance.random() < 0.85]
    lines[7:7] = [f"863 41$82.{number}$a{number}" for number in range(10, 10 + more_enumerations)]
    history = [record(*lines)]
    for _ in range(length):
        yield history[-1]
        is_undo = chance.random() < 0.1
        history.append(chance.choice(history) if is_undo else _edited(chance, history[-1]))


def _edited(chance, before):
    old = chance.choice(before.fields)
    kind = chance.choice(["type"] * 8 + ["type twice", "indicators", "tag", "identity", "add", "delete"])
    if kind == "type":
        return before.updated(_typed_in(chance, old))
    if kind == "type twice":
        return before.updated(_typed_in(chance, old), _typed_in(chance, chance.choice(before.fields)))
    if kind == "add":
        return before.inserted(chance.randrange(len(before.fields)), field(chance.choice(_FIELDS), new_uid()))
    if kind == "identity":
        return before.spliced({old.uid: [old.copy_with_new_uid()]})
    if kind == "delete" or old.is_control:
        return before.removed(old.uid)
    if kind == "tag":
        return before.updated(old._replace(tag=chance.choice(_TAGS)))
    return before.updated(old._replace(indicators=chance.choice("04") + chance.choice("1234")))


def _typed_in(chance, old):
    if old.is_control:
        return old._replace(data=chance.choice(["eng", "ger"]).rjust(25))
    at = chance.randrange(len(old.subfields))
    code, _ = old.subfields[at]
    return old.with_value_at(at, chance.choice(_VALUES.get(code, ("1", "05", "2-3", "Bd.", "Ж", ""))))
