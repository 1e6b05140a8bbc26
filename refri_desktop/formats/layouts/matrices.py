"""Reading the matrices that the search finds."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import chain, combinations

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import check_item_count
from refri_desktop.decision.model import distinct
from refri_desktop.formats.layouts import matrix_names, matrix_search
from refri_desktop.formats.layouts.captions import Captions
from refri_desktop.formats.layouts.squares import Square, key
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Comparison, Scan
from refri_desktop.formats.reading.grid import Area, Grid, Place


def find_named(scan: Scan) -> None:
    _read_each(scan, matrix_search.named(scan))


def find_unnamed(scan: Scan) -> None:
    _read_each(scan, chain(matrix_search.fuzzy(scan), matrix_search.unnamed(scan)))


def find_flat(scan: Scan) -> None:
    if not scan.used.any():
        _read_each(scan, matrix_search.flat(scan))


def _read_each(scan: Scan, squares: Iterable[Square]) -> None:
    captions = None
    for square in squares:
        if scan.findings.wary and not scan.forced and _is_doubtful(scan.grid, square):
            scan.findings.passed_over = True
            if _is_named_alike(scan.grid, square):
                scan.used[square.area.index] = True
                cause = "skipped, since its two triangles are not each other's reciprocals."
                scan.note(scan.grid.span(square.area), cause)
            continue
        captions = captions or Captions(scan.grid)
        top = square.area.top
        title = "" if square.header else captions.title(top)
        if title and not square.names and len(captions.items(top)) == len(square):
            square = replace(square, names=captions.items(top))
        _read(scan, square, title, captions.person(top) if title else "")


def _is_named_alike(grid: Grid, square: Square) -> bool:
    return square.header and all(
        key(grid.label(row, square.area.left)) == key(grid.label(square.area.top, column))
        for row, column in zip(square.rows, square.columns, strict=True)
    )


def _is_doubtful(grid: Grid, square: Square) -> bool:
    """Whether it may be some other table, as of scores or correlations, by its two triangles."""
    size = min(len(square), 30)
    mirrors = [
        (grid.cell(*square.place(i, j)), grid.cell(*square.place(j, i)))
        for i, j in combinations(range(size), 2)
    ]
    both = [(a, b) for a, b in mirrors if a.is_number and b.is_number]
    agreeing = sum(a.value != 1 and bool(cells.reconcile(a, b)) for a, b in both)
    clashing = sum(not cells.reconcile(a, b) for a, b in both)
    unit = all(grid.kind(*square.place(k, k)) == Kind.ONE for k in range(size))
    alike = _is_named_alike(grid, square)
    if unit and alike and all(cells.on_scale(cell) for pair in both for cell in pair):
        return False
    return clashing > 2 * agreeing and (clashing > 1 or not unit)


def _without_spare_items(scan: Scan, square: Square) -> Square:
    """A template has room for more items than were entered, and calls them 0 or by a number."""
    grid, size = scan.grid, len(square)

    def is_spare(k: int) -> bool:
        kinds = {grid.kind(*square.place(*at)) for i in range(k) for at in ((i, k), (k, i))}
        if square.names[k] in ("0", "-"):
            return Kind.NUMBER not in kinds and cells.parse(square.names[0]).kind == Kind.TEXT
        return square.names[k] == str(k + 1) and max(kinds) <= Kind.UNANSWERED

    while square.names and size > 1 and is_spare(size - 1):
        size -= 1
    if size in (1, len(square)):
        return square
    spare = wording.count(len(square) - size, "unused item")
    scan.note(grid.span(square.area), f"{spare} at the end, without name or answer, left out.")
    return replace(
        square, rows=square.rows[:size], columns=square.columns[:size], names=square.names[:size]
    )


def read_all(scan: Scan, left: int) -> None:
    """Take the whole grid from column `left` for one matrix, with or without names."""
    grid = scan.grid
    height, width = grid.height, grid.width - left
    if abs(height - width) > 1 or min(height, width) < 2:
        raise RefriError(
            f"A matrix is square, but the range has {height} rows and {width} columns."
        )
    named = height == width and Kind.TEXT in (grid.kind(0, left + 1), grid.kind(1, left))
    header, side = named or height > width, named or width > height
    square = Square.at(int(header), left + side, height - header)
    names = [
        grid.label(0, column) if header else grid.label(row, left) if side else ""
        for row, column in zip(square.rows, square.columns, strict=True)
    ]
    _read(scan, replace(square, names=tuple(names) * (header or side), header=header, side=side))


def _read(scan: Scan, whole: Square, title: str = "", person: str = "") -> None:
    check_item_count(len(whole))
    square = matrix_names.with_fuller_names(scan.grid, _without_spare_items(scan, whole))
    grid, size, area = scan.grid, len(square), whole.area
    given = [name or f"Item {k}" for k, name in enumerate(square.names or [""] * size, 1)]
    names = distinct(given)
    if names != given:
        scan.note(grid.span(area), "items with the same name were numbered.")
    if (
        square.header
        and square.side
        and not square.codes
        and min(*square.rows, *square.columns) >= 0
    ):
        _note_unlike_names(scan, square)
    for k in range(size):
        if grid.kind(*(place := square.place(k, k))) in (Kind.NUMBER, Kind.TEXT):
            cause = f"compares {names[k]} with itself, so it must be 1, not “{grid.label(*place)}”."
            raise grid.fault(place, f"this cell on the diagonal {cause}")
    pairs = list(combinations(range(size), 2))
    direction = 0
    for i, j in (*pairs, *((j, i) for i, j in pairs)):
        if (
            scan.checked(square.place(i, j), pair := (names[i], names[j])).value < 0
            and not direction
        ):
            direction = scan.direction(square.place(i, j), pair, wording.pair(*pair))
    answers = {}
    for i, j in pairs:
        pair = (names[i], names[j])
        if value := _answer(scan, pair, (square.place(i, j), square.place(j, i)), direction):
            answers[pair] = value
    spread = min(square.columns) >= 0 and max(square.columns) - min(square.columns) >= size
    if not (scan.forced or square.flat or spread):
        _refuse_loose_line(scan, whole)
    if square.fuzzy:
        scan.note(grid.span(area), "of each three columns (a fuzzy number) the middle was read.")
    corner = grid.label(area.top, area.left) if square.header and square.side else ""
    after = (area.top, area.right + 1)
    if square.header and not square.side and not grid.kind(area.top + 1, after[1]):
        corner = grid.label(*after)
    if square.side and grid.kind(*(beside := (min(square.rows), area.left - 1))) == Kind.TEXT:
        below = grid.label(beside[0] + 1, beside[1])
        if below in ("", grid.label(*beside)) and not scan.used[beside]:
            corner = grid.label(*beside)
    titles = [corner] * (corner not in ("", *given)) + scan.titles_above(area)
    comparison = Comparison(
        [title] if title else titles,
        names,
        {person: answers},
        named_items=bool(square.names),
        stated=bool(title),
        codes=dict(zip(square.codes, names, strict=False)),
        person=person,
    )
    scan.claim(
        area, f"Matrix of {size} items, {wording.count(len(answers), 'answer')}", [comparison]
    )


def _note_unlike_names(scan: Scan, square: Square) -> None:
    grid, area = scan.grid, square.area
    for row, name in zip(square.rows, square.names, strict=True):
        beside = grid.label(row, area.left)
        if beside.casefold() != name.casefold() and not beside.isdecimal():
            cause = f"the row “{beside}” was taken for the column “{name}”."
            scan.note(f"cell {grid.address(row, area.left)}", cause)
            return


def _answer(
    scan: Scan, pair: tuple[str, str], places: tuple[Place, Place], direction: int
) -> Fraction | None:
    mirrored = (pair[1], pair[0])
    cell, mirror = (scan.grid.cell(*place) for place in places)
    if cell.is_number and mirror.is_number and (agreed := cells.reconcile(cell, mirror)):
        if mirror.form == "date":
            scan.ratio(places[1], mirrored, direction, 1 / agreed)  # for its note
        return scan.ratio(places[0], pair, direction, agreed)
    upper, lower = (
        scan.ratio(places[0], pair, direction),
        scan.ratio(places[1], mirrored, direction),
    )
    if upper and lower:
        return scan.settle(pair, places, (upper, 1 / lower))
    return upper or (1 / lower if lower else None)


def _refuse_loose_line(scan: Scan, square: Square) -> None:
    """Scale values in the next row or column mean that an item has lost its other half."""
    grid, size = scan.grid, len(square)
    body = replace(square, header=False, side=False, names_at=-1).area
    column = Area(body.top, body.right + 1, body.bottom, body.right + 1)
    row = Area(body.bottom + 1, body.left, body.bottom + 1, body.right)
    for area, kind, lacking in ((column, "column", "row"), (row, "row", "column")):
        places = [
            (r, c)
            for r in range(area.top, area.bottom + 1)
            for c in range(area.left, area.right + 1)
        ]
        line = [grid.cell(*place) for place in places]
        numbers = [cell.value for cell in line if cell.is_number]
        if 2 * len(numbers) <= size or not all(cells.on_scale(c) for c in line if c.is_number):
            continue
        sums = [
            sum(grid.cell(*((r, k) if area is column else (k, c))).value for k in across)
            for across in [square.columns if area is column else square.rows]
            for r, c in places
        ]
        summary = (
            numbers == sums or sum(numbers) == 1 or sorted(numbers) == list(range(1, size + 1))
        )
        firsts = [grid.cell(body.top, c).value for _, c in places]
        normalised = area is row and all(
            abs(cell.typed * total - first) <= cell.slack * total
            for cell, total, first in zip(line, sums, firsts, strict=True)
        )
        summary = summary or normalised or abs(sum(cell.typed for cell in line) - 1) < 0.011
        diagonal = (grid.kind(places[0][0] + k, places[0][1] + k) for k in range(2))
        starts_another = all(kind == Kind.ONE for kind in diagonal)
        detached = area is row and not grid.follows(row.top)
        if not (summary or starts_another or detached) and scan.is_free(area):
            cause = f"this {kind} holds comparisons but has no matching {lacking}"
            raise grid.fault(places[0], f"the matrix is not square: {cause}.")
