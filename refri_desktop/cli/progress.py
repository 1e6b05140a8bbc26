"""Showing, on a terminal only, that a command which takes long is still at work."""

import io
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import TextIO

from refri_desktop.language import tr

PATIENCE = 1.5
"""Seconds before anything is shown."""


class _Line:
    def __init__(self, terminal: TextIO) -> None:
        self._terminal, self._start, self._width = terminal, time.monotonic(), 0
        self.count = (0, 0)
        self._stop, self._thread = threading.Event(), threading.Thread()

    def _write(self, text: str) -> None:
        self._terminal.write(f"\r{text:<{self._width}}\r")
        self._terminal.flush()
        self._width = 2 * len(text)  # wide characters take two columns

    def _tick(self) -> None:
        while not self._stop.wait(0.2):
            if (seconds := time.monotonic() - self._start) > PATIENCE:
                done, total = self.count
                self._write(
                    tr(
                        "Working… {done} of {total}, {seconds} s",
                        done=done,
                        total=total,
                        seconds=int(seconds),
                    )
                    if done < total
                    else tr("Working… {seconds} s", seconds=int(seconds))
                )

    def resume(self) -> None:
        self._stop.clear()
        self._thread = threading.Thread(target=self._tick, daemon=True)
        self._thread.start()

    def pause(self) -> None:
        self._stop.set()
        self._thread.join()
        if self._width:
            self._write("")


_line: _Line | None = None


@contextmanager
def shown() -> Iterator[None]:
    """What the command prints meanwhile comes out afterwards, so that the two do not mix."""
    global _line
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    _line, output, notes = _Line(sys.stderr), io.StringIO(), io.StringIO()
    _line.resume()
    try:
        with redirect_stdout(output), redirect_stderr(notes):
            yield
    finally:
        _line.pause()
        _line = None
        print(output.getvalue(), end="", flush=True)
        print(notes.getvalue(), end="", file=sys.stderr)


@contextmanager
def paused() -> Iterator[None]:
    """A process must not be forked while it has another thread."""
    if _line:
        _line.pause()
    try:
        yield
    finally:
        if _line:
            _line.resume()


def count(done: int, total: int) -> None:
    if _line:
        _line.count = (done, total)
