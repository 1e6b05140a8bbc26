"""Seeded, resumable Monte Carlo estimates of a random index."""

import threading
import zlib
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from refri_desktop.core import batch
from refri_desktop.core.errors import Checkpoint
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.threshold.sampling import Sampler
from refri_desktop.core.types import Bools, Floats, Method, Random

SOLVER_ERROR = 2e-5
"""The batch solver's relative error, which no stated standard error goes below."""

_FOLDS = 8
_GROWTH = 1.25
"""Each stage has so many times the draws of the one before."""

Draw = Callable[[int, Random, Checkpoint], Floats]
"""Gives so many rows: controls of mean zero, then the figure whose mean is sought."""


class Estimator:
    """The mean of a figure, by regression on control variates.

    Each of eight folds is corrected with coefficients fitted on the other seven, so the estimate
    has no fitting bias and its residuals give an honest error. Only the folds' cross-products are
    kept, so memory is constant. The sample grows by fixed stages, and a request is answered by
    the first stage that satisfies it: the result does not depend on earlier or cancelled requests.
    """

    def __init__(self, draw: Draw, seed: int, first_stage: int, chunk: int) -> None:
        self._draw = draw
        self._chunk = chunk
        self._seed = seed
        self._count = 0
        self._goal = first_stage
        self._products: Floats | float = 0.0
        self._stages: list[RandomIndex] = []
        self._lock = threading.Lock()

    def reached(self, enough: Callable[[RandomIndex], bool]) -> RandomIndex | None:
        """The first of the finished stages that is good enough, if any is."""
        return next((stage for stage in list(self._stages) if enough(stage)), None)

    def run(self, enough: Callable[[RandomIndex], bool], checkpoint: Checkpoint) -> RandomIndex:
        """The first stage that is good enough, after sampling as far as that takes."""
        while (result := self.reached(enough)) is None:
            checkpoint()
            with self._lock:
                self._advance(checkpoint)
        return result

    def _advance(self, checkpoint: Checkpoint) -> None:
        """Draw one chunk, and deal its rows to the folds in turn."""
        count = min(self._chunk, self._goal - self._count)
        rng = np.random.default_rng([self._seed, self._count])
        rows = np.column_stack([np.ones(count), self._draw(count, rng, checkpoint)])
        folds = [rows[(fold - self._count) % _FOLDS :: _FOLDS] for fold in range(_FOLDS)]
        products = self._products + np.array([fold.T @ fold for fold in folds])
        self._products = products
        self._count += count
        if self._count == self._goal:
            self._stages.append(self._estimate(products))
            self._goal = int(self._goal * _GROWTH)

    def _estimate(self, products: Floats) -> RandomIndex:
        """The mean of (figure - βᵀ controls), and its standard error.

        `products` holds XᵀX for each fold, where a row of X is (1, controls, figure).
        """
        slopes = _slopes(products.sum(0) - products)
        correction = np.column_stack([np.zeros(_FOLDS), -slopes, np.ones(_FOLDS)])
        mean = float(np.vecdot(products[:, 0], correction).sum()) / self._count
        square = float(np.vecdot(correction, np.matvec(products, correction)).sum()) / self._count
        variance = max(square - mean**2, 0.0) / (self._count - 1)
        error = float(np.hypot(np.sqrt(variance), SOLVER_ERROR * mean))
        return RandomIndex(mean, error, "simulation", self._count)


def _slopes(products: Floats) -> Floats:
    """From each XᵀX, the slopes β of the figure on the controls, by least squares.

    The normal equations are scaled to a unit diagonal and get a small ridge, since some controls
    nearly repeat others.
    """
    size = np.sqrt(np.diagonal(products, axis1=1, axis2=2)[:, :-1]) + 1e-300
    system = products[:, :-1, :-1] / size[:, :, None] / size[:, None, :]
    system += 1e-11 * np.eye(size.shape[1])
    fitted = np.linalg.solve(system, (products[:, :-1, -1] / size)[..., None])[..., 0] / size
    return np.asarray(fitted[:, 1:])


def graph_seed(graph: Bools) -> int:
    return zlib.crc32(graph.tobytes())


@lru_cache(maxsize=4)
def _sampler(n: int, data: bytes, method: Method) -> Sampler:
    """A graph's sampler. It is large and quick to make, so estimators do not hold on to it."""
    return Sampler(np.frombuffer(data, dtype=bool).reshape(n, n), method)


def index_estimator(graph: Bools, method: Method, seed: int, first_stage: int = 0) -> Estimator:
    """Estimates the bounded or unbounded index."""
    n = len(graph)
    means: Floats | None = None

    def draw(count: int, rng: Random, checkpoint: Checkpoint) -> Floats:
        nonlocal means
        sampler = _sampler(n, graph.tobytes(), method)
        if means is None:
            means = sampler.control_means(checkpoint)
        steps = sampler.draw(count, rng)
        controls = sampler.controls(steps) - means
        checkpoint()
        return np.column_stack([controls, sampler.ci(steps, checkpoint=checkpoint)])

    # Fewer draws would miss the rare large residuals of small graphs, and understate the error.
    enough_to_trust = min(1500, max(128, 400_000 // n**2))
    return Estimator(draw, seed, max(first_stage, enough_to_trust), batch.chunk_size(n))


def rounding_estimator(graph: Bools, seed: int) -> Estimator:
    """Estimates by how much the discrete index exceeds the bounded one."""

    def draw(count: int, rng: Random, checkpoint: Checkpoint) -> Floats:
        sampler = _sampler(len(graph), graph.tobytes(), "discrete")
        return sampler.rounding_cost(sampler.draw(count, rng), checkpoint)

    return Estimator(draw, seed + 1, 48 if len(graph) <= 30 else 16, 4)
