"""Round the room: one pair on screen, and each person's vote in a keystroke or two."""

from fractions import Fraction

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView

from refri_desktop import wording
from refri_desktop.analysis import discussion, interview
from refri_desktop.charts import votes as votes_chart
from refri_desktop.core.types import Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import EMPTY, Participant
from refri_desktop.gui import keys, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.questions.scale import PairScale
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable
from refri_desktop.gui.workshop.stage import Stage
from refri_desktop.language import tr
from refri_desktop.wording import changes


class _Voters(LazyTable):
    pressed_key = Signal(QKeyEvent)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            super().keyPressEvent(event)
        else:
            self.pressed_key.emit(event)


class RoundPage(widgets.SessionView):
    """The turn goes only to people who have not voted. A vote changes only if the facilitator has
    picked its owner in the list."""

    def __init__(self, session: Session, stage: Stage) -> None:
        super().__init__(session, role="")
        self._stage = stage
        self._pairs: tuple[Pair, ...] = ()
        self._people: list[Participant] = []
        self._subject: object = None
        self._turn, self._picked = 0, False
        """A row of the list, or the one past its end; and whether the facilitator picked it."""
        self._title, self.scale = widgets.FittedLabel("heading"), PairScale(compact=True)
        self.description = widgets.FittedLabel("muted")
        self.voters, self.plot = _Voters(tr("Votes on this pair")), Chart(tr("Votes"), 70)
        self.voters.setSelectionBehavior(LazyTable.SelectionBehavior.SelectRows)
        self.prompt, hint = widgets.FittedLabel("heading"), widgets.FittedLabel("small")
        hint.setText(
            tr(
                "A digit votes for the left, / and a digit for the right. Space passes a person, "
                "and Enter goes to the next pair."
            )
        )
        self.previous = widgets.button(tr("Previous pair"), lambda: self._step(-1))
        self.next = widgets.button(tr("Next pair"), lambda: self._step(1))
        heading = widgets.column(self._title, self.description, gap=0)
        top = widgets.row(heading, self.previous, self.next, grow=[heading])
        self.plot.setMaximumHeight(280)
        plot = widgets.column(self.plot, None, grow=[self.plot] * 99)
        below = widgets.row(self.voters, plot, grow=[self.voters, plot], gap=16)
        parts = (top, self.scale, self.prompt, below, hint)
        self.setLayout(widgets.column(*parts, grow=[below], gap=4))
        self.setFocusProxy(self.voters)
        self.scale.chosen.connect(self._vote)
        self.scale.side_changed.connect(self._show_turn)
        self.voters.pressed_key.connect(self.press)
        self.voters.pressed.connect(lambda index: self._pick(index.row()))
        session.restored.connect(self._begin_again)

    def _vote_of(self, row: int) -> Fraction | None:
        matrix, pair = self.session.matrix, self.session.pair
        if not pair or row >= len(self._people):
            return None
        answer = self._people[row].sheets.get(matrix.node, EMPTY).find(*matrix.ids(pair))
        return answer.seen_from(matrix.items[pair[0]].id) if answer else None

    def _begin_again(self) -> None:
        self._subject = None
        if self.isVisible():
            self.refresh()

    def refresh(self) -> None:
        session, matrix = self.session, self.session.matrix
        self._pairs, self._people = interview.running_order(matrix), discussion.voters(matrix)
        self.description.setText(matrix.description)
        self.description.setVisible(bool(matrix.description))
        for part in (self.scale, self.voters):
            part.setEnabled(bool(self._pairs and self._people))
        if not self.scale.isEnabled():
            self._title.setText(tr("A vote needs two items and somebody who is asked about them."))
            self.voters.fill([], 0, lambda row, column: Entry(""))
            self.prompt.clear()
            return
        number = self._number()
        pair = self._pairs[number] if number >= 0 else session.pair or self._pairs[0]
        if pair != session.pair:
            session.select(pair)
            return
        subject = (matrix.node, matrix.ids(pair), [person.id for person in self._people])
        if subject != self._subject:
            self._subject, self._turn, self._picked = subject, 0, False
            self.scale.keys.choose(None)
        title = wording.question(matrix, max(20, self.width() // 8 - 66))
        if number >= 0:
            title = tr(
                "{question} (pair {number} of {total})",
                question=title,
                number=number + 1,
                total=len(self._pairs),
            )
        self._title.setText(title)
        names, people = wording.short_pair(matrix, pair, max(16, self.width() // 54)), self._people

        def entry(row: int, column: int) -> Entry:
            value = self._vote_of(row)
            return Entry(
                people[row].name if column == 0 else wording.times(*names, value) if value else ""
            )

        self.voters.fill([tr("Participant"), tr("Vote")], len(people), entry)
        self.voters.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        self.voters.setColumnWidth(0, self.width() // 6)
        self._show_turn()
        votes = discussion.votes(matrix, pair)
        self.plot.draw(
            lambda w, h, colours: votes_chart.dot_plot(names, votes, None, w, h, colours)
        )

    def _number(self) -> int:
        ends = set(self.session.pair or ())
        return next((k for k, pair in enumerate(self._pairs) if set(pair) == ends), -1)

    def _show_turn(self) -> None:
        matrix, pair = self.session.matrix, self.session.pair
        if not pair or not self._people:
            return
        while not self._picked and self._vote_of(self._turn):
            self._turn += 1
        vote, over = self._vote_of(self._turn), self._turn >= len(self._people)
        left, right = (matrix.items[k] for k in pair)
        self.scale.show_pair(left, right, matrix.wording, vote)
        if over:
            self.voters.clearSelection()
            text = public = tr("The round is complete. Enter goes to the next pair.")
        else:
            self.voters.selectRow(self._turn)
            name = self._people[self._turn].name
            text = tr("Now voting: {name}", name=name)
            unnamed = tr("Now voting: person {number}", number=self._turn + 1)
            public = unnamed if self._stage.hide_names else text
            if vote:
                text = tr(
                    "{name} has voted. A new vote replaces that; Delete clears it.", name=name
                )
        self.prompt.setText(self.scale.prompt() or text)
        side = tr("Now the digit…") if self.scale.keys.side else ""
        self._stage.say(side or public)

    def _pick(self, row: int) -> None:
        self._turn, self._picked = min(max(row, 0), len(self._people) - 1), True
        self.scale.keys.choose(None)
        self._show_turn()

    def _step(self, step: int) -> None:
        """Past a node's last pair comes the next node's first."""
        session, number = self.session, self._number() + step
        if not 0 <= number < len(self._pairs):
            nodes, parts = list(session.decision.structure.items), interview.parts(session.decision)
            beyond = nodes[::step][nodes[::step].index(session.matrix.node) + 1 :]
            if (node := next((each for each in beyond if each in parts), None)) is None:
                last = tr("That is the last pair. Discussion and Results come next.")
                self._tell(last if step > 0 else tr("That is the first pair."))
                return
            session.go(node=node)
            number = 0 if step > 0 else -1
        session.select(interview.running_order(session.matrix)[number])
        self.voters.setFocus()

    def _tell(self, text: str) -> None:
        self.session.told.emit(text)
        self._stage.say(text)

    def _vote(self, value: Fraction | None, may_replace: bool = True) -> None:
        session, old = self.session, self._vote_of(self._turn)
        self.voters.setFocus()
        if self._turn >= len(self._people) or (old and not may_replace):
            self._tell(tr("Nothing was changed. To change a vote, click that person in the list."))
        elif (pair := session.pair) and (value or old):
            matrix = Matrix(session.decision, self._people[self._turn].id, session.matrix.node)
            self._turn, self._picked = self._turn + (value is not None), False
            session.answer(pair, value, matrix.who)
            session.told.emit(tr("Done: {change}.", change=changes.answer(matrix, pair, value)))
            self._show_turn()

    def press(self, event: QKeyEvent, from_presenter: bool = False) -> None:
        """The presenter does not show the list, so its keys never replace or clear a vote."""
        key, had_side = event.key(), self.scale.keys.side
        rows = {Qt.Key.Key_Up: -1, Qt.Key.Key_Backspace: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(key))
        if step := keys.step(event):
            self._step(step)
        elif not self.scale.isEnabled():
            return
        elif value := self.scale.keys.feed(event):
            self._vote(value, may_replace=not from_presenter)
        elif key == Qt.Key.Key_Space or (from_presenter and key == Qt.Key.Key_Down):
            self._turn, self._picked = min(self._turn + 1, len(self._people)), False
            self.scale.keys.choose(None)
            self._show_turn()
        elif from_presenter or (had_side and key in keys.CLEAR):
            return
        elif key == Qt.Key.Key_Delete:
            self._vote(None)
        elif rows:
            self._pick(self._turn + rows)
