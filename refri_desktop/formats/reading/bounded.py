"""Running a program within limits of time and memory, on every system."""

import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress

import psutil

_LOOK_EVERY = 0.03


def _family(process: psutil.Process) -> list[psutil.Process]:
    """In a virtual environment on Windows, python.exe only starts the real Python."""
    return [*process.children(recursive=True), process]


def _end(process: psutil.Process) -> None:
    with suppress(psutil.Error):
        for member in _family(process):
            with suppress(psutil.Error):
                member.kill()


def run(
    command: Sequence[str], data: bytes, seconds: float, memory: int
) -> subprocess.CompletedProcess[bytes]:
    """Raises TimeoutError or MemoryError at a limit. Memory is watched from outside, since neither
    Windows nor macOS honours the limit that a Linux process can set itself."""
    done, overgrown, pipe = threading.Event(), threading.Event(), subprocess.PIPE

    def watch() -> None:
        while not done.wait(_LOOK_EVERY):
            with suppress(psutil.Error):
                if sum(member.memory_info().rss for member in _family(process)) > memory:
                    overgrown.set()
                    _end(process)

    flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=pipe, creationflags=flags
    ) as child:
        process, watcher = psutil.Process(child.pid), threading.Thread(target=watch)
        watcher.start()
        try:
            output, errors = child.communicate(data, seconds)
        except subprocess.TimeoutExpired:
            raise TimeoutError from None
        finally:
            done.set()
            watcher.join()
            if child.poll() is None:
                _end(process)
    if overgrown.is_set():
        raise MemoryError
    return subprocess.CompletedProcess(command, child.returncode, output, errors)
