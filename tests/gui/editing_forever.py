"""The real application, made to answer and save without end. It prints when it gave each answer."""

import sys
import time
from itertools import combinations
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from refri_desktop.cli.main import main
from refri_desktop.gui.window import MainWindow

ITEMS = 40


def run(path, saves_every):
    app, clock, pairs = (
        QApplication([]),
        QTimer(interval=15),
        enumerate(combinations(range(ITEMS), 2), 1),
    )

    def step():
        window = next((w for w in app.topLevelWidgets() if isinstance(w, MainWindow)), None)
        if window and window.documents.path:
            number, pair = next(pairs)
            view = window.matrix.view
            view.setCurrentIndex(view.model().index(*pair))
            QTest.keyClick(view, "2")
            print(time.time(), flush=True)
            if number % saves_every == 0:
                window.menus.actions["save"].trigger()

    clock.timeout.connect(step)
    clock.start()
    main([str(path)])


if __name__ == "__main__":
    run(Path(sys.argv[1]), int(sys.argv[2]))
