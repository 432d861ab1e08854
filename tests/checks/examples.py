"""For each rule, records that it must find fault with and records that it must let pass. ` | ` parts the fields."""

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


EXAMPLES = {
    "pair-malformed": (
        ["880 ##$zДар", "852 ##$688001$zGift", "852 ##$6880-1$zGift", "852 ##$6852-01$zGift", "880 ##$6$zДар"],
        ["949 ##$6local$ax", "590 ##$6local$ax", "880 ##$6 852-00/(2/r\u200f$zמתנה", "880 ##$6852-100$zДар"],
    ),
    "pair-not-first": (["852 ##$zGift$6880-01"], ["866 41$80$6880-01$av.1", "949 ##$ax$6local"]),
    "pair-no-880": ([GIFT, f"{GIFT} | 880 ##$6852-02/(N$zДар"], [f"{GIFT} | 880 ##$6852-01$zДар", "852 ##$6880-00$zx"]),
    "pair-no-partner": (["880 ##$6852-03/(N$zДар"], ["880 ##$6852-00/(N$zДар"]),
    "pair-tag-mismatch": ([f"{GIFT} | 880 ##$6561-01/(N$aДар"], [f"{GIFT} | 880 ##$6561-00/(N$aДар"]),
    "pair-number-reused": (
        [f"561 ##$6880-01$aGift | {GIFT} | 880 ##$6561-01/(N$aДар | 880 ##$6852-01/(N$zДар", f"{GIFT} | {GIFT}"],
        [f"{GIFT} | 880 ##$6852-01/(N$zДар | 880 ##$6852-01/$1$z寄贈"],
    ),
    "pair-script": (
        [
            f"880 ##$6852-00/{code}$z{text}"
            for code, text in [("(S", "Дар"), ("Hebr", "Дар"), ("(B", "寄贈"), ("(N", "Gift")]
        ],
        [
            f"880 ##$6852-00{tail}$z{text}"
            for tail, text in [
                *(
                    ("/)S", "Δωρεά"),
                    ("/(4/r", "هدیه"),
                    ("/220", "Дар"),
                    ("", "Дар"),
                    ("/$1", "かな"),
                    ("/Kore", "寄贈"),
                ),
                *(("/(B", "Shen, Wei-pin"), ("/(N", "1990-1995"), ("/(N", "Riverside: Дар"), ("/(2/r", "[S.l.]")),
            ]
        ],
    ),
    "pair-orientation": (
        ["880 ##$6852-00/(2$zמתנה", "880 ##$6852-00/(N/r$zДар"],
        [f"880 ##$6852-00{rest}" for rest in ("//r$zهدية", "/r$zמתנה", "$zמתנה", "/(2$zTitle on the spine: ספר")],
    ),
    "orientation-unstated": (["880 ##$6852-00$zמתנה"], ["880 ##$6852-00$zДар"]),
    "occurrence-long": (["852 ##$6880-100$zGift | 880 ##$6852-100/(N$zДар"], ["852 ##$6880-99$zGift"]),
    "occurrence-zero": (["852 ##$6880-00$zGift"], ["880 ##$6852-00$zДар"]),
    "066-missing": (
        [led(9, " ", "880 ##$6852-00/(N$zДар"), led(9, " ", "066 ##$c(S | 880 ##$6852-00/(N$zДар")],
        ["880 ##$6852-00/(N$zДар", led(9, " ", "066 ##$c(Q | 880 ##$6852-00/(N$zДар")],
    ),
    "066-unneeded": (["066 ##$c(N | 852 ##$zCafé"], ["066 ##$c(N | 852 ##$zДар"]),
    "link-malformed": (
        [f"{V} | 863 41$81,1$a1", "866 41$81-2$av.1", "583 ##$8one$ax", "863 41$8$a1", "650 #0$81/c$aSuites"],
        ["852 ##$8x.y", "866 41$822251011560006421$av.1", "949 ##$8local", f"{V} | 863 41$8 1.5000 $a1"],
    ),
    "link-missing": (
        [f"{V} | 863 41$a1", "853 20$av. | 863 41$81.1$a1", "865 41$a1/5"],
        ["866 41$av.1 | 876 ##$a1", "863 41$81,1$a1", f"{V} | 863 41$6880-01$81.1$a1 | 880 41$6863-01$a1"],
    ),
    "link-no-captions": (
        [f"{V} | 864 41$81.1$a1", f"852 ##$bA | {V} | 852 ##$bB | 863 41$81.1$a1", f"{V} | 863 41$83.1$a1"],
        [f"{V} | 863 41$801.1$a1", "866 41$87$av.1"],
    ),
    "link-duplicate": (
        [f"{V} | 863 41$81.1$a1 | 863 41$81.01$a2", f"{V} | 853 20$81$at.", "505 00$81.1\\x$tA | 505 80$81.1\\x$tB"],
        [
            f"{V} | 854 20$81$av. | 863 41$81.1$a1 | 864 41$81.1$a1 | 863 41$81.10$a2",
            f"852 ##$bA | {V} | 852 ##$bB | {V}",
            f"{V} | 863 41$81.1$a1 | 876 ##$81.1$a1 | 876 ##$81.1$a2",
            "866 41$80$av.1 | 866 41$80$av.3",
            f"{V} | 863 41$81$a1 | 863 41$81$a2",
        ],
    ),
    "link-item-no-piece": (
        [f"{V} | 863 41$81.1$a1 | 876 ##$81.2$a77", f"{V} | 863 41$81.1$a1 | 877 ##$81.1$a77"],
        [f"{V} | 863 41$81.1$a1 | 876 ##$81.1$a7 | 583 ##$81.9$ax", "866 41$80$av.1 | 876 ##$80$a7 | 876 ##$3v.1$a8"],
    ),
    "link-type": (
        ["650 #0$81$aSuites | 700 1#$81$aBach", "650 #0$81\\q$aSuites", "650 #0$81\\C$aSuites"],
        [f"{V} | 863 41$81.2$a1 | 583 ##$81.2$ax", "852 ##$81$bA", "856 40$81$uhttp://example.org", "949 ##$81$ax"],
    ),
    "link-sequence": (
        ["505 00$81\\x$tOne", "541 ##$81.1\\a$ax | 583 ##$81\\a$ay"],
        ["650 #0$81\\c$ax | 700 1#$81\\c$ay | 583 ##$81.1\\a$az", f"{V} | 863 41$81.1$a1 | 866 41$81$av.1"],
    ),
    "sequence-missing": ([f"{V} | 863 41$81$a1", f"{V} | 863 41$81.1$a1 | 876 ##$81$a7"], [f"{V} | 866 41$81$av.1"]),
    "sequence-unexpected": (["853 20$81.0$av.", "866 41$81.2$av.1"], [f"{V} | 863 41$81.1$a1"]),
    "provenance-no-field": (
        ["883 0#$81\\p$ax", "883 0#$ax"],
        ["852 ##$bA | 866 41$80$81\\p$av.1 | 852 ##$bB | 883 0#$81\\p$ax", "082 04$81\\p$a004 | 883 0#$81\\p$ax"],
    ),
    "provenance-no-883": (["082 04$81\\p$a004"], ["082 04$81\\p$a004 | 883 0#$81\\p$ax"]),
    "holdings-no-caption": (
        [f"{V} | 863 41$81.1$a1$b2", f"{V} | 863 41$81.1$a1$i1990"],
        [f"{MONTHLY} | 863 41$81.1$a1$t2$zx", "853 20$81$a | 863 41$81.1$a1", f"{V} | 863 41$81.1$a1$b"],
    ),
    "holdings-hidden-no-text": (
        [f"{V} | 863 42$81.1$a1-4{rest}" for rest in ("", " | 867 41$80$ax", " | 866 41$82$ax")]
        + [f"852 ##$bA | {V} | 863 43$81.1$a1 | 852 ##$bB | 866 41$80$ax"],
        [f"{V} | 863 42$81.1$a1-4 | 866 41{link}$av.1-4" for link in ("$80", "$81", "")] + [f"{V} | 863 44$81.1$a1"],
    ),
    "text-hides-coded": (
        [f"{V} | 863 41$81.1$a1 | 866 41$8{link}$av.1" for link in "01"],
        [f"{V} | 863 43$81.1$a1 | 866 41$80$av.1", f"{V} | 863 41$81.1$a1 | 866 41$82$av.2 | 867 41$80$ax"],
    ),
    "holdings-overlap": (
        [
            f"{MONTHLY} | 863 40$81.1{one} | 863 40$81.2{other}"
            for one, other in [
                *(("$a1-5", "$a5-8"), ("$a1-5$i1990-1994", "$a3$b2$i1992$j02"), ("$a1-", "$a7"), ("$a58A", "$a58A")),
                *(("$a1$b1/2", "$a1$b2"), ("$a1-2$b7-3", "$a2$b1"), ("$i1990-1995", "$i1993")),
            ]
        ],
        [
            f"{MONTHLY} | 863 40$81.1{one} | 863 40$81.2{other}"
            for one, other in [
                *(("$a1-4", "$a5-8"), ("$a1$t1", "$a1$t2"), ("$a1$i1990", "$a1$i2000"), ("$a1$b1-6", "$a1$b7-12")),
                *(("$i1990-1991", "$i1991-1992"), ("$a1-2$b7-3", "$a2$b4")),
            ]
        ]
        + ["855 ##$81$av. | 865 41$81.1$a1/5 | 865 41$81.2$a1/10", f"{V} | 863 40$81.1$a1-9 | 863 44$81.2$a5"],
    ),
    "gap-unmarked": (
        [f"{MONTHLY} | 863 41$81.1$a1$b{one} | 863 41$81.2$a{other}" for one, other in [("1", "1$b3"), ("11", "2$b1")]],
        [
            f"{MONTHLY} | 863 41$81.1$a1$b{one} | 863 41$81.2$a{other}"
            for one, other in [("1$wg", "1$b3"), ("12", "2$b1"), ("1/2", "1$b3"), ("12", "2"), ("1", "1$b3$t2")]
        ]
        + [f"{V} | 863 41$81.1$a1 | 863 41$81.2$a2A | 863 41$81.3$a3", f"{V} | 863 41$81.1$a2 | 863 41$81.2$a1"],
    ),
    "range-backward": (
        [f"{MONTHLY} | 863 40$81.1{values}" for values in ("$a9-2", "$a1$b6-2", "$a1-2$i1999-1990")],
        [f"{MONTHLY} | 863 40$81.1{values}" for values in ("$a1-2$b11-1$i1990-1991$j11-01", "$a1984-85", "$a1-")],
    ),
    "enumeration-off-pattern": (
        [f"{MONTHLY} | 863 41$81.1$a1$b13"],
        [f"{MONTHLY} | 863 41$81.1$a1$b12", "853 20$81$av.$bno.$u12$vc | 863 41$81.1$a2$b13"],
    ),
    "chronology-off-pattern": (
        [f"{MONTHLY}$yom07 | 863 41$81.1$a1$b7$i1990$j07", f"{MONTHLY} | 863 40$81.1$a1$b1-3$i1990$j01-09"],
        [f"{MONTHLY}$ypm01,07/09 | 863 41$81.1$a1$b2$i1990$j08", f"{MONTHLY} | 863 40$81.1$a1$b1-3$i1990$j01-03"],
    ),
    "chronology-invalid": (
        [f"{DAILY} | 863 41$81.1$a1$i1990{date}" for date in ("$j13", "$j01$k32", "$j02$k30")],
        [f"{DAILY} | 863 41$81.1$a1$i1990{date}" for date in ("$j21", "$jJune-Oct.", "$j1-6", "$j12/01", "$j01$k31")],
    ),
    "break-invalid": ([f"{V} | 863 41$81.1$a1$wG", f"{V} | 863 41$81.1$a1$wx"], [f"{V} | 863 41$81.1$a1$wn"]),
    "pattern-unreadable": (
        [f"853 20$81$av.$bno.{code}" for code in ("$umany", "$vx", "$wz", "$x13", "$ypm13")],
        ["853 20$81$av.$bno.$uvar$vc$w5$x01,07$ypw02we$yce21/2"],
    ),
    "pattern-contradiction": (
        ["853 20$81$av.$bno.$u4$vr$wm$x01", f"{MONTHLY}$ypm01,02$yom02"],
        [MONTHLY, "853 20$81$av.$bno.$u11$vr$wm$x01$ycm07/08", "853 20$81$av.$bno.$u6$vr$wm$x01,07"],
    ),
    "pattern-order": (["853 20$81$av.$u12$vr$bno."], [MONTHLY]),
    "pattern-parenthesis": (["853 20$81$av.$kday)"], ["853 20$81$a(*)$b[no.]"]),
    "field-unknown": (
        ["861 ##$ax", "8 2 ##$ax"],
        ["999 ##$ax | 859 ##$ax | LKR ##$ax | 245 10$ax", written("861 ##$ax", BOOK)],
    ),
    "field-repeated": (["004 1 | 004 1", "844 ##$ax | 844 ##$ay"], ["852 ##$bA | 852 ##$bB", "007 ta | 007 he"]),
    "field-empty": (["852 ##"], ["852 ##$bA", "001 "]),
    "field-stray-text": (["866 41v.1$zx"], ["866 41$av.1", "949 ##local"]),
    "indicator-invalid": (
        ["852 9#$bA", "866 4_$ax", "880 #9$6852-00$bx", written("863 99$81.1$a1", BOOK)],
        ["853 ##$81$av.", "949 xx$ax", "245 99$ax", written("852 99$bA", BOOK)],
    ),
    "subfield-unknown": (
        ["866 41$bx", "880 41$6866-00$bx", "852 ##$Bx"],
        ["876 ##$022251011560006421$9x$5DLC$a1", "590 ##$qx", written("040 ##$erda", BOOK)],
    ),
    "subfield-code-local": (["852 ##$bA$=123"], ["949 ##$Ax", "852 ##$bA"]),
    "subfield-repeated": (["866 41$ax$ax", "880 41$6866-00$ax$ay"], ["866 41$81$82$ax$zy$zz"]),
    "subfield-empty": (["866 41$ax$z"], ["866 41$ax"]),
    "control-0": (["003 DLC | 337 ##$0123"], ["337 ##$0(DE-101c)310008891$0http://id.loc.gov/x", "876 ##$0123"]),
    "control-1": (["337 ##$1 http://viaf.org/1"], ["337 ##$1http://viaf.org/1"]),
    "control-5": (["583 ##$5DLC.", "583 ##$5Library of Congress"], ["583 ##$5MH-H | 561 ##$5DE-101"]),
    "control-w": (["003 DLC | 773 0#$w123"], ["773 0#$w(DE-101b)967682460", f"{MONTHLY} | 863 41$81.1$a1$wg"]),
    "leader-length": ([written("852 ##$bA", HOLDINGS_LEADER[:20])], ["852 ##$bA"]),
    "leader-code": ([led(17, "9"), led(5, "x")], [led(18, "|"), led(17, " "), written("245 10$ax", BOOK)]),
    "leader-level": (
        [led(17, "1", "866 41$av.1"), led(17, "3", "866 41$av.1"), led(17, "4", "866 31$av.1 | 866 41$av.2")],
        [led(17, "m", "866 31$av.1 | 866 41$av.2"), led(17, "3", "866 #1$av.1"), led(17, "1")],
    ),
    "leader-items": (["876 ##$a1", led(18, "i")], [led(18, "i", "877 ##$a1"), "852 ##$bA"]),
    "008-length": (["008 940531", f"008 {FIXED} "], [f"008 {FIXED}", f"008 {FIXED:40}", written("008 940531", BOOK)]),
    "008-padded": ([f"008 {FIXED:40}"], [f"008 {FIXED}"]),
    "008-code": (
        [
            f"008 {FIXED.replace('4p', '9p')}",
            f"008 {FIXED.replace('eng', 'ENG')}",
            f"008 {FIXED.replace('0531', '1331')}",
        ],
        [f"008 {FIXED}", "008 " + "|" * 32, "008 000000" + " " * 26],
    ),
    "007-code": (["007 x", "007 t9"], ["007 ta", "007 h|"]),
    "record-no-004": (["852 ##$bA"], ["004 1", "014 1#$a1", led(5, "d"), written("245 10$ax", BOOK)]),
    "record-no-852": (["004 1"], ["852 ##$bA", written("245 10$ax", BOOK)]),
    "barcode-duplicate": (
        ["876 ##$p39001 | 877 ##$p39001"],
        ["852 ##$p39001 | 876 ##$p39001 | 876 ##$p39002", "876 ##$p// | 876 ##$p// | 876 ##$pnone | 876 ##$pnone"],
    ),
    "damage-unreadable": ([Record("", (), raw=b"junk")], [damaged("record-length")]),
    "damage-reading": ([damaged("record-length")], [damaged("undecodable"), "852 ##$bA"]),
    "damage-cut-off": ([damaged("cut-off")], [damaged("record-length")]),
    "damage-encoding": (["852 ##$zCaf\udce9"], ["852 ##$zCafé"]),
    "damage-control-character": (["852 ##$zone\ntwo"], ["852 ##$z\u200fone\xa0\x98two\x9c"]),
}
