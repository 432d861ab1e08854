"""Examples for the rules on coded holdings."""

from tests.checks.examples.writing import DAILY, MONTHLY, V

EXAMPLES = {
    "holdings-no-caption": (
        [f"{V} | 863 41$81.1$a1$b2", f"{V} | 863 41$81.1$a1$i1990"],
        [f"{MONTHLY} | 863 41$81.1$a1$t2$zx", "853 20$81$a | 863 41$81.1$a1", f"{V} | 863 41$81.1$a1$b"],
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
    "year-impossible": (
        [
            f"{DAILY} | 863 41$81.1$a1$i{year}"
            for year in ("201", "20211", "98", "0000", "3021", "1990-999", "<201>", "1990wg")
        ],
        [
            f"{DAILY} | 863 41$81.1$a1$i{year}"
            for year in ("1665", "1997-98", "1999/00", "5750", "1420", "197?", "[1990]", "1990-", "12$n2000")
        ]
        + ["853 20$81$ayr.$bno. | 863 41$81.1$a112$b1"],
    ),
    "range-hyphens": (
        [f"{MONTHLY} | 863 40$81.1{values}" for values in ("$a12-21$b1-1-2", "$a1$i1990-1991-1992", "$a1-2-")],
        [f"{MONTHLY} | 863 40$81.1{values}" for values in ("$a1--5", "$a1$b-", "$a1$b--", "$a1-", "$a1$zx-y-z")],
    ),
    "chronology-out-of-order": (
        [
            f"{MONTHLY} | 863 41$81.1$a1$b1$i{one}$j01 | 863 41$81.2$a1$b2$i{two}$j02 | 863 41$81.3$a1$b3$i{three}$j03"
            for one, two, three in [(2021, 2022, 2021), (2022, 2021, 2021), (2021, 2021, 2020), (2021, 2021, 2022)]
        ]
        + ["853 20$81$av.$i(year)$wa | 863 41$81.1$a1$i1991 | 863 41$81.2$a2$i2092"],
        [
            f"{MONTHLY} | 863 41$81.1{one} | 863 41$81.2{other}"
            for one, other in [
                *(("$a50$i1990", "$a1$i1991"), ("$a2$i1991", "$a1$i1990"), ("$a1$i1990-1992", "$a2$i1991")),
                *(("$a1$b1$i1990$j24", "$a1$b2$i1990$j21"), ("$a1$b1$i1991$t1", "$a1$b2$i1990$t2")),
            ]
        ],
    ),
    "break-invalid": ([f"{V} | 863 41$81.1$a1$wG", f"{V} | 863 41$81.1$a1$wx"], [f"{V} | 863 41$81.1$a1$wn"]),
    "pattern-unreadable": (
        [f"853 20$81$av.$bno.{code}" for code in ("$umany", "$vx", "$wz", "$x13", "$x01/13", "$ypm13")],
        ["853 20$81$av.$bno.$uvar$vc$w5$x01,07$ypw02we$yce21/2", "853 20$81$av.$bno.$u6.$vr.$wb.$x01/02.$yom07."],
    ),
    "pattern-contradiction": (
        ["853 20$81$av.$bno.$u4$vr$wm$x01", f"{MONTHLY}$ypm01,02$yom02"],
        [MONTHLY, "853 20$81$av.$bno.$u11$vr$wm$x01$ycm07/08", "853 20$81$av.$bno.$u6$vr$wm$x01,07"],
    ),
    "pattern-order": (["853 20$81$av.$u12$vr$bno."], [MONTHLY]),
    "pattern-parenthesis": (["853 20$81$av.$kday)"], ["853 20$81$a(*)$b[no.]"]),
}
