"""A file or the clipboard as a table of scores."""

from refri_desktop.core.errors import RefriError
from refri_desktop.decision.model import Decision
from refri_desktop.importing.findings import Choices, Findings
from refri_desktop.importing.grids import text
from refri_desktop.importing.grids.grid import Grid
from refri_desktop.importing.grids.working_mark import refuse_working
from refri_desktop.importing.scores import alone, candidates, intake, table
from refri_desktop.importing.scores.model import ScoreTable
from refri_desktop.language import tr


def holds_scores(grid: Grid) -> bool:
    return candidates.as_a_whole(grid) is not None


def read_scores(data: bytes, decision: Decision, choices: Choices | None = None) -> ScoreTable:
    """A table of alternatives by criteria, to go into this decision."""
    from refri_desktop.importing.grids import decoding, workbook  # not needed by the first window

    findings = Findings(choices or {})
    separator = ","
    notes: list[str] = []
    if workbook.is_workbook(data):
        grids = workbook.to_grids(data, notes)
    else:
        content = decoding.to_text(data, findings)
        separator = text.table_separator(content)
        grids = [text.to_grid(content, separator=separator)]
    grids = [text.unpacked(grid) for grid in grids if grid.height]
    if not grids:
        raise RefriError(tr("It is empty."))
    refuse_working(grids)
    known = [each.name for each in decision.structure.alternatives]
    criteria = [each.name for each in intake.criteria(decision)]
    found = None if criteria or known else alone.table_in(grids)
    found = found or table.find(grids, criteria, known)
    found.notes = findings.notes + notes + found.notes
    found.usual_mark = "point" if separator == "," else None
    return found
