"""Random answers on one graph: their CI, and control variates whose means are known exactly.

With l the vector of log answers and c any fixed vector, E cosh(c·l) = Π M(c_k), where M(t) is the
mean of cosh(t ln s) over the 17 scale values s. The controls are sums of such terms: the residuals
of least squares, and the residuals and implied ratios of its shrunk form, which lies near the
bounded optimum on sparse graphs.
"""

from collections.abc import Iterator
from math import factorial

import numpy as np

from refri_desktop.core import batch, discrete, graphs, newton, scale
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Bools, Floats, Ints, Method, Random

_ANSWERED_RATES = (0.5, 1.0, 1.5)
_UNANSWERED_RATES = (0.25, 0.6, 1.0)
"""The factors t in the controls Σ cosh(t · x), chosen by judgement. Any rates give the right mean;
good ones need fewer draws."""
_SERIES = [float(np.mean(scale.LOGS ** (2 * k))) / factorial(2 * k) for k in range(14)]
"""M as a series in t², exact to rounding for the |t| ≤ 1.5 that occur."""


def _mean_cosh(coefficients: Floats) -> float:
    """The sum over the rows c of E cosh(c·l)."""
    squares = coefficients * coefficients
    moments = np.full_like(squares, _SERIES[-1])
    for term in _SERIES[-2::-1]:
        moments *= squares
        moments += term
    return float(moments.prod(1).sum())


class Sampler:
    """Turns rows of scale steps, one step for each answered pair, into figures."""

    def __init__(self, graph: Bools, method: Method) -> None:
        n = len(graph)
        self.n = n
        self.rows, self.columns = graphs.edge_indices(graph)
        self.size = len(self.rows)
        self._bound = newton.log_bound(method)
        self._unanswered = graphs.complete_graph(n) & ~graph
        self._fit = newton.start_operator(graph, 0.0)
        self._shrunk_fit = newton.start_operator(graph, newton.RIDGE)
        # The exact means cost pairs × answers. Where that is large, CI varies little anyway.
        self._rich = self.size <= 700 and graphs.pair_count(n) * self.size <= 6e6

    def draw(self, count: int, rng: Random) -> Ints:
        return rng.integers(scale.STEPS, size=(count, self.size))

    def every_draw(self) -> Iterator[tuple[Ints, Floats]]:
        """All 17^size draws in chunks, as (steps, multiplicity): a transpose has the same CI."""
        middle = scale.STEPS**self.size // 2
        chunk = batch.chunk_size(self.n)
        for first in range(0, middle + 1, chunk):
            numbers = np.arange(first, min(first + chunk, middle + 1))
            steps = np.stack(np.unravel_index(numbers, (scale.STEPS,) * self.size), axis=1)
            yield steps, np.where(numbers == middle, 1.0, 2.0)

    def _logs(self, steps: Ints, unanswered: float) -> Floats:
        """Each draw's log matrix, with this value for its unanswered pairs."""
        logs = np.zeros((len(steps), self.n, self.n)) + np.where(self._unanswered, unanswered, 0)
        logs[:, self.rows, self.columns] = scale.LOGS[steps]
        logs[:, self.columns, self.rows] = -scale.LOGS[steps]
        return logs

    def _sums(self, steps: Ints) -> Floats:
        """The row sums of each draw's log answers."""
        return self._logs(steps, 0.0) @ np.ones(self.n)

    def _problems(self, steps: Ints) -> newton.Problems:
        fit = self._shrunk_fit if np.isfinite(self._bound) else self._fit
        start = newton.clip_start(self._sums(steps) @ fit, self._bound)
        return newton.pose(self._logs(steps, np.nan), self._bound, start)

    def ci(
        self, steps: Ints, tolerance: float = batch.TOLERANCE, checkpoint: Checkpoint = carry_on
    ) -> Floats:
        """The CI of each draw's continuous completion."""
        roots = batch.roots(self._problems(steps), tolerance, checkpoint)
        return (roots - self.n) / (self.n - 1)

    def rounding_cost(self, steps: Ints, checkpoint: Checkpoint = carry_on) -> Floats:
        """By how much each draw's discrete CI exceeds its bounded CI.

        Beyond 12 items, the proof of optimality would change this by far less than its error.
        """
        relaxed = newton.solve(self._problems(steps), checkpoint=checkpoint)
        roots = [
            discrete.least_root(logs, y, checkpoint, prove=self.n <= 12)
            for logs, y in zip(self._logs(steps, np.nan), relaxed.y, strict=True)
        ]
        return (np.array(roots) - relaxed.roots) / (self.n - 1)

    def controls(self, steps: Ints) -> Floats:
        """One row of control variates for each draw.

        The first two are Σ cosh of the log answers, and the residual squares of least squares. All
        but large graphs also get, for each rate t, Σ cosh(t · x) over the residuals of least
        squares, over those of the shrunk fit, and over the log ratios that the shrunk fit implies
        for the unanswered pairs.
        """
        answers = scale.LOGS[steps]
        sums = self._sums(steps)
        y, shrunk = sums @ self._fit, sums @ self._shrunk_fit
        residuals = answers - y[:, self.rows] + y[:, self.columns]
        columns = [np.cosh(scale.LOGS)[steps].sum(1), np.vecdot(residuals, residuals)]
        if self._rich:
            for r in (residuals, answers - shrunk[:, self.rows] + shrunk[:, self.columns]):
                columns += [np.cosh(t * r).sum(1) for t in _ANSWERED_RATES]
            for t in _UNANSWERED_RATES:
                # cosh(a - b) is the mean of eᵃ/eᵇ and eᵇ/eᵃ, so one product sums over the pairs.
                growth = np.exp(t * shrunk)
                columns.append(np.vecdot(growth @ self._unanswered, 1 / growth) / 2)
        return np.stack(columns, axis=1)

    def control_means(self, checkpoint: Checkpoint = carry_on) -> Floats:
        """The exact mean of each column of `controls`."""
        cycles = self.size - self.n + 1
        means = [self.size * np.cosh(scale.LOGS).mean(), cycles * np.mean(scale.LOGS**2)]
        if self._rich:
            for fit in (self._fit, self._shrunk_fit):
                y = self._response(fit)
                residuals = np.eye(self.size) - y[self.rows] + y[self.columns]
                means += [_mean_cosh(t * residuals) for t in _ANSWERED_RATES]
            means += list(self._unanswered_means(checkpoint))
        return np.array(means)

    def _response(self, fit: Floats) -> Floats:
        """The matrix that maps the vector of log answers to this fit's y."""
        return fit[:, self.rows] - fit[:, self.columns]

    def _unanswered_means(self, checkpoint: Checkpoint) -> Floats:
        """The means of the controls over the unanswered pairs, which are summed in chunks."""
        y = self._response(self._shrunk_fit)
        i, j = graphs.edge_indices(self._unanswered)
        totals = np.zeros(len(_UNANSWERED_RATES))
        chunk = 40_000 // self.size
        for k in range(0, len(i), chunk):
            checkpoint()
            implied = y[i[k : k + chunk]] - y[j[k : k + chunk]]
            totals += [_mean_cosh(t * implied) for t in _UNANSWERED_RATES]
        return totals
