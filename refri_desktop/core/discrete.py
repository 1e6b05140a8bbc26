"""The best completion that uses Saaty values only: local search, then branch and bound."""

import numpy as np

from refri_desktop.core import batch, graphs, newton, scale
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats, Ints

PROVEN_UP_TO = 8
"""With this many unanswered pairs the search always runs to its end."""

_TRIED_UP_TO = 14
_NODE_BUDGET = 400
_SHIFTS = np.linspace(-0.4, 0.4, 17)


def solve(
    logs: Floats, relaxed: Floats, checkpoint: Checkpoint = carry_on, *, prove: bool = True
) -> tuple[newton.Optimum, bool]:
    """The best completion found from the bounded optimum's y, and whether it is proven best."""
    search = _Search(logs, checkpoint)
    missing = len(search.rows)
    search.try_steps(search.rounded(relaxed[None]), relaxed[None])
    if not missing:
        return search.best, True
    search.descend(relaxed)
    if not prove or missing > _TRIED_UP_TO or (missing > PROVEN_UP_TO and len(logs) > 12):
        return search.best, False
    proven = search.branch(relaxed, np.inf if missing <= PROVEN_UP_TO else _NODE_BUDGET)
    return search.best, proven


class _Search:
    """Holds the best completion so far. A completion is a scale step for each unanswered pair."""

    def __init__(self, logs: Floats, checkpoint: Checkpoint) -> None:
        self.logs, self.checkpoint = logs, checkpoint
        self.rows, self.columns = graphs.edge_indices(np.isnan(logs))
        self.root = np.inf
        self.best: newton.Optimum

    def rounded(self, y: Floats) -> Ints:
        return scale.nearest_step(y[:, self.rows] - y[:, self.columns])

    def relax(self, least: Ints, most: Ints, y: Floats) -> newton.Optimum:
        """The continuous optimum with each unanswered pair between two scale steps."""
        low = np.repeat(self.logs[None], len(y), axis=0)
        high = low.copy()
        i, j = self.rows, self.columns
        low[:, i, j], high[:, i, j] = scale.LOGS[least], scale.LOGS[most]
        low[:, j, i], high[:, j, i] = -high[:, i, j], -low[:, i, j]
        return newton.solve(newton.Problems(low, high, y), checkpoint=self.checkpoint)

    def try_steps(self, steps: Ints, y: Floats) -> None:
        found = self.relax(steps, steps, y)
        k = int(found.roots.argmin())
        if found.roots[k] < self.root - 1e-12:
            self.root = found.roots[k]
            one = slice(k, k + 1)
            self.best = newton.Optimum(
                found.roots[one], found.y[one], found.logs[one], found.weights[one]
            )

    def descend(self, relaxed: Floats) -> None:
        """Move one y_i at a time to where its row rounds best, from several seeded starts."""
        n = len(relaxed)
        starts = min(12, batch.chunk_size(n))
        noise = np.random.default_rng(0).normal(0, 0.1, (starts, n))
        noise[0] = 0
        y = relaxed + noise
        q = self.best.weights[0] * np.exp(-self.best.y[0])
        for _ in range(3):
            self.checkpoint()
            for i in range(n):
                implied = (y[:, i, None] + _SHIFTS)[:, :, None] - y[:, None, :]
                nearest = scale.LOGS[scale.nearest_step(implied)]
                cost = np.cosh(np.where(np.isnan(self.logs[i]), nearest, self.logs[i]) - implied)
                cost[:, :, i] = 0
                y[:, i] += _SHIFTS[(cost @ q).argmin(1)]
        self.try_steps(self.rounded(y), y)
        self.try_steps(self.rounded(self.best.y), self.best.y)

    def branch(self, relaxed: Floats, budget: float) -> bool:
        """Split each box at the pair farthest from the scale. True if no box is left open."""
        least = np.zeros((1, len(self.rows)), dtype=np.int64)
        boxes = [(least, least + scale.STEPS - 1, relaxed[None])]
        size = batch.chunk_size(len(relaxed))
        while boxes and budget > 0:
            least, most, y = boxes.pop()
            budget -= len(y)
            bound = self.relax(least, most, y)
            values = bound.logs[:, self.rows, self.columns]
            steps = scale.nearest_step(values)
            gaps = np.abs(values - scale.LOGS[steps])
            promising = bound.roots < self.root - 1e-11
            if (leaves := promising & (gaps.max(1) < 1e-9)).any():
                self.try_steps(steps[leaves], bound.y[leaves])
            split = np.flatnonzero(promising & ~leaves)
            pair, each = gaps[split].argmax(1), np.arange(len(split))
            above = np.searchsorted(scale.LOGS, values[split, pair])
            lowered, raised = most[split], least[split]
            lowered[each, pair], raised[each, pair] = above - 1, above
            least, most = np.vstack([least[split], raised]), np.vstack([lowered, most[split]])
            y = np.vstack([bound.y[split]] * 2)
            for k in range(0, len(y), size):
                boxes.append((least[k : k + size], most[k : k + size], y[k : k + size]))
        return not boxes
