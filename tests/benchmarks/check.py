"""`refri check --json` on simulated noisy surveys, beside a plain import. It needs Linux."""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import refri_desktop
from tests.benchmarks._measure import show
from tests.benchmarks.survey import survey


def megabytes(pid):
    """Of a process and its children, with shared pages counted once."""
    total = 0
    with suppress(OSError, IndexError):
        total = (
            int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0]) / 1000
        )
        total += sum(map(megabytes, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))
    return total


def run(*arguments):
    start, peak = time.perf_counter(), 0
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.2) if time.perf_counter() - start > 1 else time.sleep(0.002)
            peak = max(peak, megabytes(process.pid)) if time.perf_counter() - start > 1 else 0
    assert not process.returncode
    return time.perf_counter() - start, peak


def main():
    compileall.compile_dir(Path(refri_desktop.__file__).parent, quiet=1)  # as pip does
    base = statistics.median(run("-c", "import numpy, networkx")[0] for _ in range(9))
    with tempfile.TemporaryDirectory() as folder:

        def check(respondents, blank=0.0):
            (path := Path(folder, "survey.csv")).write_bytes(survey(respondents, 10, 0.75, blank))
            return run("-m", "refri_desktop", "check", "--json", path)

        small = statistics.median(check(200)[0] for _ in range(3))
        show(
            "200 respondents",
            f"{small:.1f} s, {small / base:.1f}× {base:.2f} s",
            "20×",
            small <= 20 * base,
        )
        gappy = check(200, 0.1)[0]
        show("200 who each leave a tenth blank", f"{gappy:.1f} s, {gappy / base:.1f}×")
        large, peak = check(2000)
        text = f"{large:.1f} s, {large / small:.1f}× the 200; {peak:.0f} MB"
        show("2,000 respondents", text, "10× and 500 MB", large <= 10 * small and peak <= 500)


if __name__ == "__main__":
    main()
