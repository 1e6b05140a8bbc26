"""Rows such as "Participant, Ann" that say whose the matrices below are, and what they compare.

AHP-OS writes the input data of a project in this way.
"""

import re
from bisect import bisect_left

import numpy as np

from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.grid import Grid

_KEYS = re.compile(
    r"(?i)(?:(?P<person>participant|respondent|expert)|(?P<title>node|criterion)"
    r"|(?P<items>alternatives)):?"
)


class Captions:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._rows: dict[str | None, list[int]] = {"person": [], "title": [], "items": []}
        worded = (grid.kinds[:, :1] == Kind.TEXT).any(1) & (grid.kinds[:, 1:2] > 0).any(1)
        for row in np.flatnonzero(worded).tolist():
            if match := _KEYS.fullmatch(grid.label(row, 0)):
                self._rows[match.lastgroup].append(row)

    def _last(self, role: str, row: int) -> int:
        before = bisect_left(self._rows[role], row)
        return self._rows[role][before - 1] if before else -1

    def title(self, top: int) -> str:
        """Of the matrix that begins in row `top`."""
        return self._grid.label(top - 1, 1) if self._last("title", top) == top - 1 else ""

    def person(self, top: int) -> str:
        row = self._last("person", top)
        return self._grid.label(row, 1) if row >= 0 and len(self._grid.rows[row]) == 2 else ""

    def items(self, top: int) -> tuple[str, ...]:
        row = self._last("items", top)
        length = len(self._grid.rows[row]) if row >= 0 else 0
        return tuple(self._grid.label(row, column) for column in range(1, length))
