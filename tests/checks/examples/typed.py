"""Examples for subfield codes that were typed as data. `¤` stands for a dollar sign that is data."""

from holdings_editor.marc.record import HOLDINGS_LEADER
from tests.checks.examples.writing import BOOK, written


def with_dollars(text, leader=HOLDINGS_LEADER):
    record = written(text, leader)
    return record.with_fields(
        field.with_subfields((code, value.replace("¤", "$")) for code, value in field.subfields)
        for field in record.fields
    )


_FOUND = [
    "852 0#$bmain¤hQA1¤i.J6",
    "852 0#$bmain¤cstacks",
    "852 0#$bmain ¤¤h QA1",
    "852 0#$bmain ǂh QA1",
    "852 0#$bmain‡hQA1",
    "852 0#$bmain|hQA1",
    "866 41$a¤80¤av.1",
    "863 41$81.1¤a5",
    "876 ##$a1¤3v.2",
    "856 40$uhttp://example.org/¤zFor members",
    "880 ##$6852-00/(2/r$bא¤hPJ5",
]
_PASSED = [
    "852 0#$zDeposit of ¤5, or US¤8 by post, ¤2each, ¤3m",
    "852 0#$bscience¤stacks",
    "876 ##$a1$c¤81.25",
    "880 ##$6852-00/¤1$b本館",
    "066 ##$c¤1",
    "856 40$uhttp://example.org/a.nsf/¤file/b?¤a=1&c=¤¤d|z",
    "866 41$80$av.1¤v.2",
    "841 ##$b1410210u||||8|||4001uu|eng",
    "949 ##$a¤¤hQA1",
]

EXAMPLES = {
    "subfield-typed": (
        [*map(with_dollars, _FOUND), with_dollars("245 00$aRivers :¤ba survey", BOOK)],
        [*map(with_dollars, _PASSED), with_dollars("245 00$aCa¤hflow to ¤ave and ǂhoan", BOOK)],
    )
}
