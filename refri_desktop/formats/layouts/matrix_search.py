"""Where the matrices are in a grid: by matching names, or by a diagonal amid reciprocals."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from refri_desktop.core.types import MAX_ITEMS, check_item_count
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Scan
from refri_desktop.formats.reading.grid import Area, Grid, Place

_DIAGONAL = (Kind.ONE, Kind.BLANK, Kind.UNANSWERED)
_MOST_STARTS = 20_000


@dataclass(frozen=True)
class Square:
    """Item i has its values in row `rows[i]` and column `columns[i]`; -1 where it has none."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    names: tuple[str, ...] = ()
    header: bool = False
    side: bool = False
    ragged: bool = False
    """An upper triangle whose rows all begin in the first column."""
    fuzzy: bool = False
    """Each value is the middle one of three columns: low, likeliest and high."""

    @classmethod
    def at(cls, top: int, left: int, size: int) -> "Square":
        return cls(tuple(range(top, top + size)), tuple(range(left, left + size)))

    def __len__(self) -> int:
        return len(self.rows)

    def place(self, i: int, j: int) -> Place:
        if self.ragged:
            return self.rows[i], self.columns[j - i] if j >= i else -1
        return self.rows[i], self.columns[j]

    @property
    def area(self) -> Area:
        rows, columns = ([k for k in line if k >= 0] for line in (self.rows, self.columns))
        left, right = min(columns) - self.side - self.fuzzy, max(columns) + self.fuzzy
        return Area(min(rows) - self.header, left, max(rows), right)


@dataclass(frozen=True)
class _Border:
    """How one item's row and column compare, against the items before it."""

    agreeing: int = 0
    clashing: int = 0
    lone: int = 0
    odd: int = 0
    """Lone numbers off the scale, as sums and weights are."""
    texts: int = 0

    @property
    def numbers(self) -> int:
        return self.agreeing + self.clashing + self.lone


def _border(grid: Grid, square: Square, k: int) -> _Border:
    counts: Counter[str] = Counter()
    for i in range(k):
        above, below = grid.cell(*square.place(i, k)), grid.cell(*square.place(k, i))
        if Kind.TEXT in (above.kind, below.kind):
            counts["texts"] += 1
        elif above.is_number and below.is_number:
            counts["agreeing" if cells.reconcile(above, below) else "clashing"] += 1
        elif above.is_number or below.is_number:
            counts["lone"] += 1
            counts["odd"] += not cells.on_scale(above if above.is_number else below)
    return _Border(**counts)


def _run(grid: Grid, row: int, column: int, down: bool) -> list[str]:
    """The labels from a cell onward, up to a gap."""
    labels: list[str] = []
    while len(labels) <= MAX_ITEMS + 1:
        label = grid.label(row + len(labels) * down, column + len(labels) * (not down))
        if not label:
            break
        labels.append(label)
    return labels


def _key(label: str) -> str:
    return "".join(label.casefold().split())


def _matching(header: list[str], side: list[str]) -> int:
    """The greatest length at which the two lists hold the same names."""
    balance: Counter[str] = Counter()
    size = 0
    for k, (above, beside) in enumerate(zip(header, side, strict=False), 1):
        balance[_key(above)] += 1
        balance[_key(beside)] -= 1
        if not any(balance.values()):
            size = k
    return size


def named(scan: Scan) -> Iterator[Square]:
    """Matrices with the same names on top and at the left, in any order. Claim each in turn."""
    grid = scan.grid
    if grid.height < 3 or grid.width < 2:
        return
    kinds = np.pad(grid.kinds, ((0, 0), (0, 1)))
    corner, above, beside, first = kinds[:-1, :-1], kinds[:-1, 1:], kinds[1:, :-1], kinds[1:, 1:]
    words = (beside == Kind.TEXT) & (above == Kind.TEXT) & (first != Kind.TEXT)
    others = np.isin(corner, (Kind.BLANK, Kind.TEXT)) & (above > 0) & (beside > 0)
    others[:, 1:] &= ~grid.is_number[1:, :-1]
    others[1:] &= ~(
        grid.is_number[:-2, 0:] & (beside[1:] != Kind.TEXT) & (corner[1:] == Kind.BLANK)
    )
    # A table that begins with names may have anything in its corner, a year for one.
    words[0, 0] |= bool((kinds[0, 1:] == Kind.TEXT).any())
    for row, column in np.argwhere(words | others)[:_MOST_STARTS].tolist():
        square = None if scan.used[row, column] else _named_at(grid, row, column)
        if square and scan.is_free(square.area):
            yield square
    spread = (beside == Kind.TEXT) & (first != Kind.TEXT) & ~scan.used[1:]
    spread &= ((kinds[:-1] == Kind.TEXT).sum(1) > 2)[:, None]
    for row, column in np.argwhere(spread)[:2000].tolist():
        square = None if scan.used[row + 1, column] else _spread_at(grid, row, column)
        if square and scan.is_free(square.area):
            yield square


def _spread_at(grid: Grid, row: int, column: int) -> Square | None:
    """Headings that span several columns each, as merged cells do."""
    filled = np.flatnonzero(grid.kinds[row, column + 1 :])[: MAX_ITEMS + 1] + column + 1
    if len(filled) < 3 or grid.label(row, filled[0]) != grid.label(row + 1, column):
        return None
    top = row + 1
    header = [grid.label(row, c) for c in filled]
    size = _matching(header, side := _run(grid, top, column, down=True))
    columns = filled[:size]
    if size < 3 or header[:size] != side[:size] or (np.diff(columns) < 2).any():
        return None
    body = grid.is_number[top : top + size, columns[0] : columns[-1] + 1]
    fuzzy = bool(body.sum() > body[:, columns - columns[0]].sum())
    if fuzzy and (np.diff(columns) != 3).any():
        return None
    lines = tuple(range(top, top + size)), tuple((columns + fuzzy).tolist())
    square = Square(*lines, tuple(header[:size]), True, True, fuzzy=fuzzy)
    return square if all(grid.kind(*square.place(k, k)) in _DIAGONAL for k in range(size)) else None


def _mistyped(
    grid: Grid, row: int, column: int, header: list[str], side: list[str]
) -> Square | None:
    """The same names in any order, but for one, with a 1 wherever two of them meet."""
    size = min(len(header), len(side))
    header, rows = header[:size], {_key(name): row + 1 + k for k, name in enumerate(side[:size])}
    odd = rows.keys() - set(map(_key, header))
    if size < 3 or len(rows) < size or len(odd) != 1 or len(set(map(_key, header))) < size:
        return None
    spare = rows[odd.pop()]
    lines = tuple(rows.get(_key(name), spare) for name in header)
    square = Square(lines, tuple(range(column + 1, column + 1 + size)), tuple(header), True, True)
    worded = all(cells.parse(name).kind == Kind.TEXT for name in header)
    unit = all(grid.kind(*square.place(k, k)) == Kind.ONE for k in range(size))
    if not worded or not unit or list(lines) == sorted(lines):
        return None
    borders = [_border(grid, square, k) for k in range(size)]
    return square if sum(border.agreeing for border in borders) >= size else None


def _named_at(grid: Grid, row: int, column: int) -> Square | None:
    side = _run(grid, row + 1, column, down=True)
    header = _run(grid, row, column + 1, down=False)
    if _matching(header, side) < 2:
        # R, and text lined up with spaces, write no corner cell.
        unshifted = _run(grid, row, column, down=False)
        if _matching(unshifted, side) < 2:
            at = (grid, row, column, header, side)
            return _mistyped(*at) or _staircase(*at)
        header = unshifted
    size = _matching(header, side)
    worded = any(cells.parse(name).kind == Kind.TEXT for name in header[:size])
    if not worded and len(set(header[:size])) < size:
        return None
    check_item_count(size - 1)
    waiting: dict[str, list[int]] = {}
    for k, name in enumerate(side[:size]):
        waiting.setdefault(_key(name), []).append(row + 1 + k)
    rows = [waiting[_key(name)].pop(0) for name in header[:size]]
    spare = min(len(header), len(side))
    rows += range(row + 1 + size, row + 1 + spare)
    whole = Square(
        tuple(rows), tuple(range(column + 1, column + 1 + spare)), tuple(header), True, True
    )
    while size < spare and _is_item(grid, whole, size, named_alike=False):
        size += 1
    while size > 2 and not _is_item(grid, whole, size - 1, named_alike=True):
        size -= 1
    square = replace(
        whole, rows=whole.rows[:size], columns=whole.columns[:size], names=whole.names[:size]
    )
    for outer in (
        [grid.label(r, column - 1) for r in square.rows],
        [grid.label(row - 1, c) for c in square.columns],
    ):
        if not worded and all(cells.parse(name).kind == Kind.TEXT for name in outer):
            square = replace(square, names=tuple(outer))  # the numbers only stand for these names
    diagonal = sum(grid.kind(*square.place(k, k)) in _DIAGONAL for k in range(size))
    borders = [_border(grid, square, k) for k in range(min(size, 12))]
    reciprocal = sum(border.agreeing - border.clashing for border in borders) > 0
    return square if 2 * diagonal > size or reciprocal else None


def _staircase(
    grid: Grid, row: int, column: int, header: list[str], side: list[str]
) -> Square | None:
    """One triangle without its diagonal: rows A, B, C against columns B, C, D, or the reverse."""
    for upper, (early, late) in ((True, (side, header)), (False, (header, side))):
        size = _matching(early[1:], late) + 1
        names = (early[0], *late[:size]) if early else ()
        worded = all(cells.parse(name).kind == Kind.TEXT for name in names)
        if (
            size > 1
            and len(set(names)) == size + 1
            and early[1:size] == late[: size - 1]
            and worded
        ):
            rows, columns = range(row + 1, row + 1 + size), range(column + 1, column + 1 + size)
            lines = ((*rows, -1), (-1, *columns)) if upper else ((-1, *rows), (*columns, -1))
            square = Square(*lines, names, True, True)
            if all(grid.kind(*square.place(k, k)) in _DIAGONAL for k in range(size)):
                return square
    return None


def _holds_sums(grid: Grid, square: Square, k: int) -> bool:
    """Whether row k is the sum of the rows above it."""

    def is_sum(j: int) -> bool:
        total, cell = (
            sum(grid.cell(*square.place(i, j)).typed for i in range(k)),
            grid.cell(*square.place(k, j)),
        )
        return cell.is_number and abs(cell.typed - total) <= cell.slack + 0.005 * total

    return k > 1 and all(map(is_sum, range(k)))


def _is_item(grid: Grid, square: Square, k: int, named_alike: bool) -> bool:
    """Whether row and column k hold comparisons, rather than sums, weights or something else."""
    diagonal, border = grid.kind(*square.place(k, k)), _border(grid, square, k)
    # In a consistent matrix the sums are the weights' reciprocals, and look like one more item.
    if (border.clashing or (square.names and not named_alike)) and _holds_sums(grid, square, k):
        return False
    if border.agreeing > border.clashing:
        return True
    if diagonal == Kind.ONE:
        # Weights sum to 1 where they meet a row of sums, but are no reciprocals of those sums.
        earlier = _border(grid, square, k - 1)
        summary = border.clashing == k > 1 and not earlier.clashing
        return named_alike or not (summary or border.texts > max(1, k // 2))
    if diagonal not in _DIAGONAL:
        return named_alike and not border.clashing and not border.odd and k > 0
    if named_alike:
        return border.clashing <= max(1, border.agreeing)
    same = grid.text(*square.place(k, k)).strip() == grid.text(*square.place(0, 0)).strip()
    plausible = not (border.clashing > 1 or border.odd or border.texts)
    return same and plausible and (border.numbers > 0 or diagonal == Kind.UNANSWERED)


def unnamed(scan: Scan) -> Iterator[Square]:
    """Matrices with names on one side, on neither, or unlike on the two. The best come first."""
    grid, kinds = scan.grid, scan.grid.kinds
    if grid.height < 2 or grid.width < 2:
        return
    numbers = np.pad(grid.is_number, 1)
    beside_number = numbers[1:-1, 2:] | numbers[2:, 1:-1]
    inside = numbers[1:-1, :-2] & numbers[:-2, 1:-1] & numbers[:-2, :-2]
    starts = np.isin(kinds, (Kind.ONE, Kind.UNANSWERED)) | ((kinds == Kind.BLANK) & beside_number)
    # A start amid numbers is possible only beside numeric names or another matrix.
    inside[:2] = inside[:, :2] = False
    found: list[tuple[int, Square]] = []
    covered = np.zeros_like(scan.used)
    for row, column in np.argwhere(starts & ~inside & ~scan.used)[:_MOST_STARTS].tolist():
        if covered[row, column]:
            continue
        square = _ragged(grid, row, column) or _grown(grid, row, column)
        if len(square) > 1 and (merit := _merit(grid, square := with_names(grid, square))):
            found.append((merit, square))
            covered[square.area.index] |= len(square) > 4 and grid.kind(row, column) == Kind.ONE
    for _, square in sorted(found, key=lambda each: -each[0]):
        if scan.is_free(square.area):
            yield square


def _grown(grid: Grid, row: int, column: int) -> Square:
    room = Square.at(row, column, MAX_ITEMS + 1)
    size = 1
    while size <= MAX_ITEMS and (
        _is_item(grid, room, size, named_alike=False) or _is_named_gap(grid, room, size)
    ):
        size += 1
    check_item_count(size)
    return Square.at(row, column, size)


def _is_named_gap(grid: Grid, room: Square, k: int) -> bool:
    """An item on an empty diagonal that has no answers so far, but has some later."""
    row, column = room.place(k, k)
    if grid.kind(row, column) or grid.kind(*room.place(0, 0)):
        return False
    border = _border(grid, room, k)
    later = any(grid.is_number[row : row + 1, column + 1 :].flat)
    return later and not border.numbers and not border.texts


def _ragged(grid: Grid, row: int, column: int) -> Square | None:
    size = len(grid.rows[row]) - column
    lines = range(row, row + size)
    if size < 3 or lines.stop > grid.height:
        return None
    if all(
        len(grid.rows[r]) == column + size - (r - row) and grid.kind(r, column) == Kind.ONE
        for r in lines
    ):
        return replace(Square.at(row, column, size), ragged=True)
    return None


def _are_names(labels: list[str]) -> bool:
    """Mostly words, or whole numbers that rise as numbering does."""
    parsed = [cells.parse(label) for label in labels]
    if 2 * sum(cell.kind == Kind.TEXT for cell in parsed) > len(labels):
        return sum(not label for label in labels) <= (len(labels) > 2)
    if labels == [str(k) for k in range(len(labels))]:  # as pandas numbers them
        return True
    values = [cell.value for cell in parsed]
    whole = all(cell.is_number and cell.value.denominator == 1 for cell in parsed)
    return whole and values == sorted(set(values)) and (values[0] > 9 or values[-1] == len(values))


def with_names(grid: Grid, square: Square) -> Square:
    top, left = square.rows[0], square.columns[0]
    header = [grid.label(top - 1, column) for column in square.columns]
    side = [grid.label(row, left - 1) for row in square.rows]
    has_header, has_side = _are_names(header), _are_names(side)
    # Where one side abbreviates the other, the longer names say more.
    names = max(header * has_header, side * has_side, key=lambda labels: len("".join(labels)))
    return replace(square, names=tuple(names), header=has_header, side=has_side)


def _merit(grid: Grid, square: Square) -> int:
    """How strongly a candidate looks like a matrix; 0 if too little to take it for one."""
    size = len(square)
    borders = [_border(grid, square, k) for k in range(1, size)]
    agreeing, clashing, lone = (
        sum(getattr(border, name) for border in borders)
        for name in ("agreeing", "clashing", "lone")
    )
    top, left = square.rows[0], square.columns[0]
    fenced = square.side or not any(grid.cell(row, left - 1).is_number for row in square.rows)
    above = any(grid.cell(top - 1, column).is_number for column in square.columns)
    fenced &= square.header or (square.side and size > 2) or not (above and grid.follows(top))
    below = sum(grid.cell(top + size + k, left).is_number for k in range(4))
    unit = grid.kind(top, left) == Kind.ONE
    if size == 2:  # two cells prove little, so nothing may suggest a longer table
        convincing = fenced and below < 2 and (agreeing or (unit and lone + clashing and not below))
    elif unit:
        convincing = (
            fenced and (agreeing + clashing + lone or square.names)
        ) or agreeing > 2 + 2 * clashing
    else:
        convincing = fenced and (agreeing > clashing or (lone >= size - 1 and not clashing))
    return max(1, size * (2 + unit) + 2 * agreeing + lone - 2 * clashing) if convincing else 0
