"""The steps from every node's weights to the options' totals and ranks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from refri_desktop.analysis.ranking import Ranking
from refri_desktop.core.types import Floats
from refri_desktop.decision.structure import Node
from refri_desktop.exporting.formulas import styles
from refri_desktop.exporting.formulas.cells import Area
from refri_desktop.exporting.formulas.expressions import (
    IF,
    MAX,
    MIN,
    SQRT,
    SUM,
    SUMPRODUCT,
    Expression,
    required,
)
from refri_desktop.exporting.formulas.scores import Figures
from refri_desktop.exporting.formulas.sheets import Sheet
from refri_desktop.exporting.formulas.styles import Constant, Content
from refri_desktop.language import tr
from refri_desktop.wording.standings import total_name

_TIE = 1e-12
"""Totals that are so close share a rank, as in `Ranking.places`."""


class Standings(NamedTuple):
    """A table of options in their own order, from which the first sheet sorts them."""

    heading: str
    """What the totals are called."""
    names: Area
    totals: Area
    ranks: Area
    lines: Area
    """Each option's line in the sorted list. Unlike ranks, no two are alike."""
    exported: Area


def _rank(value: Expression, among: Area) -> Expression:
    return SUMPRODUCT((among > value + _TIE) * 1) + 1


def _write_standings(
    sheet: Sheet,
    corner: str,
    heading: str,
    names: Sequence[str],
    totals: Sequence[Expression],
    exported: Floats | Sequence[float],
) -> Standings:
    headings = [heading, tr("Rank"), tr("Line on the first sheet"), tr("As exported")]
    table = sheet.table(corner, names, headings)
    found = Standings(heading, table.labels, *table.columns)
    found.totals.fill(totals, styles.RESULT)
    found.ranks.fill((_rank(total, found.totals) for total in found.totals), styles.STRONG)
    for k, rank in enumerate(found.ranks):
        so_far = found.ranks.part(rows=slice(0, k + 1))
        line = SUMPRODUCT((rank > found.ranks) * 1) + SUMPRODUCT(so_far.equals(rank) * 1)
        found.lines.put(k, 0, line, styles.PLAIN)
    found.exported.fill(map(Constant, exported), styles.DECIMAL)
    return found


class Synthesis:
    """The writing of the sheet on which the tree's weights come together."""

    def __init__(
        self,
        sheet: Sheet,
        ranking: Ranking,
        values: Mapping[str, Area],
        figures: Mapping[str, Figures],
    ) -> None:
        """`values` has, by node, its items' weights or the alternatives' worth."""
        self._sheet, self._ranking, self._values, self._figures = sheet, ranking, values, figures
        self._structure = ranking.structure
        self._overall: dict[str, Expression] = {}
        self._lowest_names = [self._structure.labels[node.id] for node in self._structure.lowest]

    def write(self) -> Standings | None:
        """Write all but the main criteria's ranks. None while there are no totals."""
        ranking = self._ranking
        if self._structure.goal.children:
            self._write_tree()
        if ranking.totals is None:
            return None
        if not self._structure.alternatives:
            how, totals = self._of_criteria()
        elif ranking.is_additive:
            how, totals = self._write_sums()
        else:
            how, totals = self._write_topsis()
        self._sheet.step(
            tr("The ranking"), how, tr("The last column has Refri's own figures, to compare with.")
        )
        return _write_standings(
            self._sheet, tr("Option"), total_name(ranking), ranking.names, totals, ranking.totals
        )

    def write_main_criteria(self) -> Standings:
        goal = self._structure.goal
        self._sheet.step(
            tr("The main criteria"), tr("These are the criteria directly under the goal.")
        )
        return _write_standings(
            self._sheet,
            tr("Criterion"),
            tr("Weight"),
            [child.name for child in goal.children],
            list(self._values[goal.id]),
            [self._ranking.local[child.id] for child in goal.children],
        )

    def _write_tree(self) -> None:
        structure = self._structure
        self._sheet.step(
            tr("Local and global weights"),
            tr(
                "A local weight compares an item with the others under the same parent. A global "
                "weight is the local weight, multiplied by the parent's global weight."
            ),
        )
        nodes = list(structure.goal.walk())[1:]
        names = ["    " * (structure.depth(node.id) - 1) + node.name for node in nodes]
        headings = [tr("Local weight"), tr("Rank under its parent"), tr("Global weight")]
        table = self._sheet.table(tr("Item"), names, headings)
        for row, node in zip(table.rows, nodes, strict=True):
            self._write_criterion(row, node)

    def _write_criterion(self, row: Area, node: Node) -> None:
        """Fill in as much as the answers so far give."""
        parent = self._structure.parents[node.id]
        if parent.id not in self._values:
            return
        weights = self._values[parent.id]
        local = row.put(0, 0, weights[parent.children.index(node)], styles.DECIMAL)
        row.put(0, 1, _rank(local, weights), styles.PLAIN)
        if parent is self._structure.goal:
            self._overall[node.id] = row.put(0, 2, local, styles.RESULT)
        elif parent.id in self._overall:
            self._overall[node.id] = row.put(0, 2, local * self._overall[parent.id], styles.RESULT)

    def _of_criteria(self) -> tuple[str, list[Expression]]:
        """The totals of a tree with no alternatives, and a sentence on them."""
        weights = [self._overall[node.id] for node in self._ranking.options]
        if not self._ranking.has_scores:
            return tr("The criteria without sub-criteria are ranked by global weight."), weights
        self._sheet.step(tr("The options"), tr("They are the items at the lowest level."))
        table = self._sheet.table(tr("Option"), self._ranking.names, [tr("Global weight")])
        table.fill(weights, styles.DECIMAL)
        how = tr("Each global weight is divided by the greatest.")
        return how, [weight / MAX(table) for weight in table]

    def _table(self, first: Sequence[str] = (), last: Sequence[str] = ()) -> Area:
        """Room for options by lowest criteria, with some rows before the options or after them."""
        labels = [*first, *self._ranking.names, *last]
        return self._sheet.table(tr("Alternative"), labels, self._lowest_names)

    def _weighted_table(self) -> tuple[Area, Area]:
        """A row of the lowest criteria's global weights, and room for the options below it."""
        table = self._table(first=[tr("Global weight")])
        weights: list[Content] = [
            self._overall.get(node.id, Constant(1)) for node in self._structure.lowest
        ]
        return table.row(0).fill(weights, styles.RESULT), table.part(rows=slice(1, None))

    def _of_options(self, column: Area) -> list[Expression]:
        """A column of alternatives, without those that have no total."""
        unscored = {node.id for node in self._ranking.unscored}
        both = zip(self._structure.alternatives, column, strict=True)
        return [cell for node, cell in both if node.id not in unscored]

    def _normalised(self, node: str) -> list[Expression]:
        values, is_scored = self._values[node], node in self._structure.scored
        own = self._of_options(values)
        if self._ranking.synthesis == "ideal":
            return own if is_scored else [value / MAX(values) for value in own]
        return [IF(SUM(values) > 0, v / SUM(values), 0) for v in own] if is_scored else own

    def _write_sums(self) -> tuple[str, list[Expression]]:
        if self._ranking.synthesis == "ideal":
            how = tr(
                "In the ideal mode, each weight is divided by the greatest weight under its "
                "criterion. The worth of a figure or a grade stays as it is."
            )
        else:
            how = tr(
                "In the distributive mode, the values under each criterion add up to 1. The "
                "worth of a figure or a grade is divided by the sum over all alternatives."
            )
        self._sheet.step(tr("The alternatives under each criterion"), how)
        weights, values = self._weighted_table()
        for column, node in zip(values.columns, self._structure.lowest, strict=True):
            column.fill(self._normalised(node.id), styles.DECIMAL)
        how = tr("Each value in a row is multiplied by its global weight, and these are added up.")
        return how, [SUMPRODUCT(weights, row) for row in values.rows]

    def _write_topsis_columns(self) -> tuple[Area, Area]:
        """Write the values that TOPSIS begins with. Returns the global weights and those values."""
        self._sheet.step(
            tr("The alternatives under each criterion"),
            tr("Figures enter as they were typed. Grades and weights enter with their worth."),
        )
        weights, values = self._weighted_table()
        for column, node in zip(values.columns, self._structure.lowest, strict=True):
            if figures := self._figures.get(node.id):
                column.fill(map(required, self._of_options(figures.column)), styles.PLAIN)
            else:
                column.fill(self._of_options(self._values[node.id]), styles.DECIMAL)
        return weights, values

    def _write_weighted(self, weights: Area, values: Area) -> tuple[Area, Area, Area]:
        """Write the weighted values. Returns them, with the best and the worst of each column."""
        self._sheet.step(
            tr("The weighted values"),
            tr(
                "Each value is divided by its column's length, which is the root of its sum of "
                "squares, and multiplied by the global weight. Where less is better, the best "
                "value is the least."
            ),
        )
        count = values.height
        table = self._table(first=[tr("Length")], last=[tr("Best"), tr("Worst")])
        weighted = table.part(rows=slice(1, count + 1))
        best, worst = table.row(count + 1), table.row(count + 2)
        for j, node in enumerate(self._structure.lowest):
            own = values.column(j)
            length = table.put(0, j, SQRT(SUMPRODUCT(own, own)), styles.DECIMAL)
            column = weighted.column(j).fill(
                (IF(length > 0, value / length * weights[j], 0) for value in own), styles.DECIMAL
            )
            top, bottom = MAX(column), MIN(column)
            if figures := self._figures.get(node.id):
                more_is_better = figures.best > figures.worst
                top, bottom = IF(more_is_better, top, bottom), IF(more_is_better, bottom, top)
            best.put(0, j, top, styles.RESULT)
            worst.put(0, j, bottom, styles.RESULT)
        return weighted, best, worst

    def _write_topsis(self) -> tuple[str, list[Expression]]:
        weighted, best, worst = self._write_weighted(*self._write_topsis_columns())
        self._sheet.step(
            tr("The distances"),
            tr("D⁺ is the Euclidean distance from the best values, and D⁻ from the worst values."),
        )
        table = self._sheet.table(tr("Alternative"), self._ranking.names, ["D⁺", "D⁻"])
        for column, end in zip(table.columns, (best, worst), strict=True):
            distances = (SQRT(SUMPRODUCT((row - end) ** 2)) for row in weighted.rows)
            column.fill(distances, styles.DECIMAL)
        closeness = [
            IF(to_best + to_worst > 0, to_worst / (to_best + to_worst), 0.5)
            for to_best, to_worst in table.rows
        ]
        return tr("The score is the closeness, D⁻ / (D⁺ + D⁻)."), closeness
