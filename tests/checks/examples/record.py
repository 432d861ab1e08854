"""Examples for the rules on fields, codes and the whole record."""

from holdings_editor.marc.record import HOLDINGS_LEADER
from tests.checks.examples.writing import BOOK, FIXED, MONTHLY, led, written

EXAMPLES = {
    "field-unknown": (
        ["861 ##$ax", "8 2 ##$ax"],
        ["999 ##$ax | 859 ##$ax | LKR ##$ax | 245 10$ax", written("861 ##$ax", BOOK)],
    ),
    "field-repeated": (["004 1 | 004 1", "844 ##$ax | 844 ##$ay"], ["852 ##$bA | 852 ##$bB", "007 ta | 007 he"]),
    "field-empty": (["852 ##", "561 ##"], ["852 ##$bA", "001 "]),
    "field-stray-text": (["866 41v.1$zx"], ["866 41$av.1", "949 ##local"]),
    "indicator-invalid": (
        ["852 9#$bA", "866 4_$ax", "880 #9$6852-00$bx", written("863 99$81.1$a1", BOOK)],
        ["853 ##$81$av.", "949 xx$ax", "245 99$ax", written("852 99$bA", BOOK)],
    ),
    "subfield-unknown": (
        ["866 41$bx", "880 41$6866-00$bx", "852 ##$Bx"],
        ["876 ##$022251011560006421$9x$5DLC$a1", "590 ##$qx", "040 ##$erda", written("876 ##$yx", BOOK)],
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
        [f"008 {FIXED}", "008 " + "|" * 32, "008 000000" + " " * 26, f"008 940531{'?' * 34}", f"008 9{FIXED}"],
    ),
    "007-code": (["007 x", "007 t9"], ["007 ta", "007 h|"]),
    "record-no-004": (
        ["852 ##$bA", "001 h1 | 003 DLC | 773 0#$tTitle | 949 ##$a.b1"],
        [
            *("004 1", "004 ", "014 1#$a1", "773 0#$w(DLC)1", "001 u7 | 003 SIRSI", "001 a123456"),
            *("003 DE-101 | 092 ##$d1", "907 ##$a.b1234567x", led(5, "d"), written("245 10$ax", BOOK)),
        ],
    ),
    "004-empty": (["004  | 852 ##$bA"], ["004 1", "852 ##$bA"]),
    "leader-type": (
        [led(6, " ", "245 00$aTitle | 852 ##$bA | 866 41$av.1"), led(6, "|", "004 1 | 852 ##$bA"), led(6, "Y")],
        ["852 ##$bA", led(6, " ", "245 00$aTitle | 852 ##$bA"), led(6, " ", "100 1#$aName"), led(6, "a")],
    ),
    "id-duplicate": ([], ["001 h1 | 001 h1"]),
    "record-no-852": (["004 1"], ["852 ##$bA", written("245 10$ax", BOOK)]),
    "barcode-duplicate": (
        ["876 ##$p39001 | 877 ##$p39001"],
        ["852 ##$p39001 | 876 ##$p39001 | 876 ##$p39002", "876 ##$p// | 876 ##$p// | 876 ##$pnone | 876 ##$pnone"],
    ),
}
