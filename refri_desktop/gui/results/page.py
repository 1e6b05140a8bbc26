"""The ranking, the weights behind it, and what is still missing."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from refri_desktop import wording
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.charts import ranking as ranking_chart
from refri_desktop.decision.model import GROUP, Node
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.files.exports import Exports
from refri_desktop.gui.results.sensitivity import SensitivityCard
from refri_desktop.gui.session import Page, Session
from refri_desktop.gui.tables import Entry, LazyTable
from refri_desktop.language import mark, tr
from refri_desktop.wording import explanations, odds, outcome, scores

_WEIGHTS = mark(
    "Local: a criterion's share among its siblings. Global: its share of the whole decision."
)


class ResultsPage(widgets.SessionView):
    def __init__(self, session: Session, exports: Exports) -> None:
        super().__init__(session, role="")
        self._title, self.summary = widgets.FittedLabel("title"), widgets.label()
        self._caution, self._key = widgets.label(role="problem"), widgets.label(role="muted")
        self.chances = widgets.label()
        self.chart = Chart(tr("Ranking"), natural_height=True)
        self._resume = widgets.button(
            tr("Answer the missing questions"), self._go_to_missing, "primary"
        )
        self._exports = [
            widgets.button(tr("Export a report…"), exports.report),
            widgets.button(tr("Export the ranking…"), exports.ranking),
        ]
        self.weights, self.sensitivity = LazyTable(tr("Weights of the criteria")), SensitivityCard()
        self.weights.setMinimumHeight(150)
        self._missing: tuple[Node, ...] = ()

        buttons = widgets.row(self._resume, *self._exports, None)
        parts = (
            self._title,
            self.summary,
            self._caution,
            self.chart,
            self.chances,
            self._key,
            buttons,
        )
        ranking = widgets.frame(widgets.column(*parts, None, margin=14), "card")
        table = widgets.column(
            widgets.label(tr("Weights of the criteria"), "heading"),
            widgets.label(tr(_WEIGHTS), "muted"),
            self.weights,
            grow=[self.weights],
            margin=14,
        )
        self._criteria = widgets.frame(table, "card")
        self._pair = widgets.row(
            self.sensitivity, self._criteria, grow=[self.sensitivity, self._criteria]
        )
        self._below = widgets.frame(self._pair)
        content = widgets.frame(widgets.column(ranking, self._below, grow=[self._below]))
        self.setLayout(widgets.column(widgets.scrolled(content)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        way = QBoxLayout.Direction
        self._pair.setDirection(way.LeftToRight if self.width() >= 740 else way.TopToBottom)
        super().resizeEvent(event)

    def refresh(self) -> None:
        session, analysis = self.session, self.session.analysis
        decision, who, evaluation = session.decision, session.matrix.who, analysis.evaluation
        if evaluation is None:
            self.summary.setText(analysis.problem or tr("Working…"))
            for stale in (
                self.chart,
                self.chances,
                self._caution,
                self._key,
                self._resume,
                self._below,
            ):
                stale.hide()
            return
        ranking = rank(evaluation, who, session.matrix.node)
        title = wording.short([ranking.structure.goal.name], max(20, self.width() // 10 - 30))[0]
        heading = tr("{title}: the ranking", title=title)
        if who == GROUP:
            heading = tr("{title}: the group's ranking", title=title)
        elif decision.is_workshop:
            heading = tr(
                "{title}: {name}'s ranking", title=title, name=decision.participant(who).name
            )
        self._title.setText(heading)
        ready, self._missing = ranking.priorities is not None, ranking.missing
        guidance = analysis.guidance if ranking.structure.is_single_matrix else None
        intervals = guidance.intervals if guidance else None
        summary = outcome.leader(ranking) if ready else outcome.missing(ranking)
        if guidance and guidance.certainty:
            summary = explanations.standing(session.matrix.names, guidance.certainty)
        race = (
            analysis.race if ready and ranking.structure.goal is decision.structure.goal else None
        )
        race = race if race and race.has_doubt else None
        if race and not guidance:
            summary = wording.sentences(summary, odds.standing(ranking.names, race))
        self.chances.setText(odds.of_each(wording.short(ranking.names, 40), race) if race else "")
        if guidance and analysis.assessment and analysis.assessment.cr is not None:
            summary = wording.sentences(summary, wording.summary(analysis.assessment))
        separate = tr("The file's other matrices are ranked on their own: pick one on the left.")
        self.summary.setText(
            wording.sentences(
                summary,
                outcome.strengths(ranking, evaluation, who),
                *outcome.remarks(ranking, evaluation, who),
                scores.portfolio(decision, analysis.portfolio) if analysis.portfolio else "",
                outcome.turnout(decision, who),
                separate if decision.structure.extras else "",
            )
        )
        self._caution.setText(outcome.caution(ranking, evaluation, who))
        more = len(ranking.options) > ranking_chart.MOST_BARS and ranking.criteria
        self._key.setText(
            tr(
                "These are the first {count}. The exported ranking has them all.",
                count=ranking_chart.MOST_BARS,
            )
            if more
            else tr(
                "Each line spans the 90 % interval: where the weight very likely lies, given how "
                "the answers scatter."
            )
        )
        share = 0.3 if ranking.criteria else 0.6
        row = min(max(self.height() * share / max(len(ranking.options), 1), 26), 84)
        self.chart.draw(
            lambda w, h, colours: ranking_chart.overall(ranking, w, colours, row, intervals)
        )
        self._fill_weights(ranking, evaluation, who)
        self.sensitivity.show_ranking(ranking)
        for part, shown in (
            (self.chart, ready),
            (self.chances, race is not None),
            (self._caution, bool(self._caution.text())),
            (self._key, intervals is not None or bool(more)),
            (self._resume, bool(ranking.missing or (ranking.unscored and not ready))),
            (self._below, bool(ranking.criteria)),
            *((button, ready) for button in self._exports),
        ):
            part.setVisible(shown)

    def _fill_weights(self, ranking: Ranking, evaluation: Evaluation, who: str) -> None:
        structure = ranking.structure

        def name(node: Node) -> Entry:
            depth, above = 0, node
            while (above := structure.parents[above.id]) is not structure.goal:
                depth += 1
            result = evaluation.assessment(who, node.id)
            icon = theme.verdict_icon(result.verdict) if result else theme.icon("item")
            about = (
                f"{node.name}. {wording.summary(result)}"
                if result
                else f"{node.name}. {scores.method(node)}"
            )
            return Entry("    " * depth + wording.isolated(node.name), icon, about)

        rows = [
            [
                name(node),
                *(Entry(scores.weight(ranking, node, w)) for w in (ranking.local, ranking.overall)),
            ]
            for node in ranking.criteria
        ]
        self.weights.fill_rows([tr("Criterion"), tr("Local"), tr("Global")], rows)
        self.weights.favour_first_columns(1, 104)

    def _go_to_missing(self) -> None:
        page: Page = "group" if self.session.matrix.who == GROUP else "questions"
        if not self._missing:
            self.session.go(page="scores")
        elif self._missing[0].id in self.session.decision.structure.compared:
            self.session.go(node=self._missing[0].id, page=page)
        else:
            self.session.go(node=self._missing[0].id, page="matrix")
