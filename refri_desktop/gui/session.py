"""The one door through which a window's document is changed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from PySide6.QtCore import QObject, Signal

from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.analysis.stages import Analysis
from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import Pair
from refri_desktop.decision import answers, scoring
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import ExtremeQuestion, Question, RatingQuestion
from refri_desktop.gui.messages import Messages
from refri_desktop.gui.scheduler import Scheduler
from refri_desktop.gui.state.document import Document
from refri_desktop.gui.state.history import Step
from refri_desktop.gui.state.keying import Keying
from refri_desktop.gui.state.place import Page, Place, Tab
from refri_desktop.gui.state.round import Round
from refri_desktop.gui.state.stage import Stage
from refri_desktop.gui.view_options import ViewOptions
from refri_desktop.gui.worker import foreground
from refri_desktop.language import tr
from refri_desktop.wording import changes, sentences

Edit = Callable[[Decision], Decision]


class Session(QObject):
    """Passes each edit and move to the document, has it analysed, and tells the views.

    Only the session emits its signals.
    """

    changed = Signal()
    """The decision, the place in it, an option or the analysis is different."""
    judged = Signal()
    """The verdict may be different. It comes before `changed`, so that the gauge goes first."""
    staged = Signal()
    """The stage or the round is different, and nothing else."""
    opened = Signal()
    """There is another document, so views drop what they remember of the last."""
    edited = Signal()
    alternatives_added = Signal(list)
    """An edit, not Undo or Redo, has brought the alternatives with these ids."""
    settled = Signal()
    """The place to be shown is known, so a view can be made in time to hear `before_showing`."""
    before_showing = Signal()
    """A change is about to be shown. A table whose cursor has lost its cell selects one now."""
    restored = Signal()
    """Undo or Redo has brought a decision back, with the question that it was about selected."""
    pair_wanted = Signal()
    """The user wants to answer the selected pair."""
    cell_wanted = Signal(str, str)
    """The user wants the scores' cell of this column and alternative. Either may be empty."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(Decision())
        self.messages = Messages(self)
        self.options = ViewOptions(self)
        self.scheduler = Scheduler(self)
        self.is_batching = False
        """While it is set, changes are not settled, analysed or shown."""
        self._is_presenting = False
        self.options.changed.connect(self.changed)
        self.scheduler.progressed.connect(self._announce)

    @property
    def place(self) -> Place:
        return self.document.place

    @property
    def matrix(self) -> Matrix:
        return self.document.place.matrix

    @property
    def decision(self) -> Decision:
        return self.document.place.matrix.decision

    @property
    def analysis(self) -> Analysis:
        """The analysis of the present matrix, as far as it has got."""
        return self.scheduler.analysis

    @property
    def outcome(self) -> Outcome | None:
        """The present person's, in Results and Scores. After a change it may be a moment old."""
        return self.scheduler.newest_outcome(self.matrix.who)

    @property
    def outcome_for_room(self) -> Outcome | None:
        """The decider's, for the presenter and the phones. None unless the room may see it."""
        if not self._room_sees_result:
            return None
        return self.scheduler.newest_outcome(self.decision.decider)

    @property
    def _room_sees_result(self) -> bool:
        stage = self.document.stage
        is_sent_to_phones = stage.invitation is not None and stage.revealed == "ranking"
        is_watched = self._is_presenting or is_sent_to_phones
        return is_watched and stage.shows_result(self.place) and not self.document.is_private

    def open(self, document: Document) -> None:
        self.document = document
        self.scheduler.forget()
        self.opened.emit()
        self._follow_edit()

    # Edits

    def commit(self, text: str, edit: Edit) -> None:
        """Make an edit as one undo step, which `text` names. Raises if the edit is refused."""
        after = edit(self.decision)
        if after == self.decision:
            return
        before = self.document.ledger.latest
        self.document.edit(text, after)
        self._follow_edit()
        if cost := changes.cost(before, self.decision):
            self.messages.tell_cost(sentences(tr("Done: {change}.", change=text), cost))
        if added := after.structure.alternative_ids - before.structure.alternative_ids:
            self.alternatives_added.emit(list(added))

    def apply(self, text: str, edit: Edit) -> bool:
        """Make an edit as `commit` does. If it is refused, say why and return False."""
        try:
            self.commit(text, edit)
        except RefriError as error:
            self.messages.refuse(str(error))
            return False
        return True

    def confirm(self, before: Step | None) -> None:
        """Say what was done, if anything was since `before` was the step to undo."""
        step = self.document.to_undo
        if step and step is not before:
            self.messages.tell(tr("Done: {change}.", change=step.text))

    def answer(
        self, pair: Pair, value: Fraction | None, who: str | None = None, again: bool = False
    ) -> bool:
        """Enter an answer. `again` makes it a second vote, which keeps the first on record."""
        matrix = Matrix(self.decision, who or self.matrix.who, self.matrix.node)

        def edit(decision: Decision) -> Decision:
            if again:
                decision = answers.keep_first_vote(decision, matrix.who, matrix.question(pair))
            return answers.enter(decision, matrix.who, matrix.node, [(*matrix.ids(pair), value)])

        return self.apply(changes.answer(matrix, pair, value), edit)

    def answer_instead(self, step: Step | None, pair: Pair, value: Fraction | None) -> Step | None:
        """Withdraw a step if it is the last, and enter any value. Gives the step that this made."""
        with self._batch():
            if step and step is self.document.to_undo:
                self.document.withdraw(step)
                self.edited.emit()
            before = self.document.to_undo
            if value:
                self.answer(pair, value)
        self._follow()
        return None if self.document.to_undo is before else self.document.to_undo

    def rate(self, question: RatingQuestion, grade: str | None, who: str, again: bool) -> bool:
        """Enter a grade, as `answer` enters a ratio."""

        def edit(decision: Decision) -> Decision:
            if again:
                decision = answers.keep_first_vote(decision, who, question)
            return scoring.rate(decision, who, question.node, [(question.alternative, grade)])

        return self.apply(changes.rating(self.decision, who, question, grade), edit)

    def annotate(self, pair: Pair, *, note: str | None = None, kept: bool | None = None) -> None:
        who, node, ids = self.matrix.who, self.matrix.node, self.matrix.ids(pair)
        name = changes.pair_name(self.matrix, pair)
        text = tr("Keep {pair}", pair=name) if kept else tr("Note on {pair}", pair=name)
        self.apply(text, lambda d: answers.annotate(d, who, node, ids, note=note, kept=kept))

    def answer_interviewer(self, text: str, edit: Edit) -> None:
        """Make the edit that settles the interview's question, and go on to the next."""
        with self._batch():
            self.document.leave_question()
            self.apply(text, edit)
        self.go_onward()

    def undo(self) -> None:
        step = self.document.to_undo
        if step and self._spares_phones(step, step.before):
            self.document.undo(step)
            self._follow_edit()
            self.restored.emit()
            self.messages.tell(tr("Undone: {change}.", change=step.text))

    def redo(self) -> None:
        step = self.document.to_redo
        if step and self._spares_phones(step, step.after):
            self.document.redo(step)
            self._follow_edit()
            self.restored.emit()
            self.messages.tell(tr("Redone: {change}.", change=step.text))

    def _spares_phones(self, step: Step, decision: Decision) -> bool:
        """Whether going to a decision keeps every answer from phones. If not, it says so."""
        if not self.document.ledger.would_lose(decision):
            return True
        self.messages.refuse(
            tr(
                "The step “{change}” cannot be undone, because answers from phones depend on "
                "it. You can still remove an item or a person yourself.",
                change=step.text,
            )
        )
        return False

    def take_in(self, at_once: bool = False) -> None:
        """Catch up with the phones. Unless `at_once`, the views wait for the analysis."""
        has_news = self.document.ledger.latest is not self.decision
        if has_news and (at_once or not self.scheduler.is_holding_back):
            self.document.take_in()
            self._analyse()
            self.scheduler.hold_back()
        if at_once and self.scheduler.is_holding_back:
            self._announce()

    # Moves

    def go(
        self,
        who: str | None = None,
        node: str | None = None,
        page: Page | None = None,
        tab: Tab | None = None,
    ) -> None:
        """Move to another place. What is not given stays as it is."""
        self.document.go(who, node, page, tab)
        self._follow()

    def go_to_item(self, item: str | None) -> None:
        self._move_to(self.place.at_item(item))

    def select(self, pair: Pair | None, item: str | None = None) -> None:
        self._move_to(self.place.with_pair(pair, item))

    def select_question(self, question: Question) -> None:
        self._move_to(self.place.with_question(question))

    def _move_to(self, place: Place) -> None:
        if place != self.place:
            self.document.place = place
            self._follow()

    def ask(self, pair: Pair) -> None:
        """Select a pair, and have the present view ask for its answer."""
        self.document.place = self.place.with_pair(pair)
        self.document.revisit_selected()
        self._follow()
        self.pair_wanted.emit()

    def ask_for(self, question: ExtremeQuestion) -> None:
        """Have the Questions view ask for the best or the worst item, even if it is named."""
        self.document.go(node=question.node, page="questions")
        self.document.settle()
        self.document.revisit(question)
        self._follow()
        self.pair_wanted.emit()

    def go_to_cell(self, column: str, alternative: str) -> None:
        self.go(page="scores")
        self.cell_wanted.emit(column, alternative)

    def go_back(self) -> None:
        """Revisit the question before this one in the interview."""
        self.document.go_back()
        self._follow()

    def go_onward(self) -> None:
        """Move to the interview's next open question."""
        self.document.go_onward()
        self._follow()

    def hand_to(self, who: str) -> None:
        self.document.hand_to(who)
        self._follow()

    def take_back(self) -> None:
        self.document.take_back()
        self._follow()

    def set_stage(self, stage: Stage) -> None:
        self.document.set_stage(stage)
        self._follow_room()
        self.staged.emit()

    def set_presenting(self, is_presenting: bool) -> None:
        self._is_presenting = is_presenting
        if is_presenting:
            self._follow_room()

    def set_round(self, vote: Round) -> None:
        self.document.round = vote
        self.staged.emit()

    def set_keying(self, keying: Keying) -> None:
        self.document.set_keying(keying)
        self._follow()

    # Telling the views

    @contextmanager
    def at_once(self, first: Callable[[], None]) -> Iterator[None]:
        """Show all that happens inside only at its end, so that the views redraw once.

        `first` comes before all the others, and paints the gauge along with its own part.
        """
        with foreground():
            with self._batch():
                yield
                self._settle()
                self.scheduler.await_verdict(self.place)
                self.judged.emit()
            first()
        self.scheduler.await_advice()
        self._announce()

    @contextmanager
    def _batch(self) -> Iterator[None]:
        was_batching, self.is_batching = self.is_batching, True
        try:
            yield
        finally:
            self.is_batching = was_batching

    def _follow_edit(self) -> None:
        self.edited.emit()
        self._follow()

    def _follow(self) -> None:
        """Tell the views of a change, with as much of its analysis as comes in a moment."""
        if self.is_batching:
            return
        if not self._settle():
            self._show()
            return
        self.scheduler.await_verdict(self.place)
        with foreground():
            self.judged.emit()
        self.scheduler.await_advice()
        self._announce()

    def _follow_room(self) -> None:
        """Have the outcome worked out, if the room has just come to need it."""
        if self._room_sees_result and not self.is_batching and self._analyse():
            self.scheduler.await_verdict(self.place)
            self._announce()

    def _settle(self) -> bool:
        """Bring the document to rest. True if that has begun a new analysis."""
        self.document.settle()
        with self._batch():
            self.settled.emit()
            self.before_showing.emit()
        return self._analyse()

    def _analyse(self) -> bool:
        return self.scheduler.follow(self.place, self._room_sees_result)

    def _announce(self) -> None:
        if self.scheduler.is_holding_back:
            # Only now, so that until now a key has meant the question and the voter on screen.
            self._settle()
            self.scheduler.release()
        with foreground():
            self.judged.emit()
            self._show()

    def _show(self) -> None:
        self.document.follow(self.analysis.evaluation)
        self.changed.emit()

    def wait(self, until: Callable[[Analysis], object] | None = None) -> None:
        """Block until the analysis is finished, or has got as far as `until` wants, and show it."""
        self.take_in(at_once=True)
        self.scheduler.wait(until)
        self._announce()
