"""One question at a time, through the whole tree."""

from collections.abc import Callable
from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from refri_desktop.core.types import Pair
from refri_desktop.decision import answers, wording
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP, Decision, IdPair
from refri_desktop.gui import keys, widgets
from refri_desktop.gui.questions.scale import STEPS, PairScale
from refri_desktop.gui.session import Session

Question = tuple[str, IdPair]
"""A node, and the items on the left and on the right."""

_KEYS = "Keys: a digit favours the left, / and a digit the right. Or ← → and Enter. S skips."


class QuestionsPage(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.pair: Pair | None = None
        self._revisited: Question | None = None
        """A question that the user went back to; otherwise the most telling one is asked."""
        self._trail: list[Question] = []
        self._owner = ""
        self._marked: Fraction | None = None
        self._pointed: Fraction | None = None
        self._shown: Question | None = None
        self._keys = keys.AnswerKeys()

        self._title, self._progress = widgets.FittedLabel("title"), widgets.FittedLabel("muted")
        self.scale, self.sentence = PairScale(), widgets.FittedLabel("large", 2, shrinks=True)
        self.sentence.setAlignment(widgets.CENTRED)
        self.note = QLineEdit()
        self.note.setAccessibleName("Note on this answer")
        self.note.setPlaceholderText("Note (optional)")
        self.back = widgets.button("Back", self._go_back)
        self.skip = widgets.button("I can't judge this", self._skip)
        self.onward = widgets.button("", self._go_on, "primary")
        self._ending = widgets.label(role="title")
        self._ending.setAlignment(widgets.CENTRED)
        foot = widgets.row(
            self.back, self.note, None, self.skip, self.onward, grow=[self.note] * 99
        )
        self._keys_hint = widgets.FittedLabel("small")
        self._keys_hint.setText(_KEYS)
        parts = (
            self._title,
            self._progress,
            None,
            self.scale,
            self._ending,
            self.sentence,
            None,
            foot,
            self._keys_hint,
        )
        self.setLayout(widgets.column(*parts, grow=[self.scale] * 5, margin=14, gap=4))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Question")
        self.scale.chosen.connect(self._answer)
        self.scale.pointed.connect(self._point)
        self.note.editingFinished.connect(self._save_note)
        self.note.returnPressed.connect(self.setFocus)
        session.pair_wanted.connect(self._revisit_selected)

    def _exists(self, question: Question) -> bool:
        items = self.session.decision.structure.items.get(question[0], ())
        return set(question[1]) <= {item.id for item in items}

    def refresh(self) -> None:
        session, matrix, guidance = (
            self.session,
            self.session.matrix,
            self.session.analysis.guidance,
        )
        if session.page != "questions":  # about to be hidden, so it must not steer the session
            return
        if matrix.who == GROUP:  # questions are put to a person
            session.go(who=matrix.decision.participants[0].id)
            return
        if matrix.who != self._owner or not all(map(self._exists, self._trail)):
            sheets = matrix.decision.participant(matrix.who).sheets
            self._trail = [(node, a[:2]) for node, sheet in sheets.items() for a in sheet.answers]
            self._owner, self._revisited = matrix.who, None
        if self._revisited and (
            self._revisited[0] != matrix.node or not self._exists(self._revisited)
        ):
            self._revisited = None
        suggested = guidance.next_question if guidance else None
        self.pair = matrix.positions(self._revisited[1]) if self._revisited else suggested
        self._title.setText(wording.question(matrix, max(20, self.width() // 10 - 27)))
        self._progress.setText(_progress(matrix))
        self.back.setEnabled(self._previous() is not None)
        waiting = not guidance and not self.pair
        if not waiting:
            for part in (self.scale, self.note, self.skip, self._keys_hint):
                part.setVisible(self.pair is not None)
            self._ending.setVisible(self.pair is None)
            self._show_ending()
        if self.pair:
            self._show_pair(matrix, self.pair)
        self._read_back()

    def _show_pair(self, matrix: Matrix, pair: Pair) -> None:
        question = (matrix.node, matrix.ids(pair))
        if question != self._shown:
            answer = matrix.answer(*pair)
            self._shown, self._marked, self._pointed = question, None, None
            self.note.setText(answer.note if answer else "")
            self.session.select(pair)
        left, right = (matrix.items[k] for k in pair)
        self.scale.show_pair(left, right, matrix.wording, self._marked or matrix.value(*pair))
        self.setAccessibleDescription(
            f"{left.name} on the left, or {right.name} on the right? {_KEYS}"
        )

    def _show_ending(self) -> None:
        following = self._next_node()
        name = self.session.decision.structure.labels[following] if following else ""
        assessment = self.session.analysis.assessment
        ending = "That is all for this part." if following else "That was the last question."
        if assessment and assessment.verdict == "inconsistent":
            ending += "\nSome answers contradict each other: see below."
        self._ending.setText(ending)
        if len(self.session.matrix.items) < 2:
            self._ending.setText("Add a second item to compare with.")
        self.onward.setText(
            "Next question" if self._revisited else widgets.caption(f"Next part: {name}", 26)
        )
        self.onward.setVisible(bool(self._revisited or following))

    def _read_back(self) -> None:
        """The step being pointed at, else this pair's answer, else the answer just given."""
        matrix = self.session.matrix
        value = self.pair and (self._pointed or self._marked or matrix.value(*self.pair))
        text = "Pick a step on the side of the item that is ahead." if self.pair else ""
        if self.pair and value:
            names = wording.short_pair(matrix, self.pair, 40)
            text = wording.sentence(*names, value, matrix.wording)
        elif self._trail and not self._revisited:
            node, ends = self._trail[-1]
            if answer := matrix.decision.sheet(matrix.who, node).find(*ends):
                earlier = Matrix(matrix.decision, matrix.who, node)
                names = wording.short_pair(earlier, earlier.positions(answer[:2]), 40)
                said = wording.sentence(*names, answer.value, earlier.wording)
                text = f"Your last answer: {said}"
            if node != matrix.node and self.pair and not matrix.answers:
                text = f"A new part begins. {wording.question(matrix, 60)}"
        self.sentence.setText(text)

    def _point(self, value: Fraction | None) -> None:
        self._pointed = value
        self._read_back()

    def _next_node(self) -> str | None:
        """The next node, going round the tree, that still has a pair to ask."""
        matrix = self.session.matrix
        nodes = list(matrix.decision.structure.items)
        here = nodes.index(matrix.node)
        others = (
            Matrix(matrix.decision, matrix.who, node) for node in nodes[here + 1 :] + nodes[:here]
        )
        return next((m.node for m in others if m.open_count), None)

    def _previous(self) -> Question | None:
        here = (
            self._trail.index(self._revisited)
            if self._revisited in self._trail
            else len(self._trail)
        )
        return self._trail[here - 1] if here else None

    def _go_back(self) -> None:
        if question := self._previous():
            self._revisited = question
            self.session.go(node=question[0])
        self.setFocus()

    def _go_on(self) -> None:
        node, self._revisited = None if self._revisited else self._next_node(), None
        self.session.go(node=node)
        self.setFocus()

    def _revisit_selected(self) -> None:
        if self.isVisible() and self.session.pair:
            self._revisited = (self.session.matrix.node, self.session.matrix.ids(self.session.pair))
            self.refresh()
            self.setFocus()

    def _settle(self, text: str, edit: Callable[[Decision, Matrix, IdPair], Decision]) -> None:
        """Record an answer or a skip. A finished node leads on, unless it needs a second look."""
        session = self.session
        session.wait(lambda analysis: analysis.guidance)  # keys may come faster than questions
        if self.pair is None:
            return
        matrix, ends = session.matrix, session.matrix.ids(self.pair)
        if (matrix.node, ends) not in self._trail:
            self._trail.append((matrix.node, ends))
        self._revisited = self._marked = self._pointed = None
        session.apply(text, lambda decision: edit(decision, matrix, ends))
        session.wait(lambda analysis: analysis.guidance)
        assessment, guidance = session.analysis.assessment, session.analysis.guidance
        sound = (
            assessment
            and guidance
            and assessment.verdict != "inconsistent"
            and not guidance.suspects
        )
        if sound and self.pair is None:
            self._go_on()
        self.setFocus()

    def _answer(self, value: Fraction) -> None:
        note = self.note.text()

        def edit(decision: Decision, matrix: Matrix, ends: IdPair) -> Decision:
            decision = answers.enter(decision, matrix.who, matrix.node, [(*ends, value)])
            return answers.annotate(decision, matrix.who, matrix.node, ends, note=note)

        self._settle("answer", edit)

    def _skip(self) -> None:
        self._settle(
            "skipping", lambda d, matrix, ends: answers.skip(d, matrix.who, matrix.node, *ends)
        )

    def _save_note(self) -> None:
        if self.pair and self._revisited and self.note.isModified():
            self.session.annotate(self.pair, note=self.note.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, step = event.key(), {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key()))
        if self.note.hasFocus() or (key in keys.CONFIRM and not self._marked and self.pair):
            event.ignore()
        elif value := self._keys.feed(event) or (self._marked if key in keys.CONFIRM else None):
            self._answer(value)
        elif step and self.pair:
            start = self._marked or self.session.matrix.value(*self.pair)
            column = STEPS.index(start) if start in STEPS else len(STEPS) // 2
            self._marked, self._pointed = STEPS[min(max(column + step, 0), len(STEPS) - 1)], None
            self.refresh()
        elif key in keys.CONFIRM:
            self._go_on()
        elif key == Qt.Key.Key_Backspace:
            self._go_back()
        elif event.text().lower() == "s":
            self._skip()
        else:
            super().keyPressEvent(event)


def _progress(matrix: Matrix) -> str:
    decision, nodes = matrix.decision, list(matrix.decision.structure.items)
    left = matrix.open_count
    parts = wording.short([decision.participant(matrix.who).name]) * decision.is_workshop
    parts += [f"Part {nodes.index(matrix.node) + 1} of {len(nodes)}"] * (len(nodes) > 1)
    return " · ".join(
        [*parts, f"{len(matrix.answers)} answered" + f", at most {left} to go" * bool(left)]
    )
