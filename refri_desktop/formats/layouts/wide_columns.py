"""Which columns of a survey belong to which pair."""

import re
from collections import Counter
from dataclasses import replace
from difflib import SequenceMatcher

from refri_desktop.core.types import check_item_count
from refri_desktop.formats.layouts import pair_headings
from refri_desktop.formats.layouts.pair_headings import PairHeading
from refri_desktop.formats.mapping import respondents
from refri_desktop.formats.mapping.model import Pair
from refri_desktop.formats.reading import cells, verbal_scale, words
from refri_desktop.formats.reading.cells import Kind
from refri_desktop.formats.reading.grid import Grid, column_index, column_letters

Columns = dict[int, PairHeading]


def _pair(heading: PairHeading, value: int, side: int | None = None) -> Pair:
    letters = None if side is None else column_letters(side)
    return Pair(
        matrix=heading.context,
        first=heading.first,
        second=heading.second,
        value=column_letters(value),
        side=letters,
    )


def pairs_of(grid: Grid, header: int, lenient: bool) -> tuple[list[Pair], bool]:
    """With this row as the headings; and whether those are only codes."""
    headings = [grid.label(header, column) for column in range(len(grid.rows[header]))]
    if len(headings) > 2000:  # too many to try every split: the first rows of pairs tell
        check_item_count(
            len({n for h in pair_headings.parse(headings[:400]).values() for n in h[1:]})
        )
    rows = range(respondents.first_row(grid, header), grid.height)
    samples = [respondents.sample(grid, rows, c) for c in range(min(grid.width, 6000))]
    samples += [[]] * (grid.width + 2 - len(samples))
    columns = pair_headings.parse(headings, lenient) or _in_two_rows(grid, header)
    coded = not columns or rows.start > header + 1
    columns = _aligned(
        grid, header, columns or pair_headings.parse(pair_headings.without_affixes(headings))
    )
    if any(grid.cell(header, column).is_number for column in columns):  # as 1.2, 1.3 and 2.3
        size = len({name for heading in columns.values() for name in heading[1:]})
        columns = columns if 2 * len(columns) == size * (size - 1) else {}
    if not grid.is_number[header].any():
        couples = [_two_part(headings, samples, step, lenient) for step in (1, -1)]
        if len(best := max(couples, key=len)) > len(columns) / 3:
            return best, False
    texts = [(text, h[1:]) for c, h in columns.items() for text in set(samples[c])]
    if not any(cells.parse(t).is_number or words.worded(t, pair, True) for t, pair in texts):
        return [], False
    return _a_column_a_side([_pair(heading, c) for c, heading in columns.items()]), coded


def _in_two_rows(grid: Grid, header: int) -> Columns:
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


def _aligned(grid: Grid, header: int, columns: Columns) -> Columns:
    """R writes row names under no heading, which puts every heading one column to the left."""
    lengths = Counter(len(row) for row in grid.rows[header + 1 : header + respondents.SAMPLE])
    firsts = respondents.sample(grid, range(header + 1, grid.height), 0)
    named = grid.kind(header + 1, 0) == Kind.TEXT or firsts[:3] == ["1", "2", "3"][: len(firsts)]
    shifted = max(lengths) == len(grid.rows[header]) + 1 and named and 0 in columns
    return {column + shifted: heading for column, heading in columns.items()}


def _shared(one: str, other: str) -> str:
    match = SequenceMatcher(None, one[:300], other[:300], autojunk=False).find_longest_match()
    return one[match.a : match.a + match.size].strip(" _.-:")


def _two_part(
    headings: list[str], samples: list[list[str]], step: int, lenient: bool
) -> list[Pair]:
    """Columns of winners, each with a column of strengths `step` away. The pair may be named by
    either heading, by what the two share, or only by the answers."""

    def is_couple(c: int) -> bool:
        sides, strengths = set(samples[c]), samples[c + step]
        worded = len(sides) <= 8 and all(cells.parse(text).kind == Kind.TEXT for text in sides)
        known = 2 * sum(bool(words.strength(text)) for text in strengths) >= len(strengths)
        return bool(sides) and known and (worded or (step > 0 and sides <= {"1", "2"}))

    winners: list[int] = []
    for c in range(max(0, -step), min(len(headings), 2000) - max(0, step)):
        if winners[-1:] != [c - 1] and is_couple(c):
            winners.append(c)
    best: list[Pair] = []
    for choose in (lambda own, _: own, lambda _, other: other, _shared, None) if winners else ():
        if choose:
            texts = [choose(headings[c], headings[c + step]) for c in winners]
            found = pair_headings.parse(pair_headings.without_affixes(texts), lenient)
            found = max(pair_headings.parse(texts, lenient), found, key=len)
        else:
            found = _by_answers([headings[c] for c in winners], [samples[c] for c in winners])
        alone = len({heading.context for heading in found.values()}) == 1
        pairs = [
            _pair(heading._replace(context="") if alone else heading, winners[k] + step, winners[k])
            for k, heading in found.items()
            if _are_winners(samples[winners[k]], heading, headings[winners[k] + step])
        ]
        best = max(best, pairs, key=len)
    return best


def _are_winners(texts: list[str], heading: PairHeading, follow_up: str) -> bool:
    pair = heading[1:]
    if set(texts) <= {"1", "2"}:  # or else ratios, beside the next pair's
        other = pair_headings.parse([follow_up, " vs ".join(pair)]).get(0)
        named = [name for name in pair if name in follow_up]
        return len(named) == 2 or not (named or other)
    sides = [words.winner(text, pair) for text in texts]
    return 2 * sides.count(None) <= len(sides) and (
        any(sides) or not any(n in follow_up for n in pair) or all(n in follow_up for n in pair)
    )


def _by_answers(headings: list[str], samples: list[list[str]]) -> Columns:
    """Pairs from the names that people chose, where the headings alone do not give them."""
    chosen = [
        list(dict.fromkeys(t for t in own if not verbal_scale.is_equal(t))) for own in samples
    ]
    pool = dict.fromkeys(
        n for names in chosen if len(names) < 3 for n in names if not n.isdecimal()
    )
    columns = {}
    for k, (heading, picked) in enumerate(zip(headings, chosen, strict=True)):
        named = [n for n in pool if re.search(rf"(?<![^\W_]){re.escape(n)}(?![^\W_])", heading)]
        if len(both := named if len(named) == 2 else picked) == 2 and both[0] in pool:
            columns[k] = PairHeading("", *both)
    counts = Counter(name for heading in columns.values() for name in heading[1:])
    return columns if len(counts) > 2 and min(counts.values()) > 1 else {}


def _a_column_a_side(pairs: list[Pair]) -> list[Pair]:
    """As "A vs B [A]" and "A vs B [B]", which are one pair."""
    result: list[Pair] = []
    for pair in pairs:
        mate = replace(pair, matrix=pair.first, value=column_letters(column_index(pair.value) - 1))
        if pair.matrix == pair.second and result[-1:] == [mate]:
            result[-1] = replace(mate, matrix="", against=pair.value)
        else:
            result.append(pair)
    return result
