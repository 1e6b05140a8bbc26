"""Matrices that are stacked without names, or under names that are given only once."""

from collections.abc import Iterator
from dataclasses import replace

from refri_desktop.importing.grids.grid import Grid, column_index
from refri_desktop.importing.grids.square import Square
from refri_desktop.importing.layouts.matrix_names import notes_on_codes
from refri_desktop.importing.layouts.scan import Scan
from refri_desktop.importing.layouts.squares import diagonal_of
from refri_desktop.importing.mapping.model import MatrixBlock
from refri_desktop.importing.values.cells import Kind, label, on_scale
from refri_desktop.language import tr


def gaps(scan: Scan) -> Iterator[Square]:
    """The matrices that only their place in a stack shows. Claim each before asking for the next.

    1    4
    1/4  1
    1    1
    1    1
    """
    grid = scan.grid
    known = []
    for block in scan.blocks:
        if not isinstance(block, MatrixBlock) or block.use is False or block.shape != "square":
            continue
        if block.rows[0] and block.columns[0] and not block.fuzzy:
            corner = grid.row_at(block.rows[0]), column_index(block.columns[0])
            known.append(Square.at(*corner, len(block.rows)))
    while known:
        beside = known.pop()
        top, size = beside.rows[0], len(beside)
        for start in (top + size, top - size):
            square = Square.at(start, beside.columns[0], size)
            if _is_bare_matrix(grid, square) and scan.is_free(square.area):
                known.append(square)
                yield square


def _is_bare_matrix(grid: Grid, square: Square) -> bool:
    """Whether it has ones on its diagonal, some answers on the scale and no more, and no sides."""
    if any(kind != Kind.ONE for kind in diagonal_of(grid, square)):
        return False
    sides = (square.columns[0] - 1, square.columns[-1] + 1)
    if any(grid.kind(row, column) != Kind.BLANK for row in square.rows for column in sides):
        return False
    found = [grid.cell(row, column) for row in square.rows for column in square.columns]
    filled = [cell for cell in found if cell.kind > Kind.UNANSWERED]
    return len(filled) > len(square) and all(map(on_scale, filled))


def share_names(scan: Scan) -> None:
    """Gives the names on top of a matrix to the bare matrices straight below it.

    P    Q
    1    4
    1/4  1
    1    3
    1/3  1
    """
    found = {k: block for k, block in enumerate(scan.blocks) if isinstance(block, MatrixBlock)}
    for stack in _stacks(scan.grid, found):
        if len(stack) > 1:
            named = _named(scan.grid, [found[k] for k in stack])
            for k, block in zip(stack, named, strict=True):
                scan.blocks[k] = block


def _stacks(grid: Grid, found: dict[int, MatrixBlock]) -> list[list[int]]:
    """The keys of each matrix with names on top only, and of the bare ones straight below it."""
    areas = {k: grid.area(block.range) for k, block in found.items()}

    def is_below(k: int, above: int) -> bool:
        return areas[k].left == areas[above].left and areas[k].top - areas[above].bottom <= 2

    stacks: list[list[int]] = []
    for k in sorted(found, key=lambda k: (areas[k].left, areas[k].top)):
        items, width = found[k].items, areas[k].right - areas[k].left + 1
        if not items and stacks and is_below(k, stacks[-1][-1]):
            stacks[-1].append(k)
        elif items and width <= len(items):
            stacks.append([k])
    return stacks


def _named(grid: Grid, stack: list[MatrixBlock]) -> list[MatrixBlock]:
    """The stack's blocks with their items, and under their criteria if those are named."""
    first, criteria = stack[0], _criteria(grid, stack)
    if first.codes and first.items == criteria:  # they had passed for the codes' full names
        untrue = notes_on_codes(first.codes, first.items)
        notes = tuple(note for note in first.notes if note not in untrue)
        stack[0] = first = replace(first, items=first.codes, codes=(), notes=notes)
    named = []
    for place, block in enumerate(stack):
        if criteria and place == len(criteria):
            told = tr("this matrix was read as the criteria, and the others for each in turn.")
            block = replace(block, items=criteria, notes=(told,))
        elif len(block.rows) == len(first.rows):
            if place > 0:
                told = tr("the names at the top were taken for the matrices below as well.")
                block = replace(block, items=first.items, notes=(told,))
            if criteria:
                block = replace(block, under=criteria[place])
        named.append(block)
    return named


def _criteria(grid: Grid, stack: list[MatrixBlock]) -> tuple[str, ...]:
    """The names above a stack, if it has a matrix for each and then one for themselves.

    Cost  Ease
    Oak   Elm
    1     4
    1/4   1
    1     1/4
    4     1
    1     3
    1/3   1
    """
    row = grid.area(stack[0].range).top - 1
    columns = [c for c in range(grid.width) if grid.kind(row, c) != Kind.BLANK]
    worded = all(grid.kind(row, column) == Kind.TEXT for column in columns)
    if worded and len(stack) == len(columns) + 1 and len(stack[-1].rows) == len(columns):
        return tuple(grid.label(row, column) for column in columns)
    return ()


def name_by_size(scan: Scan) -> None:
    """Names bare matrices from the lines of names at the top, if each has another length.

    Oak   Elm
    Cost  Speed  Size
    ·
    1     3
    1/3   1
    """
    grid = scan.grid
    top = int(grid.is_number.any(1).argmax()) if grid.height else 0
    lines = [tuple(map(label, row)) for row in grid.rows[:top] if len(row) > 1 and all(row)]
    names = {len(line): line for line in lines if len(set(line)) == len(line)}
    if top < 2 or len(names) < top:  # every row above the numbers must be such a line
        return
    told = tr("its items were named from a line at the top.")
    for k, block in enumerate(scan.blocks):
        if isinstance(block, MatrixBlock) and not block.items and len(block.rows) in names:
            scan.blocks[k] = replace(block, items=names[len(block.rows)], notes=(told,))
