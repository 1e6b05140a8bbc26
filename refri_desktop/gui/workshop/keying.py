"""Keying in one person's answers, from speech or from paper, in the order of the paper form."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from refri_desktop import wording
from refri_desktop.analysis import interview, progress
from refri_desktop.analysis.discussion import Vote
from refri_desktop.decision import ledger
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import PairQuestion, Question, RatingQuestion
from refri_desktop.gui import keys, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.state.keying import Keying, next_person
from refri_desktop.gui.tables import TableCell
from refri_desktop.gui.workshop.entry import VoteEntry, question_title, record
from refri_desktop.gui.workshop.rows import Rows
from refri_desktop.language import mark, numeral, tr, trn
from refri_desktop.wording import asking, changes
from refri_desktop.wording import group as group_words

_PAIR_KEYS = mark(
    "Type 3 for the left item, or /3 (not 1/3) for the right. S skips a row, and ↑ goes back. "
    "For a whole matrix, use the Matrix view."
)
_GRADE_KEYS = mark("Press the digit under a grade. S skips an empty row, and ↑ goes back.")


class KeyingPage(widgets.SessionView):
    """Shows the document's `Keying`."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self.person = widgets.Dropdown(tr("Whose answers"))
        self.person.setMinimumContentsLength(14)
        self.left = widgets.FittedLabel("muted")
        self.skip = widgets.button(tr("Empty row"), self._skip)
        self.skip.setToolTip(tr("This person cannot judge it."))
        self.onward = widgets.button("", self._go_to_next_person)
        self._title, self.prompt = widgets.FittedLabel("heading"), widgets.FittedLabel("heading")
        self.entry = VoteEntry()
        self.rows = Rows(tr("The rows of the form"), self._press)
        self._hint = widgets.FittedLabel("muted", 2, shrinks=True)
        self._shown: tuple[str, Question | None] | None = None
        self._last_typed = ""
        for button in (self.skip, self.onward):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        top = widgets.row(self.person, self.left, self.skip, self.onward, grow=[self.left])
        parts = (top, self._title, self.entry, self.prompt, self.rows, self._hint)
        self.setLayout(widgets.column(*parts, grow=[self.rows], gap=4))
        self.setFocusProxy(self.rows)
        self.person.activated.connect(lambda: self._begin(self.person.currentData()))
        self.entry.chosen.connect(self._answer)
        self.entry.scale.side_changed.connect(self._show_prompt)
        self.rows.pressed.connect(lambda index: self._go_to_row(index.row()))

    @property
    def _keying(self) -> Keying | None:
        return self.session.document.keying

    def refresh(self) -> None:
        keying, matrix = self._keying, self.session.matrix
        if keying is None:  # Qt shows a tab before it says so
            return
        decision, question = matrix.decision, keying.question
        if self._shown != (keying.who, question):
            self._shown = (keying.who, question)
            self.entry.scale.keys.choose(None)
        self._show_people(decision, keying)
        self._list_rows(decision, keying)
        for part in (self._title, self.entry, self._hint):
            part.setVisible(question is not None)
        self.skip.setEnabled(question is not None)
        if question:
            self._title.setText(question_title(matrix, question, self.width()))
            self.entry.show_question(matrix, question, matrix.sheet.vote(question))
            self._hint.setText(
                tr(_PAIR_KEYS if isinstance(question, PairQuestion) else _GRADE_KEYS)
            )
        self._show_prompt()

    def _show_people(self, decision: Decision, keying: Keying) -> None:
        self.person.fill(((p.id, p.name) for p in decision.participants), keying.who)
        tally = progress.of_person(decision, decision.participant(keying.who))
        self.left.setText(asking.remaining(tally))
        following = next_person(decision, keying.who)
        text = tr("Back to Progress")
        if following:
            text = tr("Next person: {name}", name=wording.short([following.name], 16)[0])
        self.onward.setText(widgets.caption(text))
        widgets.set_primary(self.onward, keying.question is None or tally.finished)

    def _list_rows(self, decision: Decision, keying: Keying) -> None:
        rows = interview.form(decision, keying.who)

        def entry(row: int, column: int) -> TableCell:
            question = rows[row]
            matrix = Matrix(decision, keying.who, question.node)
            if column == 0:
                return TableCell(numeral(row + 1, "d"))
            if column == 1:
                return TableCell(matrix.name)
            if column == 2:
                return TableCell(_subject(matrix, question))
            return _given(matrix, question)

        headings = ["", tr("Under"), tr("Question"), tr("Answer")]
        self.rows.fill(headings, len(rows), entry)
        self.rows.stretch_columns(44)
        self.rows.fix_columns({0: 44, 1: self.width() // 5})
        self.rows.show_row(keying.row(decision) if keying.question else None)

    def _show_prompt(self) -> None:
        if self._keying:
            self.prompt.setText(self.entry.scale.prompt() or self._prompt(self._keying))

    def _prompt(self, keying: Keying) -> str:
        matrix = self.session.matrix
        name = matrix.decision.participant(keying.who).name
        if keying.question is None:
            return tr("There are no more open rows for {name}. Press Enter to continue.", name=name)
        if matrix.sheet.vote(keying.question):
            return tr(
                "{name} has voted. A new vote replaces that one. Press Delete to clear it.",
                name=name,
            )
        now = tr("Row {row} for {name}.", row=keying.row(matrix.decision) + 1, name=name)
        invitation = self.session.document.stage.invitation
        if invitation and name in invitation.joined:
            now = wording.sentences(now, tr("{name} is also answering on a phone.", name=name))
        if not keying.passed_over:
            return now
        left_out = trn(
            "Refri skipped {n} row, which is already answered or agreed.",
            "Refri skipped {n} rows, which are already answered or agreed.",
            keying.passed_over,
        )
        return wording.sentences(now, left_out)

    def _begin(self, who: str) -> None:
        self.session.set_keying(Keying.start(self.session.decision, who))
        self.setFocus()

    def _go_to_next_person(self) -> None:
        session = self.session
        if following := next_person(session.decision, session.matrix.who):
            self._begin(following.id)
        else:
            session.go(session.decision.decider, tab="progress")

    def _go_to_row(self, row: int) -> None:
        if self._keying:
            self.session.set_keying(self._keying.at(self.session.decision, row))

    def _go_on(self, keying: Keying) -> None:
        self.session.set_keying(keying.going_on(self.session.decision))
        self.setFocus()

    def _answer(self, value: Vote) -> None:
        keying = self._keying
        if keying and keying.question:
            record(self.session, keying.question, value, keying.who)
            self._go_on(keying)

    def _skip(self) -> None:
        """Pass on the row. An empty row never erases an answer."""
        keying, matrix = self._keying, self.session.matrix
        if keying is None or keying.question is None:
            return
        if not matrix.sheet.settles(keying.question):
            act = ledger.Act("answer", keying.who, keying.question)
            text = tr("Skip {pair}", pair=_subject(matrix, keying.question))
            self.session.apply(text, lambda decision: ledger.applied(decision, act) or decision)
        self._go_on(keying)

    def _warn_of_fraction(self, event: QKeyEvent) -> None:
        """Here "1/3" is two answers, though it is one in the matrix."""
        self._last_typed = (self._last_typed + keys.character(event))[-3:]
        if keys.digit_of(event) and self._last_typed[:-1] == "1/":
            self.session.messages.tell(
                tr(
                    "That was two answers: 1 and then /{digit}. If you meant the fraction, undo "
                    "both and type only /{digit}.",
                    digit=keys.digit_of(event),
                )
            )

    def _press(self, event: QKeyEvent) -> bool:
        keying, key = self._keying, event.key()
        if keying is None:
            return True
        had_side, row = self.entry.scale.keys.side, keying.row(self.session.decision)
        if keying.question and (value := self.entry.feed(event)):
            self._answer(value)
        elif had_side and key in keys.CLEAR:
            return True
        elif keys.is_letter(event, "s"):
            self._skip()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Backspace):
            self._go_to_row(row - 1)
        elif key == Qt.Key.Key_Down:
            self._go_to_row(row + 1)
        elif key == Qt.Key.Key_Delete and keying.question:
            record(self.session, keying.question, None, keying.who)
        elif key in keys.CONFIRM and keying.question is None:
            self._go_to_next_person()
        self._warn_of_fraction(event)  # last, or the answer's own message would replace it
        return True


def _subject(matrix: Matrix, question: Question) -> str:
    if isinstance(question, RatingQuestion):
        return matrix.decision.structure.nodes[question.alternative].name
    return changes.pair_name(matrix, matrix.positions(question.ends))


def _given(matrix: Matrix, question: Question) -> TableCell:
    if vote := matrix.sheet.vote(question):
        return TableCell(group_words.vote(matrix.decision, question, vote))
    if matrix.decision.is_agreed(question):
        return TableCell(tr("agreed"), italic=True)
    return TableCell(tr("Empty row") if matrix.sheet.settles(question) else "", italic=True)
