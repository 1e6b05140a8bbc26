"""Which column of a list holds what: by its heading, or failing that by what stands in it."""

import re
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from refri_desktop.formats.layouts import pair_headings, sides, verbal_scale
from refri_desktop.formats.layouts.pair_headings import PairHeading
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Cell, Kind
from refri_desktop.formats.reading.findings import Scan
from refri_desktop.formats.reading.grid import Grid

_ITEM = r"(item|option|alternative|criterion|criteria|element|factor|object) ?"
_HEADINGS = {
    "first": rf"(first|left|from|row|i|a)( {_ITEM})?|{_ITEM}(1|a|i|left)",
    "second": rf"(second|right|to|col|column|j|b)( {_ITEM})?|{_ITEM}(2|b|j|right)",
    "value": r"value|ratio|score|judge?ment|rating|intensity|strength|preference|importance|scale"
    r"|(scale |intensity )?\(?1 9\)?",
    "participant": r"(participant|respondent|expert|judge|person|user|rater|evaluator|voter|name|dm"
    r"|decision ?maker)( ?(id|name))?",
    "parent": r"parent|node|criterion|criteria|matrix|context|wrt|with respect to|category|goal",
}
_SAMPLE = 400

Roles = dict[str, int]


@dataclass
class Table:
    grid: Grid
    roles: Roles
    start: int
    headed: bool
    joined: dict[str, PairHeading] = field(default_factory=dict)
    """Where one cell names both items, as "A vs B" does: the pair of each such text."""
    people: list[int] = field(default_factory=list)
    """Where each participant has a column of values: those columns."""

    def label(self, row: int, role: str) -> str:
        return self.grid.label(row, self.roles.get(role, -1))

    def pair(self, row: int) -> tuple[str, str]:
        if self.joined:
            return self.joined.get(self.label(row, "first"), ("", "", ""))[1:]
        return self.label(row, "first"), self.label(row, "second")

    def parent(self, row: int) -> str:
        heading = self.joined.get(self.label(row, "first"))
        return self.label(row, "parent") or (heading.context if heading else "")

    @property
    def spare(self) -> list[int]:
        taken = {*self.roles.values(), *self.people}
        return [column for column in range(self.grid.width) if column not in taken]


def _headed_roles(grid: Grid, row: int) -> Roles:
    roles: Roles = {}
    for column in range(min(len(grid.rows[row]), 100)):
        heading = re.sub(r"[_.-]", " ", grid.label(row, column).casefold())
        for role, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, heading):
                known = roles.setdefault(role, column)
                # Under "i, j, A, B" the items have both numbers and names.
                numbered = role in ("first", "second") and grid.cell(row + 1, known).is_number
                if numbered and grid.kind(row + 1, column) == Kind.TEXT:
                    roles[role] = column
    return roles


def by_headings(grid: Grid) -> Table | None:
    for row in range(min(grid.height, 30)):
        roles = _headed_roles(grid, row)
        if {"first", "second", "value"} <= roles.keys():
            # "A, B, Score" also heads a matrix of A and B, whose rows repeat the headings.
            first = roles["first"]
            if (
                grid.label(row + 1, first - 1) != grid.label(row, first)
                or not grid.is_number[row + 1, first : first + 2].any()
            ):
                table = Table(grid, roles, row + 1, headed=True)
                return None if _is_a_scale(table) else table
    return None


def _is_a_scale(table: Table) -> bool:
    """So many numbers between the two items are the boxes of a form."""
    first, second = sorted((table.roles["first"], table.roles["second"]))
    rows = table.grid.is_number[table.start : table.start + _SAMPLE]
    return bool(rows[:, first + 1 : second].any(0).sum() > 2)


def _has_triangle(pairs: list[tuple[str, str]]) -> bool:
    """Three items compared with each other, as two columns of other things never show."""
    near: dict[str, set[str]] = {}
    for first, second in pairs:
        if first != second:
            near.setdefault(first, set()).add(second)
            near.setdefault(second, set()).add(first)
    return any(near[a] & near[b] for a, b in pairs if a != b)


def _without_winner(texts: list[list[str]], worded: list[int]) -> list[int]:
    """A column that only repeats one or the other of two more names no item of its own."""
    for column in reversed(worded[:8]):
        others = [c for c in worded if c != column]
        for first, second in combinations(others[:7], 2):
            rows = zip(texts[column], texts[first], texts[second], strict=True)
            if all(name in pair or not name or verbal_scale.is_equal(name) for name, *pair in rows):
                return others
    return worded


def by_shape(grid: Grid, certain: bool, forced: bool) -> Table | None:
    """Names drawn from one set, beside ratios. `certain` leaves whatever could be a matrix."""
    filled = (grid.kinds > Kind.BLANK).sum(1)
    answering = grid.is_number.any(1)
    if certain:
        answering &= (grid.kinds == Kind.TEXT).any(1)
    rows = np.flatnonzero(answering & (filled >= (2 if certain else 3)))[:_SAMPLE].tolist()
    if not rows:
        return None
    numeric = grid.is_number[rows].sum(0) > 0.6 * np.maximum(
        (grid.kinds[rows] > Kind.UNANSWERED).sum(0), 1
    )
    texts = [[grid.label(row, column) for row in rows] for column in range(min(grid.width, 20))]
    worded = [c for c, own in enumerate(texts) if not numeric[c] and own.count("") <= len(rows) / 4]

    worded = _without_winner(texts, worded)

    def kinship(pair: tuple[int, int]) -> tuple[bool, int, int]:
        first, second = texts[pair[0]], texts[pair[1]]
        unlike = np.mean([a != b for a, b in zip(first, second, strict=True)]) > 0.6
        return bool(unlike), len((set(first) & set(second)) - {""}), pair[0] - pair[1]

    candidates = worded if len(worded) > 1 else list(range(2)) * (grid.width == 3 and not certain)
    first, second = max(combinations(candidates, 2), key=kinship, default=(0, 0))
    unlike, shared, _ = kinship((first, second))
    if certain:
        convincing = _has_triangle(list(zip(texts[first], texts[second], strict=True)))
    elif len(worded) > 1:
        star = grid.width == 3 and min(len(set(texts[c])) for c in worded) == 1
        convincing = forced or star or shared > 0
    else:
        numbered = all(name.isdecimal() for name in texts[first] + texts[second])
        convincing = numbered and (forced or shared > (len(rows) > 3))
    if unlike and convincing:
        table = Table(grid, {"first": first, "second": second}, rows[0], headed=False)
    elif joined := _joined_pairs(grid, worded, certain):
        table = Table(grid, {"first": joined[0], "second": joined[0]}, rows[0], False, joined[1])
    else:
        return None
    return _with_values(table, rows, np.flatnonzero(numeric).tolist())


def _joined_pairs(
    grid: Grid, worded: list[int], certain: bool
) -> tuple[int, dict[str, PairHeading]] | None:
    for column in worded[:5]:
        rows = np.flatnonzero(grid.kinds[:, column] == Kind.TEXT)[:100_000].tolist()
        texts = list(dict.fromkeys(grid.label(row, column) for row in rows))
        parsed = pair_headings.parse(texts) if len(texts) <= 1500 else {}
        pairs = [heading[1:] for heading in parsed.values()]
        if 2 * len(pairs) >= len(texts) > 1 and (not certain or _has_triangle(pairs)):
            return column, {texts[k]: heading for k, heading in parsed.items()}
    return None


def _are_two_sides(table: Table, given: dict[int, list[Cell]]) -> bool:
    """Two columns, of which each row fills the one of the item that is ahead."""
    if len(given) != 2:
        return False
    rows = list(zip(*given.values(), strict=True))
    if any(0 < cell.value < 1 or cell.value < 0 for row in rows for cell in row):
        return False
    if max(given) < table.roles["second"]:  # between the items, the other side may hold a 1
        return not any(a.value > 1 and b.value > 1 for a, b in rows)
    return not any(a.is_number and b.is_number and a.value * b.value > 1 for a, b in rows)


def _are_fuzzy(table: Table, given: dict[int, list[Cell]]) -> bool:
    """Three columns that rise in every row: low, likeliest and high."""
    rows = [[cell.typed for cell in row] for row in zip(*given.values(), strict=True)]
    initials = "".join(table.grid.label(table.start - 1, c)[:1] for c in given).casefold()
    rising = all(row == sorted(row) for row in rows) and any(row[0] < row[-1] for row in rows)
    spread = sum(len(set(row)) == 3 for row in rows)
    return len(given) == 3 and rising and (initials in ("lmu", "lmh") or spread >= 6)


def _with_values(table: Table, rows: list[int], numeric: list[int]) -> Table | None:
    grid, roles = table.grid, table.roles
    first, second = roles["first"], roles["second"]
    values = [c for c in numeric if c > first and c != second] or [c for c in numeric if c < first][
        -1:
    ]
    filled = grid.kinds.max(0)
    # Beyond an empty column and more names stands another table.
    words = [c for c in range(second + 2, grid.width) if not filled[c - 1] and c not in numeric]
    values = [c for c in values if c < min(words, default=grid.width)] or values
    rows = [row for row in rows if all(table.pair(row))]
    if not values or not rows:
        return None
    # People may be headed by their numbers alone.
    numbered = [grid.cell(rows[0], c).value for c in values] == list(range(1, len(values) + 1))
    later = {name for row in rows[1:] for name in table.pair(row)}
    numbered = numbered and len(rows) > 3 and later.isdisjoint(table.pair(rows[0]))
    rows = rows[numbered:]
    names = {name for row in rows for name in table.pair(row)}
    table.start = rows[0]
    three = second == first + 4 and values == list(range(first + 1, second))
    if three and all(grid.kind(row, first + 2) <= Kind.ONE for row in rows):
        roles["equal"] = values.pop(1)
    elif _is_a_scale(table):
        return None
    while table.start and names.intersection(table.pair(table.start - 1)):
        table.start -= 1
    table.headed = table.start > 0 and (
        numbered
        or grid.kind(table.start - 1, values[0]) == Kind.TEXT
        or (
            len(values) > 1
            and grid.follows(table.start)
            and grid.kind(table.start - 1, values[0]) != Kind.BLANK
        )
    )
    said = _headed_roles(grid, table.start - 1) if table.headed else {}
    given = {c: [grid.cell(row, c) for row in rows] for c in values}
    if _are_two_sides(table, given):
        roles["value"], roles["against"] = values
        return table
    if "equal" in roles:
        return None
    if _are_fuzzy(table, given):
        roles["low"], roles["value"], roles["high"] = values
        values = values[1:2]
    if (
        len(values) == 2
        and {cell.value for cell in given[values[0]]} == {1, 2}
        and all(cell.value >= 1 for cell in given[values[1]])
    ):
        values = values[1:]  # the first says which item is ahead
    roles["value"] = said["value"] if said.get("value") in values else values[0]
    roles |= {role: c for role, c in said.items() if role not in roles and c not in roles.values()}

    def is_a_person(column: int) -> bool:
        numbers = [cell for cell in given[column] if cell.is_number]
        mirrors = zip(given[values[0]], given[column], strict=True)
        inverse = column != values[0] and all(
            a.is_number and b.is_number and cells.reconcile(a, b) for a, b in mirrors
        )
        heading = grid.label(table.start - 1, column)
        return (
            not inverse
            and not sides.is_summary(heading)
            and sum(map(cells.on_scale, numbers)) >= 0.7 * len(numbers)
        )

    people = list(filter(is_a_person, values))
    if len(people) > 1 and "value" not in said:
        table.people, roles["value"] = people, people[0]
        roles.pop("participant", None)
    return table


def guess_other_roles(scan: Scan, table: Table, rows: list[int]) -> None:
    """A column may name the winner. If pairs repeat, others must tell people or criteria apart."""
    grid, roles = table.grid, table.roles

    def column(number: int) -> list[str]:
        return [grid.label(row, number) for row in rows]

    def tells_apart(values: list[str]) -> bool:
        keys = [column(roles[role]) for role in ("participant", "parent") if role in roles]
        return len(set(zip(pairs, values, *keys, strict=True))) > len(
            set(zip(pairs, *keys, strict=True))
        )

    def take(role: str, number: int, meaning: str) -> None:
        roles[role] = number
        scan.note(f"cell {grid.address(rows[0], number)} and below", f"taken to say {meaning}.")

    pairs = [table.pair(row) for row in rows]
    items = {name for pair in pairs for name in pair}
    for c in table.spare[:40]:
        said = [(text, pair) for text, pair in zip(column(c), pairs, strict=True) if text]
        coded = c > roles["first"] and {text for text, _ in said} == {"1", "2"}
        coded = coded and all(grid.cell(row, roles["value"]).value.denominator == 1 for row in rows)
        # Participants called A and B also look like sides, but come first and repeat the pairs.
        named = sum(sides.names_winner(*each) for each in said) > 0.9 * len(said)
        named = named and (c > roles["first"] or not tells_apart(column(c)))
        if (named or (coded and c < roles["value"])) and "winner" not in roles and not table.people:
            take("winner", c, "which item is ahead")
    for c in sorted(table.spare[:40], key=lambda c: (not items & set(column(c)), c)):
        values, last = [], ""
        for text in column(c):  # an empty cell repeats the one above, as merged cells do
            values.append(last := text or last)
        among_items = bool(items & set(values)) and not all(map(str.isdecimal, values))
        if not (all(values) or (among_items and c > roles["second"])) or 2 * len(
            set(values) - {""}
        ) > len(rows):
            continue
        role = "parent" if among_items or table.people or "participant" in roles else "participant"
        if role not in roles and (among_items or tells_apart(values)):
            take(role, c, "what the pair is compared under" if role == "parent" else "who answered")
    if {"winner", "against"}.isdisjoint(roles) and all(
        grid.cell(row, roles["value"]).value.denominator == 1 for row in rows
    ):
        for c in (c for c in table.spare[:40] if 1 < len(set(column(c)) - {""}) <= 3):
            scan.note(
                f"cell {grid.address(rows[0], c)} and below",
                "if these say which item is ahead, write A or B there. "
                "As it is, every answer favours the first item.",
            )
