"""The funded set explained: what it adds up to, what was passed over, and how firm it is."""

import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from refri_desktop.analysis import portfolio, worth
from refri_desktop.analysis.evaluation import Weigher
from refri_desktop.analysis.portfolio import Choice, Portfolio
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.core import many_knapsacks
from refri_desktop.core.errors import Checkpoint
from refri_desktop.core.types import Bools, Floats
from refri_desktop.decision.model import Decision
from refri_desktop.decision.score_types import Measured
from refri_desktop.decision.structure import Node, Structure

FIRM = 0.9
"""A choice holds if it is the same in at least this share of the draws of the weights."""
DRAWS = 200
_MOST_EXPLAINED = 3
_SECONDS_EACH = 1.0
_MUCH_MORE = 1.1
"""Fewer projects must bring at least so many times the benefit to be worth a caution."""
_BEST_MARK = 10
"""Figures without a unit that go no higher are taken for marks, as from 1 to 10."""


class ColumnTotal(NamedTuple):
    column: Node
    total: float
    """The sum of the funded set's figures, or their mean where a sum would mislead."""
    is_mean: bool
    missing: int
    """How many of the funded have no figure here."""


class PassedOver(NamedTuple):
    """A high-ranked alternative that is not funded."""

    option: Node
    place: int
    cost: float
    reason: Literal["forced-out", "too-dear", "better-use"]
    pushes_out: tuple[Node, ...] = ()
    brings_in: tuple[Node, ...] = ()
    """With `pushes_out`, how the best set that has this alternative differs from the funded one."""


class FewerAndLarger(NamedTuple):
    """A set of fewer alternatives within the budget, with much more in a column of benefit."""

    column: Node
    now: float
    instead: float
    options: tuple[Node, ...]
    """All of that set. To force in only some of them would give yet another set."""


class BelowCost(NamedTuple):
    """Funded alternatives that cost more than they bring in the columns with the cost's unit."""

    options: tuple[Node, ...]
    columns: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Funding:
    portfolio: Portfolio
    left: float
    """Of the budget. It is negative if what is forced in costs too much."""
    totals: tuple[ColumnTotal, ...]
    grades: dict[Node, dict[str, int]]
    """For each rated criterion, how many of the funded have each grade, the best grade first."""
    not_funded: tuple[Node, ...]
    """Those that were considered or forced out, the highest score first."""
    worth_funding: tuple[Node, ...]
    """Those of `not_funded` whose score is above 0."""
    passed_over: tuple[PassedOver, ...]
    shares: dict[Node, float] | None
    """In what share of the draws each free alternative is funded. None if no weight can scatter."""
    fewer_and_larger: FewerAndLarger | None
    below_cost: BelowCost | None

    def is_marginal(self, option: Node) -> bool:
        """Whether it often goes the other way when the weights scatter."""
        if self.shares is None or option not in self.shares:
            return False
        share = self.shares[option]
        return (share if option in self.portfolio.chosen else 1 - share) < FIRM - 1e-9


def _adds_up(decision: Decision, column: Node) -> bool:
    """Whether a sum means anything. That of percentages, months, risks or marks does not."""
    unit, scale = decision.structure.unit(column.id).strip(), column.scoring
    is_cost = decision.budget is not None and column.id == decision.budget.column
    is_money = any(unicodedata.category(sign) == "Sc" for sign in unit)
    is_burden = isinstance(scale, Measured) and scale.best < scale.worst
    is_mark = not unit and isinstance(scale, Measured) and scale.best <= _BEST_MARK
    return unit != "%" and (is_cost or is_money or not (is_burden or is_mark))


def _totals(decision: Decision, chosen: Bools) -> tuple[ColumnTotal, ...]:
    found = []
    for key, column in decision.structure.figure_columns.items():
        figures = worth.figures(decision, key)[chosen]
        known = figures[~np.isnan(figures)]
        is_mean = not _adds_up(decision, column)
        if len(known):
            total = known.mean().round(1) if is_mean else known.sum()
            found.append(
                ColumnTotal(column, float(f"{total:.12g}"), is_mean, len(figures) - len(known))
            )
    return tuple(found)


def _grades(evaluation: Weigher, who: str, chosen: Bools) -> dict[Node, dict[str, int]]:
    structure, found = evaluation.decision.structure, {}
    for key, scale in structure.rated.items():
        nearest = worth.nearest_grades(evaluation, who, key)
        counts = Counter(nearest[k] for k in np.flatnonzero(chosen))
        found[structure.nodes[key]] = {g.name: counts[g] for g in scale.grades if counts[g]}
    return found


def _passed_over(
    decision: Decision, ranking: Ranking, choice: Choice, chosen: Bools, option: Node
) -> PassedOver:
    everyone = decision.structure.alternatives
    k, place = everyone.index(option), ranking.places[ranking.options.index(option)]
    cost = float(choice.costs[k])
    if not choice.free[k]:
        return PassedOver(option, place, cost, "forced-out")
    if not (forced := choice.with_forced_in(k)).affordable:
        return PassedOver(option, place, cost, "too-dear")
    other = forced.best(_SECONDS_EACH)[0]
    other[k] = False
    order = np.argsort(-choice.values, kind="stable")
    pushed = tuple(everyone[j] for j in order if chosen[j] and not other[j])
    brought = tuple(everyone[j] for j in order if other[j] and not chosen[j])
    return PassedOver(option, place, cost, "better-use", pushed, brought)


def _shares(ranking: Ranking, choice: Choice, chosen: Bools, totals: Floats) -> dict[Node, float]:
    """Chooses the set again for some of the draws of the options' totals."""
    everyone = ranking.structure.alternatives
    values = np.zeros((min(DRAWS, len(totals)), len(everyone)))
    values[:, [each not in ranking.unscored for each in everyone]] = totals[: len(values)]
    costly = choice.free & (choice.costs > 0)
    room = choice.room - choice.costs[choice.free & ~costly].sum()
    found = many_knapsacks.best_of_each(values[:, costly], choice.costs[costly], room)
    gain = (values[:, costly] * found).sum(1) - values[:, costly & chosen].sum(1)
    sets = np.tile(chosen, (len(values), 1))
    sets[np.ix_(gain > 1e-9, costly)] = found[gain > 1e-9]
    return {everyone[k]: float(sets[:, k].mean()) for k in np.flatnonzero(choice.free)}


def _benefits(structure: Structure, cost_column: str) -> list[Node]:
    """The criteria whose figures are amounts of which more is better."""
    return [
        structure.nodes[key]
        for key, scale in structure.scored.items()
        if isinstance(scale, Measured)
        and 0 <= scale.worst < scale.best
        and scale.unit.strip() not in ("", "%")
        and key != cost_column
    ]


def _below_cost(decision: Decision, choice: Choice, chosen: Bools) -> BelowCost | None:
    """Several such columns are added up. An alternative that lacks a figure is not judged."""
    assert decision.budget is not None
    structure, cost_column = decision.structure, decision.budget.column
    unit, amounts = structure.unit(cost_column).strip(), _benefits(structure, cost_column)
    columns = tuple(each for each in amounts if structure.unit(each.id).strip() == unit)
    if not columns:
        return None
    benefits = np.sum([worth.figures(decision, each.id) for each in columns], axis=0)
    below = chosen & (benefits < choice.costs) & ~np.isclose(benefits, choice.costs, 1e-12, 0)
    options = tuple(structure.alternatives[k] for k in np.flatnonzero(below))
    return BelowCost(options, columns) if options else None


def _fewer_and_larger(
    decision: Decision, ranking: Ranking, choice: Choice, chosen: Bools
) -> FewerAndLarger | None:
    assert decision.budget is not None
    if not (benefits := _benefits(ranking.structure, decision.budget.column)):
        return None
    column = max(benefits, key=lambda node: ranking.overall[node.id])
    amounts = np.maximum(np.nan_to_num(worth.figures(decision, column.id)), 0)
    other = replace(choice, values=amounts).best(_SECONDS_EACH)[0]
    now, instead = (float(f"{amounts[each].sum():.12g}") for each in (chosen, other))
    if other.sum() < chosen.sum() and instead > _MUCH_MORE * now:
        options = tuple(decision.structure.alternatives[k] for k in np.flatnonzero(other))
        return FewerAndLarger(column, now, instead, options)
    return None


def of(
    evaluation: Weigher,
    who: str,
    ranking: Ranking,
    drawn_totals: Floats | None,
    checkpoint: Checkpoint,
    found: Portfolio | None = None,
) -> Funding | None:
    """None without a budget or a ranking. `drawn_totals` has a row for each draw of the weights.

    `found` is the best set, if that has been chosen already.
    """
    decision = evaluation.decision
    found = found or portfolio.choose(decision, ranking)
    choice = portfolio.choice_of(decision, ranking)
    if found is None or choice is None:
        return None
    everyone = decision.structure.alternatives
    chosen = np.array([each in found.chosen for each in everyone])
    by_rank = [*(ranking.options[k] for k in ranking.order), *ranking.unscored]
    not_funded = [each for each in by_rank if each not in found.chosen + found.left_out]
    valued = {everyone[k] for k in np.flatnonzero(choice.values > 0)}
    high = by_rank[: min(max(len(found.chosen), 1), len(ranking.options))]
    passed_over = []
    for option in [each for each in high if each in not_funded][:_MOST_EXPLAINED]:
        checkpoint()
        passed_over.append(_passed_over(decision, ranking, choice, chosen, option))
    checkpoint()
    shares, fewer = None, None
    if found.affordable:
        fewer = _fewer_and_larger(decision, ranking, choice, chosen)
        if drawn_totals is not None:
            shares = _shares(ranking, choice, chosen, drawn_totals)
    return Funding(
        found,
        round(choice.budget - found.cost, 9),
        _totals(decision, chosen),
        _grades(evaluation, who, chosen),
        tuple(not_funded),
        tuple(each for each in not_funded if each in valued),
        tuple(passed_over),
        shares,
        fewer,
        _below_cost(decision, choice, chosen) if found.affordable else None,
    )
