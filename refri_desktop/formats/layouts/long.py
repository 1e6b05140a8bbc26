"""A row an answer: the judgements table, and lists like it with other headings or none."""

import re
from itertools import combinations

import numpy as np

from refri_desktop.core.types import check_item_count
from refri_desktop.decision import people, wording
from refri_desktop.formats.layouts import sides
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.findings import Collector, Scan
from refri_desktop.formats.reading.grid import Area, Grid

_ITEM = r"(item|option|alternative|criterion|criteria|element|factor|object) ?"
_HEADINGS = {
    "first": rf"(first|left|from|row|i|a)( {_ITEM})?|{_ITEM}(1|a|i|left)",
    "second": rf"(second|right|to|col|column|j|b)( {_ITEM})?|{_ITEM}(2|b|j|right)",
    "value": r"value|ratio|score|judge?ment|rating|intensity|strength|preference|importance|scale",
    "participant": r"(participant|respondent|expert|judge|person|user|rater|evaluator|voter|name|dm"
    r"|decision ?maker)( ?(id|name))?",
    "parent": r"parent|node|criterion|criteria|matrix|context|wrt|with respect to|category|goal",
}
_SAMPLE = 400

Roles = dict[str, int]


def _headed_roles(grid: Grid, row: int) -> Roles:
    roles: Roles = {}
    for column in range(min(len(grid.rows[row]), 100)):
        heading = re.sub(r"[_.-]", " ", grid.label(row, column).casefold())
        for role, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, heading):
                roles.setdefault(role, column)
    return roles


def find_headed(scan: Scan) -> None:
    """A list whose headings say which column is which."""
    grid = scan.grid
    for row in range(min(grid.height, 30)):
        roles = _headed_roles(grid, row)
        if {"first", "second", "value"} <= roles.keys():
            # "A, B, Score" also heads a matrix of A and B; there the cells below are numbers.
            terse = len(grid.label(row, roles["first"])) == 1
            if not (
                terse and grid.label(row + 1, roles["first"] - 1) == grid.label(row, roles["first"])
            ):
                _read(scan, roles, row + 1, headed=True)
                return


def find_by_shape(scan: Scan) -> None:
    """Two columns of names drawn from one set, and a column of ratios."""
    grid = scan.grid
    if scan.used.any() or not 3 <= grid.width <= 40:
        return
    filled = (grid.kinds > Kind.BLANK).sum(1)
    numbered = np.flatnonzero(grid.is_number.any(1) & (filled >= 3))
    if not numbered.size:
        return
    rows = numbered[:_SAMPLE].tolist()
    columns = [[grid.label(row, column) for row in rows] for column in range(grid.width)]
    numeric = grid.is_number[rows].mean(0) > 0.6
    worded = [c for c in range(grid.width) if not numeric[c] and all(columns[c])]
    candidates = worded if len(worded) > 1 else list(range(2)) * (grid.width == 3)

    def kinship(pair: tuple[int, int]) -> tuple[bool, int, int]:
        first, second = columns[pair[0]], columns[pair[1]]
        unlike = np.mean([a != b for a, b in zip(first, second, strict=True)]) > 0.6
        return bool(unlike), len(set(first) & set(second)), pair[0] - pair[1]

    pairs = [pair for pair in combinations(candidates, 2) if kinship(pair)[0]]
    if not pairs:
        return
    first, second = max(pairs, key=kinship)
    values = [c for c in range(first + 1, grid.width) if numeric[c] and c != second]
    values = values or [c for c in range(first) if numeric[c]][-1:]
    star = grid.width == 3 and len(worded) > 1 and min(len(set(columns[c])) for c in worded) == 1
    if not values or not (
        scan.forced or star or kinship((first, second))[1] > (len(worded) < 2 and len(rows) > 3)
    ):
        return
    if len(worded) < 2 and not all(name.isdecimal() for name in columns[0] + columns[1]):
        return
    start, names = rows[0], {*columns[first], *columns[second]}
    while start and {grid.label(start - 1, first), grid.label(start - 1, second)} & names:
        start -= 1
    headed = start > 0 and grid.kind(start - 1, values[0]) == Kind.TEXT
    said = _headed_roles(grid, start - 1) if headed else {}
    roles = {"first": first, "second": second, "value": values[0]}
    roles |= {role: c for role, c in said.items() if role not in roles and c not in roles.values()}
    _read(scan, roles, start, headed)
    letters = {role: grid.address(start, roles[role]) for role in ("first", "second", "value")}
    scan.note(
        f"row {grid.numbers[start] + 1} and below",
        "{value} was read as how far {first} outweighs {second}.".format(**letters),
    )


def _guess_other_roles(scan: Scan, roles: Roles, rows: list[int]) -> None:
    """A column may name the winner. If pairs repeat, others must tell people or criteria apart."""
    grid = scan.grid

    def column(number: int) -> list[str]:
        return [grid.label(row, number) for row in rows]

    pairs = list(zip(column(roles["first"]), column(roles["second"]), strict=True))
    items = {name for pair in pairs for name in pair}
    spare = [c for c in range(min(grid.width, 40)) if c not in roles.values()]
    for c in spare:
        said = [(text, pair) for text, pair in zip(column(c), pairs, strict=True) if text]
        if said and np.mean([sides.winner(*each) is not None for each in said]) > 0.9:
            roles.setdefault("winner", c)
    for c in sorted(spare, key=lambda c: (not items & set(column(c)), c)):
        values = column(c)
        keys = [column(roles[role]) for role in ("participant", "parent") if role in roles]
        apart = len(set(zip(pairs, values, *keys, strict=True))) > len(
            set(zip(pairs, *keys, strict=True))
        )
        among_items = bool(items & set(values)) and not all(map(str.isdecimal, values))
        if c in roles.values() or not all(values) or 2 * len(set(values)) > len(rows):
            continue
        role = "parent" if among_items or "participant" in roles else "participant"
        if role not in roles and (apart or among_items):
            roles[role] = c
            meaning = "what the pair is compared under" if role == "parent" else "who answered"
            scan.note(f"cell {grid.address(rows[0], c)} and below", f"taken to say {meaning}.")


def _read(scan: Scan, roles: Roles, start: int, headed: bool) -> None:
    grid = scan.grid
    heading = [grid.label(start - 1, roles[role]) for role in ("first", "second", "value")]
    rows = [
        r
        for r in range(start, grid.height)
        if grid.text(r, roles["first"]) != heading[0]
        or not headed
        or grid.label(r, roles["value"]) != heading[2]
    ]
    # The limits first, since a file far beyond them takes long to go through.
    for role, check in (("participant", people.check_count), ("first", check_item_count)):
        if role in roles and (role == "participant" or "parent" not in roles):
            check(len({grid.text(row, roles[role]) for row in rows[:100_000]}) - 1)
    complete = [r for r in rows if grid.text(r, roles["first"]) and grid.text(r, roles["second"])]
    if complete and len(roles) < grid.width:
        _guess_other_roles(scan, roles, complete[:20_000])

    def label(row: int, role: str) -> str:
        return grid.label(row, roles.get(role, -1))

    direction = 0
    negative = next((r for r in complete if grid.cell(r, roles["value"]).value < 0), None)
    if negative is not None and "winner" not in roles:
        pair = (label(negative, "first"), label(negative, "second"))
        direction = scan.direction((negative, roles["value"]), pair, wording.pair(*pair))
    collector, person, parent = Collector(scan), "", ""
    for row in rows:
        pair, place = (label(row, "first"), label(row, "second")), (row, roles["value"])
        if len(grid.rows[row]) == 1 or (not any(pair) and grid.kind(*place)):
            scan.note(f"row {grid.numbers[row] + 1}", "skipped, since it names no pair.")
            continue
        # An empty cell repeats the one above, as merged cells do.
        person, parent = label(row, "participant") or person, label(row, "parent") or parent
        scan.findings.people[person] = None
        if not all(pair) and grid.kind(*place) > Kind.UNANSWERED:
            if re.match(r"(?i)total|sum|mean|average", pair[0]):
                scan.note(f"row {grid.numbers[row] + 1}", "skipped, since it names no pair.")
                continue
            raise grid.fault(
                (row, roles["second" if pair[0] else "first"]), "an item's name is missing."
            )
        if "winner" in roles:
            value = sides.ratio(scan, pair, (row, roles["winner"]), place)
        else:
            value = scan.ratio(place, pair, direction)
        if pair[0] == pair[1] and value not in (None, 1):
            raise grid.fault(place, f"{pair[0]} is compared with itself, so the value must be 1.")
        collector.add(parent, person, pair, None if pair[0] == pair[1] else value, place)
    area = Area(start - headed, 0, grid.height - 1, grid.width - 1)
    for comparison in collector.comparisons:
        comparison.titles = comparison.titles or scan.titles_above(area)
    scan.claim(area, f"List of {wording.count(len(rows), 'answer')}", collector.comparisons)
