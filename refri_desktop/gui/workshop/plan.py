"""Fixing one set of questions for everybody."""

from PySide6.QtWidgets import QGridLayout, QSpinBox, QWidget

from refri_desktop.core import graphs
from refri_desktop.decision import advice, wording
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.session import Session

_LEAD = (
    "Choose how many pairs to ask. Refri picks the set that gives the surest weights, and "
    "everybody gets the same set, so all share one threshold. About two questions an item is a "
    "good budget."
)


class PlanDialog(dialogs.Form):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Plan the questions", "Fix the plan")
        self._session, decision = session, session.decision
        self.budgets: dict[str, QSpinBox] = {}
        self._total, grid = widgets.label(role="heading"), QGridLayout()
        for node, items in decision.structure.items.items():
            if (n := len(items)) < 3:
                continue
            name, box, row = widgets.FittedLabel(), QSpinBox(), len(self.budgets)
            name.setText(decision.structure.labels[node])
            box.setAccessibleName(f"Questions under {name.text()}")
            box.setRange(n - 1, graphs.pair_count(n))
            box.setSuffix(f" of {graphs.pair_count(n)} pairs")
            box.setValue(advice.questions_due(decision, node) if decision.plans else 2 * n)
            box.valueChanged.connect(self._count)
            grid.addWidget(name, row, 0)
            grid.addWidget(box, row, 1)
            self.budgets[node] = box
        grid.setColumnStretch(0, 1)
        rows = widgets.scrolled(widgets.frame(widgets.column(grid, None)))
        everything = widgets.button("Ask every pair", self._ask_all)
        self.fill(
            widgets.label(
                _LEAD if self.budgets else "A plan needs a matrix of three items or more."
            ),
            rows,
            widgets.row(self._total, everything, grow=[self._total]),
            grow=[rows],
        )
        self.resize(500, min(520, 220 + 34 * len(self.budgets)))
        self.commit = self._commit
        self._count()

    def _count(self) -> None:
        decision = self._session.decision
        small = sum(
            advice.questions_due(decision, n)
            for n in decision.structure.items
            if n not in self.budgets
        )
        total = small + sum(box.value() for box in self.budgets.values())
        self._total.setText(f"{wording.count(total, 'question')} for each person")

    def _ask_all(self) -> None:
        for box in self.budgets.values():
            box.setValue(box.maximum())

    def _commit(self) -> None:
        decision, budgets = (
            self._session.decision,
            {node: box.value() for node, box in self.budgets.items()},
        )
        planned = dialogs.wait_for(
            self,
            "Finding the best questions…",
            lambda check: advice.fix_plans(decision, budgets, check),
        )
        if planned:
            self._session.apply("planning the questions", lambda _: planned)
