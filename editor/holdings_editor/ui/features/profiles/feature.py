"""Review ▸ Profile: check the file for a destination, or by a library's own rules."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.features.files import FilesFeature, dialogs
from holdings_editor.ui.features.review import ReviewFeature
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.save_dialog import ask_save_path
from holdings_editor.ui.widgets.text import tr

_SETTING = "review/profile"
_NONE = ""


class ProfileFeature(Feature):
    """Gives the checker and the export the chosen profile. `chosen` is its name or path; new windows start with it."""

    needs = (FilesFeature, ReviewFeature)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.chosen = _NONE
        self._titles = {
            _NONE: tr("&No Profile"),
            "oclc": tr("&OCLC"),
            "folio": tr("&FOLIO"),
            "alma": tr("&Alma"),
            "shared-print": tr("&Shared Print"),
        }
        window.commands.add(*self._actions())

    def catch_up(self) -> None:
        if remembered := self.window.session.settings.get(_SETTING, _NONE):
            try:
                self._use(remembered)
            except EditorError as error:
                self.window.session.refuse(tr("No profile is in use. {problem}").format(problem=error))

    def choose(self, name: str) -> None:
        """Read a profile afresh, by name or path, and check with it. If it is faulty, the one in use stays."""
        session = self.window.session
        try:
            self._use(name)
        except EditorError as error:
            dialogs.tell(self.window, str(error))
            return
        session.settings.set(_SETTING, name)
        profile = self.window.feature(ReviewFeature).checker.profile
        session.say(tr("Profile: {title}").format(title=profile.title) if profile else tr("No profile is in use."))

    def _use(self, name: str) -> None:
        from holdings_editor.checks.profiles.files import load_profile

        profile = load_profile(name) if name else None
        shipped = (load_profile(one).title for one in self._titles if one)
        if profile and name not in self._titles and profile.title in shipped:  # a copy that has kept its title
            profile = replace(profile, title=f"{profile.title}, {Path(name).name}")
        self.chosen = name
        self.window.feature(ReviewFeature).checker.set_profile(profile)
        self.window.feature(FilesFeature).saving.load_replaces_titles = bool(profile and profile.replaces_titles)
        self.window.commands.refresh()

    def _actions(self) -> list[Action]:
        row = partial(Action, keeps_focus=True)
        choice = partial(row, choice="profile")
        return [
            *(
                choice(
                    f"profile-{name or 'none'}", title, run=partial(self.choose, name), checked=partial(self._is, name)
                )
                for name, title in self._titles.items()
            ),
            choice("profile-file", tr("&Your Own…"), run=self._open, checked=lambda: self.chosen not in self._titles),
            row("reload-profile", tr("&Read the Profile Again"), run=self._reload, enabled=self._has_one),
            row("copy-profile", tr("Save a &Copy to Change…"), run=self._copy, enabled=self._has_one),
        ]

    def _is(self, name: str) -> bool:
        return self.chosen == name

    def _has_one(self) -> bool:
        return self.chosen != _NONE

    def _reload(self) -> None:
        self.choose(self.chosen)

    def _open(self) -> None:
        start = str(self._folder()) if self.chosen in self._titles else self.chosen
        if name := QFileDialog.getOpenFileName(self.window, tr("Open a Profile"), start, _file_types())[0]:
            self.choose(name)

    def _copy(self) -> None:
        from holdings_editor.checks.profiles.files import profile_text

        text = profile_text(self.chosen)
        title, stem = tr("Save a Copy of the Profile"), tr("our-{name}").format(name=Path(self.chosen).stem)
        if path := ask_save_path(self.window, title, self._folder(), stem, {"toml": tr("Profiles")}):
            with replacing(path) as file:
                file.write(text.encode())
            self.choose(str(path))
            advice = tr("{name} is in use. Change it in a text editor, and then choose Read the Profile Again.")
            self.window.session.say(advice.format(name=path.name))

    def _folder(self) -> Path:
        from holdings_editor.checks.profiles.files import own_folder

        try:
            own_folder().mkdir(parents=True, exist_ok=True)
        except OSError:
            return Path.home()
        return own_folder()


def _file_types() -> str:
    return f"{tr('Profiles')} (*.toml);;{tr('All files')} (*)"
