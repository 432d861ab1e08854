"""The `holdings-editor` command: a named command runs without Qt, anything else opens the window."""

import sys

from holdings_editor.cli import is_command


def main() -> int:
    """Run the command or open the window, and return the exit status."""
    if getattr(sys, "frozen", False):  # there, a worker process starts as this program
        import multiprocessing

        multiprocessing.freeze_support()
    arguments = sys.argv[1:]
    if is_command(arguments):
        from holdings_editor.cli.main import run
        from holdings_editor.parallel import collect_seldom

        collect_seldom()
        return run(arguments)
    from holdings_editor.ui.launch import launch

    return launch(arguments)


if __name__ == "__main__":
    sys.exit(main())
