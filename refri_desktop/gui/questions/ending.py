"""What stands in the Questions view when there is nothing to ask, and the one way onward."""

from collections.abc import Callable
from functools import partial

from refri_desktop import wording
from refri_desktop.analysis import interview
from refri_desktop.gui import widgets
from refri_desktop.gui.session import Session
from refri_desktop.language import tr


class Ending(widgets.SessionView):
    def __init__(
        self, session: Session, go_on: Callable[[], None], hand_over: Callable[[], None]
    ) -> None:
        super().__init__(session, role="")
        self._go_on, self._hand_over = go_on, hand_over
        self._act: Callable[[], None] = go_on
        self._doubtful = ""
        self.text, self.remark = widgets.FittedLabel("title"), widgets.FittedLabel("muted", 2)
        for label in (self.text, self.remark):
            label.setAlignment(widgets.CENTRED)
        self.button = widgets.button("", self.proceed, "primary")
        self.review = widgets.button("", lambda: session.go(node=self._doubtful))
        buttons = widgets.row(None, self.review, self.button, None)
        self.setLayout(widgets.column(self.text, self.remark, buttons))

    def finish(self) -> None:
        """Leave the questions before their end."""
        session = self.session
        self._hand_over() if session.private else session.go(
            session.decision.decider, page="results"
        )

    def proceed(self) -> None:
        self._act()

    def refresh(self) -> None:
        session, matrix, evaluation = (
            self.session,
            self.session.matrix,
            self.session.analysis.evaluation,
        )
        decision, who = matrix.decision, matrix.who
        text, verb = tr("That was the last question."), tr("See the results")
        self._act = partial(session.go, decision.decider, page="results")
        if interview.next_question(decision, who):
            text, verb = (
                tr("There is nothing to ask here now."),
                tr("Go on with the open questions"),
            )
            self._act = self._go_on
        elif not interview.parts(decision) and decision.structure.is_single_matrix:
            text, verb, self._act = tr("Add a second item to compare with."), "", self._go_on
        elif session.private:
            text, verb = tr("That was the last question. Thank you."), tr("Hand the laptop back")
            self._act = self._hand_over
        results = {n: evaluation.assessment(who, n) for n in decision.structure.items if evaluation}
        red = [
            node for node, result in results.items() if result and result.verdict == "inconsistent"
        ]
        remark = ""
        if matrix.node in red:
            remark = tr("The gauge is red here: see below for whether that matters.")
        elif red:
            parts = wording.listed([decision.structure.labels[node] for node in red], 3)
            remark = tr("The gauge is red under {parts}.", parts=parts)
        self._doubtful = next((node for node in red if node != matrix.node), "")
        name = wording.short([decision.structure.labels.get(self._doubtful, "")], 16)[0]
        self.text.setText(text)
        self.remark.setText(remark)
        self.button.setText(widgets.caption(verb))
        self.button.setVisible(bool(verb))
        self.review.setText(widgets.caption(tr("Look at {part}", part=name)))
        self.review.setVisible(bool(self._doubtful))
