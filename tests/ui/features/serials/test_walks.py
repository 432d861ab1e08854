"""A serials cataloger's day, by keyboard alone."""

from holdings_editor.checks.engine.record_check import check


def holdings(user):
    return [line for line in user.lines if line[:3] > "852"]


def faults(user):
    return [found.message for found in check(user.session.record) if found.severity != "note"]


def public(user):
    """The text of the 866, which must be what the preview shows and what the coded fields hold."""
    [text] = user.session.record.tagged("866")
    assert any(text.get("a") in line for line in user.preview), user.preview
    assert not faults(user)
    return text.get("a")


def test_a_new_quarterly_with_a_gap_an_index_and_three_bound_volumes(user):
    user.press("Ctrl+N")
    user.type("Main")
    user.press("Ctrl+Shift+B")
    user.type("q")
    user.press("Return", "Ctrl+J")
    user.type("v.1(1990)-v.12(2001) lacks v.5:no.2-3")
    user.press("Return")
    for barcode in ("39001", "39002", "39003"):
        user.press("Ctrl+B")
        user.type(barcode)
        user.press("Return")
    assert user.window.statusBar().currentMessage() == "Bound v.3(1992)."
    user.press("Up")
    user.type("v.1/10(1990/1999)")
    user.press("Return")
    assert holdings(user) == [
        "853 20$81$av.$bno.$u4$vr$i(year)$j(season)$wq$x21",
        "855 ##$81$av.$i(year)",
        "863 42$81.1$a1$b1-4$i1990$j21-24",
        "863 42$81.2$a2$b1-4$i1991$j21-24",
        "863 42$81.3$a3$b1-4$i1992$j21-24",
        "863 42$81.4$a4-5$b1$i1993-1994$j21$wg",
        "863 42$81.5$a5-12$b4$i1994-2001$j24",
        "865 43$81.1$a1/10$i1990/1999",
        "866 40$80$av.1(1990)-v.12(2001) lacks v.5:no.2-3",
        "868 41$80$av.1/10(1990/1999)",
        "876 ##$81.1$3v.1(1990)$p39001",
        "876 ##$81.2$3v.2(1991)$p39002",
        "876 ##$81.3$3v.3(1992)$p39003",
    ]
    assert (user.session.record.leader[18], faults(user)) == ("i", [])


def test_a_new_series_is_started_received_and_bound_and_old_volumes_are_withdrawn(user):
    user.load(
        "004 b1",
        "852 ##$bMain",
        "853 20$81$av.$i(year)",
        "863 42$81.1$a1-12$i1990-2001",
        "866 41$80$av.1(1990)-v.12(2001)",
        *(f"876 ##$81.1$3v.{volume}$p3900{volume}" for volume in (1, 2, 3, 4)),
    )
    old = "v.1(1990)-v.12(2001); "
    user.press("Ctrl+J", "End")
    user.type("; n.s. v.1:no.1(2002:Jan.)")
    user.press("Return")
    assert public(user) == old + "n.s.:v.1:no.1(2002:Jan.)"
    user.press("Ctrl+I", "Return")
    user.type("m")
    user.press("Return", "Alt+N")
    user.type("14")
    user.press("Return")
    new = "n.s.:v.1:no.1(2002:Jan.)-v.2:no.3(2003:Mar.)"
    assert public(user) == old + new
    user.press("Ctrl+B")
    user.type("39020")
    user.press("Return")
    assert public(user) == old + new
    user.press("Ctrl+Shift+W")
    user.type("v.1-3")
    user.press("Return")
    assert public(user) == "v.4(1993)-v.12(2001); " + new
    assert [line for line in holdings(user) if line[:3] in ("863", "876")] == [
        "863 42$81.1$a4-12$i1993-2001",
        "863 42$82.1$a1$b1-12$i2002$j01-12",
        "863 42$82.2$a2$b1-3$i2003$j01-03",
        *(f"876 ##$3v.{volume}$jWithdrawn$p3900{volume}" for volume in (1, 2, 3)),
        "876 ##$81.1$3v.4$p39004",
        "876 ##$82.1$3n.s.:v.1(2002)$p39020",
    ]


def test_a_volume_is_marked_missing_and_another_received_in_a_text(user):
    user.load("004 b1", "852 ##$bMain", "866 30$80$aLibrary has: Bd. 1 (1950)-Bd. 9 (1958); Bd. 11 (1960)-$zIn storage")
    user.press("Ctrl+Shift+I")
    user.type("4")
    user.press("Return", "Ctrl+I")
    user.type("10")
    user.press("Return")
    assert holdings(user) == ["866 30$80$aLibrary has: Bd. 1 (1950)-Bd. 3 (1952); Bd. 5 (1954)-$zIn storage"]
