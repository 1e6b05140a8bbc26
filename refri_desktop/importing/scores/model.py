"""A table of scores as it was found in a sheet: names, and columns of cells as text."""

import re
from dataclasses import dataclass, field

from refri_desktop.importing.scores import grades, headings
from refri_desktop.importing.values import figures, words
from refri_desktop.importing.values.figures import Mark
from refri_desktop.language import tr

_UNIT = re.compile(
    r"(.+?)\s*(?:[(\[（]([^()\[\]（）]{0,20})[)\]）]|(?:, | in | )(k?[$€£¥%]|EUR|USD|GBP))"
)
_KIND = re.compile(
    r"(?i)cost|benefit|(?:higher|more|larger|lower|less|smaller)(?: is | ?= ?| )better"
)
_SCALE = re.compile(
    r"(?i)(?<![\w/])\d+\s*(?:[-–—~～…]|\.\.+|to|bis|a|à)\s*\+?\d|\d\s*=|(?:^/|out of|max\.?)\s*\d"
)
"""Such as "1-5", "0 to 10", "1 = low" and "out of 10", which follow a name but are no units."""


@dataclass
class Column:
    heading: str
    cells: list[str]
    """One for each alternative."""
    places: list[str] = field(default_factory=list)
    """For messages: each cell's address, then those of the worst and the best."""
    extra: dict[str, str] = field(default_factory=dict)
    """Its cell in the rows "best", "worst", "unit", "weight" and "direction", where it has one."""
    code: str = ""
    """What the table calls it, if its heading is from a legend."""
    is_result: bool = False
    """Whether it was worked out from the other columns."""

    @property
    def name(self) -> str:
        """The heading without its unit."""
        return match[1] if (match := _UNIT.fullmatch(self.heading)) else self.heading

    @property
    def _aside(self) -> str:
        """What the heading says after the name."""
        match = _UNIT.fullmatch(self.heading)
        return (match[2] or match[3] or "").strip() if match else ""

    @property
    def unit(self) -> str:
        aside = self._aside
        is_remark = _KIND.fullmatch(aside) or _SCALE.search(aside) or words.criterion_number(aside)
        return self.extra.get("unit") or ("" if is_remark else aside)

    @property
    def ends(self) -> list[str]:
        """Its cells in the rows "worst" and "best"; empty where it has none."""
        return [self.extra.get("worst", ""), self.extra.get("best", "")]

    @property
    def direction(self) -> headings.Direction | None:
        """Which is better, if the table has a row that says so, or a heading as "C1 (cost)"."""
        in_heading = self._aside if _KIND.fullmatch(self._aside) else ""
        first_word = re.split(r"[ =]", in_heading)[0]
        return headings.direction(self.extra.get("direction", first_word))

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if not figures.is_missing(cell)]

    @property
    def is_numeric(self) -> bool:
        cells = self.filled or self.ends
        return 2 * sum(figures.parse(cell) is not None for cell in cells) >= len(cells)

    @property
    def values(self) -> list[float | None]:
        return list(map(figures.value, self.cells))

    @property
    def is_bookkeeping(self) -> bool:
        """Whether it numbers, ranks or adds up the rows, and so is no criterion."""
        return self.is_result or headings.is_numbering(self.name)

    @property
    def figure_texts(self) -> list[str]:
        """The cells of a column of figures, and then its worst and its best."""
        return [*self.cells, *self.ends] if self.is_numeric else []

    def rename(self, heading: str) -> None:
        """Give it another heading. What the old one said is kept."""
        if self.unit:
            self.extra["unit"] = self.unit
        if self.direction:
            self.extra["direction"] = self.direction
        self.code = self.code or self.name
        self.heading = heading

    def place(self, row: int) -> str:
        """Where a cell is, for a message."""
        if row >= len(self.places):
            return tr("Column “{column}”", column=self.heading)
        return tr("Cell {cell}, under “{column}”", cell=self.places[row], column=self.heading)


@dataclass
class ScoreTable:
    names: list[str]
    columns: list[Column]
    title: str = ""
    notes: list[str] = field(default_factory=list)
    usual_mark: Mark | None = None
    """The mark that needs no question where it could be a decimal's, as a point in a workbook."""
    guesses: list[str] = field(default_factory=list)
    """Notes on which the result may hang."""

    @property
    def criteria(self) -> list[Column]:
        """The columns that hold scores: figures, or grades of a known order."""
        filled = (each for each in self.columns if each.filled and not each.is_bookkeeping)
        return [each for each in filled if each.is_numeric or grades.of(each.filled).is_ordered]
