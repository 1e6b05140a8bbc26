"""What the window loads. It is seen in a process of its own, since other tests load everything."""

import subprocess
import sys
from pathlib import Path

SCRIPT = """
import os, sys
from dataclasses import replace
from PySide6.QtWidgets import QApplication
from refri_desktop.core.weighting.table import WEIGHTINGS
from tests.gui.driver import Driver

qt = QApplication([])
app = Driver()
assert "scipy" not in sys.modules, "the first window"
for late in ("importing.scores.table", "exporting.workbook"):
    assert f"refri_desktop.{late}" not in sys.modules, late
app.start("A", "B", "C", "D")
for pair in ((0, 1), (0, 2), (0, 3), (1, 3)):
    app.key_in(*pair, "2")
for view in ("questions", "scores", "results", "workshop"):
    assert f"refri_desktop.gui.{view}.page" not in sys.modules, view
start = app.session.decision
for weighting in WEIGHTINGS:
    for index in ("graph", "saaty-1980"):
        app.window.documents.adopt(replace(start, weighting=weighting, random_index=index))
        app.settle()
        for pair in ((2, 3), (1, 2)):  # the best-worst method's pairs, and then all
            before = app.gauge
            app.key_in(*pair, "5")
            assert app.gauge != before and "consistency ratio" in app.gauge, app.gauge
            assert "scipy" not in sys.modules, (weighting, index)
os._exit(0)
"""


def test_neither_scipy_nor_a_hidden_view_is_loaded_on_the_way_to_the_gauge():
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr


def test_warming_up_makes_the_hidden_views_and_disturbs_nothing(app, qtbot):
    app.start("A", "B", "C")
    focus = app.window.focusWidget()
    app.window.warm_up()
    qtbot.waitUntil(lambda: "group" in vars(app.window))
    for name in ("questions", "results", "scores", "group"):
        assert not vars(app.window)[name].isVisible()
    assert app.window.focusWidget() is focus and app.window.matrix.isVisible()
