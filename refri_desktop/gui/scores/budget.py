"""Beside the scores: the budget, the funded set, and what other budgets would buy."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFormLayout, QLabel, QLineEdit, QWidget

from refri_desktop.analysis.outcome.cautions import CountedTwice
from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.analysis.outcome.model import Outcome
from refri_desktop.charts import frontier
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import scoring
from refri_desktop.decision.model import Decision
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.drawing.chart import Chart
from refri_desktop.gui.scores.contents import FUNDED
from refri_desktop.gui.scores.model import ScoresModel
from refri_desktop.gui.session import Session
from refri_desktop.importing.scores import headings
from refri_desktop.importing.values import figures
from refri_desktop.language import tr
from refri_desktop.wording import cautions
from refri_desktop.wording import funding as funding_words
from refri_desktop.wording.numbers import amount

_NEW = "\0new"
_WIDTH = 270


class BudgetDialog(dialogs.Form):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Choose a set within a budget"))
        self._session, decision, old = session, session.decision, session.decision.budget
        columns = [(key, node.name) for key, node in decision.structure.figure_columns.items()]
        with_figures = (
            key
            for key, _ in sorted(columns, key=lambda column: not headings.is_cost(column[1]))
            if any(isinstance(c, float) for c in decision.figures.get(key, {}).values())
        )
        self.column, self.amount = (
            widgets.Dropdown(tr("Column of costs")),
            QLineEdit(f"{old.amount:.15g}" if old else ""),
        )
        self.column.fill(
            [*columns, (_NEW, tr("A new column, to fill in"))],
            old.column if old else next(with_figures, _NEW),
        )
        self.amount.setAccessibleName(tr("Budget"))
        self._all, fields = widgets.FittedLabel("muted"), QFormLayout()
        for field in (self.column, self.amount):
            fields.addRow(field.accessibleName(), field)
        lead = tr(
            "Refri finds the set of alternatives with the highest sum of scores that costs no "
            "more than this."
        )
        self.fill(widgets.label(lead), fields, self._all)
        self.column.currentIndexChanged.connect(self._add_up)
        self.commit = lambda: session.commit(tr("Set the budget"), self._edit)
        self.amount.selectAll()
        self.amount.setFocus()
        self._add_up()

    def _add_up(self) -> None:
        decision, key = self._session.decision, self.column.currentData()
        total = sum(
            cell for cell in decision.figures.get(key, {}).values() if isinstance(cell, float)
        )
        if total:
            cost = amount(total, decision.structure.unit(key))
            self._all.setText(tr("All of them together cost {cost}.", cost=cost))
        else:
            self._all.clear()

    def _edit(self, decision: Decision) -> Decision:
        if (key := self.column.currentData()) == _NEW:
            decision = scoring.add_column(decision, tr("Cost"))
            key = decision.structure.data[-1].id
        if not self.amount.text().strip():
            raise RefriError(tr("Type the budget."))
        return scoring.set_budget(
            decision, key, figures.typed(self.amount.text(), decision.structure.unit(key))
        )


class _Total(QWidget):
    """A column's name with its total at the right, or below it if the line is too short."""

    def __init__(self) -> None:
        super().__init__()
        self._name, self._total = widgets.label(role="muted"), widgets.label()
        self._box = widgets.row(self._name, self._total)
        self.setLayout(self._box)

    def show_line(self, name: str, total: str) -> None:
        self._name.setText(name)
        self._total.setText(total.replace(" × ", "\u00a0×\u00a0"))  # a count stays with its grade
        fits = self.fontMetrics().horizontalAdvance(name + total) < _WIDTH - 50
        for label in (self._name, self._total):
            label.setWordWrap(not fits)
        ways, sides = QBoxLayout.Direction, Qt.AlignmentFlag
        self._box.setDirection(ways.LeftToRight if fits else ways.TopToBottom)
        self._box.setSpacing(8 if fits else 0)
        self._total.setAlignment(sides.AlignRight if fits else sides.AlignLeft)


class _Totals(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._parts: list[_Total] = []
        self._box = widgets.column(gap=4)
        self.setLayout(self._box)

    def show_lines(self, lines: list[tuple[str, str]]) -> None:
        self.setVisible(bool(lines))
        while len(self._parts) < len(lines):
            self._parts.append(_Total())
            self._box.addWidget(self._parts[-1])
        for k, part in enumerate(self._parts):
            part.setVisible(k < len(lines))
        for part, line in zip(self._parts, lines, strict=False):
            part.show_line(*line)


def _show_text(label: QLabel, text: str) -> None:
    """A label without a text takes no room."""
    label.setText(text)
    label.setVisible(bool(text))


class BudgetPanel(widgets.SessionView):
    def __init__(
        self,
        session: Session,
        table: ScoresModel,
        change: Callable[[], None],
        export: Callable[[], None],
    ) -> None:
        super().__init__(session)
        self._table = table
        self._outcome: Outcome | None = None
        self.title, self.waiting = widgets.label(role="heading"), widgets.label(role="muted")
        self.export = widgets.button(tr("Export the funded set…"), export)
        links = (
            widgets.button(tr("Change the budget…"), change, "link"),
            widgets.button(tr("Remove the budget"), self._remove, "link"),
        )
        self._details = self._build_details()
        content = widgets.column(self.title, self.waiting, self._details, None, margin=10)
        area = widgets.scrolled(widgets.frame(content))
        foot = widgets.column(self.export, *links, gap=2)
        foot.setContentsMargins(10, 0, 10, 6)
        self.setLayout(widgets.column(area, foot, grow=[area], gap=4))
        self.setFixedWidth(_WIDTH)

    def _build_details(self) -> QWidget:
        self.cost = widgets.FittedLabel("title", shrinks=True)
        self.left = widgets.FittedLabel("title", shrinks=True)
        self._left_name = widgets.label(role="muted")
        cost = widgets.column(widgets.label(tr("Cost"), "muted"), self.cost, gap=0)
        left = widgets.column(self._left_name, self.left, gap=0)
        self.totals = _Totals()
        self.unproven, self.twice = widgets.label(role="problem"), widgets.label(role="problem")
        self.once = widgets.button(tr("Use it only for the budget"), self._count_once, "link")
        self.project, self.why = widgets.FittedLabel("heading"), widgets.label()
        self._selected = widgets.frame(
            widgets.column(self.project, self.why, margin=8, gap=2), "tile"
        )
        self.chart = Chart(tr("Sum of scores against budget"))
        self.chart.setFixedHeight(120)
        parts = (
            widgets.row(cost, left, grow=[cost, left]),
            self.totals,
            self.unproven,
            self.twice,
            self.once,
            self._selected,
            self.chart,
        )
        return widgets.frame(widgets.column(*parts, gap=10))

    def _remove(self) -> None:
        self.session.apply(tr("Remove the budget"), lambda d: replace(d, budget=None))

    def _count_once(self) -> None:
        if budget := self.session.decision.budget:
            self.session.apply(self.once.text(), lambda d: scoring.as_data(d, budget.column))

    def refresh(self) -> None:
        outcome = self.session.analysis.outcome
        funding = outcome.funding if outcome else None
        is_over = bool(funding and not funding.portfolio.affordable)
        self.title.setText(
            tr("The projects that must be funded") if is_over else tr("The funded set")
        )
        self.export.setEnabled(bool(funding and funding.portfolio.chosen) and not is_over)
        self._details.setVisible(funding is not None)
        _show_text(self.waiting, "" if funding else self._why_empty())
        if outcome and funding:
            if outcome is not self._outcome:
                self._show_totals(outcome.decision, funding)
                self._show_counted_twice(outcome)
                self._show_frontier(outcome.decision, funding)
            self._show_selected()
        self._outcome = outcome

    def _why_empty(self) -> str:
        session = self.session
        if session.matrix.who != session.decision.decider:
            return tr("The funded set belongs to the group's result. Select the group to see it.")
        if session.analysis.outcome or session.analysis.finished:
            return tr("The best set appears here when there is a ranking.")
        return tr("Working…")

    def _show_totals(self, decision: Decision, funding: Funding) -> None:
        assert decision.budget is not None
        cost = funding_words.short_money(decision, funding.portfolio.cost)
        left = funding_words.short_money(decision, abs(funding.left))
        self.cost.setText(cost)
        self.left.setText(left)
        self.cost.rival = left
        self.left.rival = cost
        self._left_name.setText(tr("Over the budget") if funding.left < 0 else tr("Left over"))
        said = (decision.structure.columns[decision.budget.column].name, cost)
        totals = funding_words.totals(decision, funding)
        self.totals.show_lines([line for line in totals if line != said])
        _show_text(self.unproven, "" if funding.portfolio.proven else funding_words.rule(funding))

    def _show_counted_twice(self, outcome: Outcome) -> None:
        found = next((each for each in outcome.cautions if isinstance(each, CountedTwice)), None)
        _show_text(self.twice, cautions.notice(outcome, found).fact if found else "")
        parent = outcome.decision.structure.parents.get(found.column.id) if found else None
        self.once.setVisible(bool(parent and len(parent.children) > 1))

    def _show_frontier(self, decision: Decision, funding: Funding) -> None:
        assert decision.budget is not None
        budget, unit = decision.budget.amount, decision.structure.unit(decision.budget.column)
        self.chart.draw(partial(frontier.frontier, funding.portfolio, budget, unit))

    def _show_selected(self) -> None:
        """Why the selected project is not funded, where that is known."""
        structure, key = self.session.decision.structure, self.session.place.item
        item = structure.nodes[key] if key and key in structure.alternative_ids else None
        why = self._table.contents.why_not_funded(item) if item else ""
        self._selected.setVisible(bool(why))
        self.why.setText(why)
        if item and why:
            self.project.setText(self._table.contents.shown(item, FUNDED).text)
