"""Round the room: one pair on screen, and each person's vote in a keystroke or two."""

from fractions import Fraction

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView

from refri_desktop.charts import votes as votes_chart
from refri_desktop.core.types import Pair
from refri_desktop.decision import advice, discussion, wording
from refri_desktop.decision.model import EMPTY, Participant
from refri_desktop.gui import keys, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.questions.scale import PairScale
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable

_KEYS = (
    "A digit votes for the left, / and a digit for the right. Space passes, Delete clears, Enter "
    "goes to the next pair."
)


class _Voters(LazyTable):
    pressed_key = Signal(QKeyEvent)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (
            Qt.Key.Key_Up,
            Qt.Key.Key_Down,
            Qt.Key.Key_Home,
            Qt.Key.Key_End,
            Qt.Key.Key_Tab,
            Qt.Key.Key_Backtab,
        ):
            super().keyPressEvent(event)
        else:
            self.pressed_key.emit(event)


class RoundPage(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self._keys = keys.AnswerKeys()
        self._pairs: list[Pair] = []
        self._people: list[Participant] = []
        self._title, self.scale = widgets.FittedLabel("heading"), PairScale(compact=True)
        self.voters, self.plot = _Voters("Votes on this pair"), Chart("Votes", 90)
        self.voters.setSelectionBehavior(LazyTable.SelectionBehavior.SelectRows)
        hint = widgets.FittedLabel("small")
        hint.setText(_KEYS)
        self.previous = widgets.button("Previous pair", lambda: self._step(-1))
        self.next = widgets.button("Next pair", lambda: self._step(1), "primary")
        top = widgets.row(self._title, self.previous, self.next, grow=[self._title])
        self.plot.setMaximumHeight(280)
        plot = widgets.column(self.plot, None, grow=[self.plot] * 99)
        below = widgets.row(self.voters, plot, grow=[self.voters, plot], gap=16)
        self.setLayout(widgets.column(top, self.scale, below, hint, grow=[below], gap=6))
        self.setFocusProxy(self.voters)
        self.scale.chosen.connect(self._vote)
        self.voters.pressed_key.connect(self.press)
        self.voters.selectionModel().currentRowChanged.connect(self._show_scale)

    def _vote_of(self, person: Participant) -> Fraction | None:
        matrix, pair = self.session.matrix, self.session.pair
        answer = person.sheets.get(matrix.node, EMPTY).find(*matrix.ids(pair)) if pair else None
        return answer.seen_from(matrix.items[pair[0]].id) if answer and pair else None

    def refresh(self) -> None:
        session, matrix = self.session, self.session.matrix
        self._pairs = advice.questions_in_order(matrix.decision, matrix.node)
        self._people = people = [
            person for person in matrix.decision.participants if person.included
        ]
        self.setEnabled(bool(self._pairs and people))
        if not self.isEnabled():
            self._title.setText("A vote needs two items and an included participant.")
            self.voters.fill([], 0, lambda row, column: Entry(""))
            return
        if (pair := session.pair) is None:
            session.select(self._pairs[0])
            return
        number = f" (pair {self._number() + 1} of {len(self._pairs)})" * (self._number() >= 0)
        self._title.setText(wording.question(matrix, max(20, self.width() // 8 - 66)) + number)
        names = wording.short_pair(matrix, pair, max(16, self.width() // 54))

        def entry(row: int, column: int) -> Entry:
            value = self._vote_of(people[row])
            return Entry(
                people[row].name if column == 0 else wording.times(*names, value) if value else ""
            )

        self.voters.fill(["Participant", "Vote"], len(people), entry)
        self.voters.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        self.voters.setColumnWidth(0, self.width() // 6)
        if not self.voters.currentIndex().isValid():
            self.voters.selectRow(0)
        self._show_scale()
        votes = discussion.votes(matrix, pair)
        self.plot.draw(
            lambda w, h, colours: votes_chart.dot_plot(names, votes, None, w, h, colours)
        )

    def _number(self) -> int:
        ends = set(self.session.pair or ())
        return next((k for k, pair in enumerate(self._pairs) if set(pair) == ends), -1)

    def _show_scale(self) -> None:
        matrix, pair, row = self.session.matrix, self.session.pair, self.voters.currentIndex().row()
        if pair and 0 <= row < len(self._people):
            left, right = (matrix.items[k] for k in pair)
            self.scale.show_pair(left, right, matrix.wording, self._vote_of(self._people[row]))

    def _step(self, step: int) -> None:
        """Past a node's last pair comes the next node's first."""
        decision, number = self.session.decision, self._number() + step
        if not 0 <= number < len(self._pairs):
            nodes = [node for node, items in decision.structure.items.items() if len(items) > 1]
            if not 0 <= (place := nodes.index(self.session.matrix.node) + step) < len(nodes):
                end = "last pair. Discussion and Results come next" if step > 0 else "first pair"
                self.session.told.emit(f"That is the {end}.")
                return
            self.session.go(node=nodes[place])
            number = 0 if step > 0 else -1
        self.session.select(self._pairs[number])
        self.voters.selectRow(0)
        self.voters.setFocus()

    def _vote(self, value: Fraction | None) -> None:
        row = self.voters.currentIndex().row()
        if self.session.pair and row >= 0:
            self.session.answer(self.session.pair, value, self._people[row].id)
            self._pass(int(value is not None))
        self.voters.setFocus()

    def _pass(self, rows: int = 1) -> None:
        self.voters.selectRow(min(self.voters.currentIndex().row() + rows, len(self._people) - 1))
        self._show_scale()

    def press(self, event: QKeyEvent) -> None:
        value, key = self._keys.feed(event), event.key()
        if value or key in keys.CLEAR:
            self._vote(value)
        elif key == Qt.Key.Key_Space:
            self._pass()
        elif step := keys.step(event):
            self._step(step)
