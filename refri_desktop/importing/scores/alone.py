"""A file that holds a table of scores and no comparisons, as a decision of its own."""

from collections.abc import Sequence

from refri_desktop import wording
from refri_desktop.decision import outline
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import clean_name
from refri_desktop.importing.findings import FileQuestion, Findings, Weight
from refri_desktop.importing.grids.grid import Grid
from refri_desktop.importing.scores import (
    candidates,
    directions,
    intake,
    legends,
    side_table,
    table,
)
from refri_desktop.importing.scores.model import ScoreTable
from refri_desktop.importing.values import figures
from refri_desktop.language import tr

DECIMAL_MARK = "decimal_mark"
"""The key of the question about it."""


def table_in(grids: Sequence[Grid]) -> ScoreTable | None:
    """The file's table of scores, with the names, weights and directions that stand elsewhere."""
    chosen = candidates.best(grids)
    if chosen is None:
        return None
    grid, found = chosen.grid, chosen.table
    if len(grids) > 1:
        found.notes.insert(0, table.sheet_note(grid))
    if worked_out := [column.name for column in found.columns if column.is_result]:
        told = tr(
            "These columns seem to be results, so they were not read as criteria: {names}.",
            names=wording.listed(worked_out, 12),
        )
        found.guesses.append(told)
    sheets = [grid, *(other for other in grids if other is not grid and not other.hidden)]
    written = found.names
    legends.take(found, sheets)
    side_table.take(found, [*written, *found.names], sheets)
    found.usual_mark = "point" if grid.name else None  # only a workbook's have names
    return found


def _mark(found: ScoreTable, uses: list[intake.Use], findings: Findings) -> figures.Mark | None:
    if (doubt := intake.doubt(found, uses)) is None:
        return None
    text = tr("{place}: what does “{text}” mean?", place=doubt.place, text=doubt.text)
    options: dict[str, str] = {mark: f"{value:.15g}" for mark, value in doubt.readings.items()}
    chosen = findings.ask(FileQuestion(DECIMAL_MARK, text, options))
    return "comma" if chosen == "comma" else "point"


def decision(found: ScoreTable, file_title: str, findings: Findings) -> Decision:
    """The table's columns as criteria, with its weights or still to be compared."""
    findings.note(
        tr("No comparisons were found, so the file was read as a table of scores."),
        weight=Weight.WEIGHTY,
    )
    blank = Decision()
    blank = outline.describe(blank, blank.structure.goal.id, clean_name(found.title or file_title))
    return with_table(blank, found, findings)


def with_table(before: Decision, found: ScoreTable, findings: Findings) -> Decision:
    """The decision with the table's scores, after the questions that those leave open."""
    uses = directions.asked(before, found, findings)
    taken = intake.apply(before, found, uses, before.decider, _mark(found, uses, findings))
    for told in (*found.guesses, *taken.faults):
        findings.note(told, weight=Weight.WEIGHTY)
    structure = taken.decision.structure
    if structure.data:
        names = wording.listed([node.name for node in structure.data])
        findings.note(tr("These columns are kept as data, and do not count: {names}.", names=names))
    is_unweighed = len(structure.goal.children) > 1 and structure.goal.scoring is None
    if is_unweighed and not before.structure.goal.children:
        findings.note(tr("The table gives no weights, so the criteria are still to be compared."))
    for told in taken.notes:
        findings.note(told)
    return taken.decision
