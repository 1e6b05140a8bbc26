"""Regenerate the screenshots in docs/images from the real window. It needs no display."""

import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication

from refri_desktop.gui.files.examples import example_path
from refri_desktop.gui.session import Page
from refri_desktop.gui.window import MainWindow

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
SHOTS: dict[str, tuple[str, Page]] = {
    "matrix": ("supplier", "matrix"),
    "questions": ("flat", "questions"),
    "results": ("laptop", "results"),
    "discussion": ("workshop", "group"),
}


def main() -> None:
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as home:
        os.environ["REFRI_HOME"] = home
        app = QApplication([])
        window = MainWindow()
        window.resize(1120, 720)
        window.show()
        for name, (example, page) in SHOTS.items():
            window.documents.open(example_path(example), example=True)
            window.session.go(page=page)
            if page == "group":
                window.group.tabs.setCurrentWidget(window.group.discussion)
            window.session.wait()
            for _ in range(5):  # layouts settle over a few turns of the event loop
                app.processEvents()
            if not window.grab().save(str(IMAGES / f"{name}.png")):
                raise SystemExit(f"{name}.png could not be written to {IMAGES}")
        window.close()


if __name__ == "__main__":
    main()
