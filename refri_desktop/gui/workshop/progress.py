"""Participants by nodes: who has answered what, and who needs help."""

from PySide6.QtCore import QModelIndex

from refri_desktop.decision import advice, wording
from refri_desktop.decision.model import EMPTY
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import Entry, LazyTable


class ProgressPage(widgets.SessionView):
    def __init__(self, session: Session) -> None:
        super().__init__(session, role="")
        self._summary, self.table = (
            widgets.FittedLabel("muted"),
            LazyTable("Progress of each participant"),
        )
        self.setLayout(widgets.column(self._summary, self.table, grow=[self.table]))
        self.table.clicked.connect(self._open)
        self.table.activated.connect(self._open)

    def refresh(self) -> None:
        decision, evaluation = self.session.decision, self.session.analysis.evaluation
        people, nodes = decision.participants, list(decision.structure.items)
        row_height = max(28, min(64, (self.height() - 80) // (len(people) + 4)))
        self.table.verticalHeader().setDefaultSectionSize(row_height)
        most = max(advice.questions_due(decision, node) for node in nodes)
        self.table.stretch_columns(104 + 16 * len(str(most)))
        results = evaluation.assessments if evaluation else {}
        stuck = {who for (who, _), result in results.items() if result.verdict == "inconsistent"}
        help_needed = f" {len(stuck)} with inconsistent answers." * bool(stuck)
        self._summary.setText(
            f"{wording.count(len(people), 'participant')}.{help_needed} Click a cell to open "
            "that matrix."
        )

        def entry(row: int, column: int) -> Entry:
            person = people[row]
            if column == 0:
                weight = f" (×{person.weight:g})" * (person.weight != 1)
                return Entry(
                    wording.isolated(person.name) + (weight if person.included else " (excluded)"),
                    bold=True,
                )
            node = nodes[column - 1]
            answered, result = (
                len(person.sheets.get(node, EMPTY).answers),
                results.get((person.id, node)),
            )
            text = f"{answered}/{max(answered, advice.questions_due(decision, node))}"
            if result and result.cr is not None:
                text += f" · CR {wording.percent(result.cr, 0)}"
            icon = theme.verdict_icon(result.verdict if result else "unchecked")
            return Entry(
                text, icon, f"{answered} answered. {wording.summary(result) if result else ''}"
            )

        self.table.fill(
            ["Participant", *(decision.structure.labels[node] for node in nodes)],
            len(people),
            entry,
        )

    def _open(self, index: QModelIndex) -> None:
        decision = self.session.decision
        node = list(decision.structure.items)[max(index.column() - 1, 0)]
        self.session.go(decision.participants[index.row()].id, node, "matrix")
