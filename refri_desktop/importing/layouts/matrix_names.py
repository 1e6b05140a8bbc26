"""The names of a matrix's items: next to it, beyond a column of codes, at its right or below."""

import re
from dataclasses import replace

import numpy as np

from refri_desktop import wording
from refri_desktop.core.types import MAX_ITEMS
from refri_desktop.decision.names import spelling_key
from refri_desktop.importing.grids.grid import Grid
from refri_desktop.importing.grids.square import Square
from refri_desktop.importing.layouts.squares import (
    DIAGONAL,
    are_texts,
    diagonal_of,
    labels_from,
    matching,
)
from refri_desktop.importing.values import cells
from refri_desktop.importing.values.cells import Kind
from refri_desktop.language import tr

_REACH = 4
"""How many columns to the left are searched for names."""
_LONGEST_NAME = 80
_MOST_ROWS_UP = 200
_MOST_STARTS = 2000
_CODE = re.compile(r"[^\W\d]{0,3}[-_. ]?\d+([-_.]\d+)*|[A-Z]|\[,?\d+,?\]")


def _are_names(labels: list[str]) -> bool:
    """Whether labels are mostly words, or whole numbers that rise as numbering does."""
    parsed = [cells.parse(label) for label in labels]
    if 2 * sum(cell.kind == Kind.TEXT for cell in parsed) > len(labels):
        may_be_empty = 1 if len(labels) > 2 else 0
        return labels.count("") <= may_be_empty
    if all(len(label) == 1 and label.isupper() for label in labels):  # X is no blank among these
        return len(set(labels)) == len(labels)
    if labels == [str(k) for k in range(len(labels))]:  # as pandas numbers them
        return True
    values = [cell.value for cell in parsed]
    whole = all(cell.is_number and cell.value.denominator == 1 for cell in parsed)
    return whole and values == sorted(set(values)) and (values[0] > 9 or values[-1] == len(values))


def are_words(labels: list[str]) -> bool:
    return are_texts(labels) and len(set(labels)) == len(labels)


def are_codes(labels: list[str] | tuple[str, ...]) -> bool:
    return all(map(_CODE.fullmatch, labels))


def _column(grid: Grid, square: Square, column: int) -> list[str]:
    return [grid.label(row, column) for row in square.rows]


def _row(grid: Grid, square: Square, row: int) -> list[str]:
    return [grid.label(row, column) for column in square.columns]


def with_names(grid: Grid, square: Square) -> Square:
    """The square with names from the row above it or the column at its left, if it has any."""
    header = _row(grid, square, square.rows[0] - 1)
    side = _column(grid, square, square.columns[0] - 1)
    has_header, has_side = _are_names(header), _are_names(side)
    longer = grid.kind(square.rows[0] - 1, square.columns[-1] + 1) == Kind.TEXT
    if longer and not has_side and not grid.follows(square.rows[0]):
        has_header = False  # a longer line above a gap is about something else
    lines = []
    if has_header:
        lines.append(header)
    if has_side:
        lines.append(side)
    # Where one side abbreviates the other, the longer names say more.
    names = max(lines, key=lambda line: (len(set(line)) > 1, len("".join(line))), default=[])
    return replace(square, names=tuple(names), header=has_header, side=has_side)


def _farther(grid: Grid, square: Square) -> list[list[str]]:
    """The lines near a matrix that may hold its names, and cannot belong to another table.

    Cost   C1  1    3
    Speed  C2  1/3  1
    """
    top, left = min(square.rows), min(square.columns)
    lines: list[list[str]] = []
    for column in range(left - 1, max(left - 1 - _REACH, -1), -1):
        line = _column(grid, square, column)
        if square.side and not any(line):  # beyond a gap stands another table
            break
        if any(grid.cell(row, column).is_number for row in square.rows) and not _are_names(line):
            return lines[:1]  # another table is so near that only the nearest column is safe
        lines.append(line)
    if square.header and grid.follows(top - 1):
        lines.append(_row(grid, square, top - 2))
    if not square.names:
        for rule in (_at_the_right, _in_the_last_row, _listed_above, _above_weights):
            if line := rule(grid, square):
                lines.append(line)
    return lines


def _at_the_right(grid: Grid, square: Square) -> list[str]:
    """The column after the values, if the next two are empty.

    1    3  Cost
    1/3  1  Speed
    """
    right = max(square.columns)
    if any(grid.kind(row, right + k) != Kind.BLANK for row in square.rows for k in (2, 3)):
        return []
    return _column(grid, square, right + 1)


def _in_the_last_row(grid: Grid, square: Square) -> list[str]:
    """The row below the values, if it ends the grid.

    1     3
    1/3   1
    Cost  Speed
    """
    below = max(square.rows) + 1
    return _row(grid, square, below) if below == grid.height - 1 else []


def _listed_above(grid: Grid, square: Square) -> list[str]:
    """The lines above the values, if they are a count and then that many names.

    2
    Cost
    Speed
    1      3
    1/3    1
    """
    top = min(square.rows)
    listed = range(top - len(square), top)
    counted = listed[0] > 0 and list(grid.rows[listed[0] - 1]) == [str(len(square))]
    if counted and all(grid.kind(row, 0) == Kind.TEXT for row in listed):
        return [" ".join(" ".join(grid.rows[row]).split()) for row in listed]
    return []


def _above_weights(grid: Grid, square: Square) -> list[str]:
    """The nearest headings above, if they head weights, and no other matrix stands between.

    Cost    Speed
    0.75    0.25
    Matrix
    1       3
    1/3     1
    """
    top, left = min(square.rows), min(square.columns)
    for row in range(top - 1, max(top - _MOST_ROWS_UP, -1), -1):
        line = _row(grid, square, row)
        if are_words(line):
            weighted = all(0 < grid.cell(row + 1, c).typed < 1 for c in square.columns)
            return line if weighted else []
        if grid.kind(row, left) == Kind.ONE:
            break
    return []


def with_fuller_names(grid: Grid, square: Square) -> Square:
    """The square with names from farther off, if it has none, only codes, or one repeated word."""
    if min(*square.rows, *square.columns) < 0 or square.ragged or square.flat:
        return square
    if len(set(square.names)) > 1 and not are_codes(square.names):
        return square
    for line in _farther(grid, square):
        better = not square.names or not are_codes(line)
        if are_words(line) and better and max(map(len, line)) <= _LONGEST_NAME:
            return replace(square, names=tuple(line), codes=square.names)
    return square


def notes_on_codes(codes: tuple[str, ...], names: tuple[str, ...]) -> list[str]:
    """The note that codes were given names from nearby cells, which may be about something else."""
    if not (codes and are_codes(codes)) or set(codes) & set(names):
        return []
    told = tr(
        "{codes} were read as short forms of {names}.",
        codes=wording.listed(codes, 4),
        names=wording.listed(wording.short(names), 4),
    )
    return [told]


def heading_starts(grid: Grid) -> list[list[int]]:
    """Cells that may begin a row of names above values."""
    text = np.pad(grid.kinds == Kind.TEXT, ((0, 1), (0, 1)))
    numbers = np.pad(grid.is_number, ((0, 1), (0, 1)))
    starts = text[:-1, :-1] & text[:-1, 1:] & ~text[1:, :-1] & (numbers[1:, :-1] | numbers[1:, 1:])
    return [[int(row), int(column)] for row, column in np.argwhere(starts)[:_MOST_STARTS]]


def named_apart(grid: Grid, row: int, column: int) -> Square | None:
    """The matrix whose top names stand again, in any order, far to its left or at its right.

    ·      ·      Cost  Speed
    Speed  km/h   1/3   1
    Cost   euros  1     3
    """
    header = labels_from(grid, row, column, down=False)
    beyond = np.flatnonzero(grid.kinds[row + 1, column : column + MAX_ITEMS + 1] == Kind.TEXT)
    at_left = range(column - 2, column - 2 - _REACH, -1)
    at_right = (beyond[:1] + column).tolist()
    for names_at in (*at_left, *at_right):
        if grid.label(row + 1, names_at) not in header:
            continue
        side = labels_from(grid, row + 1, names_at, down=True)
        size = matching(header, side)
        rows = {spelling_key(name): row + 1 + k for k, name in enumerate(side[:size])}
        if size < 2 or len(rows) < size or column <= names_at < column + size:
            continue
        square = Square(
            tuple(rows[spelling_key(name)] for name in header[:size]),
            tuple(range(column, column + size)),
            tuple(header[:size]),
            header=True,
            names_at=names_at,
        )
        diagonal = set(diagonal_of(grid, square))
        # Between the names and their columns may lie another matrix.
        between = grid.is_number[row + 1, names_at:column].sum() if names_at < column else 0
        if len(diagonal) == 1 and diagonal <= set(DIAGONAL) and between < 2:
            return square
    return None
