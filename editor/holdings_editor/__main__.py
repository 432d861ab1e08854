"""The `holdings-editor` command: a named command runs without Qt, anything else opens the window."""

import multiprocessing
import sys


def main() -> int:
    multiprocessing.freeze_support()
    from holdings_editor.cli.main import is_command, run

    arguments = sys.argv[1:]
    if is_command(arguments):
        return run(arguments)
    from holdings_editor.ui.launch import launch

    return launch(arguments)


if __name__ == "__main__":
    sys.exit(main())
