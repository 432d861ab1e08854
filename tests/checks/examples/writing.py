"""Short ways to write the records of the examples. ` | ` parts the fields."""

from holdings_editor.marc.record import HOLDINGS_LEADER, Damage, Record
from tests.support import record

V = "853 20$81$av."
MONTHLY = "853 20$81$av.$bno.$u12$vr$i(year)$j(month)$wm$x01"
DAILY = "853 20$81$av.$bno.$i(year)$j(month)$k(day)"
GIFT = "852 ##$6880-01$zGift"
FIXED = "9405314p    8   2001baeng0940630"
BOOK = "00000nam a2200000 i 4500"


def written(text, leader=HOLDINGS_LEADER):
    return text if isinstance(text, Record) else record(*text.split(" | "), leader=leader)


def led(at, code, text="852 ##$bMain"):
    return written(text, HOLDINGS_LEADER[:at] + code + HOLDINGS_LEADER[at + 1 :])


def damaged(kind):
    return written("852 ##$bMain")._replace(damage=(Damage(kind, "Something is wrong."),))
