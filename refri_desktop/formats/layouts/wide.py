"""Surveys: a row a respondent, and one or two columns a pair."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from refri_desktop import wording
from refri_desktop.core.scale import SCALE
from refri_desktop.core.types import check_item_count
from refri_desktop.formats.layouts import pair_headings, respondents, sides, verbal_scale
from refri_desktop.formats.layouts.pair_headings import PairHeading
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Question, Scan
from refri_desktop.formats.reading.grid import Area, Grid

_HEADER_ROWS = 12
_SAMPLE = 200


def find(scan: Scan) -> None:
    """Above any matrices, since those are often computed from the survey."""
    if not scan.used.any():
        _find(scan)
    elif (free := int(scan.used.any(1).argmax())) > 2:
        scan.try_above(free, _find)


def _find(scan: Scan) -> None:
    grid = scan.grid
    best: tuple[int, dict[int, PairHeading], set[int]] = (0, {}, set())
    for row in range(min(grid.height - 1, _HEADER_ROWS)):
        texts = int((grid.kinds[row] == Kind.TEXT).sum())
        if texts <= len(best[1]):
            continue
        headings = [grid.label(row, column) for column in range(len(grid.rows[row]))]
        if len(headings) > 2000:  # too many to try every split: the first rows of pairs tell
            check_item_count(
                len({n for h in pair_headings.parse(headings[:400]).values() for n in h[1:]})
            )
        columns = (
            pair_headings.parse(_without_follow_ups(headings), scan.forced)
            or _by_winners(grid, row, headings)
            or _in_two_rows(grid, row)
        )
        columns, two_part = _with_answers(grid, row, _aligned(grid, row, columns))
        if len(columns) > len(best[1]):
            best = (row, columns, two_part)
    if best[1]:
        _read(scan, *best)


def _without_follow_ups(headings: list[str]) -> list[str]:
    """Blanks the headings that repeat the pair before them, as "A_B, strength_A_B" do."""
    added = {
        c: heading.replace(before, "")
        for c, (before, heading) in enumerate(pairwise(headings), 1)
        if len(before) > 2 and before in heading
    }
    regular = {text for c, text in added.items() if added.get(c + 2) == added.get(c + 4) == text}
    return ["" if added.get(c) in regular - {""} else text for c, text in enumerate(headings)]


def _in_two_rows(grid: Grid, header: int) -> dict[int, PairHeading]:
    """Each pair's first item above its second. An empty cell repeats the one at its left."""
    columns, first = {}, ""
    for column in range(len(grid.rows[header]) if header else 0):
        first, second = grid.label(header - 1, column) or first, grid.label(header, column)
        if first and first != second and grid.kind(header, column) == Kind.TEXT:
            columns[column] = PairHeading("", first, second)
    columns = pair_headings.chained(columns)
    items = {name for heading in columns.values() for name in heading[1:]}
    whole = len(set(columns.values())) >= len(items) > 2
    return columns if whole and not grid.is_number[header - 1 : header + 1].any() else {}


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
    if grid.is_number[header].any():  # a row of answers, not of headings
        return {}
    chosen = {}
    for column in range(min(len(headings), 2000) - 1):
        names = dict.fromkeys(
            t for t in _sample(grid, header, column) if not verbal_scale.is_equal(t)
        )
        strengths = _sample(grid, header, column + 1)
        worded = not any(cells.parse(name).is_number for name in names)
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


def _are_sideless(grid: Grid, header: int, columns: dict[int, PairHeading]) -> bool:
    """Whether choices such as "3 - moderate" and "1/3 - weaker" speak of each pair's first item."""
    return any(
        sides.has_both_directions(
            {text for text in _sample(grid, header, c) if cells.parse(text).kind == Kind.TEXT},
            h[1:],
        )
        for c, h in columns.items()
    )


def _with_answers(
    grid: Grid, header: int, columns: dict[int, PairHeading]
) -> tuple[dict[int, PairHeading], set[int]]:
    """The columns, if answers stand below them, and which of them name a winner."""
    two_part, worded, sideless = set(), False, _are_sideless(grid, header, columns)
    for column, heading in columns.items():
        texts = _sample(grid, header, column)
        pair = heading[1:]
        winners = sum(sides.names_winner(text, pair) for text in texts)
        whole = sum(
            bool(sides.worded(text, pair, sideless)) and not sides.names_winner(text, pair)
            for text in set(texts)
            if cells.parse(text).kind == Kind.TEXT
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


def _positions(
    scan: Scan, rows: list[int], columns: dict[int, PairHeading]
) -> tuple[Fraction, ...]:
    """What each box of a form means, if the answers count boxes. They may if all are whole."""
    grid, count, greatest = scan.grid, 0, (0.0, (0, 0))
    for place in ((row, column) for row in rows for column in columns):
        cell = grid.cell(*place)
        if cell.kind == Kind.TEXT:
            return ()
        if cell.is_number and not (cell.value.denominator == 1 and 1 <= cell.typed <= len(SCALE)):
            return ()
        count += cell.is_number
        greatest = (cell.typed, place) if cell.typed > greatest[0] else greatest
    number, place = int(greatest[0]), greatest[1]
    # A few answers may all favour the first item by chance.
    if number < 6 or (number <= 9 and (count < 9 or len(rows) < 2)):
        return ()
    boxes = SCALE[::-1] if number > 9 else SCALE[::-2]
    pair, where = columns[place[1]][1:], f"cell {grid.address(*place)}"
    options = {
        "ratios": wording.times(*pair, Fraction(number)),
        "positions": f"box {number} of {len(boxes)}, so {wording.times(*pair, boxes[number - 1])}",
    }
    text = f"{grid.where(where)}: {number} under {wording.pair(*pair)} means:"
    answer = scan.findings.ask(Question("numbers", text, options, needed=False))
    scan.note(
        where,
        f"the answers run from 1 to {len(boxes)}, so they may be ratios or positions on a form. "
        f"They were read as {answer}: {options[answer]}.",
    )
    return boxes if answer == "positions" else ()


def _winners_beside(grid: Grid, header: int, columns: dict[int, PairHeading]) -> dict[int, int]:
    """Where a pair's own column holds the strength: the neighbour that names the winner."""

    def beside(step: int) -> dict[int, int]:
        samples = {c: _sample(grid, header, c + step) for c in columns if c + step not in columns}
        return {
            c: c + step
            for c, texts in samples.items()
            if texts and all(sides.names_winner(text, columns[c][1:]) for text in texts)
        }

    found = max(beside(-1), beside(1), key=len)
    return found if 2 * len(found) > len(columns) else {}


def _a_column_a_side(columns: dict[int, PairHeading]) -> dict[int, int]:
    """As "A vs B [A]" and "A vs B [B]": the second item's column for that of each first."""
    return {
        column: column + 1
        for column, (context, first, second) in columns.items()
        if context == first and columns.get(column + 1) == (second, first, second)
    }


def _note_beyond_scale(scan: Scan, rows: list[int], columns: list[int]) -> None:
    grid = scan.grid
    beyond = ((r, c) for c in columns for r in rows if abs(grid.cell(r, c).typed) > len(SCALE))
    if place := next(beyond, None):
        scan.note(
            f"cell {grid.address(*place)}",
            f"{grid.label(*place)} is far beyond the scale's 9, and was read as a ratio like any "
            "other. A percentage or a code for no answer must be changed in the file.",
        )


def _read(scan: Scan, header: int, columns: dict[int, PairHeading], two_part: set[int]) -> None:
    grid = scan.grid
    rows = respondents.rows_of(scan, header, columns, two_part)
    if not rows:
        return
    winners = {} if two_part else _winners_beside(grid, header, columns)
    against = _a_column_a_side(columns)
    taken = {*columns, *(column + 1 for column in two_part), *winners.values()}
    columns = {
        column: heading._replace(context="") if column in against else heading
        for column, heading in columns.items()
        if column - 1 not in against
    }
    names = respondents.names_of(scan, header, rows, taken)
    _note_beyond_scale(scan, rows, [column for column in columns if column not in two_part])
    scan.findings.people.update(dict.fromkeys(names))
    direction = _direction(
        scan, header, rows, {c: h for c, h in columns.items() if c not in two_part}
    )
    boxes = () if two_part or winners or against else _positions(scan, rows, columns)
    sideless = _are_sideless(grid, header, columns)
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
                elif column in winners:
                    value = sides.ratio(scan, pair, (row, winners[column]), (row, column))
                elif column in against:
                    value, other = (scan.ratio((row, c), pair) for c in (column, against[column]))
                    value = (value or 1) / other if other else value
                elif (text := grid.text(row, column)) in known and not grid.cell(row, column).form:
                    value = known[text]
                elif grid.kind(row, column) == Kind.TEXT and (
                    value := sides.worded(text, pair, sideless)
                ):
                    sides.note_degree(scan, (row, column), pair)
                    known[text] = value
                else:
                    value = scan.ratio((row, column), pair, direction)
                    value = known[text] = boxes[int(value) - 1] if value and boxes else value
                collector.add(title, name, pair, value, (row, column))
        comparisons += [replace(each, phrased=True) for each in collector.comparisons]
    area = Area(header, 0, grid.height - 1, grid.width - 1)
    size = f"{wording.count(len(rows), 'respondent')}, {wording.count(len(columns), 'pair')}"
    scan.claim(area, f"Survey of {size}", comparisons)
