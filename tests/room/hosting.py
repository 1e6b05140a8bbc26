"""The window with an open room, for a test to kill. It recovers what the last one left."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from refri_desktop.gui import dialogs
from refri_desktop.gui.window import MainWindow
from tests.room.phones import LOOPBACK

if __name__ == "__main__":
    app = QApplication([])
    window = MainWindow()
    window.show()
    dialogs.choose = lambda *_, **options: "recover"
    window.documents.open(Path(sys.argv[1]))
    window.documents.offer_recovery(lambda: sys.exit("The work opened in another window."))
    window.host.open(LOOPBACK, new_names=False)
    print(window.host.server.url, flush=True)
    app.exec()
