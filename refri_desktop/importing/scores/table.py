"""Finding a table of scores in a sheet, past its titles, totals and workings."""

import math
import re
from collections.abc import Collection, Sequence

from refri_desktop.core.errors import RefriError
from refri_desktop.decision.names import name_key
from refri_desktop.importing.grids.grid import CellError, Grid
from refri_desktop.importing.scores import cutting, headings, results, rows
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import figures
from refri_desktop.language import tr

_NAMES = re.compile(r"(?:\w+ )?(?:name|title)|project|alternative|option|candidate|supplier|item")
_PROPER_NAMES = re.compile(r"(?i)\b(?:name|nama|nombre|nome?|adı?|isim|alternati\w+)\b|名称|姓名")


def _criteria_named(labels: list[str], criteria: Collection[str]) -> int:
    """How many of the labels name a criterion, with or without a unit."""
    return sum(
        name_key(label) in criteria or name_key(Column(label, []).name) in criteria
        for label in labels
    )


def _labels(grid: Grid, row: int) -> list[str]:
    return [grid.label(row, column) for column in range(min(grid.width, 250))]


def _heads_a_matrix(grid: Grid, row: int) -> bool:
    """Whether the next two rows are named after this row's headings, as in a comparison matrix."""
    across = {name_key(grid.label(row, column)) for column in rows.word_columns(grid, row)}
    for column in range(min(grid.width, 250)):
        names = {name_key(grid.label(below, column)) for below in (row + 1, row + 2)}
        if len(names & across) == 2:
            return True
    return False


def _criteria_by_row(grid: Grid, criteria: Collection[str]) -> list[int]:
    """How many criteria each of the first rows names, if it can head a table of scores."""
    counts = []
    for row in range(min(grid.height - 1, 30)):
        labels = _labels(grid, row)
        is_title = sum(map(bool, labels)) < 2 and grid.width != 2
        count = 0 if is_title else _criteria_named(labels, criteria)
        counts.append(0 if count and _heads_a_matrix(grid, row) else count)
    beside = [0, *counts, 0]  # names of criteria in row after row are the table's entries
    return [
        0 if count > 1 and max(beside[row], beside[row + 2]) > max(count / 2, 1) else count
        for row, count in enumerate(counts)
    ]


def _first_with_headings_of(grid: Grid, top: int) -> int:
    """The first row with half of this row's headings or more: workings repeat and add to them."""
    own = {(column, label) for column, label in enumerate(_labels(grid, top)) if label}
    for row in range(top):
        shared = len(own.intersection(enumerate(_labels(grid, row))))
        if shared > 2 and 2 * shared >= len(own):
            return row
    return top


def _heading_row(grid: Grid, criteria: Collection[str]) -> int:
    """The first row that names most criteria; else the first with words right across."""
    named = _criteria_by_row(grid, criteria)
    if any(named):
        return named.index(max(named))
    first_rows = range(len(named))
    widest = max((sum(map(bool, _labels(grid, row))) for row in first_rows), default=0)
    enough = max(widest - 1, 0.6 * widest, 1)
    worded = [row for row in first_rows if len(rows.word_columns(grid, row)) >= enough]
    if not worded:
        return 0
    top = _first_with_headings_of(grid, worded[0])
    is_above_headings = top + 1 in worded and not _gives_directions(grid, top + 1)
    return top + 1 if is_above_headings and _gives_directions(grid, top) else top


def _gives_directions(grid: Grid, row: int) -> bool:
    return headings.are_directions(list(filter(None, _labels(grid, row)[1:])))


def _with_corner(grid: Grid, top: int, criteria: Collection[str]) -> Grid:
    """The grid with its headings moved right, if they lack a cell above the names.

    Programs print tables so. It shows in a first heading that is a criterion's, or stands above
    row numbers from 0.
    """
    is_short = len(grid.rows[top]) == grid.width - 1 and bool(grid.label(top, 0))
    is_numbered = [grid.label(top + k, 0) for k in (1, 2)] == ["0", "1"]
    if not is_short or not (is_numbered or _criteria_named([grid.label(top, 0)], criteria)):
        return grid
    if rows.figure(grid, top + 1, 0) is not None and not is_numbered:
        return grid  # the first column may well hold that criterion's figures
    lines = [*grid.rows[:top], ["", *grid.rows[top]], *grid.rows[top + 1 :]]
    return Grid(grid.name, zip(grid.numbers, lines, strict=True))


def _name_column(grid: Grid, top: int, criteria: Collection[str], known: Collection[str]) -> int:
    """The column that names the alternatives. Each sign of it outweighs all those after it."""
    last = min(grid.height, top + 250)
    end = next((row for row in range(top + 5, last) if not grid.follows(row)), last)

    def merit(column: int) -> tuple[object, ...]:
        names = [name_key(grid.label(row, column)) for row in range(top + 1, end)]
        heading = name_key(grid.label(top, column))
        filled = list(filter(None, names))
        worded = 2 * sum(figures.parse(name) is None for name in filled) > len(filled)
        return (
            2 * len(filled) > len(names) and heading not in criteria,
            sum(name in known for name in set(filled)),
            len(set(filled)) > 0.8 * len(filled) and worded,
            bool(_PROPER_NAMES.search(heading)) and not all(map(headings.is_code, filled)),
            bool(_NAMES.fullmatch(heading.removesuffix("s"))),
            -column,
        )

    return max(range(grid.width), key=merit)


def _has_column_of_weights(grid: Grid) -> bool:
    """Whether a column is headed "weight" and adds up to a whole, as beside a list of criteria."""
    for top in range(min(grid.height, 5)):
        for column, label in enumerate(_labels(grid, top)):
            if column and headings.role_of_row(label) == "weight":
                below = [
                    rows.figure(grid, row, column)
                    for row in range(top + 1, min(grid.height, 250))
                    if grid.label(row, column - 1) and not headings.role_of_row(grid.label(row, 0))
                ]
                if rows.is_whole([weight for weight in below if weight is not None]):
                    return True
    return False


def _criteria_down_the_side(grid: Grid, criteria: Collection[str]) -> int:
    """How many criteria a grid names, if they all stand in one column; else 0.

         | Oak | Elm
    Cost | 12  | 15
    Size | 3   | 4
    """
    columns = [
        column
        for row in range(min(grid.height, 250))
        for column, label in enumerate(_labels(grid, row))
        if name_key(Column(label, []).name) in criteria
    ]
    return len(columns) if len(columns) > 1 and len(set(columns)) == 1 else 0


def _right_end(grid: Grid, top: int, side: int, first: int) -> int:
    """The empty column after which workings repeat the headings; else the grid's width.

    `first` is the row of the first alternative.
    """
    labels = [name_key(grid.label(top, column)) for column in range(grid.width)]
    for gap in range(side + 2, grid.width):
        if not labels[gap] and not grid.label(first, gap):
            repeats_headings = not set(filter(None, labels[:gap])).isdisjoint(labels[gap:])
            if repeats_headings or grid.text(first, side) in grid.rows[first][gap:]:
                return gap
    return grid.width


def _columns(grid: Grid, top: int, side: int, right: int, found: rows.Rows) -> list[Column]:
    """Each column before `right` that has a heading."""
    named = list(found.named.values())
    ends = [found.roles.get(end, top) for end in ("worst", "best")]
    columns: dict[str, Column] = {}
    for k in range(right):
        if k == side:
            continue
        extra = {role: grid.label(row, k) for role, row in found.roles.items()}
        column = Column(
            heading=grid.label(top, k),
            cells=[grid.label(row, k) for row in named],
            places=[grid.address(row, k) for row in named + ends],
            extra={role: text for role, text in extra.items() if text},
        )
        if not column.heading and column.filled and k > side:
            raise grid.fault((top, k), tr("This column has entries, but no heading."))
        if column.heading and columns.setdefault(name_key(column.heading), column) is not column:
            raise grid.fault(
                (top, k), tr("There is a column “{name}” already.", name=column.heading)
            )
    _mark_results(list(columns.values()))
    return list(columns.values())


def _mark_results(columns: list[Column]) -> None:
    """Mark those that were worked out. One with a weight of its own, and no sum, was not."""
    scored = [c for c in columns if c.filled and c.is_numeric and not c.is_bookkeeping]
    weights = [figures.value(each.extra.get("weight", "")) or 0.0 for each in scored]
    for k in results.among([each.name for each in scored], [each.values for each in scored]):
        is_sum = math.isclose(weights[k], sum(weights[:k]), rel_tol=0.015)
        scored[k].is_result = is_sum or not weights[k]


def _end_note(grid: Grid, row: int, column: int) -> str:
    return tr(
        "The table ends before cell {cell}. What follows was skipped, because it seems to be "
        "calculations or other tables.",
        cell=grid.address(row, column),
    )


def sheet_note(grid: Grid) -> str:
    return tr("The scores were read from the sheet “{sheet}”.", sheet=grid.name)


def _table(grid: Grid, top: int, criteria: Collection[str], known: Collection[str]) -> ScoreTable:
    """The table in a grid whose criteria run along the row `top`."""
    grid = _with_corner(grid, top, criteria)
    side = _name_column(grid, top, criteria, known)
    found = rows.sort(grid, top, side)
    right = _right_end(grid, top, side, min(found.named.values(), default=top))
    columns = _columns(grid, top, side, right, found)
    if not found.named or not columns:
        raise RefriError(
            tr("A table of scores needs headings, and below them a row for each alternative.")
        )
    if right < grid.width:
        found.notes.append(_end_note(grid, top, right))
    has_title = top > 0 and 0 not in found.roles.values()
    title = next(filter(None, map(str.strip, grid.rows[0])), "") if has_title else ""
    return ScoreTable(list(found.named), columns, title, found.notes, guesses=found.guesses)


def in_cutting(
    cut: cutting.Cutting, criteria: Collection[str] = (), known: Collection[str] = ()
) -> ScoreTable:
    found = _table(cut.grid, cut.top, criteria, known)
    found.guesses[:0] = cut.guesses
    return found


def _upright_table(grid: Grid, criteria: Collection[str], known: Collection[str]) -> ScoreTable:
    """The table under one row of headings, or else under several. A fault is told of the first."""
    try:
        return _table(grid, _heading_row(grid, criteria), criteria, known)
    except RefriError as error:
        cut = next(cutting.of(grid), None)
        if cut is None or not cut.is_reshaped:
            raise
        try:
            return in_cutting(cut, criteria, known)
        except RefriError:
            raise error from None


def find(
    grids: Sequence[Grid], criteria: Collection[str] = (), known: Collection[str] = ()
) -> ScoreTable:
    """The table in the sheet that names most `criteria`. `known` holds the present alternatives."""
    criteria, known = set(map(name_key, criteria)), set(map(name_key, known))

    def merit(grid: Grid) -> tuple[int, bool]:
        named = max([_criteria_down_the_side(grid, criteria), *_criteria_by_row(grid, criteria)])
        return named, min(grid.height - 1, grid.width) > 1

    grid = max(grids, key=merit) if len(grids) > 1 else grids[0]
    if not grid.height:
        raise RefriError(tr("It is empty."))
    if criteria:
        is_turned = _criteria_down_the_side(grid, criteria) > 0
    else:
        is_turned = _has_column_of_weights(grid)
    named, _ = merit(grid)
    if criteria and named < 2:
        _refuse_matrix(grid)
    try:
        if is_turned:
            turned = grid.turned()
            found = _table(turned, _heading_row(turned, criteria), criteria, known)
        else:
            found = _upright_table(grid, criteria, known)
    except CellError as error:
        if named or not criteria:
            raise
        cause = tr("No row of headings names the criteria, so the table may be the wrong one.")
        raise CellError(f"{cause} {error}", *error.cell) from None
    if len(grids) > 1:
        found.notes.insert(0, sheet_note(grid))
    return found


def _refuse_matrix(grid: Grid) -> None:
    if _heads_a_matrix(grid, _heading_row(grid, ())):
        raise RefriError(
            tr(
                "This is a comparison matrix. A table of scores has a row for each alternative, "
                "under the names of the criteria."
            )
        )
