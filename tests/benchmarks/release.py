"""The window's figures beside those of an earlier commit, measured in turns.

bench release [COMMIT [ROUNDS [SECTION…]]]
"""

import io
import re
import statistics
import subprocess
import sys
import tempfile
import zipfile
from collections import defaultdict
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SECTIONS = ("starting", "memory", "typing", "interviewing", "large", "scores", "workshop")


def figures(folder, section):
    """Each under its line's subject, the words before it, and its unit.

    A section has a process of its own, so that it draws the same random numbers every time.
    """
    script = (Path(folder) / "tests/benchmarks/window.py").read_text("utf-8")
    # A ratio of rounded times would mislead. Figures that the script types stay as they are.
    script = re.sub(r":\.[01]f(?=\} (ms|s|MB)\b)", ":.3f", script)
    command = [sys.executable, "-c", script, section]
    text = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", check=True, timeout=600
    )
    for line in text.stdout.splitlines():
        subject, _, rest = re.sub(r" \(.*?\)| against .*", "", line).partition(": ")
        for words, value, unit in re.findall(r"([a-z ]*?) ?([\d.]+) (ms|s|MB)\b", rest):
            yield (subject, words.strip(), unit), float(value)


def unpack(commit, folder):
    archive = subprocess.check_output(["git", "archive", "--format=zip", commit], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)


def main(commit="ac0bdc2", rounds="3", *sections):
    found = defaultdict(lambda: ([], []))
    with tempfile.TemporaryDirectory() as earlier:
        unpack(commit, earlier)
        for _, section in product(range(int(rounds)), sections or SECTIONS):
            for side, folder in enumerate((earlier, ROOT)):
                for key, value in figures(folder, section):
                    found[key][side].append(value)
    for (subject, words, unit), sides in found.items():
        if not all(sides):
            continue  # only one of the two has this figure
        then, now = map(statistics.median, sides)
        ratio = f"{now / then:.2f}× (target 1.1×)"
        print(f"{subject}, {words}: {now:.3g} {unit} against {then:.3g}, {ratio}")


if __name__ == "__main__":
    main(*sys.argv[1:])
