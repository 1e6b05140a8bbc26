"""The open decision: the one door for every edit, and where in the decision the user is."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Literal

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.core.types import Pair
from refri_desktop.decision import answers
from refri_desktop.decision.analysis import Analysis, analyse
from refri_desktop.decision.evaluation import Evaluator
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP, Decision
from refri_desktop.gui.worker import Worker, foreground

Page = Literal["matrix", "questions", "results", "group"]

_GRACE_FOR_VERDICT, _GRACE_FOR_ADVICE = 0.024, 0.002
"""Seconds that an edit waits for its analysis. Small matrices then never flash "Working…"."""


class _Edit(QUndoCommand):
    """Decisions are immutable, so undoing is going back to the old one, where it was edited."""

    def __init__(self, session: "Session", text: str, before: Matrix, after: Matrix) -> None:
        super().__init__(text)
        self._show, self._before, self._after = session.show, before, after

    def redo(self) -> None:
        self._show(self._after.decision, self._after.who, self._after.node)

    def undo(self) -> None:
        self._show(self._before.decision, self._before.who, self._before.node)


class Session(QObject):
    changed = Signal()
    """The decision, the place in it, the selection, an option or the analysis is different."""
    judged = Signal()
    """The verdict may be different. It comes before `changed`, so that the gauge goes first."""
    edited = Signal()
    refused = Signal(str)
    told = Signal(str)
    pair_wanted = Signal()
    """Something other than the current view wants the selected pair asked."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.page: Page = "matrix"
        self.pair: Pair | None = None
        self.item: str | None = None
        self.show_estimates = True
        self.show_hints = False
        self.private = False
        """While one participant has the laptop, and must not see the others' answers."""
        self._evaluator = Evaluator()
        self._worker: Worker[Analysis] = Worker(self)
        self._worker.progressed.connect(self._announce)
        decision = Decision()
        self.matrix = Matrix(decision, decision.decider, decision.structure.goal.id)

    @property
    def decision(self) -> Decision:
        return self.matrix.decision

    @property
    def analysis(self) -> Analysis:
        """Always of the present matrix; empty until its first results arrive."""
        return self._worker.latest or Analysis()

    @property
    def is_blank(self) -> bool:
        return not any(self.decision.structure.items.values())

    def load(self, decision: Decision) -> None:
        self.pair, self.item, self.private = None, None, False
        self.page = "group" if decision.is_workshop else "matrix"
        self.undo_stack.clear()
        self.show(decision, decision.decider, decision.structure.goal.id)

    def apply(self, text: str, edit: Callable[[Decision], Decision]) -> bool:
        """Make an edit as one undo step. If it is refused, say why and change nothing."""
        try:
            decision = edit(self.decision)
        except RefriError as error:
            self.refused.emit(str(error))
            return False
        if decision != self.decision:
            place = (self.matrix.who, self.matrix.node)
            self.undo_stack.push(
                _Edit(self, text, Matrix(self.decision, *place), Matrix(decision, *place))
            )
        return True

    def answer(self, pair: Pair, value: Fraction | None, who: str | None = None) -> bool:
        entry, matrix = (*self.matrix.ids(pair), value), self.matrix
        text = "answer" if value else "clearing an answer"
        return self.apply(text, lambda d: answers.enter(d, who or matrix.who, matrix.node, [entry]))

    def annotate(self, pair: Pair, *, note: str | None = None, kept: bool | None = None) -> None:
        who, node, ids = self.matrix.who, self.matrix.node, self.matrix.ids(pair)
        text = "keeping an answer" if kept else "note"
        self.apply(text, lambda d: answers.annotate(d, who, node, ids, note=note, kept=kept))

    def go(self, who: str | None = None, node: str | None = None, page: Page | None = None) -> None:
        self.page = page or self.page
        place = (who or self.matrix.who, node or self.matrix.node)
        if place == (self.matrix.who, self.matrix.node):
            self.changed.emit()
        else:
            self.show(self.decision, *place)

    def select(self, pair: Pair | None, item: str | None = None) -> None:
        """Without `item`, the pair's first item is the one that item commands act on."""
        item = item or (self.matrix.items[pair[0]].id if pair else self.item)
        if (pair, item) != (self.pair, self.item):
            self.pair, self.item = pair, item
            self.changed.emit()

    def ask(self, pair: Pair) -> None:
        self.select(pair)
        self.pair_wanted.emit()

    def show(self, decision: Decision, who: str, node: str) -> None:
        """Make a decision the present one, at the nearest place to this that it has."""
        old, structure = self.matrix, decision.structure
        if who == GROUP and not decision.is_workshop:
            who = decision.decider
        if who != GROUP and all(person.id != who for person in decision.participants):
            who = decision.participants[0].id
        self.matrix = matrix = Matrix(
            decision, who, node if node in structure.items else structure.goal.id
        )
        ends = old.ids(self.pair) if self.pair else ("", "")
        kept = old.node == matrix.node and all(end in matrix.position for end in ends)
        self.pair = matrix.positions(ends) if kept else None
        self.item = self.item if self.item in structure.nodes else None
        if not decision.is_workshop:
            self.page, self.private = "matrix" if self.page == "group" else self.page, False

        def job(checkpoint: Checkpoint) -> Iterator[Analysis]:
            return analyse(matrix, self._evaluator, checkpoint)

        self._worker.submit(job)
        if decision is not old.decision:
            self.edited.emit()
        self._worker.wait(_GRACE_FOR_VERDICT, lambda found: found.assessment)
        with foreground():
            self.judged.emit()
        self._worker.wait(_GRACE_FOR_ADVICE)
        self._announce()

    def _announce(self) -> None:
        with foreground():
            self.judged.emit()
            self.changed.emit()

    def wait(self, until: Callable[[Analysis], object] | None = None) -> None:
        """Block until the analysis is finished, or has got as far as `until` wants."""
        self._worker.wait(None, until)
        self._announce()

    def close(self) -> None:
        self.undo_stack.blockSignals(True)  # it would announce its own destruction
        self._worker.stop()
