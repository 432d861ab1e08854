from holdings_editor.ui.state.settings import Settings


def test_settings_of_version_1_are_read_and_nonsense_gives_the_default(user_folder):
    text = "[General]\nversion=1\n[keys]\nsave=F12\nundo=@Invalid()\n[view]\nstored-order=true\ncontent-share=wide\n"
    (user_folder / "settings.ini").write_text(text)
    settings = Settings()
    assert (settings.get("keys/save", ["x"]), settings.get("keys/undo", ["x"])) == (["F12"], [])
    assert (settings.get("view/stored-order", False), settings.get("view/content-share", 0.5)) == (True, 0.5)
