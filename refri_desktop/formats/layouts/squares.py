"""Where the cells of one matrix lie, and how its two triangles compare."""

from collections import Counter
from dataclasses import dataclass

from refri_desktop.core.types import MAX_ITEMS
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.grid import Area, Grid, Place

DIAGONAL = (Kind.ONE, Kind.BLANK, Kind.UNANSWERED)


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
    flat: bool = False
    """All the rows follow each other on one line."""
    names_at: int = -1
    """The column of the rows' names, where it is not the one at the left of the values."""
    codes: tuple[str, ...] = ()
    """Short forms that the file gives beside the names."""

    @classmethod
    def at(cls, top: int, left: int, size: int) -> "Square":
        return cls(tuple(range(top, top + size)), tuple(range(left, left + size)))

    def __len__(self) -> int:
        return len(self.rows)

    def place(self, i: int, j: int) -> Place:
        if self.flat:
            return self.rows[0], self.columns[j] + i * len(self)
        if self.ragged:
            return self.rows[i], self.columns[j - i] if j >= i else -1
        return self.rows[i], self.columns[j]

    @property
    def area(self) -> Area:
        if self.flat:
            return Area(*self.place(0, 0), *self.place(len(self) - 1, len(self) - 1))
        rows, columns = ([k for k in line if k >= 0] for line in (self.rows, self.columns))
        left, right = min(columns) - self.side - self.fuzzy, max(columns) + self.fuzzy
        if self.names_at >= 0:
            left, right = min(left, self.names_at), max(right, self.names_at)
        return Area(min(rows) - self.header, left, max(rows), right)


@dataclass(frozen=True)
class Border:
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


def border_of(grid: Grid, square: Square, k: int) -> Border:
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
    return Border(**counts)


def labels_from(grid: Grid, row: int, column: int, down: bool) -> list[str]:
    """The labels from a cell onward, up to a gap."""
    labels: list[str] = []
    while len(labels) <= MAX_ITEMS + 1:
        label = grid.label(row + len(labels) * down, column + len(labels) * (not down))
        if not label:
            break
        labels.append(label)
    return labels


def key(label: str) -> str:
    return "".join(label.casefold().split())


def matching(header: list[str], side: list[str]) -> int:
    """The greatest length at which the two lists hold the same names."""
    balance: Counter[str] = Counter()
    size = 0
    for k, (above, beside) in enumerate(zip(header, side, strict=False), 1):
        balance[key(above)] += 1
        balance[key(beside)] -= 1
        if not any(balance.values()):
            size = k
    return size
