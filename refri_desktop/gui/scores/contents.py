"""What each cell and heading of the table of scores holds, wherever its row is shown."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from refri_desktop import wording
from refri_desktop.analysis import odd_figures
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.analysis.stages import Analysis
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.score_types import Figure
from refri_desktop.decision.structure import Node
from refri_desktop.exporting.scores import grades
from refri_desktop.gui.scores.funded import STATES, Funded
from refri_desktop.language import tr
from refri_desktop.wording import cautions, scores, standings

NAME = Node(" name", "")
"""Stands for the names at the left of the rows, which sort as a column does."""
FUNDED, FORCE, TOTAL = Node(" funded", ""), Node(" force", ""), Node(" total", "")
LEADING = (FUNDED, FORCE, TOTAL)
"""The columns that come before the figures and grades."""

Value = tuple[float, ...] | str | None
"""What a cell is sorted by: numbers, words, or nothing."""


class Shown(NamedTuple):
    text: str = ""
    worth: float | None = None
    """From 0 to 1, for the bar behind the text."""
    lacking: bool = False
    computed: bool = False
    strong: bool = False
    listed: bool = False
    """It takes one of a list of grades."""
    odd: bool = False
    """The figure lies far outside its range or its column."""
    forced: bool | None = None
    """In the column that forces a project: whether it is forced in or out."""
    place: int | None = None
    """In the column of totals: the place in the ranking, with which the text begins."""


class Contents:
    """The cells of one person's table. What was entered is known at once, and results follow."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self.ranking: Ranking | None = None
        self.funded: Funded | None = None
        self._decision = decision = matrix.decision
        self._structure = decision.structure
        self._numbers = {each.id: k for k, each in enumerate(self._structure.alternatives)}
        self._entered: dict[str, Mapping[str, Figure]] = dict(decision.figures)
        for node in self._structure.rated:
            self._entered[node] = grades(decision, matrix.who, node)
        self._odd = {(odd.column, odd.alternative): odd for odd in odd_figures.find(decision)}
        self._forced = dict(decision.budget.forced) if decision.budget else {}
        self._totals: dict[str, tuple[int, float]] = {}
        self._analysis = Analysis()

    def follow(self, analysis: Analysis) -> None:
        """Take in the results that have come since the last time."""
        old, self._analysis = self._analysis, analysis
        if analysis.evaluation and analysis.evaluation is not old.evaluation:
            ranking = rank(analysis.evaluation, self.matrix.who, self._structure.goal.id)
            self.ranking = ranking
            self._totals = {}
            if ranking.totals is not None:
                standings = zip(ranking.options, ranking.places, ranking.totals, strict=True)
                self._totals = {option.id: (place, total) for option, place, total in standings}
        if analysis.best_set is not old.best_set or analysis.outcome is not old.outcome:
            funding = analysis.outcome.funding if analysis.outcome else None
            found = funding.portfolio if funding else analysis.best_set
            self.funded = None
            if found and self.ranking:
                self.funded = Funded(self._decision, self.ranking, found, funding)

    def entered(self, item: Node, column: Node) -> Figure | None:
        return self._entered.get(column.id, {}).get(item.id)

    def _worth(self, item: Node, column: Node) -> float | None:
        cells = self.ranking.cells.get(column.id) if self.ranking else None
        if cells is None:
            return None
        worth = float(cells[self._numbers[item.id]])
        return None if math.isnan(worth) else worth

    def _is_needed(self, column: Node) -> bool:
        """Whether an alternative is left out if it has nothing in this column."""
        budget = self._decision.budget
        return column.id in self._structure.scored or bool(budget and budget.column == column.id)

    # Cells

    def shown(self, item: Node, column: Node) -> Shown:
        if column is FUNDED:
            return self._funding(item)
        if column is FORCE:
            forced = self._forced.get(item.id)
            words = {None: "", True: tr("Forced in"), False: tr("Forced out")}
            return Shown(words[forced], forced=forced)
        if column is TOTAL:
            return self._total(item)
        if column.id in self._structure.rated:
            return self._score(item, column)._replace(listed=True)
        return self._score(item, column)

    def _funding(self, item: Node) -> Shown:
        if self.funded is None:
            return Shown("–", computed=True)
        state = self.funded.state(item)
        return Shown(
            self.funded.words(item),
            lacking=state not in ("funded", "not-funded"),
            strong=state == "funded",
        )

    def _total(self, item: Node) -> Shown:
        if item.id in self._totals:
            place, total = self._totals[item.id]
            return Shown(f"{place}.  {wording.percent(total)}", total, strong=True, place=place)
        return Shown(tr("left out") if self._totals else "–", computed=True)

    def _score(self, item: Node, column: Node) -> Shown:
        cell, worth = self.entered(item, column), self._worth(item, column)
        is_rated, is_needed = column.id in self._structure.rated, self._is_needed(column)
        if isinstance(cell, float):
            return Shown(wording.figure(cell), worth, odd=(column.id, item.id) in self._odd)
        if cell:
            return Shown(cell, worth, lacking=is_needed and not is_rated)
        if worth is not None:
            return Shown(wording.percent(worth, 0), worth, computed=True)
        awaits_mean = is_rated and self.matrix.who == GROUP and self.ranking is None
        if is_needed and not awaits_mean:
            return Shown(tr("missing"), lacking=True, computed=True)
        return Shown(computed=True)

    # Tips

    def oddity(self, item: Node, column: Node) -> str:
        """What is odd about a figure. Empty for an ordinary one."""
        odd = self._odd.get((column.id, item.id))
        return cautions.odd_figure(self._decision, odd) if odd else ""

    def _first_gap(self, item: Node) -> str:
        for column in self._structure.columns.values():
            if self._score(item, column).lacking:
                return self._about_score(item, column)
        return ""

    def why_not_funded(self, item: Node) -> str:
        """Empty for a project that is funded, or that the outcome does not explain."""
        if self.funded is None:
            return ""
        if self.funded.state(item) in ("no-cost", "not-scored"):
            return self._first_gap(item)
        return self.funded.why(item)

    def about(self, item: Node, column: Node) -> str:
        if column is FORCE:
            return tr(
                "Click to make {name} always funded, or never funded. Click again to let "
                "Refri choose.",
                name=item.name,
            )
        plain = f"{item.name}: {self.shown(item, column).text}"
        if column is FUNDED:
            return self.why_not_funded(item) or plain
        if column is TOTAL:
            return plain if item.id in self._totals else self._first_gap(item)
        return self.oddity(item, column) or self._about_score(item, column)

    def _about_score(self, item: Node, column: Node) -> str:
        shown = self._score(item, column)
        if shown.lacking and not shown.computed:
            return tr("“{text}” is not a figure.", text=shown.text)
        if shown.lacking:
            return tr(
                "{name} has no value under {column}. An empty cell never counts as 0.",
                name=item.name,
                column=column.name,
            )
        if shown.worth is None:
            return shown.text
        share = wording.percent(shown.worth, 0)
        fields = {"name": item.name, "column": column.name, "share": share}
        if shown.computed and column.id in self._structure.rated and self.matrix.who == GROUP:
            return tr(
                "On average, people rate {name} at {share}. A grade that you enter here "
                "counts as agreed.",
                **fields,
            )
        return tr("Under {column}, {name} is worth {share}.", **fields)

    # Headings

    def heading(self, column: Node) -> tuple[str, str]:
        """The column's name, and a line about it."""
        if column is NAME:
            return tr("Alternatives"), ""
        if column is FUNDED:
            return tr("Funding"), ""
        if column is FORCE:
            return tr("Force"), ""
        if column is TOTAL:
            kind = standings.total_name(self.ranking) if self.ranking else ""
            return tr("Total"), kind
        if column.id not in self._structure.nodes:
            return column.name, " · ".join(filter(None, (tr("data"), column.description)))
        weight = self.ranking.overall.get(column.id) if self.ranking else None
        return column.name, self.under_criterion(column, weight)

    def under_criterion(self, column: Node, weight: float | None) -> str:
        """The second line of a criterion's heading."""
        structure = self._structure
        unit = structure.unit(column.id) if column.id in structure.figure_columns else ""
        share = "" if weight is None else tr("weight {share}", share=wording.percent(weight, 0))
        return " · ".join(filter(None, (unit, share))) or scores.method_word(column)

    def about_heading(self, column: Node) -> str:
        more = ""
        if column is FUNDED:
            more = tr("A borderline choice often changes with other weights that fit the answers.")
        elif column is TOTAL and self.ranking:
            more = standings.total_meaning(self.ranking)
        elif column.id in self._structure.nodes:
            more = scores.method(column)
        return wording.sentences(f"{self.heading(column)[0]}.", more)

    # Sorting

    def value(self, item: Node, column: Node) -> Value:
        """What a cell is sorted by. The better grade, and the funded project, is the greater."""
        if column is NAME:
            return item.name
        if column is FORCE:
            return (float(self._forced[item.id]),) if item.id in self._forced else None
        total = self._totals[item.id][1] if item.id in self._totals else None
        if column is TOTAL:
            return None if total is None else (total,)
        if column is FUNDED:
            if self.funded is None:
                return None
            return (-list(STATES).index(self.funded.state(item)), total or 0)
        cell, worth = self.entered(item, column), self._worth(item, column)
        if isinstance(cell, float):
            return (cell,)
        if cell and column.id in self._structure.rated:
            names = [grade.name for grade in self._structure.rated[column.id].grades]
            return (worth or 0, -names.index(cell))
        return cell if worth is None else (worth,)
