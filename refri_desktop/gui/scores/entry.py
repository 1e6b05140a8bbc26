"""Typing, pasting and importing scores. All three go the way of a table."""

from collections.abc import Sequence

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QWidget

from refri_desktop import wording
from refri_desktop.analysis import odd_figures
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import name_key
from refri_desktop.decision.score_types import Measured
from refri_desktop.decision.structure import DEFAULT_GOAL, Node
from refri_desktop.gui import dialogs
from refri_desktop.gui.scores.contents import LEADING
from refri_desktop.gui.scores.intake import IntakeDialog, readings
from refri_desktop.gui.scores.view import Cells, ScoresView
from refri_desktop.gui.session import Session
from refri_desktop.importing.grids import text
from refri_desktop.importing.scores import intake
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.scores.source import read_scores
from refri_desktop.importing.values import figures
from refri_desktop.language import numeral, tr, trn
from refri_desktop.wording import cautions


def ask_about(
    window: QWidget, decision: Decision, table: ScoreTable, who: str
) -> intake.Taken | None:
    """Ask what a table's columns are for, and give the outcome. None if the user cancels."""
    if (
        not decision.structure.goal.children
        and table.title
        and decision.title in (DEFAULT_GOAL, tr(DEFAULT_GOAL))
    ):
        decision = outline.describe(decision, decision.structure.goal.id, table.title)
    dialog = IntakeDialog(window, decision, table, intake.suggest(decision, table), who)
    return dialog.taken if dialogs.run_modal(dialog) else None


def _block(pasted: str) -> list[list[str]]:
    """The rows of text that is parted by tabs. Empty lines are kept, as rows of blanks."""
    grid = text.to_grid(pasted, separator="\t")
    if not grid.height:
        raise RefriError(tr("There is no text on the clipboard."))
    row_of_line = {line: row for row, line in enumerate(grid.numbers)}
    height, width = max(grid.extent[0], len(pasted.splitlines())), grid.extent[1]
    return [
        [grid.label(row_of_line.get(line, -1), column) for column in range(width)]
        for line in range(height)
    ]


def _new_oddity(before: Decision, after: Decision) -> str:
    """About the first figure that an edit has made stand out. Empty if there is none."""
    if not (found := odd_figures.find(after)):
        return ""
    known = {(odd.column, odd.alternative, odd.figure) for odd in odd_figures.find(before)}
    for odd in found:
        if (odd.column, odd.alternative, odd.figure) not in known:
            return cautions.odd_figure(after, odd)
    return ""


class ScoreEntry:
    def __init__(self, window: QWidget, session: Session, view: ScoresView) -> None:
        self._window, self._session, self._view = window, session, view
        view.entered.connect(self._enter)

    def take_table(self, data: bytes) -> None:
        """Take a table that has names and headings of its own."""
        session = self._session
        table = read_scores(data, session.decision)
        if taken := ask_about(self._window, session.decision, table, session.matrix.who):
            self._commit(tr("Add a table of scores"), taken)
            session.go(page="scores")

    def _commit(self, change: str, taken: intake.Taken) -> None:
        oddity = _new_oddity(self._session.decision, taken.decision)
        self._session.apply(change, lambda _: taken.decision)
        more = len(taken.faults) - 1
        rest = (
            trn("{n} more cell cannot be read.", "{n} more cells cannot be read.", more)
            if more > 0
            else ""
        )
        trouble = wording.sentences(*taken.faults[:1], rest, oddity)
        self._session.messages.tell(trouble or tr("Done: {change}.", change=change))

    def _take(
        self, change: str, names: list[str], nodes: Sequence[Node], cells: Sequence[list[str]]
    ) -> None:
        session, structure = self._session, self._session.decision.structure
        table = ScoreTable(
            names, [Column(node.name, each) for node, each in zip(nodes, cells, strict=True)]
        )
        system_mark, language_mark = QLocale().decimalPoint(), numeral(0, ".1f")[1]
        table.usual_mark = "point" if system_mark == "." and language_mark == "." else None

        def use(node: Node) -> intake.Use:
            falling = isinstance(node.scoring, Measured) and node.scoring.best < node.scoring.worst
            role: intake.Role = "lower" if falling else "higher"
            return intake.Use("data" if node in structure.data else role, node.id)

        uses = list(map(use, nodes))
        if not self._may_add_rows(names):
            return
        if not all(map(self._view.table.is_editable, nodes)):
            dialog = IntakeDialog(self._window, session.decision, table, uses, session.matrix.who)
            if dialogs.run_modal(dialog):
                self._commit(change, dialog.taken)
            return
        document, doubt = session.document, intake.doubt(table, uses)
        if doubt and not document.decimal_mark:
            question = tr("What does “{text}” mean?", text=doubt.text)
            if not (answer := dialogs.choose(self._window, question, **readings(doubt))):
                return
            document.decimal_mark = next(each for each in figures.MARKS if each == answer)
        who = session.matrix.who
        self._commit(
            change, intake.apply(session.decision, table, uses, who, document.decimal_mark)
        )

    def _may_add_rows(self, names: list[str]) -> bool:
        """Ask about new names among known ones, since they may be misspelt."""
        alternatives = self._session.decision.structure.alternatives
        new = [name for name in names if not intake.named(alternatives, name)]
        if not new or len(new) == len(names):
            return True
        question = trn(
            "{names} is not among the alternatives.",
            "{names} are not among the alternatives.",
            len(new),
            names=wording.listed([f"“{name}”" for name in wording.short(new)]),
        )
        return bool(dialogs.choose(self._window, question, add=tr("Add and paste")))

    def _enter(self, cells: Cells) -> None:
        """Take cells that form a rectangle."""
        if not cells:
            self._view.explain_no_typing()
            return
        model = self._view.table
        rows = sorted({row for row, _ in cells})
        columns = sorted({column for _, column in cells})
        names = [model.rows[row].name for row in rows]
        nodes = [model.columns[k] for k in columns]
        change = trn("Change {n} score", "Change {n} scores", len(cells))
        if len(cells) == 1:
            row, column = (wording.short([name])[0] for name in (names[0], nodes[0].name))
            change = tr("Change {column} of “{name}”", column=column, name=row)
        self._take(change, names, nodes, [[cells[row, k] for row in rows] for k in columns])

    def paste(self, pasted: str) -> None:
        """Take a block of cells from the clipboard.

        It goes in at the selected cell; with names at its left, into their rows; and with headings
        too, into their columns.
        """
        block = _block(pasted)
        self._view.scrollTo(self._view.currentIndex())
        is_wide, is_tall = len(block[0]) > 1, len(block) > 1
        has_names = is_wide and self._are_names([row[0] for row in block])
        has_headings = is_wide and is_tall and self._are_words(block[0][1:])
        has_other_separator = is_tall and not is_wide and text.to_grid(pasted).width > 2
        if (has_names and has_headings) or has_other_separator:
            self.take_table(pasted.encode(errors="replace"))
        elif not is_wide and not is_tall:  # one value fills the selection
            self._enter(dict.fromkeys(self._view.editable_cells(), block[0][0]))
        else:
            self._paste_block(block, has_names)

    def _are_words(self, cells: list[str]) -> bool:
        """Whether some cells are filled, and none of them with a figure or a grade."""
        columns = range(len(self._view.table.columns))
        grades = {name_key(name) for k in columns for name in self._view.grades(k)}

        def is_score(cell: str) -> bool:
            return bool(figures.is_missing(cell) or figures.parse(cell) or name_key(cell) in grades)

        filled = [cell for cell in cells if cell]
        return bool(filled) and not any(map(is_score, filled))

    def _are_names(self, cells: list[str]) -> bool:
        """Whether cells are words that all differ, or among which is an alternative's name."""
        if not self._are_words(cells):
            return False
        are_distinct = len(set(cells)) == len(cells)
        return are_distinct or any(intake.named(self._view.table.rows, cell) for cell in cells)

    def _paste_block(self, block: list[list[str]], has_names: bool) -> None:
        model = self._view.table
        (top, _), (left, _) = self._view.selected_span()
        left = max(left, sum(node in LEADING for node in model.columns))
        if has_names:
            names = [row[0] for row in block if row[0]]
            block = [row[1:] for row in block if row[0]]
        else:
            names = [row.name for row in model.rows[max(top, 0) :]]
        columns = [list(column) for column in zip(*block, strict=True)]
        nodes = model.columns[left : left + len(columns)]
        if len(nodes) < len(columns) or len(names) < len(block):
            raise RefriError(
                tr(
                    "The pasted block of {rows} × {columns} cells does not fit from this cell. "
                    "To add rows or columns, copy their names and headings too.",
                    rows=len(block),
                    columns=len(columns),
                )
            )
        self._take(tr("Paste scores"), names[: len(block)], nodes, columns)
