"""The funded projects beside all the others, each with its cost."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtWidgets import QFrame

from refri_desktop import wording
from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.tables import LazyTable, TableCell
from refri_desktop.language import tr
from refri_desktop.wording import funding as funding_words
from refri_desktop.wording.names import with_figure

Row = list[TableCell]
_ROW_HEIGHT = 23
_MOST_LINES = 3


def _remark(decision: Decision, funding: Funding, project: Node) -> str:
    assert decision.budget is not None
    forced = dict(decision.budget.forced)
    if project.id in forced:
        return tr("forced in") if forced[project.id] else tr("forced out")
    return tr("borderline") if funding.is_marginal(project) else ""


def _rows(decision: Decision, funding: Funding, projects: Sequence[Node]) -> list[Row]:
    assert decision.budget is not None
    costs, rows = decision.figures.get(decision.budget.column, {}), []
    for project in projects:
        remark, cost = _remark(decision, funding, project), costs.get(project.id)
        name = with_figure(project.name, remark) if remark else project.name
        amount = TableCell("–")
        if isinstance(cost, float):
            amount = TableCell(
                funding_words.short_money(decision, cost), copied=wording.figure(cost)
            )
        rows.append([TableCell(name), amount])
    return rows


def _counted(heading: str, projects: Sequence[Node]) -> str:
    return with_figure(heading, str(len(projects)))


def _wrap_names(table: LazyTable) -> None:
    """Give each row the lines that its name needs."""
    metrics, model = table.fontMetrics(), table.model()
    room = QRect(0, 0, table.columnWidth(0) - 10, 0)
    for row in range(model.rowCount()):
        needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, model.index(row, 0).data())
        height = min(needed.height(), _MOST_LINES * metrics.lineSpacing()) + 4
        table.setRowHeight(row, max(height, _ROW_HEIGHT))


class FundedSet(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.funded, self.others = LazyTable(tr("Funded")), LazyTable(tr("Not funded"))
        self._resized = QTimer(self, singleShot=True)  # Qt tells of a width before it has set it
        for table in (self.funded, self.others):
            self._resized.timeout.connect(partial(_wrap_names, table))
            table.verticalHeader().setMinimumSectionSize(22)
            table.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
            table.setWordWrap(True)
            table.horizontalHeader().sectionResized.connect(lambda: self._resized.start())
            table.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # a remark follows the name
        self.left = widgets.label(role="heading")
        both = widgets.row(self.funded, self.others, gap=14)
        self.setLayout(widgets.column(both, self.left, grow=[both], gap=4))

    def show_funding(self, decision: Decision, funding: Funding) -> None:
        assert decision.budget is not None
        chosen, left_out = funding.portfolio.chosen, funding.portfolio.left_out
        funded = _rows(decision, funding, chosen)
        others = _rows(decision, funding, funding.not_funded)
        if left_out:
            heading = TableCell(
                _counted(tr("Not considered"), left_out), fill=theme.current().window
            )
            others.append([heading, heading._replace(text="")])
            others += _rows(decision, funding, left_out)
        cost = decision.structure.columns[decision.budget.column].name
        unit = decision.structure.unit(decision.budget.column)
        chosen_as = tr("Funded") if funding.portfolio.affordable else tr("Forced in")
        for table, title, rows in (
            (self.funded, _counted(chosen_as, chosen), funded),
            (self.others, _counted(tr("Not funded"), funding.not_funded), others),
        ):
            table.fill_rows([title, cost], rows)
            table.copied_headings = [title, with_figure(cost, unit) if unit else cost]
        amounts = [cost[:12], *(row[1].text for row in funded + others)]
        widest = max(map(self.fontMetrics().horizontalAdvance, amounts))
        for table in (self.funded, self.others):
            table.favour_first_columns(1, widest + 16)
            _wrap_names(table)
        self.others.setVisible(bool(others))
        self.left.setText(funding_words.left(decision, funding))
