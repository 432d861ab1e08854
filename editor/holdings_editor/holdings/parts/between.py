"""What lies between two parts, by the pattern and the break code together."""

from enum import Enum, auto

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.succession import Relation


class Between(Enum):
    NOTHING = auto()
    GAP = auto()
    NON_GAP = auto()
    """Whatever the numbering skips was never published."""
    UNKNOWN = auto()


def between(relation: Relation, code: str) -> Between:
    """Parts are lacking if the pattern says so and no $w n denies it, or if it cannot tell and $w g does."""
    if relation in (Relation.NEXT, Relation.OVERLAP):
        return Between.NOTHING
    if code == NON_GAP_CODE:
        return Between.NON_GAP
    return Between.GAP if relation is Relation.GAP or code == GAP_CODE else Between.UNKNOWN
