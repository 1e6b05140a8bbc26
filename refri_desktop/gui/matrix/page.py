"""The Matrix view: the question, the matrix, and the selected answer as a sentence."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QLineEdit

from refri_desktop.core.errors import RefriError
from refri_desktop.core.scale import SCALE
from refri_desktop.decision import explanations, wording
from refri_desktop.decision.model import GROUP
from refri_desktop.formats.pasting import typed_ratio
from refri_desktop.formats.writing.tables import decimal
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.matrix.view import MatrixView
from refri_desktop.gui.session import Session


class MatrixPage(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.view = MatrixView(session)
        self._title, self._hint = widgets.FittedLabel("title"), widgets.FittedLabel("muted")
        self.sentence = widgets.FittedLabel(lines=2)
        self.value = QLineEdit()
        self.value.setAccessibleName("Value of the selected pair")
        self.value.setPlaceholderText("Other value")
        self.value.setToolTip(
            "Type any ratio, such as 1.5, 12 or 2/3, and press Enter. The = key jumps here."
        )
        self.value.setFixedWidth(104)
        self.value.returnPressed.connect(self._commit_typed)
        leave = QShortcut("Escape", self.value, self.view.setFocus)
        leave.setContext(Qt.ShortcutContext.WidgetShortcut)
        self.view.typing_started.connect(self._start_typing)
        session.pair_wanted.connect(self._ask)
        foot = widgets.row(self.sentence, self.value, grow=[self.sentence])
        self.setLayout(
            widgets.column(
                self._title, self._hint, self.view, foot, grow=[self.view], margin=14, gap=4
            )
        )
        self.setFocusProxy(self.view)

    def refresh(self) -> None:
        matrix = self.session.matrix
        self.view.refresh()
        self._title.setText(wording.question(matrix, max(20, self.width() // 10 - 27)))
        self._hint.setText(
            "Everyone's mean. Pick a value to record it as agreed (=); the votes stay."
            if matrix.who == GROUP
            else "How far is the row ahead of the column? You need not answer every pair."
        )
        pair = self.session.pair
        keys = "Click a cell, or press a digit; / and a digit favours the column."
        idle = keys if len(matrix.items) > 1 else "Add a second item to compare with."
        self.sentence.setText(self.view.table.sentence(*pair) if pair else idle)
        self.value.setEnabled(pair is not None)
        if not self.value.hasFocus():
            value = matrix.value(*pair) if pair else None
            self.value.setText(decimal(value) if value and value not in SCALE else "")

    def has_answer(self) -> bool:
        return bool(self.session.pair and self.session.matrix.answer(*self.session.pair))

    def edit_note(self) -> None:
        pair = self.session.pair
        if pair and (answer := self.session.matrix.answer(*pair)):
            form, note = dialogs.Form(self, "Note"), QLineEdit(answer.note)
            note.setAccessibleName("Note")
            about = explanations.named_pair(self.session.matrix.names, pair)
            form.fill(widgets.label(f"Your reason or doubt about {about}:"), note)
            form.commit = lambda: self.session.annotate(pair, note=note.text())
            note.setFocus()
            dialogs.run_modal(form)

    def _ask(self) -> None:
        if self.isVisible():
            self.view.setFocus()
            self.view.open_dropdown()

    def _start_typing(self, text: str) -> None:
        if self.session.pair:
            self.view.close_dropdown()
            self.value.setFocus()
            self.value.setText(text)

    def _commit_typed(self) -> None:
        try:
            value = typed_ratio(self.value.text())
        except RefriError as error:
            self.session.refused.emit(str(error))
            return
        self.view.setFocus()
        if self.session.pair and self.value.text().strip():
            self.session.answer(self.session.pair, value)
