"""What the layouts share: the user's choices, and what has been found, assumed and left open."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

import numpy as np

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import Bools, check_item_count
from refri_desktop.decision import answers
from refri_desktop.formats.reading import cells
from refri_desktop.formats.reading.cells import Cell, Kind
from refri_desktop.formats.reading.grid import Area, Grid, Place

Layout = Literal["matrix", "long", "wide", "ticks"]
LAYOUT_WORDS: dict[Layout, str] = {
    "matrix": "a comparison matrix",
    "long": "a list with one answer a row",
    "wide": "a survey with one respondent a row",
    "ticks": "a questionnaire with one mark a row",
}


@dataclass(frozen=True)
class Selection:
    """A range that the user pointed at, and what they say it is."""

    sheet: int
    area: Area
    layout: Layout


@dataclass(frozen=True)
class Choices:
    trust: str | None = None
    negative_means: str | None = None
    encoding: str | None = None
    as_people: bool = False
    """Matrices with the same items are different people's answers to one question."""
    selection: Selection | None = None
    numbers: str | None = None
    """Whether a survey's whole numbers are "ratios" or "positions" on its scale."""


@dataclass(frozen=True)
class Question:
    choice: str
    """The field of `Choices` that answers it."""
    text: str
    options: dict[str, str]
    needed: bool = True
    """False where the first option is a good enough guess for the command line."""


@dataclass
class Comparison:
    """One matrix as a file gives it, by names."""

    titles: list[str]
    """What it might be called, the likeliest first."""
    items: list[str] = field(default_factory=list)
    answers: dict[str, dict[tuple[str, str], Fraction]] = field(default_factory=dict)
    """By participant; the empty name is that of a file that names nobody."""
    sheet: str = ""
    named_items: bool = True
    stated: bool = False
    """The first title is given as the matrix's name, and is not a guess from nearby text."""
    codes: dict[str, str] = field(default_factory=dict)
    """The item that each short form stands for, since titles may use those."""
    phrased: bool = False
    """The title comes from a question, and may only mention the item that it is about."""
    person: str = ""
    """Set where this is one participant's share of a matrix that others answer elsewhere."""


@dataclass(frozen=True)
class Block:
    grid: Grid
    area: Area
    description: str


@dataclass
class Findings:
    choices: Choices
    comparisons: list[Comparison] = field(default_factory=list)
    people: dict[str, None] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)

    at_issue: list[tuple[str, str]] = field(default_factory=list)
    """The sheet and address of each cell that a question or the problem is about."""
    wary: bool = True
    """Squares whose triangles mostly disagree are read only if the file holds nothing better."""
    passed_over: bool = False
    hint: str = ""
    """Why a table that looked like comparisons gave none."""

    def ask(self, question: Question) -> str:
        """The user's answer; until there is one, the first option, so that reading can go on."""
        self.questions.setdefault(question.choice, question)
        return getattr(self.choices, question.choice) or next(iter(question.options))


_FORM_NOTES = {
    "rounded": "“{text}” was read as {value}",
    "date": "“{text}” is a fraction that a spreadsheet turned into a date, and was read as {value}",
    "fuzzy": "“{text}” is a fuzzy number, and its middle value, {value}, was read",
    "thousands": "“{text}” was read with a decimal comma, as {value}",
}


class Scan:
    """One grid being searched. It turns cells into ratios, and knows which are accounted for."""

    def __init__(self, grid: Grid, findings: Findings) -> None:
        self.grid, self.findings = grid, findings
        self.forced = findings.choices.selection is not None
        self.used = np.zeros((grid.height, grid.width), dtype=bool)
        self.degrees: dict[int, tuple[str, str]] = {}
        """The stem and the word met so far for each step of the verbal scale."""
        self._whole = grid
        self._forms: dict[str, list[Place]] = {}
        self._found: list[tuple[Place, Comparison]] = []

    def note(self, where: str, text: str) -> None:
        self.findings.notes.append(f"{self.grid.where(where)}: {text}")

    def try_above(self, row: int, finder: Callable[["Scan"], None]) -> None:
        """Search the rows above what is already read. A fault there is no reason to stop."""
        part, findings = copy.copy(self), self.findings
        part.grid = self.grid.cropped(Area(0, 0, row - 1, self.grid.width - 1))
        part.used = self.used[: part.grid.height, : part.grid.width]
        kept = ("notes", "people", "questions", "at_issue")
        before = {name: copy.copy(getattr(findings, name)) for name in kept}
        try:
            finder(part)
        except RefriError as error:
            vars(findings).update(before)
            findings.notes.append(f"A table above the matrices was skipped. {error}")

    def is_free(self, area: Area) -> bool:
        return not self.used[area.index].any()

    def claim(self, area: Area, description: str, comparisons: list[Comparison]) -> None:
        self.used[area.index] = True
        self.findings.blocks.append(Block(self._whole, area, description))
        self._found += [((area.top, area.left), comparison) for comparison in comparisons]

    def titles_above(self, area: Area) -> list[str]:
        """Lone texts in the three rows above an area, the nearest first. Sentences come last."""
        titles = []
        for row in range(area.top - 1, max(area.top - 4, -1), -1):
            columns = range(max(area.left - 1, 0), area.right + 1)
            texts = [c for c in columns if self.grid.kind(row, c) == Kind.TEXT]
            if len(texts) > 2 or self.grid.is_number[row, columns.start : columns.stop].sum() > 1:
                break
            filled = self.grid.kinds[max(row - 1, 0) : row + 1, columns.start : columns.stop]
            tabular = self.grid.follows(row) and (filled > 0).sum() > 3 and np.array_equal(*filled)
            if tabular:  # the last row of a list of codes or weights
                break
            if texts and not self.used[row, texts[0]]:
                titles.append(self.grid.label(row, texts[0]).lstrip("#-/% ").rstrip(": "))
        return sorted(filter(None, titles), key=lambda title: len(title) > 50)

    def checked(self, place: Place, pair: tuple[str, str]) -> Cell:
        cell = self.grid.cell(*place)
        if cell.kind == Kind.TEXT:
            raise self.grid.fault(
                place,
                f"“{self.grid.label(*place)[:60]}” is not a ratio ({wording.pair(*pair)}). "
                "Write a number such as 3 or 1/3, or leave the cell empty.",
            )
        return cell

    def direction(self, place: Place, pair: tuple[str, str], heading: str) -> int:
        """Ask what the negative number at `place` means: 1 if it favours the pair's first item."""
        shown = self.grid.label(*place).replace("-", "−")
        question = Question(
            "negative_means",
            f"{self.grid.where('cell ' + self.grid.address(*place))} is negative. "
            f"{shown} under {heading} means:",
            {"left": f"{pair[0]} is ahead", "right": f"{pair[1]} is ahead"},
        )
        self.findings.at_issue.append((self.grid.name, self.grid.address(*place)))
        side = self.findings.ask(question)
        self.findings.notes.append(
            f"Negative numbers were read as favouring the {side} item of a pair."
        )
        return 1 if side == "left" else -1

    def ratio(
        self, place: Place, pair: tuple[str, str], direction: int = 0, value: Fraction | None = None
    ) -> Fraction | None:
        """The cell as a ratio, or None for unanswered. `direction` is set where numbers are signed,
        and `value` where a mirror cell has settled the reading."""
        cell = self.checked(place, pair)
        if not cell.is_number:
            return None
        if value is None:
            value = cell.value
            if cell.form == "unclear date":
                cause = f"is a date, which may have been {value} or {cell.other}. Type it as text."
                raise self.grid.fault(place, f"“{self.grid.label(*place)}” {cause}")
        if cell.form in _FORM_NOTES and value == cell.value:
            self._forms.setdefault(cell.form, []).append(place)
        if direction:
            value = abs(value) ** (direction if value < 0 else -direction)
        try:
            return answers.check_ratio(value)
        except RefriError as error:
            raise self.grid.fault(
                place, f"“{self.grid.label(*place)}” is out of range. {error}"
            ) from None

    def settle(
        self, pair: tuple[str, str], places: tuple[Place, Place], values: tuple[Fraction, Fraction]
    ) -> Fraction:
        """Two cells give one pair different values: ask which to trust."""
        upper, lower = (
            f"{self.grid.address(*p)} ({cells.brief(self.grid.label(*p))})" for p in places
        )
        meanings = [wording.times(*pair, value) for value in values]
        question = Question(
            "trust",
            f"{self.grid.where(f'cells {upper} and {lower}')} disagree about "
            f"{wording.pair(*pair)}. Which is right?",
            {
                "upper": f"the upper, {upper}: {meanings[0]}",
                "lower": f"the lower, {lower}: {meanings[1]}",
            },
        )
        self.findings.at_issue += [(self.grid.name, self.grid.address(*place)) for place in places]
        side = self.findings.ask(question)
        self.note(f"cells {upper} and {lower}", f"they disagree, and the {side} was used.")
        return values[side == "lower"]

    def finish(self) -> None:
        """Hand over the comparisons in reading order, and say what was assumed and left."""
        for _, comparison in sorted(self._found, key=lambda found: found[0]):
            comparison.sheet = self.grid.name
            self.findings.comparisons.append(comparison)
        for form, places in self._forms.items():
            first = min(places)
            text = _FORM_NOTES[form].format(
                text=self.grid.label(*first), value=cells.parse(self.grid.text(*first)).value
            )
            more = f"; likewise {wording.count(len(places) - 1, 'more cell')}" * (len(places) > 1)
            self.note(f"cell {self.grid.address(*first)}", f"{text}{more}.")
        if not self.used.all() and (left := self.grid.is_number & ~self.used).any():
            self._note_skipped(left)

    def _note_skipped(self, left: Bools) -> None:
        rows = np.flatnonzero(left.any(1))
        spans = []
        for band in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)[:200]:
            columns = np.flatnonzero(left[band].any(0))
            spans.append(self.grid.span(Area(band[0], columns[0], band[-1], columns[-1])))
        self.note(f"in {wording.listed(spans)}", "numbers that are not comparisons were skipped.")


class Collector:
    """Gathers answers that come one at a time, in which a pair may be repeated."""

    def __init__(self, scan: Scan) -> None:
        self.scan = scan
        self._by_title: dict[str, tuple[Comparison, dict[str, None]]] = {}
        self._places: dict[tuple[str, str, str, str], Place] = {}

    def declare(self, title: str, *items: str) -> Comparison:
        if title not in self._by_title:
            self._by_title[title] = Comparison([title] * bool(title), stated=bool(title)), {}
        comparison, known = self._by_title[title]
        for item in items:
            if item and item not in known:
                known[item] = None
                comparison.items.append(item)
                check_item_count(len(known))
        return comparison

    def add(
        self, title: str, person: str, pair: tuple[str, str], value: Fraction | None, place: Place
    ) -> None:
        comparison = self.declare(title, *pair)
        if value is None:
            return
        given = comparison.answers.setdefault(person, {})
        if pair[::-1] in given:
            pair, value = (pair[1], pair[0]), 1 / value
        key = (title, person, *pair)
        if pair in given:
            rounding = (
                0.01 if self.scan.grid.cell(*place).slack or given[pair].denominator > 9 else 0
            )
            close = abs(value / given[pair] - 1) <= rounding
            places = (self._places[key], place)
            value = given[pair] if close else self.scan.settle(pair, places, (given[pair], value))
        given[pair], self._places[key] = value, place

    @property
    def comparisons(self) -> list[Comparison]:
        return [comparison for comparison, _ in self._by_title.values()]
