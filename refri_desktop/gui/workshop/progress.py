"""Participants by parts: who has answered what, and who needs help."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QModelIndex

from refri_desktop import wording
from refri_desktop.analysis import interview, progress
from refri_desktop.analysis.sharing import quota
from refri_desktop.decision.model import Decision, Participant
from refri_desktop.gui import theme, widgets
from refri_desktop.gui.session import Session
from refri_desktop.gui.tables import LazyTable, TableCell
from refri_desktop.language import numeral, tr, trn
from refri_desktop.wording import asking


def _name(person: Participant) -> str:
    if not person.included:
        return tr("{name} (excluded)", name=person.name)
    if person.away:
        return tr("{name} (away)", name=person.name)
    name = wording.isolated(person.name)
    return name if person.weight == 1 else f"{name} (×{numeral(person.weight, 'g')})"


def _is_dealt(decision: Decision, person: Participant, node: str) -> bool:
    """Whether the person gets whatever the room needs here, so that no number is due."""
    is_common = node in quota.common_rings(decision.structure)
    return decision.shares_questions and decision.asks(person.id, node) and not is_common


class ProgressPage(widgets.SessionView):
    def __init__(self, session: Session, merge: Callable[[], None]) -> None:
        super().__init__(session, role="")
        self.how_far = widgets.FittedLabel("heading")
        self.summary = widgets.FittedLabel("muted")
        self.table = LazyTable(tr("Progress of each participant"), has_figures=False)
        self.table.wrap_headings()
        merging = widgets.button(tr("Merge answers…"), merge, "link")
        words = widgets.column(self.how_far, self.summary, gap=4)
        top = widgets.row(words, merging, grow=[words])
        self.setLayout(widgets.column(top, self.table, grow=[self.table], gap=4))
        session.staged.connect(self._follow)
        self.table.clicked.connect(self._open)
        self.table.activated.connect(self._open)

    def _summary(self) -> str:
        decision, evaluation = self.session.decision, self.session.analysis.evaluation
        totals = progress.of_everyone(decision)
        said = []
        if decision.shares_questions:
            said.append(tr("The questions are shared out."))
        results = evaluation.assessments if evaluation else {}
        stuck = len({who for (who, _), each in results.items() if each.verdict == "inconsistent"})
        if stuck:
            said.append(
                trn(
                    "{n} person has inconsistent answers.",
                    "{n} people have inconsistent answers.",
                    stuck,
                )
            )
        if any(total.done for total in totals):
            said.append(tr("Click a cell to open that matrix."))
        else:
            said.append(
                tr("Choose a way to collect answers, or click a cell to type in that matrix.")
            )
        return wording.sentences(*said)

    def refresh(self) -> None:
        decision, evaluation = self.session.decision, self.session.analysis.evaluation
        people, nodes = decision.participants, interview.parts(decision)
        row_height = max(28, min(48, (self.height() - 110) // (len(people) + 2)))
        self.table.verticalHeader().setDefaultSectionSize(row_height)
        results = evaluation.assessments if evaluation else {}
        totals = progress.of_everyone(decision)
        self.how_far.setText(asking.how_far(decision, self.session.analysis.awaiting))
        self.how_far.setVisible(not self.session.document.stage.invitation)  # the strip says it
        self.summary.setText(self._summary())
        roomy = self.width() > 260 + 150 * len(nodes)

        @cache
        def entry(row: int, column: int) -> TableCell:
            person, total = people[row], totals[row]
            if column == 0:
                return TableCell(_name(person), bold=True)
            if column == 1:
                icon = theme.progress_icon(total, None)
                return TableCell(f"{total.done}/{total.total}", icon, asking.remaining(total), True)
            node = nodes[column - 2]
            tally, result = progress.of_part(decision, person, node), results.get((person.id, node))
            is_dealt = _is_dealt(decision, person, node)
            if not tally.total:
                dealt_none = tr("This person has answered none of the shared questions here.")
                return TableCell(
                    "–", tip=dealt_none if is_dealt else asking.only_for(decision, node)
                )
            text = str(tally.done) if is_dealt else f"{tally.done}/{tally.total}"
            if roomy and result and result.cr is not None:
                cr = wording.cr_text(result.cr, result.limit, decision.exclude_above, digits=0)
                text += " · " + tr("CR {cr}", cr=cr)
            return TableCell(text, theme.progress_icon(tally, result), asking.state(tally, result))

        labels = [decision.structure.labels[node] for node in nodes]
        self.table.fill([tr("Participant"), tr("In all"), *labels], len(people), entry)
        most = max((progress.questions_due(decision, node) for node in nodes), default=1)
        digit = self.fontMetrics().horizontalAdvance("0")
        self.table.stretch_columns(36 + digit * 2 * len(str(most)))
        widest = max(len(str(total.total)) for total in totals)
        longest = max((_name(person) for person in people), key=len)
        names = min(
            round(1.15 * self.fontMetrics().horizontalAdvance(longest)) + 20, self.width() // 4
        )
        self.table.fix_columns({0: max(110, names), 1: 46 + 2 * (digit + 1) * widest})

    def _open(self, index: QModelIndex) -> None:
        decision = self.session.decision
        nodes = interview.parts(decision) or [decision.structure.goal.id]
        node = nodes[max(index.column() - 2, 0)]
        self.session.go(decision.participants[index.row()].id, node, "matrix")
