"""Examples for the rules on damaged bytes."""

from holdings_editor.marc.record import Damage, Record
from tests.checks.examples.writing import damaged, written


def _misspelled(text):
    return written(text)._replace(damage=(Damage("mnemonic", "Field 852 has {acutte}.", 0),))


EXAMPLES = {
    "damage-unreadable": ([Record("", (), raw=b"junk")], [damaged("record-length")]),
    "damage-reading": ([damaged("record-length")], [damaged("undecodable"), "852 ##$bA"]),
    "damage-mnemonic": ([_misspelled("852 ##$zCaf{acutte}e")], [_misspelled("852 ##$zCafé"), "852 ##$z{sic}"]),
    "damage-cut-off": ([damaged("cut-off")], [damaged("record-length")]),
    "damage-encoding": (["852 ##$zCaf\udce9"], ["852 ##$zCafé"]),
    "damage-control-character": (["852 ##$zone\ntwo"], ["852 ##$z\u200fone\xa0\x98two\x9c"]),
}
