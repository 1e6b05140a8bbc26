"""The window's speed and memory. Uses the display if there is one, and else draws offscreen."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["REFRI_HOME"] = tempfile.mkdtemp(prefix="refri-benchmark-")
if sys.platform == "linux" and not os.environ.get("DISPLAY"):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"

import gc

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableWidget

from refri_desktop.core import graphs
from refri_desktop.core.weighting.table import WEIGHTINGS
from refri_desktop.decision import answers, outline, people, scoring
from refri_desktop.decision.ids import ALTERNATIVES
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.gui import application
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.files.examples import example_path
from refri_desktop.gui.window import MainWindow
from refri_desktop.importing.scores import intake
from refri_desktop.importing.scores.source import read_scores
from refri_desktop.storage import refri_file
from tests.support import Judge

RNG = np.random.default_rng(0)
BARE = """
from PySide6.QtWidgets import QApplication
import os, pyqtgraph
app = QApplication([]); plot = pyqtgraph.PlotWidget(); plot.plot([1, 3, 2]); plot.show()
app.processEvents(); plot.grab(); os._exit(0)
"""
REFRI = """
import os, sys
from refri_desktop.cli.main import main
def ready(app):
    app.processEvents(); [w.grab() for w in app.topLevelWidgets() if w.isVisible()]; os._exit(0)
class EndWhenReady:
    def find_spec(name, *rest):
        if name == "refri_desktop.gui.window":
            sys.modules["PySide6.QtWidgets"].QApplication.exec = ready
sys.meta_path.insert(0, EndWhenReady)
main([])
"""
"""Qt is changed only once Refri has loaded it, so that all loads in the order of a real start."""


def drafts(stem, count):
    return [outline.Draft(f"{stem} {k + 1}") for k in range(count)]


def judged(decision, who, node, size):
    items = decision.structure.items[node]
    judge, pairs = (
        Judge(len(items), RNG),
        graphs.edges(graphs.random_connected(len(items), size, RNG)),
    )
    entries = [
        (items[i].id, items[j].id, Fraction(judge.values[i, j]).limit_denominator(9))
        for i, j in pairs
    ]
    return answers.enter(decision, who, node, entries)


def spin(until, interval=1):
    """Run the event loop until a condition holds. Gives the longest that it was held, in ms."""
    loop, clock, ticks = QEventLoop(), QTimer(interval=interval), [time.perf_counter()]
    clock.setTimerType(Qt.TimerType.PreciseTimer)
    clock.timeout.connect(lambda: (ticks.append(time.perf_counter()), until() and loop.quit()))
    clock.start()
    loop.exec()
    return 1000 * np.diff(ticks).max()


def press(window, n, rng=RNG):
    """Milliseconds from a key on a random pair until the gauge has painted the new verdict, and
    the longest that the event loop was held meanwhile."""
    view, gauge, session = window.matrix.view, window.panel.gauge, window.session
    pair = tuple(map(int, rng.choice(min(n, 15), 2, replace=False)))
    digit = next(str(d) for d in rng.permutation([1, 2, 3, 4]) if d != session.matrix.value(*pair))
    view.setCurrentIndex(view.model().index(*pair))
    QApplication.processEvents()
    gauge.verdicts_painted.clear()
    start = time.perf_counter()
    QTest.keyClick(view, digit)
    held = 1000 * (time.perf_counter() - start)
    held = max(held, spin(lambda: gauge.verdicts_painted))
    return 1000 * (gauge.verdicts_painted[0] - start), held


def time_the_gauge():
    paint = Chart.paintEvent

    def timed(chart, event):
        paint(chart, event)
        if chart.objectName() == "gauge" and chart.scene.description != "Working…":
            chart.verdicts_painted.append(time.perf_counter())

    Chart.paintEvent, Chart.verdicts_painted = timed, []


def load(window, n, size):
    window.documents.adopt(
        judged(outline.add(Decision(), "goal", drafts("Item", n)), "me", "goal", size)
    )
    return spin(lambda: window.session.analysis.finished)


def typing(window):
    load(window, 4, 4)  # the first matrix also loads the tables and fonts
    for n in (4, 7, 9, 12, 15):
        times, holds = [], []
        for _ in range(4):
            holds.append(load(window, n, n + 1))
            for k in range(25):
                elapsed, held = press(window, n)
                times.append(elapsed)
                holds += [held, spin(lambda: window.session.analysis.finished) if k % 5 == 0 else 0]
        print(
            f"{n} items: key to gauge {np.percentile(times, 95):.0f} ms at the 95th "
            f"percentile (target 50); event loop held {max(holds):.0f} ms at most (target 35)"
        )


def presses_under(window, decision, seed, count):
    """Milliseconds from key to gauge, for the keys that the seed chooses."""
    window.documents.adopt(decision)
    spin(lambda: window.session.analysis.finished)
    rng, n = np.random.default_rng(seed), len(decision.structure.goal.children)
    return [press(window, n, rng)[0] for _ in range(count)]


def with_extremes_named(decision):
    items = decision.structure.goal.children
    for question, item in zip(Matrix(decision, "me", "goal").to_name, items, strict=False):
        decision = answers.name_extreme(decision, "me", question, item.id)
    return decision


def methods(window, sizes=(4, 9, 15), rounds=21, presses=6):
    """Key to gauge under each method, against the default on the same matrices and keys.

    Each round begins with another method, since the first to meet a graph finds its threshold.
    The turns are short, since the machine's speed drifts.
    """
    default = Decision().weighting
    choices = {key: {"weighting": key} for key in WEIGHTINGS}
    choices["textbook"] = {"weighting": "column-mean", "random_index": "saaty-1980"}
    names = list(choices)
    load(window, 4, 4)  # the first matrix also loads the tables and fonts
    for n in sizes:
        for size in (n + 1, graphs.pair_count(n)):  # Saaty's table is for complete matrices only
            times = {name: [] for name in names}
            for turn in range(rounds):
                items = outline.add(Decision(), "goal", drafts("Item", n))
                decision = judged(items, "me", "goal", size)
                first = turn % len(names)
                for name in names[first:] + names[:first]:
                    chosen = with_extremes_named(replace(decision, **choices[name]))
                    times[name] += presses_under(window, chosen, turn, presses)
            usual = np.percentile(times.pop(default), [50, 95])
            print(
                f"{n} items, {size} answers at first: key to gauge {usual[0]:.1f} ms by default, "
                f"and {usual[1]:.1f} ms at the 95th percentile"
            )
            for name, own in times.items():
                median, slow = np.percentile(own, [50, 95]) / usual
                print(f"  {name}: {median:.2f}× and {slow:.2f}× (target 1.2×)")


def interviewing(window):
    """From the key that answers until the final verdict and the next question are painted."""
    session, page, painted, show = (
        window.session,
        window.questions,
        [],
        window.questions._show_at_once,
    )
    page._show_at_once = lambda: (show(), painted.append(time.perf_counter()))
    for criteria, alternatives in ((7, 0), (9, 0), (15, 0), (10, 10)):
        decision = outline.add(Decision(), "goal", drafts("Item", criteria))
        window.documents.adopt(outline.add(decision, ALTERNATIVES, drafts("Option", alternatives)))
        judges = {
            node: Judge(len(each), RNG, 0.6)
            for node, each in session.decision.structure.items.items()
        }
        session.go(page="questions")
        times = []
        while page.pair and len(times) < (150 if alternatives else 50):
            thought = time.perf_counter() + 1
            spin(lambda: session.analysis.finished or time.perf_counter() > thought)  # noqa: B023
            i, j = page.pair
            value = judges[session.matrix.node].values[min(i, j), max(i, j)] ** (1 if i < j else -1)
            if value < 1 and not page.pick.isVisible():
                QTest.keyClick(page, "/")
            digit = "1" if page.pick.isVisible() else str(round(max(value, 1 / value)))
            QApplication.processEvents()
            painted.clear()
            start = time.perf_counter()
            QTest.keyClick(page, digit)
            end = painted[0]
            while not (found := session.analysis.assessment) or found.provisional:
                spin(lambda: True)
                end = time.perf_counter()
            times.append(1000 * (end - start))
        print(
            f"Interview of {criteria} × {alternatives}: key to final verdict and next question "
            f"{np.median(times):.0f} ms, and {np.percentile(times, 95):.0f} ms at the 95th "
            "percentile (target 25)"
        )


def scrolling(table):
    times = []
    for k in range(60):
        start = time.perf_counter()
        table.verticalScrollBar().setValue(k)
        table.viewport().repaint()
        times.append(1000 * (time.perf_counter() - start))
    return np.percentile(times, 95)


def large(window):
    plain = QTableWidget(90, 90)
    plain.resize(window.matrix.view.size())
    plain.show()
    QApplication.processEvents()
    for size in (180, 4005):
        load(window, 90, size)
        elapsed, held = np.array([press(window, 90) for _ in range(20)]).T
        print(
            f"90 items, {size} answers: key to gauge {np.percentile(elapsed, 95):.0f} ms, "
            f"event loop held {held.max():.0f} ms, scroll frame "
            f"{scrolling(window.matrix.view):.0f} ms (an empty Qt table: {scrolling(plain):.0f} ms)"
        )
    plain.close()


def workshop(window):
    decision = outline.add(
        outline.add(Decision(), "goal", drafts("Criterion", 7)), ALTERNATIVES, drafts("Option", 7)
    )
    decision = outline.add(decision, "Criterion 1", drafts("Part", 2))
    decision = people.add(decision, [f"Participant {k}" for k in range(300)])
    nodes = [node for node, items in decision.structure.items.items() if len(items) > 1]
    for person in decision.participants:
        for node in nodes:
            n = len(decision.structure.items[node])
            decision = judged(
                decision, person.id, node, int(RNG.integers(n - 1, graphs.pair_count(n) + 1))
            )
    (path := Path(os.environ["REFRI_HOME"]) / "large.refri").write_bytes(refri_file.write(decision))
    del decision
    window.documents.adopt(Decision())
    start = time.perf_counter()
    window.documents.open(path)
    spin(lambda: window.session.analysis.evaluation)
    opening, times = time.perf_counter() - start, []
    window.session.go("Participant 5", "goal", "matrix")
    for _ in range(30):
        start = time.perf_counter()
        press(window, 7)
        spin(lambda: window.session.analysis.evaluation)
        times.append(1000 * (time.perf_counter() - start))
    print(
        f"300 participants, {len(nodes)} matrices each: opens in {opening:.1f} s (target 3); "
        f"an edit updates the group in {np.percentile(times, 95):.0f} ms at the 95th "
        "percentile (target 200)"
    )


def scores(window):
    rows = RNG.uniform(1, 100, (200, 21)).round(1)
    lines = [",".join(["Project", *(f"Criterion {k}" for k in range(20)), "Cost"])]
    lines += [",".join([f"Project {k}", *map(str, row)]) for k, row in enumerate(rows)]
    decision = judged(
        outline.add(Decision(), "goal", [outline.Draft(f"Criterion {k}") for k in range(20)]),
        "me",
        "goal",
        40,
    )
    table = read_scores("\n".join(lines).encode(), decision)
    decision = intake.apply(decision, table, intake.propose(decision, table), "me").decision
    print(
        f"SciPy is loaded with the first window: {'scipy.optimize' in sys.modules} (target False)"
    )
    window.documents.adopt(scoring.set_budget(decision, "Cost", 3000.0))
    session, view, ranked, chosen = window.session, window.scores.view, [], []
    explained = []
    spin(lambda: session.analysis.finished)
    column = [each.name for each in view.table.columns].index("Criterion 0")
    for _ in range(40):
        start = time.perf_counter()
        view.entered.emit({(int(RNG.integers(12)), column): f"{RNG.uniform(1, 100):.1f}"})
        spin(lambda: view.table.ranking)
        QApplication.processEvents()  # paints what changed
        ranked.append(1000 * (time.perf_counter() - start))
        spin(lambda: session.analysis.best_set)
        chosen.append(1000 * (time.perf_counter() - start))
        spin(lambda: session.analysis.outcome)
        explained.append(1000 * (time.perf_counter() - start))
    print(
        "200 alternatives, 20 criteria, at the 95th percentile: an edit to the painted ranking "
        f"{np.percentile(ranked, 95):.0f} ms "
        f"(target 50), to the portfolio {np.percentile(chosen, 95):.0f} ms (target 1,000), "
        f"to its outcome {np.percentile(explained, 95):.0f} ms (target 1,000)"
    )


def memory(window):
    def resident():
        return (
            int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
        )

    load(window, 9, 12)
    sizes = []
    for k in range(1001):
        press(window, 9)
        if k % 250 == 0:
            sizes.append(f"{resident():.0f}")
    print(
        f"Memory after 0, 250, 500, 750 and 1,000 edits: {', '.join(sizes)} MB (target 300, level)"
    )


def starting(window):
    def seconds(*arguments):
        start = time.perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        return time.perf_counter() - start

    compileall.compile_dir(Path(application.__file__).parents[1], quiet=1)  # as pip does
    check = ("-m", "refri_desktop", "check", example_path("flat"))
    for name, ours, peer, target in (
        ("Window ready", ("-c", REFRI), ("-c", BARE), 1.2),
        ("refri check", check, ("-c", "import numpy, networkx"), 3),
    ):
        mine, theirs = map(
            statistics.median,
            zip(*((seconds(*ours), seconds(*peer)) for _ in range(61)), strict=True),
        )
        print(
            f"{name}: {mine:.2f} s against {theirs:.2f} s, {mine / theirs:.2f}× (target {target}×)"
        )


@contextmanager
def opened():
    app = QApplication([])
    sys.setswitchinterval(application.SWITCH_INTERVAL)
    time_the_gauge()
    window = MainWindow()
    window.show()
    app.processEvents()
    window.warm_up()  # as the application does
    spin(lambda: "group" in vars(window))
    gc.freeze()
    yield window
    window.documents.adopt(Decision())
    window.close()


def main():
    sections = [starting, memory, typing, methods, interviewing, large, scores, workshop]
    if sys.platform != "linux":
        sections.remove(memory)
    with opened() as window:
        for section in sections:
            if section.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                section(window)


if __name__ == "__main__":
    main()
