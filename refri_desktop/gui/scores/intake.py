"""Asking what each column of a table of scores is for."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QGridLayout, QLineEdit, QPushButton, QWidget

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import scoring
from refri_desktop.decision.model import Decision
from refri_desktop.gui import dialogs, widgets
from refri_desktop.gui.scores.grading import GradingDialog
from refri_desktop.gui.scores.painting import width_of
from refri_desktop.importing.scores import grades, headings, intake
from refri_desktop.importing.scores.model import ScoreTable
from refri_desktop.importing.values import figures
from refri_desktop.language import mark, tr, translated, trn

_ROLES: dict[str, str] = {
    "higher": mark("Criterion: higher is better"),
    "lower": mark("Criterion: lower is better"),
    "data": mark("Data only, such as a cost"),
    "skip": mark("Leave it out"),
}


def readings(doubt: intake.Doubt) -> dict[str, str]:
    """Each decimal mark with what it makes of the cell."""
    return {key: wording.figure(value) for key, value in doubt.readings.items()}


class IntakeDialog(dialogs.Form):
    """The dialog for a table's columns. `taken` is always the outcome of its present choices."""

    def __init__(
        self,
        parent: QWidget,
        decision: Decision,
        table: ScoreTable,
        uses: Sequence[intake.Use],
        who: str,
    ) -> None:
        super().__init__(parent, tr("A table of scores"), tr("Use these scores"))
        self._decision, self._table, self._proposed, self._who = decision, table, list(uses), who
        self.taken = intake.Taken(decision)
        self.roles: list[widgets.Dropdown] = []
        self.grade_buttons: dict[int, QPushButton] = {}
        self._samples: list[widgets.FittedLabel] = []
        grid = QGridLayout()
        for row, (column, use) in enumerate(zip(table.columns, uses, strict=True)):
            name, sample = widgets.FittedLabel("heading"), widgets.FittedLabel("muted")
            name.setText(column.heading)
            self._samples.append(sample)
            box = widgets.Dropdown(tr("What {column} is for", column=column.heading))
            box.fill(translated(_ROLES), use.role)
            box.setMinimumContentsLength(22)
            box.currentIndexChanged.connect(self._preview)
            self.roles.append(box)
            for place, part in enumerate((name, sample, box)):
                grid.addWidget(part, row, place)
            if use.grading and len(grades.distinct_words(column.filled)) <= grades.MOST_WORDS:
                button = widgets.button(tr("Grades…"), partial(self._edit_grades, row))
                button.setAccessibleName(tr("The grades of {column}", column=column.heading))
                self.grade_buttons[row] = button
                grid.addWidget(button, row, 3)
        widest = max((width_of(column.heading, 14, True) for column in table.columns), default=0)
        grid.setColumnMinimumWidth(0, min(widest + 16, 240))
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 2)
        self.mark, self._doubt = widgets.Dropdown(tr("What that figure means")), widgets.label()
        self.mark.setPlaceholderText(tr("Choose what it means"))
        self.mark.activated.connect(self._preview)
        self._question = widgets.frame(
            widgets.row(self._doubt, self.mark, grow={self._doubt: 2, self.mark: 1}, margin=8),
            "banner",
        )
        self.faults, self.notes = widgets.label(role="problem"), widgets.label(role="muted")
        body = widgets.scrolled(widgets.frame(widgets.column(grid, self.faults, self.notes, None)))
        found = trn(
            "{n} alternative: {names}.",
            "{n} alternatives: {names}.",
            len(table.names),
            names=wording.listed(wording.short(table.names), 4),
        )
        budget = self._budget_row()
        self.fill(widgets.label(found, "heading"), self._question, body, budget, grow=[body])
        self.resize(820, 240 + 38 * min(len(uses), 11))
        self._preview()
        first = self.ok if self._question.isHidden() else self.mark
        first.setFocus()

    def _budget_row(self) -> QWidget:
        """The offer to spend a budget on a column of costs. It shows if a new column is one."""
        costs = [
            (str(k), column.heading)
            for k, (column, use) in enumerate(zip(self._table.columns, self._proposed, strict=True))
            if column.is_numeric and use.target is None and headings.is_cost(column.heading)
        ]
        self.cost = widgets.Dropdown(tr("Column of costs"), costs)
        self.cost.activated.connect(self._follow_budget)
        self.budget = QLineEdit()
        self.budget.setAccessibleName(tr("Budget"))
        self.budget.setPlaceholderText(tr("optional"))
        self.budget.textEdited.connect(self._follow_budget)
        lead = widgets.label(tr("To fund several alternatives, set a budget for this column:"))
        row = widgets.frame(widgets.row(lead, self.cost, self.budget, grow=[lead]))
        row.setParent(self)
        row.setVisible(bool(costs) and self._decision.budget is None)
        return row

    def _follow_budget(self) -> None:
        """Make the costs data once there is a budget, so that they do not count twice."""
        k = int(self.cost.currentData())
        role = "data" if self.budget.text().strip() else self._proposed[k].role
        self.roles[k].setCurrentIndex(self.roles[k].findData(role))
        self._preview()

    def _uses(self) -> list[intake.Use]:
        """Each column's use. A criterion turned into data, or the reverse, fills a new column."""
        uses = []
        for box, proposed in zip(self.roles, self._proposed, strict=True):
            role = box.currentData()
            is_data, was_data = role == "data", proposed.role == "data"
            target = proposed.target if is_data == was_data else None
            uses.append(intake.Use(role, target, proposed.grading))
        return uses

    def _has_grades_already(self, use: intake.Use) -> bool:
        return use.target in self._decision.structure.rated

    def _best_first(self, use: intake.Use, grading: grades.Grading) -> grades.Grading:
        """A grading turned round if lower is better. Doing so twice gives it back."""
        if use.role == "lower" and not self._has_grades_already(use):
            return grading._replace(names=grading.names[::-1])
        return grading

    def _edit_grades(self, k: int) -> None:
        use = self._uses()[k]
        assert use.grading is not None
        grading = self._best_first(use, use.grading)
        dialog = GradingDialog(self, self._table.columns[k], grading, self._has_grades_already(use))
        if dialogs.run_modal(dialog):
            chosen = self._best_first(use, dialog.grading())
            self._proposed[k] = self._proposed[k]._replace(grading=chosen)
            self._preview()

    def _show_samples(self) -> None:
        """Show each column's first cells, or the order of its grades."""
        for k, (column, use) in enumerate(zip(self._table.columns, self._uses(), strict=True)):
            is_criterion = use.role in ("higher", "lower")
            text = "; ".join(column.filled[:4]) or tr("empty: people will rate it")
            if is_criterion and use.grading and use.grading.is_ordered:
                text = " > ".join(self._best_first(use, use.grading).names)
            self._samples[k].setText(text)
            if k in self.grade_buttons:
                self.grade_buttons[k].setEnabled(is_criterion)

    def _preview(self) -> None:
        self._show_samples()
        doubt = intake.doubt(self._table, self._uses())
        self._question.setVisible(doubt is not None)
        if doubt:
            self._doubt.setText(
                tr("{place}: what does “{text}” mean?", place=doubt.place, text=doubt.text)
            )
            self.mark.fill(readings(doubt).items())
        is_usable = self.attempt(self._take)
        self.ok.setEnabled(is_usable and (doubt is None or bool(self.mark.currentData())))

    def _take(self) -> None:
        self.taken = intake.apply(
            self._decision, self._table, self._uses(), self._who, self.mark.currentData()
        )
        if self.budget.text().strip():
            self._set_budget()
        for label, lines in ((self.faults, self.taken.faults), (self.notes, self.taken.notes)):
            label.setText("\n".join(lines[:50]))
            label.setVisible(bool(lines))

    def _set_budget(self) -> None:
        decision, column = self.taken.decision, self._table.columns[int(self.cost.currentData())]
        columns = decision.structure.figure_columns.values()
        node = intake.named(columns, column.heading, column.name)
        if node is None:
            raise RefriError(tr("A budget needs the column “{name}”.", name=column.heading))
        unit = decision.structure.unit(node.id)
        amount = figures.typed(self.budget.text(), unit, self.mark.currentData())
        self.taken.decision = scoring.set_budget(decision, node.id, amount)
