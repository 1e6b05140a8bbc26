"""Paper questionnaires: a row a pair, with one mark in the columns of a scale."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from refri_desktop import wording
from refri_desktop.core.scale import SCALE
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Question, Scan
from refri_desktop.formats.reading.grid import Area, Grid

_SCALES = {17: SCALE[::-1], 9: SCALE[::-2]}
_UNTICKED = {"", "☐", "□", "false", "0", "-", "_", "."}


class _Form(NamedTuple):
    first: int
    second: int
    """The columns of the two items."""
    boxes: range


def find(scan: Scan) -> None:
    for form in _forms(scan.grid):
        run: dict[int, tuple[str, str]] = {}
        last = -2
        for row, pair in _rows(scan, form).items():
            # Across a gap, a matrix goes on only with a new pair of its own items.
            if row != last + 1 and (
                pair in run.values() or not any(set(pair) & set(other) for other in run.values())
            ):
                _read(scan, run, form)
                run = {}
            run[last := row] = pair
        _read(scan, run, form)


def _rows(scan: Scan, form: _Form) -> dict[int, tuple[str, str]]:
    """The rows with two names and few marks. An empty first name repeats the one above."""
    grid, pairs = scan.grid, dict[int, tuple[str, str]]()
    named = (grid.kinds[:, form.second] == Kind.TEXT) & ~scan.used[:, form.first]
    printed, ticked = set(), False
    for row in np.flatnonzero(named).tolist():
        if grid.kind(row, form.first) == Kind.TEXT:
            first = grid.label(row, form.first)
        elif not grid.kind(row, form.first) and row - 1 in pairs:
            first = pairs[row - 1][0]
        else:
            continue
        marks = _marks(grid, row, form)
        if len(marks) <= 2 and all(len(grid.label(row, c)) <= 4 for c in marks):
            pairs[row] = (first, grid.label(row, form.second))
            if grid.is_number[row, form.boxes.start : form.boxes.stop].sum() > 3:
                printed.add(row)
            ticked |= bool(marks) and row not in printed
    # Above rows of empty boxes, a row that prints the scale is a heading.
    return {row: pair for row, pair in pairs.items() if not (ticked and row in printed)}


def _forms(grid: Grid) -> Iterator[_Form]:
    """Any scale whose numbers are printed, then 9 or 17 columns between two names."""
    ones = (grid.kinds[:, 1:-1] == Kind.ONE) & (grid.kinds[:, :-2] == Kind.NUMBER)
    scales: dict[range, None] = {}
    for row, column in np.argwhere(ones & (grid.kinds[:, 2:] == Kind.NUMBER))[:500].tolist():
        reach = 1
        while _is_scale(_sizes(grid, row, range(column - reach, column + reach + 3))):
            reach += 1
        if reach > 1:
            scales[range(column + 1 - reach, column + reach + 2)] = None
    text = grid.kinds == Kind.TEXT
    worded = np.flatnonzero(text.any(0)).tolist()
    for boxes in list(scales)[:20]:
        before = [c for c in worded if boxes.start - 4 < c < boxes.start]
        after = [c for c in worded if boxes.stop <= c < boxes.stop + 2]
        if before and after:
            yield _Form(before[-1], after[0], boxes)
        if len(before) > 1:
            yield _Form(before[-2], before[-1], boxes)
    for width in (width for width in _SCALES if grid.width >= width + 2):
        ends = text[:, : -width - 1] & text[:, width + 1 :]
        for left in np.flatnonzero(ends.any(0))[:50].tolist():
            yield _Form(left, left + width + 1, range(left + 1, left + width + 1))


def _sizes(grid: Grid, row: int, boxes: range) -> list[Fraction]:
    values = (abs(grid.cell(row, column).value) for column in boxes)
    return [max(value, 1 / value) if value else value for value in values]


def _is_scale(sizes: list[Fraction]) -> bool:
    """Numbers that fall to 1 in the middle and rise again."""
    half = sizes[len(sizes) // 2 :]
    return half[0] == 1 and half == sorted(set(half)) and sizes == sizes[::-1] and half[-1] <= 100


def _marks(grid: Grid, row: int, form: _Form) -> list[int]:
    """Where each row prints the scale, a mark is what was typed over one of its numbers."""
    filled = [c for c in form.boxes if grid.label(row, c).casefold() not in _UNTICKED]
    if len(filled) > 3:
        sizes = _sizes(grid, row, form.boxes)
        whole = [size or mirror for size, mirror in zip(sizes, sizes[::-1], strict=True)]
        whole[len(whole) // 2] = Fraction(1)
        if _is_scale(whole) and sizes.count(Fraction(0)) < 2:
            return [c for c in filled if not grid.cell(row, c).is_number]
    return filled


def _scale(scan: Scan, run: list[int], form: _Form) -> tuple[Fraction, ...]:
    """The nearest printed numbers; else Saaty's from 9 down, if they fit."""
    grid, width = scan.grid, len(form.boxes)
    for row in range(run[0], max(run[0] - 500, -1), -1):
        sizes = _sizes(grid, row, form.boxes)
        if row == run[0] and sizes.count(Fraction(0)) == 1:
            sizes = [
                size or mirror or Fraction(1)
                for size, mirror in zip(sizes, sizes[::-1], strict=True)
            ]
        if _is_scale(sizes):
            scale = tuple(size if 2 * k < width else 1 / size for k, size in enumerate(sizes))
            rising = 0 < grid.cell(row, form.boxes[0]).value < 1
            return scale[::-1] if rising and _favours_right(scan, row, run[0], form) else scale
    return _SCALES.get(width, ()) if form.second == form.boxes.stop else ()


def _favours_right(scan: Scan, header: int, row: int, form: _Form) -> bool:
    """A scale from 1/9 to 9 may be the first item's ratio, or point at the nearer item."""
    grid, place = scan.grid, (header, form.boxes[0])
    question = Question(
        "negative_means",
        f"{grid.where('cell ' + grid.address(*place))} begins a rising scale. "
        f"A mark under {grid.label(*place)} means:",
        {
            "left": f"{grid.label(row, form.first)} is ahead",
            "right": f"{grid.label(row, form.second)} is ahead",
        },
    )
    scan.findings.at_issue.append((grid.name, grid.address(*place)))
    return scan.findings.ask(question) == "right"


def _read(scan: Scan, pairs: dict[int, tuple[str, str]], form: _Form) -> None:
    grid, left, right = scan.grid, form.first, max(form.second, form.boxes[-1])
    run = list(pairs)
    marks = {row: _marks(grid, row, form) for row in run}
    counts = Counter(name for pair in pairs.values() for name in pair)
    # A first row without a mark, whose names never recur, is a heading.
    if len(run) > 1 and len(marks[run[0]]) != 1 and max(counts[n] for n in pairs[run[0]]) == 1:
        run = run[1:]
    ticked = sum(len(marks[row]) == 1 for row in run)
    headed = bool(run) and sum(bool(grid.kind(run[0] - 1, c)) for c in form.boxes) > 2
    linked = max(counts.values(), default=0) > 1 or scan.forced or (headed and len(run) == 1)
    if not run or not linked or any(pairs[row][0] == pairs[row][1] for row in run):
        return
    area = Area(run[0] - headed, left, run[-1], right)
    if not ticked:
        if _is_scale(_sizes(grid, run[-1], form.boxes)):
            cause = "the questionnaire has no marks. Colours and circles are not read: type an x."
            scan.note(grid.span(area), cause)
            scan.findings.hint = scan.findings.notes[-1]
            scan.used[area.index] = True
        return
    if not (scale := _scale(scan, run, form)):
        return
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
        value = scale[column - form.boxes.start] if marks[row] else None
        collector.add(title, "", pairs[row], value, (row, column))
    for comparison in collector.comparisons:
        comparison.titles += scan.titles_above(area)
    scan.findings.notes.append(
        f"Marks were read as {', '.join(map(str, scale))}, from left to right."
    )
    scan.claim(area, f"Questionnaire of {wording.count(len(run), 'pair')}", collector.comparisons)
