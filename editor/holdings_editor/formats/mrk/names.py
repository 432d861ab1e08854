"""What each of MARCMaker's names stands for, as MARC-8 text (see `marc8`) or as a character that MARC-8 lacks."""

import re
import string

from holdings_editor.formats.encodings.charsets import KEPT_BYTE_BASE

_RUNS = {
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra cedil ogon dotb "
    "dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xFE: "commaa",
}
"""The names of consecutive MARC-8 bytes, under the first of them."""
WRITTEN = {
    name: chr(KEPT_BYTE_BASE + byte) for first, run in _RUNS.items() for byte, name in enumerate(run.split(), first)
}
"""The names that are written as well as read."""
WRITTEN |= {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}", "esc": "\x1b"}

SCRIPTS = {"arab": "(3", "cjk": "$1", "cyril": "(N", "greek": "g", "hebrew": "(2", "latin": "(B"}
"""The names for what follows the escape character."""
SCRIPTS |= {"sub": "b", "super": "p"}


def _table(text: str) -> dict[str, str]:
    """A dictionary from words that are by turns a name and its meaning."""
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_SYNONYMS = _table(
    "curren dollar  diaer uml  alif mlrhring  ayn mllhring  Oslash Ostrok  oslash ostrok  ETH Dstrok  Eth Dstrok "
    "mlprime softsign  mlPrime hardsign  hookl commab  hookr ogon  circb ringb  vlineb dotb  ea ring"
)
_IN_ASCII = _table(
    "amp &  apos '  ast *  colon :  comma ,  commat @  equals =  excl !  gt >  hyphen -  lpar (  lsqb [  lt <  num # "
    'percnt %  period .  pipe |  plus +  quest ?  quot "  rpar )  rsqb ]  semi ;  sol /  spcirc ^  spgrave ` '
    "sptilde ~  spundscr _  squf |  verbar |"
)
_IN_ASCII |= {"space": " ", "blank": " ", "gs": "\x1d", "rs": "\x1e", "us": "\x1f"}
_IN_ASCII |= {character: character for character in string.ascii_letters + string.digits}
_IN_UNICODE = _table(
    "agr \u03b1  bgr β  ggr \u03b3  asuper ª  osuper º  ordf ª  ordm º  sup1 ¹  sup2 ²  sup3 ³  frac12 ½  frac14 ¼ "
    "frac34 ¾  brvbar ¦  bull •  cent ¢  dagger †  Dagger ‡  divide ÷  times \xd7  fnof ƒ  hellip …  IJlig Ĳ  ijlig ĳ "
    "mdash —  ndash \u2013  shy \xad  para ¶  sect §  trade ™  yen ¥  laquo «  raquo »  ldquo “  rdquo ”  ldquor „ "
    "rdquor ”  ldquofh ‟  rdquofh ”  lsquo \u2018  rsquo \u2019  lsquor \u201a  rsquor \u2019"
)
"""For these MARCMaker makes do with a likeness in ASCII, such as `|` for ¶. Here they are what their names say."""
_CYRILLIC = _table(
    "A A  B B  CH Ch  D D  DJE {Dstrok}  DZE Dz  DZHE D{caron}z  E {dot}E  F F  G G  GE G  GH G  GJE {acute}G  H H "
    "HARD {hardsign}  I I  IE {llig}I{rlig}E  IO {llig}I{rlig}O  Iuml {uml}I  IY Y  J {breve}I  JE J  JI {uml}I  K K "
    "KH Kh  KJE {acute}K  L L  LJE Lj  M M  N N  NJE Nj  O O  P P  R R  S S  SH Sh  SHCH Shch  SOFT {softsign}  T T "
    "TS {llig}T{rlig}S  TSHE {acute}C  U U  V V  Y Y  YA {llig}I{rlig}A  YE E  YI I  YIuml {uml}I  YU {llig}I{rlig}U "
    "Z Z  ZH Zh"
)
"""The romanizations of the capitals, whose names end in `cy`. Those of the small letters are the same in lower case."""
_ROMANIZED = {name + "cy": letters for name, letters in _CYRILLIC.items()} | {"ZHcyua": "{llig}Z{rlig}h"}
_ROMANIZED |= {name.lower(): letters.lower() for name, letters in _ROMANIZED.items()} | {"No": "No."}

_READ = WRITTEN | _IN_ASCII | _IN_UNICODE | {"szlig": "\udcc7", "euro": "\udcc8"}
_READ |= {name: WRITTEN[usual] for name, usual in _SYNONYMS.items()}
_READ |= {name: "\x1b" + designation for name, designation in SCRIPTS.items()}
_ACCENTS = {"grave", "acute", "circ", "tilde", "macr", "breve", "dot", "uml", "caron", "ring", "dblac", "cedil", "ogon"}
_ACCENTS |= {"commab", "hookr"}
_HEX = re.compile("[0-9A-F]{2}")


def meaning(name: str) -> str | None:
    """The text for a name, which may also be a letter with its accent (`eacute`) or a byte in hex."""
    if name in _READ:
        return _READ[name]
    if name in _ROMANIZED:
        return _ROMANIZED[name].format_map(WRITTEN)
    if name[1:] in _ACCENTS:
        return _READ[name[1:]] + name[0]
    return bytes.fromhex(name).decode("ascii", "surrogateescape") if _HEX.fullmatch(name) else None


def nearest(name: str) -> str | None:
    """The usual name of which an unknown one is likely a misspelling, if any."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(name, WRITTEN.keys() - {"esc"}, n=1, cutoff=0.8)), None)
