"""Paper questionnaires: a row a pair, with one mark in the 9 or 17 columns between its items."""

from collections import Counter
from fractions import Fraction

import numpy as np

from refri_desktop.core.scale import SCALE
from refri_desktop.decision import wording
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Scan
from refri_desktop.formats.reading.grid import Area

_SCALES = {17: SCALE[::-1], 9: SCALE[::-2]}
_UNTICKED = {"", "☐", "□", "false", "0", "-", "_", "."}


def find(scan: Scan) -> None:
    grid = scan.grid
    for width in _SCALES:
        if grid.width < width + 2:
            continue
        ends = (grid.kinds[:, : -width - 1] == Kind.TEXT) & (
            grid.kinds[:, width + 1 :] == Kind.TEXT
        )
        for left in np.flatnonzero(ends.any(0))[:50].tolist():
            run: list[int] = []
            for row in np.flatnonzero(ends[:, left] & ~scan.used[:, left]).tolist():
                marks = _marks(scan, row, left, width)
                fits = len(marks) <= 2 and all(len(grid.label(row, c)) <= 4 for c in marks)
                if run and not (fits and row == run[-1] + 1):
                    _read(scan, run, left, width)
                    run = []
                run += [row] * fits
            _read(scan, run, left, width)


def _marks(scan: Scan, row: int, left: int, width: int) -> list[int]:
    columns = range(left + 1, left + 1 + width)
    return [c for c in columns if scan.grid.label(row, c).casefold() not in _UNTICKED]


def _scale(scan: Scan, header: int, left: int, width: int) -> tuple[Fraction, ...]:
    """The columns' own numbers, where they fall to 1 in the middle; else Saaty's from 9 down."""
    sizes = [abs(scan.grid.cell(header, left + 1 + k).value) for k in range(width)]
    if all(sizes) and sizes[width // 2] == 1:
        sizes = [max(size, 1 / size) for size in sizes]
        if sizes == sizes[::-1] and sizes[0] <= 100:
            return tuple(size if 2 * k < width else 1 / size for k, size in enumerate(sizes))
    return _SCALES[width]


def _read(scan: Scan, run: list[int], left: int, width: int) -> None:
    grid, right = scan.grid, left + width + 1
    pairs = {row: (grid.label(row, left), grid.label(row, right)) for row in run}
    marks = {row: _marks(scan, row, left, width) for row in run}
    counts = Counter(name for pair in pairs.values() for name in pair)
    # A first row without a mark, whose names never recur, is a heading.
    if len(run) > 1 and len(marks[run[0]]) != 1 and max(counts[n] for n in pairs[run[0]]) == 1:
        run = run[1:]
    ticked = sum(len(marks[row]) == 1 for row in run)
    headed = bool(run) and len(_marks(scan, run[0] - 1, left, width)) > 2
    linked = max(counts.values(), default=0) > 1 or scan.forced or (headed and len(run) == 1)
    if not ticked or not linked or any(pairs[row][0] == pairs[row][1] for row in run):
        return
    scale = _scale(scan, run[0] - 1, left, width)
    area = Area(run[0] - headed, left, run[-1], right)
    collector, title = Collector(scan), ""
    for row in run:
        if len(marks[row]) > 1:
            other = grid.address(row, marks[row][0])
            raise grid.fault((row, marks[row][1]), f"this row has a second mark, in {other}.")
        if grid.kind(row, left - 1) == Kind.TEXT and not any(
            map(str.isdigit, grid.label(row, left - 1)[-1:])
        ):
            title = grid.label(row, left - 1)
        column = marks[row][0] if marks[row] else left
        value = scale[column - left - 1] if marks[row] else None
        collector.add(title, "", pairs[row], value, (row, column))
    for comparison in collector.comparisons:
        comparison.titles += scan.titles_above(area)
    scan.findings.notes.append(
        f"Marks were read as {', '.join(map(str, scale))}, from left to right."
    )
    scan.claim(area, f"Questionnaire of {wording.count(len(run), 'pair')}", collector.comparisons)
