"""One open decision, with everything that must not outlive it."""

from dataclasses import replace
from itertools import count
from pathlib import Path

from refri_desktop.analysis import discussion, interview
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.interviewer import Asking, Interviewer
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.ledger import Ledger
from refri_desktop.decision.model import Decision
from refri_desktop.decision.questions import AnyQuestion, ExtremeQuestion, Question
from refri_desktop.gui.state import agenda
from refri_desktop.gui.state.history import History, Step
from refri_desktop.gui.state.keying import Keying, next_person
from refri_desktop.gui.state.place import Page, Place, Tab
from refri_desktop.gui.state.round import Round, position_among
from refri_desktop.gui.state.sending import Sending
from refri_desktop.gui.state.stage import Stage
from refri_desktop.importing.values.figures import Mark


class Document:
    """An open decision, its file, its history, and where its user and its room are.

    Opening another decision makes another document, so nothing kept here can carry over. Views
    read it, and change what other views show through the `Session`.
    """

    def __init__(self, decision: Decision, path: Path | None = None) -> None:
        self.ledger = Ledger(decision)
        """Its latest decision is the present one, with whatever phones have sent since."""
        self.place = Place.start_of(self.ledger.latest)
        self.history = History()
        self.stage = Stage()
        self.interviewer: Interviewer | None = None
        """There is one while the Questions view shows."""
        self.round: Round | None = None
        """The vote that Round the room is taking, or took last."""
        self.keying: Keying | None = None
        """There is one while a person's answers are being keyed in."""
        self._keyed = ""
        """The person whose answers were keyed in last."""
        self._turns = count()
        self._turn: int | None = None
        """The number of the turn at the laptop, while a participant has it."""

        self.path = path
        self.source: Path | None = None
        """The file that was opened, even if it is one that Refri does not save to."""
        self.stored: Decision | None = self.decision
        """The decision as it can be had again from where it came, if it can."""
        self.digest = b""
        """A digest of the file as it was last read or written."""
        self.notes: list[str] = []
        """What the reader assumed or skipped."""
        self.decimal_mark: Mark | None = None
        """The decimal mark of the scores, once the user has said which it is."""
        self.sending = Sending()

    @property
    def decision(self) -> Decision:
        return self.place.matrix.decision

    @property
    def is_blank(self) -> bool:
        return not any(self.decision.structure.items.values())

    @property
    def is_dirty(self) -> bool:
        return self.ledger.latest is not self.stored

    @property
    def is_private(self) -> bool:
        """Whether a participant has the laptop, and must not see or undo the others' answers."""
        return self._turn is not None

    @property
    def hides_weights(self) -> bool:
        return self.is_private and not self.decision.shows_weights

    @property
    def asking(self) -> Asking | None:
        """What the Questions view is asking."""
        return self.interviewer.asking if self.interviewer else None

    @property
    def withholds_blame(self) -> bool:
        """Whether an interview is going on, in which a doubtful pair comes back with no hint."""
        return self.asking is not None and self.asking.mode != "revisited"

    @property
    def to_undo(self) -> Step | None:
        return self.history.to_undo(self._turn)

    @property
    def to_redo(self) -> Step | None:
        return self.history.to_redo(self._turn)

    @property
    def _subject(self) -> AnyQuestion | None:
        """The question that an edit is about now. One for an extreme selects nothing."""
        if self.asking and isinstance(self.asking.question, ExtremeQuestion):
            return self.asking.question
        return self.place.question

    def edit(self, text: str, after: Decision) -> None:
        """Make a decision the present one, as an undo step that `text` names."""
        matrix, question = self.place.matrix, self._subject
        self.history.record(
            Step(text, self.decision, after, matrix.who, matrix.node, question, self._turn)
        )
        self.place = self.place.moved(self._revise(after))

    def _revise(self, decision: Decision) -> Decision:
        """Bring in a decision of the facilitator's, with what phones have sent since."""
        before = self.ledger.latest
        after = self.ledger.revise(decision)
        self.stage = self.stage.edited(before, after)
        return after

    def undo(self, step: Step) -> None:
        self.history.step_back()
        self._restore(step, step.before)
        if isinstance(step.question, ExtremeQuestion):
            self.revisit(step.question)
        else:
            self.revisit_selected()

    def withdraw(self, step: Step) -> None:
        """Take the last step back as if it had never been made, so that Redo does not offer it."""
        self.history.forget_last()
        self.place = self.place.moved(self._revise(step.before))

    def redo(self, step: Step) -> None:
        self.history.step_forward()
        self._restore(step, step.after)
        self.go_onward()
        if self.keying and not self.keying.is_open(self.decision):
            self.set_keying(self.keying.going_on(self.decision))

    def _restore(self, step: Step, decision: Decision) -> None:
        """Bring a decision back, at the place and with the question that the step was about."""
        stays_with_person = self.place.page in ("group", "results")
        who = None if stays_with_person else step.who
        self.place = self.place.moved(self._revise(decision), who, step.node)
        self.settle()
        question = step.question
        is_here = question is not None and question.node == self.place.matrix.node
        if question and is_here and self.decision.structure.can_ask(question):
            self.place = self.place.with_question(question)
        self.round = None
        if self.keying and isinstance(question, Question):
            keying = Keying(step.who, step.node, question)
            if keying.fits(self.decision):
                self.set_keying(keying)

    def take_in(self) -> None:
        """Catch up with what phones have sent."""
        self.place = self.place.moved(self.ledger.latest)
        if self.interviewer and self.interviewer.who != self.place.matrix.who:
            self.interviewer = None  # the first to join has replaced the unnamed participant

    def set_stage(self, stage: Stage) -> None:
        self.stage = stage
        if self.place.is_on_tab("round"):
            self._settle_round()

    def set_keying(self, keying: Keying) -> None:
        self.keying = keying
        self._keyed = keying.who
        place = self.place.moved(self.decision, keying.who, keying.node)
        self.place = place.following(keying.question)

    def go(
        self,
        who: str | None = None,
        node: str | None = None,
        page: Page | None = None,
        tab: Tab | None = None,
    ) -> None:
        """Move to another place. What is not given stays as it is."""
        old = self.place
        place = replace(old, page=page or old.page, tab=tab or old.tab)
        place = place.moved(self.decision, who, node)
        is_another_person = place.matrix.who != old.matrix.who
        if place.page == "matrix" and is_another_person and place.pair and not place.matrix.answers:
            place = place.with_pair((0, 1))  # typing fills an empty matrix from its start
        if place.page == "matrix" and old.page in ("group", "questions") and place.pair:
            # Those views may turn a pair round. Typed into its mirror cell, a 3 would be a 1/3.
            place = place.with_pair((min(place.pair), max(place.pair)))
        if place.page == "matrix" and old.page != "matrix":
            place = place.with_pair(place.pair)  # commands act on the row that is seen selected
        self.place = place

    def hand_to(self, who: str) -> None:
        self._turn = next(self._turns)
        self.place = self.place.with_pair(None)
        self.go(who, self.decision.structure.goal.id, "questions")

    def take_back(self) -> None:
        self._turn = None
        self.go(GROUP, page="group", tab="progress")

    def leave_question(self) -> None:
        """Put the question behind the person. Undo finds it again, since it stays selected."""
        if self.interviewer and self.asking:
            if not self.asking.is_repeat:
                self._select_asked()
            self.interviewer.leave(self.asking.question)

    def go_back(self) -> None:
        if self.interviewer and self.interviewer.can_go_back:
            self.interviewer.go_back()
            self._go_to_question(self.interviewer)

    def go_onward(self) -> None:
        if self.interviewer:
            self.interviewer.go_onward()
            self._go_to_question(self.interviewer)

    def revisit_selected(self) -> None:
        if self.place.question:
            self.revisit(self.place.question)

    def revisit(self, question: AnyQuestion) -> None:
        if self.interviewer:
            self.interviewer.revisit(question)

    def _go_to_question(self, interviewer: Interviewer) -> None:
        """Follow the interviewer to its question, under whichever node."""
        if asking := interviewer.ask(self.decision):
            self.go(node=asking.question.node)
            self._select_asked()

    def _select_asked(self) -> None:
        """Select what is being asked, unless that would give a repeat's earlier answer away."""
        if self.asking and self.asking.is_repeat:
            self.place = self.place.with_pair(None)
        elif self.asking:
            self.place = self.place.with_question(self.asking.question)

    def settle(self) -> None:
        """Make the parts agree after a change, so that the views have only to show them."""
        if not self.decision.is_workshop:
            self._turn = None
        self.stage = self.stage.within(self.decision)
        if self.place.page == "questions" and not self.is_blank:
            self._settle_interview()
        else:
            self.interviewer = None
        if self.place.is_on_tab("round"):
            self._settle_round()
        if self.place.is_on_tab("keying"):
            self._settle_keying()
        else:
            self.keying = None

    def _settle_keying(self) -> None:
        decision, keying = self.decision, self.keying
        who, node = self.place.matrix.who, self.place.matrix.node
        if who == GROUP and decision.place_of(self._keyed) is not None:
            who = self._keyed
        elif who == GROUP:
            who = (next_person(decision) or decision.participants[0]).id
        if keying is None or keying.who != who or not keying.fits(decision):
            keying = Keying.start(decision, who)
        elif keying.node != node:
            keying = keying.under(decision, node)
        self.set_keying(keying)

    def _settle_interview(self) -> None:
        decision = self.decision
        if self.place.matrix.who == GROUP:  # questions are put to a person
            self.go(decision.participants[0].id, decision.structure.goal.id)
        who, node = self.place.matrix.who, self.place.matrix.node
        if self.interviewer and self.interviewer.who == who:
            before = self.asking
            if self.interviewer.ask_under(decision, node) != before:
                self._select_asked()
            return
        self.interviewer = Interviewer(who)
        if self.interviewer.ask_under(decision, node):
            self._select_asked()
        else:
            self.go_onward()

    def _settle_round(self) -> None:
        matrix = self.place.matrix
        questions, people = interview.all_under(matrix), discussion.voters(matrix)
        if not questions or not people:
            self.round = None
            return
        question = self.place.question or (interview.under(matrix) or questions)[0]
        position = position_among(questions, question)
        if position is not None:
            question = questions[position]  # on the sides on which everybody gets it
        if question != self.place.question:
            self.place = self.place.following(question)
        is_second_vote = self.stage.is_second_vote(self.place)
        vote = Round(question, is_second_vote, self.decision.is_agreed(question), people)
        if self.round and self.round.is_same_vote(vote):
            vote = self.round.with_people(people)
        self.round = vote.going_on()

    def follow(self, evaluation: Evaluation | None) -> None:
        """Begin a discussion at its most disputed question, as soon as that is known."""
        if evaluation is None or not self.place.is_on_tab("discussion") or self.place.question:
            return
        if disputed := agenda.spreads(self.stage, evaluation, self.place.matrix):
            self.place = self.place.following(next(iter(disputed)))
