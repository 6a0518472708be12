"""The ``hydrostat`` command.

A subcommand is a module with ``register(subcommands)``, which adds its parser and sets the
default ``run`` to a function of the parsed options. That function reports bad input by raising
ValueError or OSError, and imports heavy modules itself so that ``--help`` stays quick.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from hydrostat import __version__
from hydrostat._command import _course, _report

_SUBCOMMANDS = (_course, _report)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see '{self.prog} --help')\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and give its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a Korean name on a Western console
    parser = _Parser(
        prog="hydrostat", description="Detect change and trend in hydrological records."
    )
    parser.add_argument("--version", action="version", version=f"hydrostat {__version__}")
    subcommands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in _SUBCOMMANDS:
        module.register(subcommands)
    options = parser.parse_args(arguments)
    if "run" not in options:
        parser.error(f"name a command: {' or '.join(subcommands.choices)}")
    try:
        options.run(options)
    except (ValueError, OSError) as error:
        print(f"hydrostat: {_one_line(error)}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("hydrostat: interrupted", file=sys.stderr)
        return 130
    return 0


def _one_line(error: Exception) -> str:
    message = str(error)
    if isinstance(error, OSError) and error.filename and error.strerror:
        message = f"{error.filename}: {error.strerror}"
    return " ".join(line.strip() for line in message.splitlines())
