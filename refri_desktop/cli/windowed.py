"""A program that Windows starts without a console has nowhere to print why it stops."""

import io
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout


def _show(text: str) -> None:
    """Without Qt, which may be the very thing that failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, "Refri", 0x30)  # with the warning sign


def speaking_up(run: Callable[[], int]) -> int:
    """Shows what was printed in a box, unless the window ran and closed as usual."""
    said, status = io.StringIO(), None
    try:
        with redirect_stdout(said), redirect_stderr(said):
            status = run()
    finally:
        if status != 0 and said.getvalue():
            _show(said.getvalue().strip().removeprefix("refri: ")[-3000:])
    return status
