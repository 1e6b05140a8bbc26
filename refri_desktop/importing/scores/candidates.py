"""The tables of scores that a file may hold, and the choice of the one that is meant."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from refri_desktop.core.errors import RefriError
from refri_desktop.decision.names import name_key, spelling_key
from refri_desktop.importing.grids.grid import Grid
from refri_desktop.importing.scores import cutting, headings, results, table
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import cells, figures

_MOST_ON_A_SHEET = 30
_MOST = 60
_VERSUS = re.compile(r"(?i)\b(vs|versus)\b")
_RESPONDENT = re.compile(r"(?i)(?:r|resp\w*|partici\w+|exper\w+)?[ _]?\d+")
_TIMESTAMP = re.compile(r"\d+[-/.]\d+[-/.]\d+[ T,]+\d+[:.]\d\d")


def _names_pairs(titles: list[str]) -> bool:
    """Whether headings are those of pairs, as "A vs B", "a12", "1*2", or "a_b" beside "b_c"."""
    halves = [title.split("_") for title in titles if title.count("_") == 1]
    is_chain = not {first for first, _ in halves}.isdisjoint(second for _, second in halves)
    coded = sum(bool(re.fullmatch(r"\w\d\d|.*\d[*:x]\d+", title)) for title in titles)
    return is_chain or 2 * coded >= max(len(titles), 3) or any(map(_VERSUS.search, titles))


def _is_best_worst(labels: list[str]) -> bool:
    """Whether the rows or columns have both headings of a best-worst table."""
    from refri_desktop.importing.values import best_worst_words  # not needed by the first window

    found = filter(None, map(best_worst_words.heading, labels))
    return len({heading.extreme for heading in found}) > 1


def is_form(found: ScoreTable) -> bool:
    """Whether the rows are people's replies to a form.

    Each has its time then, or else the rows are numbered and give many answers on a short scale.
    """
    for texts in (found.names, *(column.filled for column in found.columns)):
        if 2 * sum(bool(_TIMESTAMP.match(text)) for text in texts) > len(texts):
            return True
    columns = [column for column in found.columns if column.is_numeric and not column.extra]
    answers = (figures.parse(text) for column in columns for text in column.filled)
    on_scale = sum(max(answer.readings.values()) <= 9 for answer in answers if answer)
    is_short_scale = on_scale > 0.8 * sum(len(column.filled) for column in columns)
    return len(columns) > 5 and is_short_scale and all(map(_RESPONDENT.fullmatch, found.names))


def _scored(found: ScoreTable) -> list[Column]:
    return [each for each in found.criteria if not headings.is_of_comparisons(each.name)]


def _makes_sense(found: ScoreTable, least: int) -> bool:
    """Whether it has a row for each alternative, `least` columns of scores, and no pairs."""
    titles = [column.heading for column in found.columns]
    names = set(map(name_key, found.names))
    texts = [text for column in found.columns for text in (column.heading, *column.cells)]
    words = {name_key(text) for text in texts if not figures.parse(text)}
    is_worded = all(cells.parse(title).kind == cells.Kind.TEXT for title in titles)
    if not is_worded or len(names) < 2 or not names.isdisjoint(words):
        return False
    if _names_pairs(titles) or _is_best_worst([*found.names, *titles]) or is_form(found):
        return False
    return len(_scored(found)) >= least


def as_a_whole(grid: Grid, least: int = 1) -> ScoreTable | None:
    """The table of scores that a grid is, past its titles and the workings that follow."""
    try:
        found = table.find([grid])
    except RefriError:
        return None
    return found if _makes_sense(found, least) else None


def _cut_out(grid: Grid) -> Iterator[tuple[ScoreTable, bool]]:
    """The table in each of a sheet's rectangles, and whether it was turned."""
    first = [text for text in grid.rows[0] if text.strip()] if grid.height else []
    for cut in islice(cutting.of(grid), _MOST_ON_A_SHEET):
        try:
            found = table.in_cutting(cut)
        except RefriError:
            continue
        if _makes_sense(found, least=2):
            found.title = first[0] if len(first) == 1 else ""
            yield found, cut.is_turned


def _places(found: ScoreTable) -> set[str]:
    return {place for column in found.columns for place in column.places[: len(found.names)]}


def _contents(found: ScoreTable) -> tuple[list[str], list[str]]:
    return found.names, [column.heading for column in found.columns]


def _is_unbroken(grid: Grid) -> bool:
    """Whether no empty row or column parts what a sheet holds, but for a title."""
    filled = {k for row in grid.rows for k, text in enumerate(row) if text.strip()}
    has_no_gap = len(filled) == grid.width - min(filled)
    return has_no_gap and all(map(grid.follows, range(2, grid.height)))


def _on_sheet(grid: Grid, least: int) -> list[ScoreTable]:
    """A sheet's tables. One that is cut out replaces the sheet as a whole, where they differ."""
    whole = as_a_whole(grid, least)
    parts = list(_cut_out(grid))
    tables = [part for part, _ in parts]
    if whole is None:
        return tables
    is_plain = not whole.notes and _is_unbroken(grid)
    for k, (part, is_turned) in enumerate(parts):
        if not _places(whole).isdisjoint(_places(part)):
            is_same = _contents(part) == _contents(whole)
            if is_same or (is_plain and not is_turned):
                tables[k] = whole
            return tables
    return [whole, *tables]


@dataclass
class Candidate:
    grid: Grid
    table: ScoreTable
    columns: list[results.Values]
    """Those of its criteria that hold figures."""

    @cached_property
    def is_normalised(self) -> bool:
        return 2 * sum(map(results.are_fractions, self.columns)) > len(self.columns)

    @cached_property
    def is_whole(self) -> bool:
        """Whether most of its columns hold only whole numbers, as grades do once they are coded."""
        whole = sum(all((value or 0.0).is_integer() for value in each) for each in self.columns)
        return 2 * whole > len(self.columns)

    @cached_property
    def fullness(self) -> float:
        """How many scores it holds. A grade in words counts as half a figure."""
        return len(self.table.names) * (len(self.columns) + len(self.table.criteria)) / 2

    @cached_property
    def has_names(self) -> bool:
        return not all(map(figures.parse, self.table.names))

    @cached_property
    def worded(self) -> int:
        return sum(not column.is_numeric for column in self.table.columns)


def _is_made_from(working: Candidate, source: Candidate) -> bool:
    """Whether most columns of one table rise or fall with the other's, as rescaling leaves them."""
    places = {spelling_key(name): k for k, name in enumerate(working.table.names)}
    keys = list(map(spelling_key, source.table.names))
    shared = {k: places[key] for k, key in enumerate(keys) if key in places}
    if 2 * len(shared) <= len(keys):
        if not 0 <= len(places) - len(keys) <= 2:
            return False
        shared = {k: k for k in range(len(keys))}  # under other names, perhaps with the two ideals
    following = sum(
        results.follows([old[k] for k in shared], [new[k] for k in shared.values()])
        for old, new in zip(source.columns, working.columns, strict=False)
    )
    return 2 * following > max(len(source.columns), len(working.columns) / 2)


def _improves_on(one: Candidate, other: Candidate) -> bool:
    """Whether a table gives whole figures for the other's words, or names for its numbered rows."""
    if len(one.table.names) != len(other.table.names):
        return False
    if one.has_names and not other.has_names:
        return one.columns == other.columns
    has_more_figures = len(other.columns) < len(one.columns) <= len(other.columns) + other.worded
    return has_more_figures and one.worded < other.worded and one.is_whole


def _gives_way(own: Candidate, other: Candidate, is_later: bool) -> bool:
    """Whether the other table is the better one, or this one is worked out from it.

    Normalised figures come of plain ones, wherever they stand. Otherwise the later is the working.
    """
    if _improves_on(other, own):
        return True
    if own.is_normalised != other.is_normalised:
        return own.is_normalised and _is_made_from(own, other)
    return is_later and not _improves_on(own, other) and _is_made_from(own, other)


def best(grids: Sequence[Grid]) -> Candidate | None:
    least = 1 if len(grids) == 1 else 2  # one column among other sheets is a list of settings
    every = (
        Candidate(grid, found, [each.values for each in found.criteria if each.is_numeric])
        for grid in grids
        if not grid.hidden
        for found in _on_sheet(grid, least)
    )
    return best_of(list(islice(every, _MOST)))


def best_of(found: list[Candidate]) -> Candidate | None:
    """Of the tables that give way to no other, the first that is over half as full as any."""
    sources = [
        own
        for k, own in enumerate(found)
        if not any(_gives_way(own, other, j < k) for j, other in enumerate(found) if j != k)
    ]
    sources = sources or found
    fullest = max((each.fullness for each in sources), default=0)
    return next((each for each in sources if 2 * each.fullness > fullest), None)
