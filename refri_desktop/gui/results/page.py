"""The Results view: the outcome's headline and notices, and below them its figures and reasons."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QSizePolicy, QTabWidget, QWidget

from refri_desktop import wording
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.core.types import Floats
from refri_desktop.decision.ids import GROUP
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.files.exports import Exports
from refri_desktop.gui.results import duel
from refri_desktop.gui.results.explanation import Explanation
from refri_desktop.gui.results.funded import FundedSet
from refri_desktop.gui.results.notices import Notices
from refri_desktop.gui.results.sensitivity import SensitivityCard
from refri_desktop.gui.results.totals import Totals
from refri_desktop.gui.results.weights import WeightsTable
from refri_desktop.gui.session import Session
from refri_desktop.language import tr
from refri_desktop.wording.outcome import Statement, statement

_PATIENCE = 400
"""Milliseconds that an outcome may take before the view says that it is being worked out."""
_MARGIN = 12
_LOW = 500
"""In a view below this height, the headline is smaller."""
_KEPT_BELOW = 130
"""The height that the notices leave for the figures. They scroll only if they need more."""


class _Rest(QWidget):
    """Takes the height that is left. Its wrapped text must not claim any from the cautions."""

    def hasHeightForWidth(self) -> bool:
        return False


class ResultsPage(widgets.SessionView):
    def __init__(
        self,
        session: Session,
        exports: Exports,
        show_working: Callable[[], None],
        present: Callable[[], None],
    ) -> None:
        super().__init__(session, role="")
        self._present = widgets.button(tr("Present"), present, "link")
        self._outcome: Outcome | None = None
        self._said = Statement("")
        self._colours = theme.current()
        self._chosen_tab = 0
        self._clock = QTimer(self, interval=_PATIENCE, singleShot=True)
        head, self._below = self._make_head(exports, show_working), self._make_below()
        layout = widgets.column(head, self._below, grow=[self._below])
        layout.addStretch(0)  # it takes the room while there is nothing below
        self.setLayout(layout)
        self._clock.timeout.connect(self.working.show)
        self.tabs.currentChanged.connect(self._choose_tab)
        self.totals.chart.picked.connect(self._pick_rival)

    def _make_head(self, exports: Exports, show_working: Callable[[], None]) -> QWidget:
        self._title = widgets.FittedLabel("muted")
        self.working = widgets.label(tr("Working…"), "muted", wrap=False)
        self._links = [
            self._present,
            widgets.button(tr("Show the working"), show_working, "link"),
            widgets.button(tr("Export a report…"), exports.report, "link"),
            widgets.button(tr("Export the ranking…"), exports.ranking, "link"),
        ]
        self.headline = widgets.FittedLabel("hero", shrinks=True)
        self.notices = Notices(self.session, self._show_head)
        self._notices_area = widgets.scrolled(self.notices)
        self._separate = widgets.label(
            tr("The other matrices in this file have their own rankings. Choose one on the left."),
            "muted",
        )
        top = widgets.row(self._title, self.working, *self._links, grow=[self._title], gap=4)
        parts = (top, self.headline, self._notices_area, self._separate)
        head = widgets.frame(widgets.column(*parts, margin=_MARGIN, gap=6), "card")
        self.working.hide()
        return head

    def _make_below(self) -> QWidget:
        self.totals, self.funded = Totals(), FundedSet()
        self.explanation, self.scores = Explanation(), Totals()
        """`scores` ranks a budget's projects, since the funded set has the place of `totals`."""
        self.duel, self.sensitivity = duel.Duel(), SensitivityCard()
        self._rivals = widgets.frame(widgets.column(widgets.scrolled(self.duel)))
        self._what_if = widgets.frame(widgets.column(widgets.scrolled(self.sensitivity)))
        self.weights, self.whole_tree = WeightsTable(), WeightsTable()
        """`whole_tree` shows without a click, where the criteria's weights are the result."""
        self._criteria, self._tree = self.weights.with_key(), self.whole_tree.with_key()
        reasons = {widgets.scrolled(self.explanation): 1, self._tree: 2}
        self._reasons = widgets.frame(widgets.column(*reasons, grow=reasons))
        self.tabs = QTabWidget()
        self.tabs.setProperty("role", "compact")
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setAccessibleName(tr("Results"))
        for page, title in (
            (self._reasons, tr("Summary")),
            (self.scores, tr("Ranking")),
            (self._rivals, tr("Compare")),
            (self._criteria, tr("Criteria")),
            (self._what_if, tr("What if")),
        ):
            page.setContentsMargins(0, 8, 0, 0)
            self.tabs.addTab(page, title)
        figures = widgets.column(self.totals, self.funded, margin=_MARGIN)
        self._figures = widgets.frame(figures, "card")
        self._beside = widgets.frame(widgets.column(self.tabs, margin=10), "card")
        cards = {self._figures: 6, self._beside: 5}
        below = _Rest()
        below.setLayout(widgets.row(*cards, grow=cards))
        for part in (*cards, below):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        return below

    def forget(self) -> None:
        for part in (self.notices, self.duel, self.sensitivity):
            part.forget()
        self._chosen_tab = 0

    def _choose_tab(self, number: int) -> None:
        self._chosen_tab = number

    def _pick_rival(self, number: int | None) -> None:
        """`number` counts the bars from the top."""
        if number and self._outcome and self.tabs.isTabVisible(self.tabs.indexOf(self._rivals)):
            ranking = self._outcome.ranking
            self.duel.pick(ranking.options[ranking.order[number]].id)
            self.tabs.setCurrentWidget(self._rivals)

    def refresh(self) -> None:
        outcome, analysis = self.session.outcome, self.session.analysis
        self._show_waiting(analysis.outcome is None and not analysis.problem)
        is_new = outcome is not self._outcome or self._colours is not theme.current()
        self._outcome, self._colours = outcome, theme.current()
        if outcome is None:
            self._said = Statement(analysis.problem)
        elif is_new:
            self._said = statement(outcome)
            self._show_below(outcome)
        self._show_head()
        self._below.setVisible(outcome is not None)

    def _show_waiting(self, is_waiting: bool) -> None:
        if not is_waiting:
            self._clock.stop()
            self.working.hide()
        elif not self._clock.isActive():
            self._clock.start()

    def _whose(self) -> str:
        decision, who = self.session.decision, self.session.matrix.who
        if who == GROUP:
            return tr("The group's result")
        if decision.is_workshop:
            return tr("{name}'s result", name=decision.participant(who).name)
        return tr("The result")

    def _show_head(self) -> None:
        outcome, said = self._outcome, self._said
        structure = outcome.ranking.structure if outcome else self.session.decision.structure
        self._title.setText(f"{self._whose()} · {wording.isolated(structure.goal.name)}")
        for button in self._links:
            button.setVisible(outcome is not None and outcome.kind != "none")
        if not (self.session.decision.is_workshop and self._has_room_for_all_links()):
            self._present.hide()
        self._separate.setVisible(bool(self.session.decision.structure.extras))

        width = self.width() - 2 * (_MARGIN + 1)
        self._show_headline(said.headline, width)
        self.notices.show_statement(said)
        above = 2 * _MARGIN + 44 + self.headline.sizeHint().height()
        room = max(self.height() - above - _KEPT_BELOW, 40)
        self._notices_area.setFixedHeight(min(self.notices.height_at(width), room))
        self._notices_area.setVisible(bool(said.cautions or said.next_step))

    def _has_room_for_all_links(self) -> bool:
        title = self._title.fontMetrics().horizontalAdvance(self._title.text())
        links = sum(button.sizeHint().width() + 4 for button in self._links)
        return title + links < self.width() - 2 * (_MARGIN + 1)

    def _show_headline(self, text: str, width: int) -> None:
        """On two lines only if it must be. The large type first shrinks a little."""
        label = self.headline
        role = "title" if self.height() < _LOW else "hero"
        if role != label.property("role"):
            label.setProperty("role", role)
            label.style().polish(label)
        label.ensurePolished()
        label.setText(text)
        least_scale = 0.85 if role == "hero" else 1
        label.lines = 2 if least_scale * label.fontMetrics().horizontalAdvance(text) > width else 1
        label.updateGeometry()

    def _intervals(self, outcome: Outcome) -> Floats | None:
        """Those of the one matrix whose weights are the whole result."""
        analysis, ranking = self.session.analysis, outcome.ranking
        is_plain = ranking.structure.is_single_matrix and ranking.synthesis == "distributive"
        if is_plain and analysis.outcome is outcome and analysis.guidance:
            return analysis.guidance.intervals
        return None

    def _show_below(self, outcome: Outcome) -> None:
        ranking, funding = outcome.ranking, outcome.funding
        has_totals = outcome.kind in ("winner", "close")
        if funding:
            self.funded.show_funding(outcome.decision, funding)
            self.scores.show_outcome(outcome, None)
        elif has_totals:
            self.totals.show_outcome(outcome, self._intervals(outcome))
        self.totals.setVisible(has_totals)
        self.funded.setVisible(funding is not None)
        self._figures.setVisible(outcome.kind != "none")

        # The duel and the what-if are about first place, which a funded set or a tree of
        # criteria does not turn on.
        is_a_race = has_totals and not outcome.is_of_criteria
        self.duel.show_ranking(ranking)
        for table in (self.weights, self.whole_tree):
            table.show_outcome(outcome)
        self._tree.setVisible(outcome.is_of_criteria)
        has_reasons = self.explanation.show_statement(outcome, self._said)
        self._show_tabs(
            {
                self._reasons: has_reasons or outcome.is_of_criteria,
                self.scores: funding is not None,
                self._rivals: is_a_race and duel.applies(ranking),
                self._criteria: bool(ranking.criteria) and not outcome.is_of_criteria,
                self._what_if: is_a_race and self.sensitivity.show_outcome(outcome),
            }
        )

    def _show_tabs(self, wanted: dict[QWidget, bool]) -> None:
        """The tab that the user chose stays in front if it can, and else the first does."""
        shown = [page for page in wanted if wanted[page]]
        with QSignalBlocker(self.tabs):
            for page, is_wanted in wanted.items():
                self.tabs.setTabVisible(self.tabs.indexOf(page), is_wanted)
            chosen = self.tabs.widget(self._chosen_tab)
            if shown:
                self.tabs.setCurrentWidget(chosen if chosen in shown else shown[0])
        self.tabs.tabBar().setVisible(len(shown) > 1)
        self._beside.setVisible(bool(shown))
