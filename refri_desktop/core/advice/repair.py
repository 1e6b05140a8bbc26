"""The fewest answers to change so that a matrix becomes acceptable.

Freeing a set of answers within the scale's range gives a lower bound on the CI that any scale
values for them can reach. Sets are tried by size, and only those whose bound passes get values.
The graph does not change, so neither does the random index.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from math import comb

import numpy as np

from refri_desktop.core import batch, graphs, newton, scale
from refri_desktop.core.advice.fit import least_squares
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.completion import complete
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats, Ints, Pair

PROVEN_CHANGES = 3
ALTERNATIVES = 4
_BUDGET = 1_500_000
"""Matrix cells in all the sets of one size: enough for three changes among ten items."""
_SETS_GIVEN_VALUES = 12
_MARGIN = 1e-4


@dataclass(frozen=True)
class Change:
    pair: Pair
    old: float
    step: int
    """The new value's index in the scale."""


@dataclass(frozen=True)
class Repair:
    changes: tuple[Change, ...]
    cr: float
    minimal: bool

    @property
    def distance(self) -> float:
        return float(sum(abs(scale.LOGS[c.step] - np.log(c.old)) for c in self.changes))


def find(part: Assessment, checkpoint: Checkpoint = carry_on) -> list[Repair]:
    """Alternative repairs of a connected, inconsistent matrix, the gentlest first.

    Pairs are positions in the whole matrix. The list is empty if no repair was found.
    """
    search = _Search(part, checkpoint)
    answers = len(search.rows)
    for size in range(1, PROVEN_CHANGES + 1):
        if comb(answers, size) * search.n**2 > _BUDGET:
            return search.greedy(proven_below=size)
        if repairs := search.among(np.array(list(combinations(range(answers), size)))):
            return repairs
    return search.greedy(proven_below=PROVEN_CHANGES + 1)


class _Search:
    """A set is an array of answer numbers, and its values an array of scale steps."""

    def __init__(self, part: Assessment, checkpoint: Checkpoint) -> None:
        assert part.index is not None
        self.part, self.checkpoint, self.index = part, checkpoint, part.index.value
        self.n = len(part.members)
        self.logs = np.log(part.judgements)
        self.rows, self.columns = graphs.edge_indices(part.graph)
        self.old = self.logs[self.rows, self.columns]
        self.target = self.n + part.limit * self.index * (self.n - 1)
        self.slack = _MARGIN * (self.target - self.n + 0.01)
        self.base = newton.pose(self.logs[None], newton.log_bound(part.method))

    def problems(self, sets: Ints, least: Floats | float, most: Floats | float) -> newton.Problems:
        base = self.base[np.zeros(len(sets), dtype=np.int64)]
        each, i, j = np.arange(len(sets))[:, None], self.rows[sets], self.columns[sets]
        base.low[each, i, j], base.high[each, i, j] = least, most
        base.low[each, j, i], base.high[each, j, i] = np.negative(most), np.negative(least)
        return base

    def chunks(self, count: int) -> Iterator[slice]:
        size = batch.chunk_size(self.n)
        for first in range(0, count, size):
            self.checkpoint()
            yield slice(first, first + size)

    def freed(self, sets: Ints) -> newton.Problems:
        return self.problems(sets, -scale.LOG_BOUND, scale.LOG_BOUND)

    def bounds(self, sets: Ints) -> Floats:
        return np.concatenate(
            [batch.roots(self.freed(sets[c]), 1e-5) for c in self.chunks(len(sets))]
        )

    def roots(self, chosen: Ints, steps: Ints) -> Floats:
        sets = np.broadcast_to(chosen, steps.shape)
        return batch.roots(self.problems(sets, scale.LOGS[steps], scale.LOGS[steps]), 1e-5)

    def among(self, sets: Ints) -> list[Repair]:
        """Repairs that change one of these sets, given that no smaller set will do."""
        bounds = self.bounds(sets)
        repairs: list[Repair] = []
        for k in np.argsort(bounds.round(9), kind="stable"):
            enough = len(repairs) >= (_SETS_GIVEN_VALUES if sets.shape[1] < 3 else ALTERNATIVES)
            if bounds[k] > self.target + self.slack or (enough and sets.shape[1] > 1):
                break
            if repair := self.nearest_values(sets[k]):
                repairs.append(repair)
        return sorted(repairs, key=lambda r: (round(r.distance, 9), r.cr))[:ALTERNATIVES]

    def nearest_values(self, chosen: Ints) -> Repair | None:
        """Try every choice of scale values that its own bound allows, the nearest first."""
        options = [self.feasible_steps(chosen, k) for k in range(len(chosen))]
        steps = np.array(list(product(*options)), dtype=np.int64).reshape(-1, len(chosen))
        distances = np.abs(scale.LOGS[steps] - self.old[chosen]).sum(1)
        steps = steps[np.argsort(distances.round(9), kind="stable")]
        for chunk in self.chunks(len(steps)):
            for row in steps[chunk][self.roots(chosen, steps[chunk]) <= self.target + self.slack]:
                if repair := self.confirmed(chosen, row, minimal=True):
                    return repair
        return None

    def feasible_steps(self, chosen: Ints, k: int) -> list[int]:
        """The values of the k-th answer with which the set's other answers could still do."""
        if len(chosen) == 1:
            return list(range(scale.STEPS))
        most = np.full((scale.STEPS, len(chosen)), scale.LOG_BOUND)
        least = -most
        least[:, k] = most[:, k] = scale.LOGS
        roots = batch.roots(self.problems(np.broadcast_to(chosen, most.shape), least, most), 1e-5)
        return [int(step) for step in np.flatnonzero(roots <= self.target + self.slack)]

    def confirmed(self, chosen: Ints, steps: Ints, minimal: bool) -> Repair | None:
        """The repair, if the same completion that the gauge uses finds it acceptable."""
        matrix, members = self.part.judgements.copy(), self.part.members
        i, j = self.rows[chosen], self.columns[chosen]
        changes = tuple(
            Change((members[a], members[b]), float(matrix[a, b]), int(step))
            for a, b, step in zip(i, j, steps, strict=True)
        )
        matrix[i, j], matrix[j, i] = scale.VALUES[steps], scale.VALUES[::-1][steps]
        cr = complete(matrix, self.part.method, self.checkpoint).ci / self.index
        return Repair(changes, cr, minimal) if cr <= self.part.limit else None

    def greedy(self, proven_below: int) -> list[Repair]:
        """Free the worst answers until their rounded optimum passes, then take back what can be."""
        chosen = np.zeros(0, dtype=np.int64)
        residuals = least_squares(self.logs).residuals[self.rows, self.columns]
        while len(chosen) < len(self.rows):
            order = np.argsort(-np.abs(residuals), kind="stable")
            others = order[~np.isin(order, chosen)]
            if len(chosen) < 24:
                others = others[: max(2, 2 * batch.chunk_size(self.n))]
                sets = np.column_stack([np.tile(chosen, (len(others), 1)), others])
                chosen = sets[self.bounds(sets).argmin()]
            else:
                chosen = np.concatenate([chosen, others[: len(chosen) // 8]])
            best = newton.solve(
                self.freed(chosen[None]), roots_only=True, checkpoint=self.checkpoint
            )
            residuals = self.old - newton.differences(best.y[0])[self.rows, self.columns]
            steps = scale.nearest_step(best.logs[0][self.rows[chosen], self.columns[chosen]])
            if best.roots[0] <= self.target and self.confirmed(chosen, steps, minimal=False):
                return [self.softened(chosen, steps, proven_below)]
        return []

    def softened(self, chosen: Ints, steps: Ints, proven_below: int) -> Repair:
        """Move values back toward the answers, a step at a time, while the limit holds."""
        home = scale.nearest_step(self.old[chosen])

        def repair(steps: Ints) -> Repair | None:
            changed = np.abs(scale.LOGS[steps] - self.old[chosen]) > 1e-9
            return self.confirmed(
                chosen[changed], steps[changed], bool(changed.sum() <= proven_below)
            )

        trail = [steps]
        while len(chosen) <= batch.chunk_size(self.n) and (trail[-1] != home).any():
            self.checkpoint()
            toward = np.sign(home - trail[-1])
            trials = (trail[-1] + np.diag(toward))[toward != 0]
            roots = self.roots(chosen, trials)
            if roots.min() > self.target:
                break
            trail.append(trials[roots.argmin()])
        # The rounded optimum at the trail's start is confirmed, so this finds a repair.
        return next(found for steps in reversed(trail) if (found := repair(steps)))
