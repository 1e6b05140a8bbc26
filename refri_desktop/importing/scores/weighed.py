"""A table of scores whose criteria are weighed by the comparisons in the same file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import Bools
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import spelling_key
from refri_desktop.importing.findings import Choices, Findings, Weight, how_to_change
from refri_desktop.importing.grids.grid import Area, Grid
from refri_desktop.importing.scores import alone, intake, legends, side_table, table
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import words
from refri_desktop.importing.values.cells import Kind
from refri_desktop.language import tr

KEY = "scores"
"""That of the question whether the table is read."""
LEFT_OUT: Choices = {KEY: "items"}
"""The answer that gives the comparisons alone."""
_REACH = 500
"""How many rows and columns of a sheet are searched for headings."""
_ALIKE = 0.75
"""The share of their letters that two spellings of a criterion have in common."""


def _keys(label: str) -> list[str]:
    """The ways to match a label. C1, C01 and K1 are one code."""
    keys = side_table.keys_of(label)
    return keys + [f"#{number}" for number in map(words.criterion_number, keys) if number]


class Criteria:
    """The lowest criteria, by their names and codes. If none has a code, C1 is the first."""

    def __init__(self, decision: Decision, codes: Mapping[str, str]) -> None:
        self.names = [node.name for node in intake.criteria(decision)]
        keys = [{*_keys(name), *_keys(codes.get(name, ""))} for name in self.names]
        if not any(key.startswith("#") for own in keys for key in own):
            keys = [own | {f"#{number}"} for number, own in enumerate(keys, 1)]
        self._by_key: dict[str, str | None] = {}
        for name, own in zip(self.names, keys, strict=True):
            for key in own:
                self._by_key[key] = None if key in self._by_key else name
        self._by_label: dict[str, str | None] = {}

    def named(self, label: str) -> str | None:
        """The one criterion that a label stands for."""
        if label not in self._by_label:
            self._by_label[label] = next(filter(None, map(self._by_key.get, _keys(label))), None)
        return self._by_label[label]

    def among(self, labels: Sequence[str]) -> dict[str, int]:
        """Each criterion's place among the labels; empty unless all are there.

        If most of them are, the rest may be spelt a little differently.
        """
        places: dict[str, int] = {}
        for k, label in enumerate(labels):
            if name := self.named(label):
                is_plainer = label == name and labels[places.get(name, k)] != name
                if name not in places or is_plainer:
                    places[name] = k
            elif words.criterion_number(label):
                return {}  # the codes run on, so they stand for other things
        if 2 * len(places) <= len(self.names):
            return {}
        spare = {spelling_key(text): k for k, text in enumerate(labels) if not self.named(text)}
        for name in (name for name in self.names if name not in places):
            alike = get_close_matches(spelling_key(name), spare, 1, _ALIKE)
            if not alike or any(map(str.isdigit, name)):
                return {}
            places[name] = spare.pop(alike[0])
        return places


class Headed(NamedTuple):
    """The cells of a table whose headings name all the criteria."""

    grid: Grid
    area: Area
    headings: list[str]
    is_turned: bool

    def table(self) -> ScoreTable:
        return table.find([self.grid.cropped(self.area)], self.headings)

    def columns(self, found: ScoreTable) -> list[Column]:
        """The columns of its table that are the criteria's."""
        return [column for column in found.columns if column.heading in self.headings]


def _runs(cells: Bools, least: int) -> Iterator[tuple[int, int, int]]:
    """The row, the start and the end of each run of at least so many true cells."""
    edges = np.argwhere(np.diff(cells, axis=1, prepend=False, append=False))
    starts, ends = edges[::2], edges[1::2]
    for k in np.flatnonzero(ends[:, 1] - starts[:, 1] >= least).tolist():
        yield int(starts[k, 0]), int(starts[k, 1]), int(ends[k, 1])


def _below(grid: Grid, filled: Bools, top: int, first: int, last: int) -> Area:
    """The table under the headings from column `first` to `last`, with its names at the left."""
    left = first
    while left > 0 and filled[top + 1 : top + 4, left - 1].any():
        left -= 1
    goes_on = np.count_nonzero(filled[top + 1 :, left : last + 1], axis=1) > 0
    goes_on[1:] &= np.diff(grid.numbers[top + 1 :]) == 1
    return Area(top, left, top + int(np.append(goes_on, False).argmin()), last)


def _beside(filled: Bools, left: int, first: int, last: int) -> Area:
    """The table at the right of the headings from row `first` to `last`, with its names on top."""
    top = max(first - 1, 0)
    goes_on = filled[top, left + 1 :] & filled[first : last + 1, left + 1 :].any(0)
    return Area(top, left, last, left + int(np.append(goes_on, False).argmin()))


def headed(grid: Grid, filled: Bools, criteria: Criteria) -> Iterator[Headed]:
    """The tables in the `filled` cells, but for those with the criteria on both of their edges."""
    texts = (grid.kinds[:_REACH, :_REACH] == Kind.TEXT) & filled[:_REACH, :_REACH]
    for is_turned, view in ((False, texts), (True, texts.T)):
        for line, start, end in _runs(view, len(criteria.names)):
            cells = [(k, line) if is_turned else (line, k) for k in range(start, end)]
            labels = [grid.label(*cell) for cell in cells]
            places = criteria.among(labels).values()
            if not places:
                continue
            first, last = start + min(places), start + max(places)
            if is_turned:
                area = _beside(filled, line, first, last)
                edge = [grid.label(area.top, k) for k in range(line + 1, area.right + 1)]
            else:
                area = _below(grid, filled, line, first, last)
                edge = [grid.label(k, first - 1) for k in range(line + 1, area.bottom + 1)]
            if len(edge) > 1 and not any(map(criteria.named, edge[:2])):
                yield Headed(grid, area, [labels[k] for k in places], is_turned)


def _renamed(columns: list[Column], criteria: Criteria, findings: Findings) -> bool:
    """Head each column with its criterion's name. False if some criterion has no column."""
    labels = [c.heading if criteria.named(c.heading) else c.code or c.heading for c in columns]
    places = criteria.among(labels)
    for name, k in places.items():
        column = columns[k]
        if spelling_key(column.name) != spelling_key(name) and column.heading != name:
            findings.note(tr("“{name}” was read as “{known}”.", name=column.heading, known=name))
        column.rename(name)
        column.is_result = False
    return bool(places)


def scored(
    decision: Decision, criteria: Criteria, cut: Grid, sheets: Sequence[Grid], findings: Findings
) -> Decision:
    """The decision with the rows of the table in `cut` as its alternatives.

    Names and directions may stand on any of the `sheets`, of which the first has the table.
    """
    names = wording.listed(criteria.names, 12)
    missing = RefriError(tr("The scores have no column for {names}.", names=names))
    cells = next(headed(cut, cut.kinds > Kind.BLANK, criteria), None)
    if cells is None:
        raise missing
    found = cells.table()
    found.usual_mark = "point" if cut.name else None  # only a workbook's have names
    own = replace(found, columns=cells.columns(found))
    legends.take(own, sheets)
    if not _renamed(own.columns, criteria, findings):
        raise missing
    side_table.take(own, [*found.names, *own.names], sheets, weights=False)
    found.names = own.names
    told = wording.sentences(
        tr("this table scores the alternatives, and the comparisons weigh its criteria."),
        how_to_change("--choose scores=items"),
    )
    if cells.is_turned:
        turned = tr("the rows were read as the criteria, and the columns as the alternatives.")
        findings.note(turned, cut.where(cut.span(cells.area)))
    findings.note(told, cut.where(cut.span(cells.area)), Weight.WEIGHTY)
    return alone.with_table(decision, found, findings)
