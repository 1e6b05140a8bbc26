"""Leading the discussion: the disputed pairs, their votes, and each person's weights."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from PySide6.QtGui import QKeyEvent

from refri_desktop.charts import votes as votes_chart
from refri_desktop.core.types import Floats
from refri_desktop.decision import discussion, wording
from refri_desktop.decision.evaluation import GroupResult
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP
from refri_desktop.gui import keys, theme, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.matrix.dropdown import ValueDropdown
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable

_AGGREGATIONS = {"judgements": "Average the answers", "priorities": "Average the weights"}
_KEY = "A dot is a vote: point at it for the name. The triangle is the group's value."


class DiscussionPage(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self._disputes: list[discussion.Disagreement] = []
        self._refreshing = False
        self.consensus = widgets.FittedLabel("heading")
        self.aggregation = widgets.Dropdown(
            "How the group's result is formed", _AGGREGATIONS.items()
        )
        self.aggregation.setMinimumContentsLength(16)
        self.pairs, self.weights = (
            LazyTable("Pairs by disagreement"),
            LazyTable("Each person's weights"),
        )
        self.pairs.setSelectionBehavior(LazyTable.SelectionBehavior.SelectRows)
        self.pairs.show_pictures(1)
        self.plot, self.agreed = (
            Chart("Votes on the selected pair", 100),
            ValueDropdown("Agreed value", "None: use the mean"),
        )
        agree = widgets.row(
            widgets.label("Agreed value", wrap=False), self.agreed, grow=[self.agreed]
        )
        self.notes = widgets.FittedLabel("small", lines=2)
        chosen = widgets.column(self.plot, self.notes, agree, grow=[self.plot], gap=2)
        middle = widgets.row(self.pairs, chosen, grow=[self.pairs] * 5 + [chosen] * 4, gap=16)
        top = widgets.row(self.consensus, self.aggregation, grow=[self.consensus])
        self.setLayout(
            widgets.column(top, middle, self.weights, grow=[middle] * 5 + [self.weights] * 4)
        )
        self.pairs.selectionModel().currentRowChanged.connect(self._choose_pair)
        self.aggregation.activated.connect(self._choose_aggregation)
        self.agreed.picked.connect(self._agree)

    def _choose_pair(self) -> None:
        if (row := self.pairs.currentIndex().row()) >= 0 and not self._refreshing:
            self.session.select(self._disputes[row].pair)

    def press(self, event: QKeyEvent) -> None:
        if step := keys.step(event):
            self.pairs.selectRow(self.pairs.currentIndex().row() + step)

    def _choose_aggregation(self) -> None:
        way = self.aggregation.currentData()
        self.session.apply(
            "changing the aggregation", lambda decision: replace(decision, aggregation=way)
        )

    def _agree(self, value: Fraction | None) -> None:
        if self.session.pair:
            self.session.answer(self.session.pair, value, GROUP)

    def refresh(self) -> None:
        session, evaluation = self.session, self.session.analysis.evaluation
        matrix = Matrix(session.decision, GROUP, session.matrix.node)
        group = evaluation.groups.get(matrix.node) if evaluation else None
        self.aggregation.fill(_AGGREGATIONS.items(), session.decision.aggregation)
        self._disputes = disputes = discussion.disagreements(group) if group else []
        self.consensus.setText(
            f"{discussion.consensus_words(group.consensus)} ({wording.isolated(matrix.name)})"
            if group
            else "Working…"
        )
        if disputes and session.pair is None:
            session.select(disputes[0].pair)
            return

        short = wording.short(matrix.names, max(10, self.width() // 62))

        @cache
        def entries(row: int) -> list[Entry]:
            each = disputes[row]
            names = (matrix.names[each.pair[0]], matrix.names[each.pair[1]])
            votes = discussion.votes(matrix, each.pair)
            spread = "agreed" if matrix.answer(*each.pair) else f"{each.factor:.1f}×"
            plot = partial(votes_chart.strip, votes)
            return [
                Entry(wording.pair(*(short[k] for k in each.pair)), tip=wording.pair(*names)),
                Entry("", tip=votes_chart.tally(names, votes), picture=plot),
                Entry(spread, tip=each.words),
            ]

        self._refreshing = True
        headings = ["Most disputed first", "Votes", "Spread"]
        self.pairs.fill(headings, len(disputes), lambda row, column: entries(row)[column])
        self.pairs.favour_first_columns(2, 70)
        pair = session.pair
        self.pairs.selectRow(
            next((k for k, d in enumerate(disputes) if set(d.pair) == set(pair or ())), -1)
        )
        self._refreshing = False
        self._fill_weights(matrix, group)
        self.agreed.setEnabled(pair is not None)
        notes = discussion.notes(matrix, pair) if pair else {}
        said = " ".join(f"{wording.isolated(who)}: “{note}”" for who, note in notes.items())
        self.notes.setText(said or _KEY * (pair is not None))
        if pair is None:
            self.plot.say("Nobody has voted here yet." if group else "")
            return
        self.agreed.offer(matrix, pair)
        names, votes = wording.short_pair(matrix, pair, 20), discussion.votes(matrix, pair)
        mean = (
            float(group.assessment.judgements[pair])
            if group and group.assessment.graph[pair]
            else None
        )
        self.plot.draw(
            lambda w, h, colours: votes_chart.dot_plot(names, votes, mean, w, h, colours, h > 240)
        )

    def _fill_weights(self, matrix: Matrix, group: GroupResult | None) -> None:
        rows: list[tuple[str, Floats | None]] = []
        if group:
            names = {person.id: person.name for person in matrix.decision.participants}
            rows = [
                ("The group", group.weights),
                *((names[who], own.weights) for who, own in group.voters.items()),
            ]
        colours = theme.current()

        def entry(row: int, column: int) -> Entry:
            name, weights = rows[row]
            if column == 0 or weights is None:
                return Entry("not linked" if column else name, bold=row == 0)
            weight = float(weights[column - 1])
            return Entry(
                wording.percent(weight),
                bold=row == 0,
                fill=colours.tint(colours.accent, 0.45 * weight),
            )

        self.weights.fill(["Weights of", *matrix.names], len(rows), entry)
