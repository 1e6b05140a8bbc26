"""Finding matrices: which of the squares that the searches give are comparisons, and of what."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, combinations
from typing import Literal

from refri_desktop.core.types import check_item_count
from refri_desktop.decision.names import spelling_key
from refri_desktop.importing.grids.grid import Grid, Place, column_index, column_letters
from refri_desktop.importing.grids.square import Square
from refri_desktop.importing.layouts import (
    matrix_by_names,
    matrix_by_values,
    matrix_edges,
    matrix_names,
    stacks,
)
from refri_desktop.importing.layouts.scan import Scan, texts_at
from refri_desktop.importing.layouts.squares import first_items
from refri_desktop.importing.mapping.model import MatrixBlock
from refri_desktop.importing.values import cells
from refri_desktop.importing.values.cells import Cell, Kind
from refri_desktop.language import tr, trn

_LESS_IS_MORE = re.compile(r"(?i)ran[kg]|pr[ie]+[cxzsç]|cost|kost|harga|[$€£¥]|\b(time|eur|usd)\b")
_MOST_ITEMS_COMPARED = 30


def find_named(scan: Scan) -> None:
    _propose_each(scan, matrix_by_names.named(scan))


def find_unnamed(scan: Scan) -> None:
    _propose_each(scan, chain(matrix_by_values.fuzzy(scan), matrix_by_values.unnamed(scan)))
    for square in stacks.gaps(scan):
        scan.claim(_block(scan, square))
    stacks.share_names(scan)
    stacks.name_by_size(scan)


def find_flat(scan: Scan) -> None:
    if not scan.used.any():
        _propose_each(scan, matrix_by_values.flat(scan))


def _propose_each(scan: Scan, squares: Iterable[Square]) -> None:
    for square in squares:
        check_item_count(len(square))
        if scan.forced or not _is_doubtful(scan, square):
            scan.claim(_block(scan, square))
        elif _is_named_alike(scan.grid, square):
            cause = tr("The cells above and below its diagonal are not reciprocals of each other.")
            scan.claim(replace(_block(scan, square), use=False, evidence=cause))


def _is_named_alike(grid: Grid, square: Square) -> bool:
    return square.header and all(
        spelling_key(grid.label(row, square.area.left))
        == spelling_key(grid.label(square.area.top, column))
        for row, column in zip(square.rows, square.columns, strict=True)
    )


def _is_doubtful(scan: Scan, square: Square) -> bool:
    """Whether a square may be some other table, as of scores or correlations, by its triangles.

    ·  a     b     c
    a  1     0.82  0.35
    b  0.82  1     0.41
    c  0.35  0.41  1
    """
    grid, size = scan.grid, min(len(square), _MOST_ITEMS_COMPARED)
    mirrors = [
        (grid.cell(*square.place(i, j)), grid.cell(*square.place(j, i)))
        for i, j in combinations(range(size), 2)
    ]
    both = [(a, b) for a, b in mirrors if a.is_number and b.is_number]
    numbers = [cell for pair in mirrors for cell in pair if cell.is_number]
    agreeing = sum(_show_a_preference(a, b) for a, b in both)
    clashing = sum(not cells.reconcile(a, b) for a, b in both)
    alike = _is_named_alike(grid, square)
    unproven = not alike and not agreeing
    if unproven and matrix_edges.is_cut_from_a_table(grid, square, is_full=bool(both)):
        return True
    # Any weight is the reciprocal of some sum, so two such figures prove nothing.
    is_bare_pair = size == 2 and not square.names and _are_mostly_data(numbers)
    if is_bare_pair and matrix_edges.has_rows_beyond(grid, square):
        return True
    if all(grid.kind(*square.place(k, k)) == Kind.ONE for k in range(size)):
        if alike and all(map(cells.on_scale, numbers)):
            return False
        return clashing > max(1, 2 * agreeing)
    if unproven and _fills_both_triangles(mirrors) and (both or not square.names):
        return True
    if clashing > agreeing or (unproven and matrix_edges.loose_line(scan, square)):
        return True
    return not alike and _are_mostly_data(numbers) and len(numbers) > 2 * agreeing


def _show_a_preference(cell: Cell, mirror: Cell) -> bool:
    """Whether two mirror cells are reciprocals, and one is above 1. So 0.9 and 1 are not."""
    low, high = sorted((abs(cell.value), abs(mirror.value)))
    return low != 1 and high > 1 and bool(cells.reconcile(cell, mirror))


def _fills_both_triangles(mirrors: list[tuple[Cell, Cell]]) -> bool:
    return any(a.is_number for a, _ in mirrors) and any(b.is_number for _, b in mirrors)


def _are_mostly_data(numbers: list[Cell]) -> bool:
    """Whether most numbers are dates, or most are off the scale."""
    dates = sum("date" in cell.form for cell in numbers)
    off_scale = sum(not cells.on_scale(cell) for cell in numbers)
    return 2 * max(dates, off_scale) > len(numbers)


def _without_spare_items(grid: Grid, square: Square) -> Square:
    """The square without a template's unused items at its end, which are called 0 or by a number.

    ·      Cost  Speed  0
    Cost   1     3      1
    Speed  1/3   1      1
    0      1     1      1
    """
    size = len(square)

    def is_spare(k: int) -> bool:
        kinds = {grid.kind(*square.place(*at)) for i in range(k) for at in ((i, k), (k, i))}
        if square.names[k] in ("0", "-"):
            return Kind.NUMBER not in kinds and cells.parse(square.names[0]).kind == Kind.TEXT
        return square.names[k] == str(k + 1) and max(kinds) <= Kind.UNANSWERED

    while square.names and size > 1 and is_spare(size - 1):
        size -= 1
    return square if size == 1 else first_items(square, size)


def _assumed(grid: Grid, whole: Square, square: Square) -> Iterable[str]:
    """The notes on what was assumed. `whole` is the square as found, with any unused items."""
    if spare := len(whole) - len(square):
        yield trn(
            "{n} unused item at the end, without name or answer, was left out.",
            "{n} unused items at the end, without name or answer, were left out.",
            spare,
        )
    if square.fuzzy:
        yield tr("of each three columns (a fuzzy number) the middle was read.")
    yield from matrix_names.notes_on_codes(square.codes, square.names)
    staircase = min(*square.rows, *square.columns) < 0
    if square.header and square.side and not square.codes and not staircase:
        for row, name in zip(square.rows, square.names, strict=True):
            beside = grid.label(row, square.area.left)
            if spelling_key(beside) != spelling_key(name) and not beside.isdecimal():
                yield tr("the row “{row}” was read as the column “{name}”.", row=beside, name=name)
                return


def _weights_column(grid: Grid, square: Square) -> str | None:
    """The column of unequal figures that stand in for answers, beside a matrix that has none.

    ·  P  Q  Direct
    P  1  ·  80
    Q  ·  1  20
    """
    if not square.names:
        return None
    if Kind.NUMBER in grid.kinds[replace(square, header=False, side=False).area.index]:
        return None
    area = square.area
    for column in (area.right + 1, area.right + 2):
        line = [grid.cell(row, column) for row in square.rows]
        if all(cell.is_number and cell.typed > 0 for cell in line):
            headed = grid.kind(area.top, column) == Kind.TEXT
            more_is_better = not _LESS_IS_MORE.search(grid.label(area.top, column))
            unequal = len({cell.value for cell in line}) > 1
            return column_letters(column) if headed and more_is_better and unequal else None
    return None


def _landmarks(grid: Grid, square: Square) -> list[Place]:
    """The cells by which another file is known to have the same matrix: its names, and its end."""
    area = square.area
    places = []
    if square.header:
        places += [(area.top, column) for column in (*square.columns, area.right + 1)]
    if square.side:
        places += [(row, area.left) for row in square.rows]
    end = (area.bottom, area.right + 1)
    if not (square.header or square.flat or square.ragged) and grid.kind(*end) == Kind.BLANK:
        places.append(end)
    return places


def _shape(square: Square) -> Literal["square", "ragged", "flat"]:
    if square.flat:
        return "flat"
    return "ragged" if square.ragged else "square"


def _block(scan: Scan, whole: Square) -> MatrixBlock:
    grid, area = scan.grid, whole.area
    square = matrix_names.with_fuller_names(grid, _without_spare_items(grid, whole))
    weights = _weights_column(grid, square)
    spread = min(square.columns) >= 0 and max(square.columns) - min(square.columns) >= len(square)
    check_edges = not (scan.forced or square.flat or spread or weights)
    fault = matrix_edges.loose_line(scan, whole) if check_edges else ""
    return MatrixBlock(
        range=grid.span(replace(area, right=column_index(weights)) if weights else area),
        items=square.names,
        codes=square.codes,
        rows=tuple(
            grid.numbers[row] + 1 if 0 <= row < grid.height else None for row in square.rows
        ),
        columns=tuple(column_letters(c) if c >= 0 else None for c in square.columns),
        shape=_shape(square),
        weights=weights,
        fuzzy=square.fuzzy,
        evidence=fault or trn("Matrix of {n} item", "Matrix of {n} items", len(square)),
        notes=tuple(_assumed(grid, whole, square)),
        fault=fault,
        expects=texts_at(grid, _landmarks(grid, whole)),
    )
