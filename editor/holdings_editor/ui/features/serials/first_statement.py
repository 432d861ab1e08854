"""The user's choice of how the first statement of a location is written."""

from functools import partial

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.state.settings import Settings
from holdings_editor.ui.widgets.text import tr

_SETTING = "holdings/first-statement"


def chosen_form(settings: Settings) -> str:
    """The value of a `Form`, whose module is not imported at the start."""
    chosen = settings.get(_SETTING, "")
    return chosen if chosen in _titles() else "both"


def form_actions(settings: Settings) -> list[Action]:
    def action(form: str, title: str) -> Action:
        return Action(
            f"first-statement-{form}",
            title,
            partial(settings.set, _SETTING, form),
            checked=lambda: form == chosen_form(settings),
            choice="first-statement",
            commits=False,
        )

    return [action(form, title) for form, title in _titles().items()]


def _titles() -> dict[str, str]:
    return {"both": tr("Coded Fields &and Text"), "coded": tr("&Coded Fields"), "text": tr("&Text")}
