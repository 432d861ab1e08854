from tests.ui.conftest import closing_windows, user, window  # noqa: F401
