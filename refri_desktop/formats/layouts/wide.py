"""Surveys: a row a respondent, and one or two columns a pair."""

import re
from collections import Counter
from fractions import Fraction

import numpy as np

from refri_desktop.core.scale import SCALE
from refri_desktop.core.types import check_item_count
from refri_desktop.decision import people, wording
from refri_desktop.decision.model import distinct
from refri_desktop.formats.layouts import pair_headings, sides
from refri_desktop.formats.layouts.pair_headings import PairHeading
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Question, Scan
from refri_desktop.formats.reading.grid import Area, Grid, column_letters

_NAME = re.compile(
    r"(?i)\b(name|nom|nombre|nome|naam|имя|participant|respondent|expert|teilnehmer)|姓名|名前|氏名"
)
_IDENTIFIER = re.compile(r"(?i)id$|mail|^no\.?$|^nr|^#$|^$")
_MOMENT = re.compile(r"\d+[-/.:]\d+[-/.:]\d+")
_HEADER_ROWS = 12
_SAMPLE = 200


def find(scan: Scan) -> None:
    grid = scan.grid
    best: tuple[int, dict[int, PairHeading], set[int]] = (0, {}, set())
    for row in range(min(grid.height - 1, _HEADER_ROWS)):
        texts = int((grid.kinds[row] == Kind.TEXT).sum())
        if scan.used[row:].any() or texts <= len(best[1]):
            continue
        headings = [grid.label(row, column) for column in range(len(grid.rows[row]))]
        if len(headings) > 2000:  # too many to try every split: the first rows of pairs tell
            check_item_count(
                len({n for h in pair_headings.parse(headings[:400]).values() for n in h[1:]})
            )
        columns = pair_headings.parse(headings, scan.forced) or _by_winners(grid, row, headings)
        columns, two_part = _with_answers(grid, row, _aligned(grid, row, columns))
        if len(columns) > len(best[1]):
            best = (row, columns, two_part)
    if best[1]:
        _read(scan, *best)


def _sample(grid: Grid, header: int, column: int) -> list[str]:
    rows = range(header + 1, min(grid.height, header + 1 + _SAMPLE))
    texts = (grid.label(row, column) for row in rows if grid.kind(row, column) > Kind.UNANSWERED)
    return [text for text in texts if not text.startswith("{")]


def _aligned(grid: Grid, header: int, columns: dict[int, PairHeading]) -> dict[int, PairHeading]:
    """R writes row names under no heading, which puts every heading one column to the left."""
    lengths = Counter(len(row) for row in grid.rows[header + 1 : header + _SAMPLE])
    firsts = _sample(grid, header, 0)
    named_rows = grid.kind(header + 1, 0) == Kind.TEXT or firsts == [
        str(k + 1) for k in range(len(firsts))
    ]
    shifted = max(lengths) == len(grid.rows[header]) + 1 and named_rows and 0 in columns
    return {column + shifted: heading for column, heading in columns.items()}


def _by_winners(grid: Grid, header: int, headings: list[str]) -> dict[int, PairHeading]:
    """Pairs from the names that people chose, where the headings alone do not give them."""
    chosen = {}
    for column in range(min(len(headings), 2000) - 1):
        names = dict.fromkeys(t for t in _sample(grid, header, column) if not sides.is_equal(t))
        strengths = _sample(grid, header, column + 1)
        worded = not any(map(sides.strength, names)) or not any(map(str.isdecimal, names))
        if 1 <= len(names) <= 2 and worded and strengths and all(map(sides.strength, strengths)):
            chosen[column] = list(names)
    pool = dict.fromkeys(name for names in chosen.values() for name in names)
    columns = {}
    for column, picked in chosen.items():
        named = [
            n for n in pool if re.search(rf"(?<![^\W_]){re.escape(n)}(?![^\W_])", headings[column])
        ]
        both = named if len(named) == 2 else picked
        if len(both) == 2:
            columns[column] = PairHeading("", *both)
    counts = Counter(name for heading in columns.values() for name in heading[1:])
    return columns if len(counts) > 2 and min(counts.values()) > 1 else {}


def _with_answers(
    grid: Grid, header: int, columns: dict[int, PairHeading]
) -> tuple[dict[int, PairHeading], set[int]]:
    """The columns, if answers stand below them, and which of them name a winner."""
    two_part, worded = set(), False
    for column, heading in columns.items():
        texts = _sample(grid, header, column)
        pair = heading[1:]
        winners = sum(sides.names_winner(text, pair) for text in texts)
        whole = sum(
            bool(sides.worded(text, pair)) and not sides.names_winner(text, pair)
            for text in set(texts)
            if not text.isdecimal()
        )
        # Forms export the winner as 1 or 2, with the strength in the next column.
        coded = (
            set(texts) <= {"1", "2"}
            and texts
            and _alternate(columns)
            and all(map(sides.strength, _sample(grid, header, column + 1) or [""]))
        )
        worded |= whole > 0
        if coded or (winners and 2 * winners >= len(texts) and not whole):
            two_part.add(column)
    kept = {column: h for column, h in columns.items() if column - 1 not in two_part}
    if len({heading.context for heading in kept.values()}) == 1 and two_part:
        kept = {column: heading._replace(context="") for column, heading in kept.items()}
    inside = [column for column in kept if column < grid.width]
    if worded and not any(column + 1 not in columns for column in sorted(two_part)[:-1]):
        return columns, set()  # a column that only says "equal" names no winner
    answered = two_part or grid.is_number[header + 1 :, inside].any()
    return (kept if answered else {}), two_part


def _alternate(columns: dict[int, PairHeading]) -> bool:
    return len(columns) > 1 and not any(column + 1 in columns for column in columns)


def _respondent_rows(
    scan: Scan, header: int, pairs: dict[int, PairHeading], two_part: set[int]
) -> list[int]:
    """Leaves out further header rows, rows with no answer, and means at the foot."""
    grid, columns = scan.grid, list(pairs)
    kinds = grid.kinds[:, [c for c in columns if c < grid.width]]
    answering = grid.is_number[
        :, [c + (c in two_part) for c in columns if c + (c in two_part) < grid.width]
    ]
    texts = (kinds == Kind.TEXT).sum(1)
    rows, skipped = list[int](), list[str]()
    for row in range(header + 1, grid.height):
        first = grid.text(row, columns[0])
        heading = first.startswith("{") or first == grid.text(header, columns[0])
        if not (two_part or answering[row].any() or sides.worded(first, pairs[columns[0]][1:])):
            heading |= (not rows and texts[row] == kinds.shape[1]) or (
                len(grid.rows[row]) == 1 < kinds.shape[1]
            )
        summary = any(sides.is_summary(grid.label(row, c)) for c in range(min(columns[0], 4)))
        if heading or summary or not (answering[row].any() or texts[row]):
            skipped.append(str(grid.numbers[row] + 1))
        else:
            rows.append(row)
            people.check_count(len(rows))
    if skipped:
        scan.note(f"row {wording.listed(skipped)}", "skipped, as holding no respondent's answers.")
    return rows


def _names(scan: Scan, header: int, rows: list[int], taken: set[int]) -> list[str]:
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


def _direction(scan: Scan, header: int, rows: list[int], columns: dict[int, PairHeading]) -> int:
    """Ask about the sign by the clearest example, if any number is negative."""
    grid = scan.grid
    negative = ((r, c) for r in rows for c in columns if grid.cell(r, c).value.numerator < 0)
    place = first = next(negative, None)
    while place and grid.cell(*place).value == -1:
        place = next(negative, None)
    if (place := place or first) is None:
        return 0
    zero = next(((r, c) for r in rows for c in columns if grid.text(r, c).strip() == "0"), None)
    if zero:
        scan.note(
            f"cell {grid.address(*zero)}",
            "0 was read as unanswered, here and elsewhere; equal is 1.",
        )
    pair = columns[place[1]][1:]
    heading = grid.label(header, place[1])
    return scan.direction(
        place, pair, heading if pair[0] in heading and pair[1] in heading else wording.pair(*pair)
    )


def _are_positions(scan: Scan, rows: list[int], columns: dict[int, PairHeading]) -> bool:
    """Whole numbers from 1 to 17, some above 9, may count the boxes of a form and not be ratios."""
    grid, above_nine = scan.grid, None
    for place in ((row, column) for row in rows for column in columns):
        cell = grid.cell(*place)
        if cell.is_number and not (cell.value.denominator == 1 and 1 <= cell.typed <= len(SCALE)):
            return False
        above_nine = above_nine or (place if cell.typed > 9 else None)
    if not above_nine:
        return False
    pair, number = columns[above_nine[1]][1:], grid.cell(*above_nine).value
    options = {
        "ratios": wording.times(*pair, number),
        "positions": f"box {number} of 17, so {wording.times(*pair, SCALE[-int(number)])}",
    }
    where = f"cell {grid.address(*above_nine)}"
    text = f"{grid.where(where)}: {number} under {wording.pair(*pair)} means:"
    answer = scan.findings.ask(Question("numbers", text, options, needed=False))
    scan.note(
        where,
        f"the answers run from 1 to 17, so they may be ratios or positions on a form. "
        f"They were read as {answer}: {options[answer]}.",
    )
    return answer == "positions"


def _read(scan: Scan, header: int, columns: dict[int, PairHeading], two_part: set[int]) -> None:
    grid = scan.grid
    rows = _respondent_rows(scan, header, columns, two_part)
    if not rows:
        return
    names = _names(scan, header, rows, {*columns, *(column + 1 for column in two_part)})
    scan.findings.people.update(dict.fromkeys(names))
    direction = _direction(
        scan, header, rows, {c: h for c, h in columns.items() if c not in two_part}
    )
    positions = not two_part and _are_positions(scan, rows, columns)
    matrices: dict[tuple[str | int, int], list[int]] = {}
    repeats: Counter[PairHeading] = Counter()  # the same heading again begins another matrix
    for group in pair_headings.groups(columns):
        for column in group:
            heading = columns[column]
            matrices.setdefault((heading.context or group[0], repeats[heading]), []).append(column)
            repeats[heading] += 1
    comparisons = []
    for group in matrices.values():
        collector = Collector(scan)
        for column in group:
            title, pair = columns[column].context, columns[column][1:]
            known: dict[str, Fraction | None] = {}
            for row, name in zip(rows, names, strict=True):
                if column in two_part:
                    value = sides.ratio(scan, pair, (row, column), (row, column + 1))
                elif (text := grid.text(row, column)) in known and not grid.cell(row, column).form:
                    value = known[text]
                elif grid.kind(row, column) == Kind.TEXT and (value := sides.worded(text, pair)):
                    known[text] = value
                else:
                    value = scan.ratio((row, column), pair, direction)
                    value = known[text] = SCALE[-int(value)] if value and positions else value
                collector.add(title, name, pair, value, (row, column))
        comparisons += collector.comparisons
    area = Area(header, 0, grid.height - 1, grid.width - 1)
    size = f"{wording.count(len(rows), 'respondent')}, {wording.count(len(columns), 'pair')}"
    scan.claim(area, f"Survey of {size}", comparisons)
