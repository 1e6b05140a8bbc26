"""Parsing the command line, and running one command with bad input turned into exit code 2."""

import io
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from contextlib import nullcontext
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path

from refri_desktop import __version__
from refri_desktop.cli import progress
from refri_desktop.core.errors import RefriError

COMMANDS = {
    "check": "print the verdict, weights and advice for a file",
    "complete": "write the completed matrix as CSV",
    "threshold": "print the random index of a graph of answers",
    "plan": "print the best pairs to ask for a budget of questions",
    "convert": "convert a file to .refri, .xlsx or .csv",
    "report": "write a report as .pdf or .html",
    "serve": "collect answers from phones into a file, with no window",
    "inspect": "print how a file is read, as a mapping that can be edited",
    "tables": "rebuild or verify the bundled tables",
}
"""Each is a module here with `configure(parser)` and `run(arguments)`, as is `window`."""


def _overview() -> str:
    lines = "".join(f"\n  refri {name:<10} {purpose}" for name, purpose in COMMANDS.items())
    return f"commands (each has its own --help):{lines}"


def _catch_stray_command(words: list[str]) -> None:
    for word in (word for word in words if word.isalpha() and not Path(word).exists()):
        if word in COMMANDS:
            raise RefriError(f"The command comes first, before any option: refri {word} …")
        if word == words[0] and (near := get_close_matches(word, COMMANDS, 1)):
            raise RefriError(f"“{word}” is neither a file nor a command. Is it “{near[0]}”?")


def main(argv: Sequence[str] | None = None) -> int:
    # Threads only slow the small matrices here, and could change the last digits between runs.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    words = list(sys.argv[1:] if argv is None else argv)
    name = words.pop(0) if words and words[0] in COMMANDS else "window"
    if name == "window":
        parser = ArgumentParser(
            "refri",
            description="Rank options by comparing them two at a time.\n"
            "Without a command, the window opens.",
            epilog=_overview(),
            formatter_class=RawDescriptionHelpFormatter,
        )
        parser.add_argument("--version", action="version", version=f"Refri {__version__}")
    else:
        parser = ArgumentParser(f"refri {name}", description=COMMANDS[name].capitalize() + ".")
    command = import_module(f"refri_desktop.cli.{name}")
    command.configure(parser)
    try:
        if name == "window":
            _catch_stray_command(words)
        arguments = parser.parse_args(words)
        with nullcontext() if name in ("window", "serve", "tables") else progress.shown():
            status: int = command.run(arguments)
        if sys.stdout:
            sys.stdout.flush()
    except RefriError as error:
        print(f"refri: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader of a pipe has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"refri: {Path(error.filename or 'output')}: {error.strerror}.", file=sys.stderr)
        return 2
    return status
