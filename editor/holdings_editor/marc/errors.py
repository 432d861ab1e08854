"""The errors whose message is written for the user."""


class EditorError(Exception):
    """Something cannot be done; the message names the cause in a cataloger's words."""


class Refused(EditorError):
    """An edit cannot be made to this record, which stays as it was."""


class Cancelled(EditorError):
    """The user stopped a long job. A progress callback raises this."""
