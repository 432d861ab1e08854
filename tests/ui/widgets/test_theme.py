from holdings_editor.ui.widgets.theme import apply_scheme, icon


def test_an_icon_that_is_kept_follows_the_scheme(qapp, request):
    request.addfinalizer(lambda: apply_scheme("system"))
    for scheme in ("light", "dark", "light"):
        apply_scheme(scheme)
        image = icon("close").pixmap(48, 48).toImage()
        assert image.pixelColor(24, 24).name() == qapp.palette().text().color().name()
