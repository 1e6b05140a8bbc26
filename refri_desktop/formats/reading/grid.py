"""A sheet or text file as rows of text, with the addresses that its user would see."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import MAX_ITEMS
from refri_desktop.decision.model import MAX_PARTICIPANTS
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Cell, Kind

MAX_CELLS = 3_000_000
TOO_MANY_CELLS = (
    f"the limit is {MAX_CELLS:,} cells, with {MAX_ITEMS} items in a matrix and "
    f"{MAX_PARTICIPANTS:,} participants"
)

Place = tuple[int, int]


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


@dataclass(frozen=True)
class Area:
    """Rows `top` to `bottom` and columns `left` to `right`, ends included."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def index(self) -> tuple[slice, slice]:
        return slice(max(self.top, 0), self.bottom + 1), slice(max(self.left, 0), self.right + 1)

    def contains(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class CellError(RefriError):
    def __init__(self, message: str, sheet: str, address: str) -> None:
        super().__init__(message)
        self.cell = (sheet, address)


class Grid:
    """Empty rows are left out; `numbers` holds each remaining row's number in the file."""

    def __init__(self, name: str, rows: Iterable[tuple[int, Sequence[str]]]) -> None:
        self.name = name
        self.numbers: list[int] = []
        self.rows: list[Sequence[str]] = []
        self.extent = (0, 0)
        """The rows and columns given, with the empty ones."""
        for number, row in rows:
            if row:
                self.extent = (number + 1, max(self.extent[1], len(row)))
            if "".join(row).strip():
                length = len(row)
                while not row[length - 1].strip():
                    length -= 1
                self.numbers.append(number)
                self.rows.append(row[:length])
        self.height, self.width = len(self.rows), max(map(len, self.rows), default=0)
        if self.height * self.width > MAX_CELLS:
            where = f"Sheet “{name}”" if name else "The table"
            corner = self.address(self.height - 1, self.width - 1)
            raise RefriError(f"{where} reaches to cell {corner}: {TOO_MANY_CELLS}.")

    def text(self, row: int, column: int) -> str:
        inside = 0 <= row < self.height and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def label(self, row: int, column: int) -> str:
        return cells.label(self.text(row, column))

    def cell(self, row: int, column: int) -> Cell:
        return cells.parse(self.text(row, column))

    def kind(self, row: int, column: int) -> Kind:
        return self.cell(row, column).kind

    @cached_property
    def kinds(self) -> NDArray[np.int8]:
        kinds = np.zeros((self.height, self.width), dtype=np.int8)
        known = {text: int(cells.parse(text).kind) for text in set[str]().union(*self.rows)}
        for number, row in enumerate(self.rows):
            kinds[number, : len(row)] = list(map(known.__getitem__, row))
        return kinds

    @cached_property
    def is_number(self) -> NDArray[np.bool_]:
        return np.isin(self.kinds, (Kind.ONE, Kind.NUMBER))

    def follows(self, row: int) -> bool:
        """Whether a row comes straight after the one above, with no empty row between."""
        return 0 < row < self.height and self.numbers[row] == self.numbers[row - 1] + 1

    def address(self, row: int, column: int) -> str:
        last = min(max(row, 0), self.height - 1)
        return f"{column_letters(column)}{self.numbers[last] + row - last + 1}"

    def span(self, area: Area) -> str:
        corners = (self.address(area.top, max(area.left, 0)), self.address(area.bottom, area.right))
        return ":".join(dict.fromkeys(corners))

    def where(self, cells_named: str) -> str:
        return (
            f"Sheet “{self.name}”, {cells_named}"
            if self.name
            else cells_named[0].upper() + cells_named[1:]
        )

    def fault(self, place: Place, cause: str) -> RefriError:
        address = self.address(*place)
        return CellError(f"{self.where('cell ' + address)}: {cause}", self.name, address)

    def turned(self) -> "Grid":
        """Rows for columns. Addresses stay those of the file."""
        columns = ([self.text(row, k) for row in range(self.height)] for k in range(self.width))
        return _Turned(self, enumerate(columns))

    def cropped(self, area: Area) -> "Grid":
        """The same addresses, with everything outside the area blank."""
        rows, columns = area.index
        kept = ([""] * area.left + list(row[columns]) for row in self.rows[rows])
        return Grid(self.name, zip(self.numbers[rows], kept, strict=True))


class _Turned(Grid):
    def __init__(self, source: Grid, rows: Iterable[tuple[int, Sequence[str]]]) -> None:
        self._source = source
        super().__init__(source.name, rows)

    def address(self, row: int, column: int) -> str:
        return self._source.address(column, self.numbers[row])
