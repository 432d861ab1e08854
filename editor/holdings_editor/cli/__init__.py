"""The command line. It may use every package but `ui`, and never imports Qt.

Each name in `COMMANDS` is a module here, which `main` imports only when it is chosen. The commands that write a file
share `rewrite`, which streams it, and `outcomes`, which edits each record; those that only print share
`printing`. `arguments` and `messages` hold what several commands take and say, and `progress` counts records on the
terminal. `output` turns what is printed into a file, and `streams` copes with a closed pipe or a missing console.
"""

COMMANDS = {
    "show": "print the holdings statements",
    "coverage": "print what each location holds and lacks",
    "check": "report broken links and other faults",
    "convert": "write the records in another format or encoding",
    "fix": "apply the fixes that need no judgement",
    "compress": "join enumeration fields into ranges",
    "expand": "split ranges into issues or volumes",
    "predict": "append the next issue",
    "encode": "turn 866-868 text into coded fields where that is certain",
    "decode": "write or refresh 866-868 text from coded fields",
    "table": "write a row for each location",
    "summarize": "make statements from a list of items",
    "compare": "compare two libraries' holdings, title by title",
    "alma": "fetch holdings from Alma, or send them back",
    "about": "say what this installation is, and what works in it",
}


def is_command(arguments: list[str]) -> bool:
    """Whether the arguments call for a command or its help, and not for the window."""
    return bool(arguments) and (arguments[0] in COMMANDS or arguments[0].startswith("-"))
