"""Which rows of a survey are respondents, and what they are called."""

import re

import numpy as np

from refri_desktop import wording
from refri_desktop.decision import people
from refri_desktop.decision.model import distinct
from refri_desktop.formats.layouts import sides
from refri_desktop.formats.layouts.pair_headings import PairHeading
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Scan
from refri_desktop.formats.reading.grid import Grid, column_letters

_NAME = re.compile(
    r"(?i)\b(name|nom|nombre|nome|naam|имя|participant|respondent|expert|teilnehmer)|姓名|名前|氏名"
)
_IDENTIFIER = re.compile(r"(?i)id$|mail|^no\.?$|^nr|^#$|^$")
_MOMENT = re.compile(r"\d+[-/.:]\d+[-/.:]\d+")


def _computed_foot(grid: Grid, rows: list[int], columns: list[int]) -> list[int]:
    """The last rows, from one that is the mean, sum or product of those above, by any name."""
    values = np.array([[grid.cell(row, column).typed for column in columns[:12]] for row in rows])
    for k in range(max(2, len(rows) - 8), len(rows) if len(columns) > 2 else 0):
        above = np.ma.masked_equal(values[:k], 0)
        if not values[k].all() or not np.ptp(values[:k], axis=0).any():
            continue
        with np.errstate(all="ignore"):
            results = [above.sum(0), above.prod(0), above.mean(0), abs(above.prod(0)) ** (1 / k)]
        unusual = any(abs(value) > 9 or (value % 1 and value > 1) for value in values[k])
        if unusual and any(np.allclose(r.filled(0), values[k], 0.005, 0.006) for r in results):
            return rows[k:]
    return []


def rows_of(
    scan: Scan, header: int, pairs: dict[int, PairHeading], two_part: set[int]
) -> list[int]:
    """Leaves out further header rows, rows with no answer, and means at the foot."""
    grid, columns = scan.grid, list(pairs)
    kinds = grid.kinds[:, [c for c in columns if c < grid.width]]
    answering = grid.is_number[
        :, [c + (c in two_part) for c in columns if c + (c in two_part) < grid.width]
    ]
    texts = (kinds == Kind.TEXT).sum(1)
    rows, skipped = list[int](), list[int]()
    for row in range(header + 1, grid.height):
        first = grid.text(row, columns[0])
        if (
            rows
            and not grid.follows(row)
            and not texts[rows].any()
            and 2 * texts[row] > len(columns)
        ):
            skipped += range(row, grid.height)  # another table begins
            break
        heading = first.startswith("{") or first == grid.text(header, columns[0])
        if not (
            two_part or answering[row].any() or sides.worded(first, pairs[columns[0]][1:], True)
        ):
            heading |= (not rows and texts[row] == kinds.shape[1]) or (
                len(grid.rows[row]) == 1 < kinds.shape[1]
            )
        summary = any(sides.is_summary(grid.label(row, c)) for c in range(min(columns[0], 4)))
        if heading or summary or not (answering[row].any() or texts[row]):
            skipped.append(row)
        else:
            rows.append(row)
            people.check_count(len(rows))
    foot = _computed_foot(grid, rows, columns)
    rows = rows[: len(rows) - len(foot)]
    if numbers := [str(grid.numbers[row] + 1) for row in sorted(skipped + foot)]:
        scan.note(f"row {wording.listed(numbers)}", "skipped, as holding no respondent's answers.")
    return rows


def names_of(scan: Scan, header: int, rows: list[int], taken: set[int]) -> list[str]:
    """From the column that best tells the respondents apart."""
    grid = scan.grid

    def merit(column: int) -> int:
        values = [grid.label(row, column) for row in rows]
        if len(set(values) - {""}) <= len(rows) / 2 or any(map(_MOMENT.match, values[:5])):
            return 0
        heading, words = (
            grid.label(header, column),
            np.mean(grid.kinds[rows, column] == Kind.TEXT) > 0.5,
        )
        brief = max(map(len, values)) <= 60
        return (
            4 * bool(_NAME.search(heading))
            + 2 * bool(_IDENTIFIER.search(heading))
            + bool(words and brief and column < min(taken))
        )

    spare = [column for column in range(grid.width) if column not in taken][:60]
    column = max(spare, key=merit, default=-1)
    column = column if column >= 0 and merit(column) else -1
    if ignored := [grid.label(header, c) or column_letters(c) for c in spare if c != column]:
        scan.note(
            f"column {wording.listed([name[:40] for name in ignored])}",
            "skipped, as naming no pair.",
        )
    given = [grid.label(row, column) or f"Respondent {k}" for k, row in enumerate(rows, 1)]
    if len(set(given)) < len(given):
        scan.note(
            f"column {column_letters(column)}", "respondents with the same name were numbered."
        )
    return distinct(given)
