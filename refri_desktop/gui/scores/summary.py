"""Above the scores: the outcome's headline, and the weightiest of its cautions."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from refri_desktop.analysis import interview
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.session import Session
from refri_desktop.language import tr, trn
from refri_desktop.wording import cautions, standings
from refri_desktop.wording import outcome as outcome_words
from refri_desktop.wording.cautions import Notice


class Summary(widgets.SessionView):
    """It keeps room for a caution, so that the table stays put as one comes and goes."""

    def __init__(self, session: Session, select_cell: Callable[[str, str], None]) -> None:
        super().__init__(session)
        self._select_cell = select_cell
        self._first: Notice | None = None
        self.headline = widgets.FittedLabel("title", shrinks=True)
        self.sign = QLabel()
        self.sign.setFixedWidth(16)
        self.caution, self.meaning = widgets.label(), widgets.label(role="muted")
        for label in (self.sign, self.caution, self.meaning):
            label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.onward = widgets.button(tr("Answer the questions"), self._answer, "primary")
        self.mend = widgets.button("", self._go_to_cell, "link")
        self.more = widgets.button(tr("See Results"), lambda: session.go(page="results"), "link")

        facts = widgets.row(
            self.sign, self.caution, self.meaning, grow=[self.caution, self.meaning], gap=6
        )
        self._facts = widgets.frame(facts)
        words = widgets.column(self.headline, self._facts, gap=2)
        links = widgets.column(None, self.onward, self.mend, self.more, gap=2)
        for link in (self.mend, self.more):
            links.setAlignment(link, Qt.AlignmentFlag.AlignRight)
        whole = widgets.row(words, links, grow=[words])
        whole.setContentsMargins(12, 8, 10, 6)
        self.setLayout(whole)

    def _answer(self) -> None:
        self.session.go(node=self.session.decision.structure.goal.id, page="questions")

    def _go_to_cell(self) -> None:
        if self._first:
            self._select_cell(self._first.destination.node, self._first.destination.alternative)

    def refresh(self) -> None:
        analysis = self.session.analysis
        if analysis.outcome:
            self._facts.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 4)
            self._show_outcome(analysis.outcome)
        else:
            self._hold_height()
            self.headline.setText(analysis.problem or tr("Working…"))
            self.meaning.clear()
            self._show_caution(None, 0)

    def _hold_height(self) -> None:
        """A long caution is likely to come back with the next outcome."""
        if self._first:
            self._facts.setMinimumHeight(self._facts.height())

    def _show_outcome(self, outcome: Outcome) -> None:
        decision, has_ranking = outcome.decision, outcome.kind != "none"
        self.headline.setText(outcome_words.headline(outcome))
        self.meaning.setText(standings.total_meaning(outcome.ranking) if has_ranking else "")
        first = cautions.notice(outcome, outcome.cautions[0]) if outcome.cautions else None
        self._show_caution(first, len(outcome.cautions) - 1)
        may_ask = not has_ranking and not decision.is_workshop
        self.onward.setVisible(may_ask and bool(interview.next_question(decision, outcome.who)))
        self.more.setVisible(has_ranking or len(outcome.cautions) > 1)

    def _show_caution(self, first: Notice | None, others: int) -> None:
        self._first = first
        self.caution.setText(first.fact if first else "")
        self.sign.setPixmap(theme.verdict_icon("beyond-scale").pixmap(16))
        self.sign.setVisible(first is not None)
        self.caution.setVisible(first is not None)
        self.meaning.setVisible(first is None)
        self.mend.setText(first.button if first else "")
        self.mend.setVisible(bool(first and first.destination.alternative))
        if others > 0:
            text = trn("{n} more caution in Results", "{n} more cautions in Results", others)
        else:
            text = tr("See Results")
        self.more.setText(text)
