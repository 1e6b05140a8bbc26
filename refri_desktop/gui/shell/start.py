"""The start page: type or paste the items, open a file, or try an example."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShortcut, QShowEvent
from PySide6.QtWidgets import QFrame, QLabel, QLineEdit, QPushButton

from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline
from refri_desktop.decision.model import Decision
from refri_desktop.formats import pasting
from refri_desktop.gui import dialogs, settings, theme, widgets
from refri_desktop.gui.files.documents import Documents
from refri_desktop.gui.session import Session
from refri_desktop.paths import RESOURCES

EXAMPLES = {
    "supplier": "Four items: a near miss",
    "flat": "Seven items: find the slip",
    "laptop": "Criteria and alternatives",
    "workshop": "A workshop of five people",
}


def example_path(name: str) -> Path:
    return RESOURCES / "examples" / f"{name}.refri"


class StartPage(QFrame):
    table_entered = Signal(str)

    def __init__(self, session: Session, documents: Documents) -> None:
        super().__init__()
        self._session, self._documents = session, documents
        self.goal = QLineEdit()
        self.goal.setAccessibleName("What you are deciding")
        self.goal.setPlaceholderText("What are you deciding? (optional)")
        self.items = dialogs.text_box("Items to compare", "Type or paste your items, one a line")
        self._problem = widgets.label(role="problem")
        self.begin = widgets.button("Start comparing", self._begin, "primary")
        self.begin.setToolTip("Ctrl+Enter")
        self.goal.returnPressed.connect(self.items.setFocus)
        QShortcut("Ctrl+Return", self, self._begin)
        foot = widgets.row(self._problem, self.begin, grow=[self._problem])
        new = widgets.column(
            widgets.label("List what to compare", "title"),
            self.goal,
            self.items,
            foot,
            grow=[self.items],
            margin=18,
            gap=10,
        )

        self._recent = widgets.column(gap=0)
        opening = widgets.column(
            widgets.label("Open a file", "title"),
            widgets.button(
                "A saved decision, a spreadsheet or a survey…", documents.pick_and_open, "entry"
            ),
            self._recent,
            margin=18,
        )
        self.examples = {
            name: widgets.button(
                text, partial(documents.open, example_path(name), example=True), "entry"
            )
            for name, text in EXAMPLES.items()
        }
        trying = widgets.column(
            widgets.label("Try a made-up example", "title"),
            *self.examples.values(),
            None,
            margin=18,
            gap=6,
        )
        left, examples = widgets.frame(new, "card"), widgets.frame(trying, "card")
        right = widgets.column(widgets.frame(opening, "card"), examples, grow=[examples], gap=12)
        logo = QLabel()
        logo.setPixmap(theme.app_icon().pixmap(52))
        words = widgets.column(
            widgets.label("Rank anything, two at a time", "hero"),
            widgets.label(
                "Answer some of the pairs. Refri fills in the rest and tells you whether "
                "your answers hang together.",
                "muted",
            ),
            gap=0,
        )
        cards = widgets.row(left, right, grow=[left] * 6 + [right] * 5, gap=12)
        sheet = widgets.frame(
            widgets.column(
                widgets.row(logo, words, grow=[words], gap=14), cards, grow=[cards], gap=18
            )
        )
        sheet.setMaximumSize(920, 520)
        middle = widgets.row(None, sheet, None, grow=[sheet] * 50)
        self.setLayout(widgets.column(None, middle, None, grow=[middle] * 50, margin=12))
        self.setFocusProxy(self.items)

    def showEvent(self, event: QShowEvent) -> None:
        for old in self.findChildren(QPushButton, "recent"):
            old.deleteLater()
        for path in settings.recent_files()[:3]:
            link = widgets.button("", partial(self._documents.open, path), "link")
            link.setText(widgets.caption(path.name, 42))
            link.setObjectName("recent")
            link.setToolTip(widgets.tip(str(path)))
            self._recent.addWidget(link, 0, Qt.AlignmentFlag.AlignLeft)

    def _begin(self) -> None:
        text = self.items.toPlainText()
        try:
            if pasting.is_table(pasting.to_grid(text)):
                self.table_entered.emit(text)
            else:
                decision = self._decision(outline.parse_outline(text))
                self._session.apply("adding items", lambda _: decision)
        except RefriError as error:
            self._problem.setText(str(error))
        if not self._session.is_blank:
            for field in (self.goal, self.items, self._problem):
                field.clear()

    def _decision(self, drafts: list[outline.Draft]) -> Decision:
        decision, title = self._session.decision, self.goal.text().strip()
        if len(drafts) == 1 and drafts[0].children:  # an outline that begins with its goal
            title, drafts = title or drafts[0].name, drafts[0].children
        if len(drafts) < 2:
            raise RefriError("List at least two items.")
        goal = decision.structure.goal
        return outline.add(outline.describe(decision, goal.id, title or goal.name), goal.id, drafts)
