"""Lists that name the criteria or the alternatives of a table that has only codes for them."""

import re
from collections.abc import Iterator, Sequence

from refri_desktop.decision.names import clean_name, name_key, spelling_key
from refri_desktop.importing.grids.grid import Area, Grid
from refri_desktop.importing.scores import grades, headings
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import figures
from refri_desktop.language import tr

_REACH = 300
"""How many rows of a sheet are searched."""
_ENTRY = re.compile(rf"({headings.CODE})(?:[ :=.)–-]+(.*))?")


def _entry(grid: Grid, row: int, column: int, step: int) -> tuple[str, str]:
    """A cell's code and its name: "C1: Price", or "C1" with "Price" one `step` beside it."""
    match = _ENTRY.fullmatch(grid.text(row, column).strip())
    if not match:
        return "", ""
    beside = (grid.label(row, column + k * step).strip(":= ") for k in (1, 2))
    name = match[2] or next(filter(None, beside), "")
    return spelling_key(match[1]), clean_name(name).rstrip(",;.")


def _are_names(names: list[str]) -> bool:
    if any(figures.is_missing(name) or figures.parse(name) for name in names):
        return False
    if len(set(map(name_key, names))) < len(names) or all(map(headings.is_code, names)):
        return False
    return not headings.are_directions(names) and not grades.of(names).is_ordered


def _lists(grid: Grid, codes: list[str], criteria: set[str]) -> Iterator[tuple[list[str], Area]]:
    """The names in each list of these codes. A column under a criterion's heading holds scores."""
    for top, texts in enumerate(grid.rows[:_REACH]):
        for column in range(len(texts)):
            if not (match := _ENTRY.match(texts[column].strip())):
                continue
            if spelling_key(match[1]) != codes[0]:
                continue
            for step in (1, -1):
                entries = [_entry(grid, top + k, column, step) for k in range(len(codes))]
                names = [name for _, name in entries]
                heading = Column(grid.label(top - 1, column + step), []).name
                is_list = [code for code, _ in entries] == codes
                if is_list and name_key(heading) not in criteria and _are_names(names):
                    yield names, Area(top, column, top + len(codes) - 1, column)


def _names(codes: list[str], found: ScoreTable, grids: Sequence[Grid]) -> list[str] | None:
    """The names in the first list of these codes, with a note on where it is."""
    if len(codes) < 2 or not all(map(headings.is_code, codes)):
        return None
    own = {name_key(each.name) for each in found.columns}
    own |= {name_key(each.code) for each in found.columns if each.code}
    for grid in grids:
        for names, area in _lists(grid, list(map(spelling_key, codes)), own):
            if own.isdisjoint(map(name_key, names)):
                told = tr("the names in this list were used in place of the codes.")
                where = grid.where(grid.span(area))
                found.guesses.append(tr("{where}: {what}", where=where, what=told))
                return names
    return None


def take(found: ScoreTable, grids: Sequence[Grid]) -> None:
    """Put names in place of the table's codes, where a sheet has a list of them."""
    found.names = _names(found.names, found, grids) or found.names
    coded = [column for column in found.criteria if headings.is_code(column.name)]
    names = _names([column.name for column in coded], found, grids)
    for column, name in zip(coded, names or [], strict=False):
        column.rename(name)
