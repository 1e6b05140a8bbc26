"""The best set of items within a budget, and the best total at every budget."""

import time
from typing import NamedTuple

import numpy as np

from refri_desktop.core.quiet import silenced
from refri_desktop.core.types import Bools, Floats, Ints

_SLACK = 1e-12
"""Relative. Costs of 0.1 and 0.2 fit a budget of 0.3, though their sum in binary is above it."""
_MOST_POINTS = 2000
_FEW_ITEMS = 40
"""The solver is quick with so many, so nothing is settled for it beforehand."""


class Choice(NamedTuple):
    """A set of items, and whether it is proven to be the best."""

    chosen: Bools
    proven: bool


def fits(costs: Floats, budget: float) -> bool:
    return bool(costs.sum() <= budget + _SLACK * (np.abs(costs).sum() + abs(budget)))


def best(values: Floats, costs: Floats, budget: float, seconds: float) -> Choice:
    """The set with the greatest total value whose costs fit the budget.

    It is exact, by SciPy's branch and bound, unless the time runs out. The budget must allow at
    least the items of negative cost together. Values are not negative.
    """
    from scipy import optimize  # slow to load, and most decisions have no budget

    chosen = costs <= 0
    affordable = costs + costs[chosen].sum() <= budget * (1 + 1e-9) + 1e-9
    free = np.flatnonzero(~chosen & (values > 0) & affordable)
    found = _greedy(values, costs, budget, chosen, free)
    if len(free) > _FEW_ITEMS and not found[free].all():
        is_in, is_open = _settled(
            values[free], costs[free], budget - costs[chosen].sum(), found[free]
        )
        chosen[free[is_in]] = True
        free = free[is_open]
    if found[free].all():
        return Choice(found, True)
    end = time.monotonic() + seconds
    # The solver's tolerances are absolute, so both are scaled to make them negligible.
    unit = 1e6 / costs[free].max()
    gains = values[free] * (1e6 / values[free].max())
    room = budget - costs[chosen].sum()
    limits = [optimize.LinearConstraint(costs[free] * unit, ub=room * unit * (1 + _SLACK))]
    while (left := end - time.monotonic()) > 0:
        with silenced():
            result = optimize.milp(
                -gains,
                integrality=np.ones(len(free)),
                bounds=optimize.Bounds(0, 1),
                constraints=limits,
                options={"mip_rel_gap": 0, "time_limit": left, "presolve": False},
            )
        if result.x is None:
            break
        taken = result.x > 0.5
        chosen[free] = taken
        if fits(costs[chosen], budget):
            better = max(chosen, found, key=lambda each: values[each].sum())
            return Choice(better, proven=result.status == 0)
        # Over the budget by less than the solver can see: rule this set out, and search again.
        limits.append(optimize.LinearConstraint(taken.astype(float), ub=taken.sum() - 1))
    return Choice(found, False)


def _settled(values: Floats, costs: Floats, room: float, known: Bools) -> tuple[Bools, Bools]:
    """The items that every best set has, and those still open (Dembo and Hammer 1980).

    Put any price p ≥ 0 on the cost. Then no set is worth more than p·room + Σ max(0, v − p·c), and
    going against the sign of one item's v − p·c lowers that bound by |v − p·c|. Where that falls
    below the `known` set, the item is settled. The price is that of the first item not to fit.
    """
    order = np.argsort(-values / costs, kind="stable")
    last = order[min(int((np.cumsum(costs[order]) <= room).sum()), len(order) - 1)]
    price = values[last] / costs[last]
    surplus = values - price * costs
    bound = price * room + np.maximum(surplus, 0).sum()
    rounding = 1e-9 * (values.sum() + price * costs.sum())
    is_open = np.abs(surplus) <= bound - values[known].sum() + rounding
    return ~is_open & (surplus > 0), is_open


def _greedy(values: Floats, costs: Floats, budget: float, start: Bools, free: Ints) -> Bools:
    """The set taken by value for money. It stands if the search finds none better in its time."""
    chosen = start.copy()
    for k in free[np.argsort(-values[free] / costs[free], kind="stable")]:
        chosen[k] = True
        if not fits(costs[chosen], budget):
            chosen[k] = False
    return chosen


def frontier(values: Floats, costs: Floats) -> tuple[Floats, Floats]:
    """The costs at which the best total rises, and those totals (Nemhauser and Ullmann 1969).

    It is for a chart: beyond 2,000 steps it is thinned, and so may lie a little low.
    """
    spent, total = np.zeros(1), np.zeros(1)
    for value, cost in zip(values, costs, strict=True):
        spent, total = np.concatenate([spent, spent + cost]), np.concatenate([total, total + value])
        order = np.lexsort((-total, spent))
        spent, total = spent[order], total[order]
        rising = np.flatnonzero(np.diff(np.maximum.accumulate(total), prepend=-1) > 0)
        if len(rising) > _MOST_POINTS:
            rising = rising[np.linspace(0, len(rising) - 1, _MOST_POINTS).astype(int)]
        spent, total = spent[rising], total[rising]
    return spent, total
