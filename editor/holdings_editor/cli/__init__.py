"""The command line. It may use every package but `ui`, and never imports Qt.

Each name in `COMMANDS` is a module or a package here, which `main` imports only when it is chosen. The commands that
write a file share `rewrite`, which streams it, and `outcomes`, which edits each record; those that only print share
`printing`. `arguments`, `messages` and `json_lines` hold what several commands take, say and print, and `progress`
counts records on the terminal. `output` turns what is printed into a file, and `streams` copes with a closed pipe or a
missing console.
"""

COMMANDS = {
    "show": "print the holdings statements",
    "coverage": "print what each location holds and lacks",
    "check": "report problems, such as broken links",
    "convert": "write the records in another format or encoding",
    "fix": "fix what needs no judgement",
    "compress": "join enumeration fields into ranges",
    "expand": "split ranges into issues or volumes",
    "predict": "add the next issue",
    "encode": "coded from text: make 853-865 from 866-868 where that is certain",
    "decode": "text from coded: write or refresh 866-868 from 853-865",
    "table": "write the table of holdings, a row for each location",
    "summarize": "make statements from a list of items",
    "compare": "compare with another library, title by title",
    "alma": "fetch holdings from Alma, or send them back",
    "about": "say what this installation is, and what works in it",
}


def is_command(arguments: list[str]) -> bool:
    """Whether the arguments call for a command or its help, and not for the window."""
    return bool(arguments) and (arguments[0] in COMMANDS or arguments[0].startswith("-"))
