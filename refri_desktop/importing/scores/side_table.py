"""Weights and directions outside the table of scores: in line with it, or beside its criteria."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, product
from typing import NamedTuple

from refri_desktop.decision.names import name_key, spelling_key
from refri_desktop.importing.grids.grid import Grid
from refri_desktop.importing.scores import headings, rows
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import words
from refri_desktop.language import tr

_REACH = 300
"""How many rows and columns of a sheet are searched."""
_DEPTH = 5
"""How many lines before and after a list of the criteria are looked at."""
_OF_A_WEIGHT = re.compile(r"(?i)w ?(\d{1,3})")
_IN_A_LABEL = re.compile(rf"({headings.CODE})[ :=.)–-]+(.+)|(.+?) ?\(({headings.CODE})\)")

_Labels = dict[int, Column]
"""The criterion that each column of a grid stands for."""


class _Anchor(NamedTuple):
    """Columns that stand for the criteria, and the rows in which they may have something to say."""

    grid: Grid
    top: int
    labels: _Labels
    lines: list[int]
    is_by_order: bool = False
    """Whether only their order ties the labels to the criteria."""

    def texts(self, row: int) -> list[str]:
        return [self.grid.label(row, column) for column in self.labels]

    def name(self, row: int) -> str:
        """The nearest word before a row's cells."""
        before = range(min(self.labels) - 1, min(self.labels) - 4, -1)
        texts = (self.grid.label(row, k) for k in before if rows.is_word(self.grid, row, k))
        return next(texts, "")


def keys_of(text: str) -> list[str]:
    """The ways to match a label: whole, without its unit, and by the parts of "C1: Price"."""
    match = _IN_A_LABEL.fullmatch(text)
    parts = filter(None, match.groups()) if match else ()
    return [spelling_key(each) for each in (text, Column(text, []).name, *parts) if each]


def _number(text: str) -> int | None:
    """The number in a label such as "C2", "W2" or "Price (C2)"."""
    if match := _OF_A_WEIGHT.fullmatch(text):
        return int(match[1])
    return next(filter(None, map(words.criterion_number, keys_of(text))), None)


def _is_label(grid: Grid, row: int, column: int) -> bool:
    is_summary = headings.role_of_row(grid.text(row, column)) == "summary"
    return rows.is_word(grid, row, column) and not is_summary


def _by_name(grid: Grid, criteria: list[Column]) -> Iterator[tuple[int, _Labels]]:
    """Each row with neighbouring cells that name most of the criteria, each of them once.

    If those stand in the criteria's order, the words among them name the rest, however spelt.
    """
    known = {
        key: each for each in criteria for key in (*keys_of(each.code), *keys_of(each.heading))
    }
    places = {each.heading: k for k, each in enumerate(criteria)}
    most = max(len(criteria) / 2, 1)
    for row in range(grid.height):
        named = {
            k: known[key]
            for k in rows.word_columns(grid, row)
            for key in reversed(keys_of(grid.label(row, k)))
            if key in known
        }
        starts = Counter(k - places[each.heading] for k, each in named.items())
        for start, count in starts.items():
            labels = dict(enumerate(criteria, start))
            fits = (
                named[k] is each if k in named else _is_label(grid, row, k)
                for k, each in labels.items()
            )
            if count > most and all(fits):
                yield row, labels
        for _, run in groupby(enumerate(named), key=lambda cell: cell[1] - cell[0]):
            labels = {k: named[k] for _, k in run}
            if len({each.heading for each in labels.values()}) == len(labels) > most:
                yield row, labels


def _by_order(grid: Grid, criteria: list[Column]) -> Iterator[tuple[int, _Labels]]:
    """Each row with one label for each criterion: C1, C2 and so on, or words after "Criteria"."""
    in_turn = list(range(1, len(criteria) + 1))
    own = [_number(each.code or each.heading) for each in criteria]
    if any(own) and own != in_turn:
        return
    places = {spelling_key(each.name): k for k, each in enumerate(criteria)}
    for row in range(grid.height):
        worded = rows.word_columns(grid, row)
        numbers = {k: _number(grid.label(row, k)) for k in worded}
        for start in worded:
            labels = dict(enumerate(criteria, start))
            end = start + len(criteria)
            if numbers[start] == 1:
                fits = [numbers.get(k) for k in labels] == in_turn and not numbers.get(end)
            elif start - 1 in numbers and headings.speaks_of_criteria(grid.text(row, start - 1)):
                fits = (
                    all(_is_label(grid, row, k) and not numbers[k] for k in labels)
                    and not _is_label(grid, row, end)
                    and all(
                        places.get(spelling_key(grid.label(row, k)), k - start) == k - start
                        for k in labels
                    )
                )
            else:
                continue
            if fits:
                yield row, labels


def _may_be_weights(grid: Grid, row: int, labels: _Labels) -> bool:
    """Whether a row is named "weight", or else has no name and adds up to a whole."""
    if name := grid.label(row, min(labels) - 1):
        return headings.speaks_of_weights(name)
    values = [rows.figure(grid, row, column) for column in labels]
    return None not in values and rows.is_whole([value or 0.0 for value in values])


def _near(grid: Grid, top: int, labels: _Labels) -> list[int]:
    """The rows that touch the labels. Only weights may follow an empty one."""
    lines = []
    for step in (1, -1):
        is_apart = False
        for row in range(top + step, top + step * (_DEPTH + 1), step):
            is_empty = not any(grid.label(row, column) for column in labels)
            is_apart = is_apart or is_empty or not grid.follows(max(row, row - step))
            if is_empty:
                continue
            if is_apart and not _may_be_weights(grid, row, labels):
                break
            is_apart = False
            lines.append(row)
    return lines


def _begins_in(grid: Grid, row: int, column: int) -> bool:
    """Whether a row's figures or directions begin in this column, and not before or after it."""
    before = grid.label(row, column - 1)
    goes_on = rows.figure(grid, row, column - 1) is not None or headings.direction(before)
    return bool(grid.label(row, column)) and not goes_on


def _in_line(grid: Grid, criteria: list[Column]) -> Iterator[_Anchor]:
    """The table's own columns, in all rows but those of tables with other headings or columns."""
    places = [grid.place(each.places[0]) for each in criteria]
    if len({row for row, _ in places}) > 1:
        return  # the table was turned
    first = places[0][0]
    labels = {column: each for (_, column), each in zip(places, criteria, strict=True)}
    lines = []
    is_foreign = False
    for row in range(min(grid.height, first + _REACH)):
        texts = {k: grid.label(row, k) for k in labels if rows.is_word(grid, row, k)}
        is_foreign = is_foreign and grid.follows(row) and row != first
        if 2 * len(texts) > len(labels) and not _directions(list(texts.values()), labels):
            is_foreign = not any(
                set(keys_of(text)) & {*keys_of(labels[k].heading), *keys_of(labels[k].code)}
                for k, text in texts.items()
            )
        elif not is_foreign and _begins_in(grid, row, min(labels)):
            lines.append(row)
    yield _Anchor(grid, first, labels, lines)


def _labelled(grid: Grid, criteria: list[Column]) -> Iterator[_Anchor]:
    """Each row or column of a sheet that names the criteria."""
    lines = (row[:_REACH] for row in grid.rows[:_REACH])
    start = Grid(grid.name, zip(grid.numbers, lines, strict=False))
    for finder, view in product((_by_name, _by_order), (start, start.turned())):
        for top, labels in finder(view, criteria):
            yield _Anchor(view, top, labels, _near(view, top, labels), finder is _by_order)


def _anchors(criteria: list[Column], grids: Sequence[Grid]) -> Iterator[_Anchor]:
    """The likeliest first, and last those that lack a criterion. The first grid has the table."""
    own = chain(_labelled(grids[0], criteria), _in_line(grids[0], criteria))
    others = (anchor for grid in grids[1:] for anchor in _labelled(grid, criteria))
    partial = []
    for anchor in chain(own, others):
        if len(anchor.labels) == len(criteria):
            yield anchor
        else:
            partial.append(anchor)
    yield from partial


def _directions(texts: list[str], labels: _Labels) -> bool:
    """Whether cells give directions. B and C do where they cannot be the criteria's grades."""
    are_letters = set(map(name_key, texts)) <= {"b", "c"} and len(texts) == len(labels)
    if are_letters and all(each.is_numeric for each in labels.values()):
        return True
    return headings.are_directions(texts)


def _row_of_directions(anchor: _Anchor, names: set[str]) -> int | None:
    """The first row that gives directions. Above the labels, one word may span several columns."""
    for row in anchor.lines:
        texts = anchor.texts(row)
        filled = list(filter(None, texts))
        spans = row < anchor.top and bool(texts[0]) and len(filled) > 1
        is_full = len(filled) == len(texts) or spans
        is_alternative = spelling_key(anchor.name(row)) in names
        if is_full and not is_alternative and _directions(filled, anchor.labels):
            return row
    return None


def _figures(anchor: _Anchor, row: int) -> list[float]:
    """A row's figures, if most criteria have one, none is negative, and it has no words."""
    texts = zip(anchor.labels, anchor.texts(row), strict=True)
    values = [rows.figure(anchor.grid, row, column) for column, text in texts if text]
    known = [value for value in values if value is not None and value >= 0]
    return known if len(known) == len(values) > len(anchor.labels) / 2 and any(known) else []


def _is_named_weights(anchor: _Anchor, row: int) -> bool:
    """Whether the row's own name says so; or else a title just above it, or its labels W1, W2."""
    if name := anchor.name(row):
        return headings.speaks_of_weights(name)
    if row == anchor.top + 1 and all(map(_OF_A_WEIGHT.fullmatch, anchor.texts(anchor.top))):
        return True
    above = row - 2 if row == anchor.top + 1 else row - 1
    titles = list(filter(None, [anchor.name(above), *anchor.texts(above)]))
    is_title = len(titles) == 1 and not _figures(anchor, row + 1)
    return is_title and headings.speaks_of_weights(titles[0])


def _row_of_weights(anchor: _Anchor, names: set[str], directions: int | None) -> int | None:
    """The row of weights. It is named so; or else it is in no table of figures, and adds up to a
    whole or stands unnamed beside directions. A row repeated for each alternative counts once."""
    figures = {row: values for row in sorted(anchor.lines) if (values := _figures(anchor, row))}
    scores = {row for row in figures if spelling_key(anchor.name(row)) in names}
    named = [row for row in figures if row not in scores and _is_named_weights(anchor, row)]
    if named:
        return max(named, key=lambda row: headings.stage_of_weights(anchor.name(row)))
    for _, cells in groupby(enumerate(figures), key=lambda cell: cell[1] - cell[0]):
        run = [row for _, row in cells]
        is_repeated = len(run) > 1 and len({tuple(figures[row]) for row in run}) == 1
        others = run[:1] if is_repeated else [row for row in run if row not in scores]
        if len(others) > 2:
            continue
        for row in others:
            name = anchor.name(row)
            is_beside = directions in (row - 1, row + 1) and not name and len(run) == 1
            if (rows.is_whole(figures[row]) or is_beside) and not headings.role_of_row(name):
                return row
    return None


def _give(found: ScoreTable, anchor: _Anchor, role: str, row: int) -> None:
    grid, labels = anchor.grid, anchor.labels
    texts = anchor.texts(row)
    if role == "weight":
        told = [tr("these figures were read as the weights.")]
    else:
        told = [tr("these cells were read as saying whether higher or lower is better.")]
        if not all(texts):
            told.append(tr("each word was read as holding for the empty cells at its right too."))
        for k in range(1, len(texts)):
            texts[k] = texts[k] or texts[k - 1]
    for criterion, text in zip(labels.values(), texts, strict=True):
        if text:
            criterion.extra.setdefault(role, text)
    where = grid.where(f"{grid.address(row, min(labels))}:{grid.address(row, max(labels))}")
    found.guesses += [tr("{where}: {what}", where=where, what=what) for what in told]


def take(
    found: ScoreTable, names: Sequence[str], grids: Sequence[Grid], weights: bool = True
) -> None:
    """Give the criteria the weights and directions that they lack, from the first that has any.

    `names` are those by which the sheets know the alternatives. The first grid has the table.
    Without `weights`, only directions are looked for.
    """
    criteria = found.criteria
    lacking = set()
    if weights and not any("weight" in each.extra for each in found.columns):
        lacking.add("weight")
    if not all(each.direction for each in criteria):
        lacking.add("direction")
    if len(criteria) < 2 or not lacking:
        return
    keys = set(map(spelling_key, names))
    for anchor in _anchors(criteria, grids):
        directions = _row_of_directions(anchor, keys)
        lines = {"weight": _row_of_weights(anchor, keys, directions), "direction": directions}
        roles = {role: row for role, row in lines.items() if role in lacking and row is not None}
        for role, row in roles.items():
            _give(found, anchor, role, row)
        if roles and anchor.is_by_order:
            first, *_, last = anchor.texts(anchor.top)
            told = tr(
                "The codes {first} to {last} were read as the criteria, in their order.",
                first=first,
                last=last,
            )
            found.guesses.append(told)
        lacking -= roles.keys()
        if not lacking:
            return
