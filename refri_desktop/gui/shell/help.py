"""Help and About."""

from collections.abc import Iterable

from PySide6.QtGui import QAction, QKeySequence, QTextCursor
from PySide6.QtWidgets import QTabWidget, QTextBrowser, QWidget

from refri_desktop import __version__
from refri_desktop.gui import dialogs
from refri_desktop.paths import RESOURCES
from refri_desktop.report.results import CITATION

TOPICS = {"meaning": "What it all means", "keys": "Keyboard", "about": "About"}


def show(parent: QWidget, topic: str, actions: Iterable[QAction]) -> None:
    native = QKeySequence.SequenceFormat.NativeText
    shortcuts = [
        f"| {a.shortcut().toString(native)} | {a.iconText()} |"
        for a in actions
        if not a.shortcut().isEmpty()
    ]
    form, tabs = dialogs.Form(parent, "Refri help", "Close", cancel=False), QTabWidget()
    tabs.setAccessibleName("Help topics")
    for name, title in TOPICS.items():
        text = (RESOURCES / "help" / f"{name}.md").read_text("utf-8")
        page = QTextBrowser()
        page.setAccessibleName(title)
        page.setTabChangesFocus(True)
        page.document().setDocumentMargin(16)
        page.setMarkdown(
            text.format(version=__version__, citation=CITATION, shortcuts="\n".join(shortcuts))
        )
        page.moveCursor(QTextCursor.MoveOperation.Start)
        tabs.addTab(page, title)
    tabs.setCurrentIndex(list(TOPICS).index(topic))
    form.fill(tabs, grow=[tabs])
    form.resize(680, 560)
    dialogs.run_modal(form)
