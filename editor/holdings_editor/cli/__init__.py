"""The commands. None of them imports Qt."""

COMMANDS = {
    "show": "print the holdings statements",
    "check": "report broken links and other faults",
    "convert": "write the records in another format or encoding",
    "fix": "apply the fixes that need no judgement",
    "compress": "join enumeration fields into ranges",
    "expand": "split ranges into issues or volumes",
    "predict": "append the next issue",
    "encode": "turn 866-868 text into coded fields where that is certain",
}


def is_command(arguments: list[str]) -> bool:
    return bool(arguments) and (arguments[0] in COMMANDS or arguments[0].startswith("-"))
