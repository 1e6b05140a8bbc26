"""What a person's answers say about their true log weights, given how much they scatter."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.advice.fit import Fit
from refri_desktop.core.types import Bools, Floats

TYPICAL_SPREAD = 0.7
"""Of real people's log answers about their own weights."""
_PRIOR_FREEDOM = 4
"""The typical spread counts for as much as this many cycles of the person's own."""
_SPREAD_OF_WEIGHTS = 0.75
"""Of log weights before any answer. It keeps a lucky lead from looking safe."""
DRAWS = 2000


class Noise(NamedTuple):
    variance: float
    freedom: int

    @property
    def rounded(self) -> "Noise":
        """So that what was worked out for one matrix outlives an answer in another."""
        return Noise(1.1 ** round(math.log(self.variance, 1.1)), min(self.freedom, 24))


def pooled(fits: Iterable[Fit], voices: float = 1.0) -> Noise:
    """From all of one person's matrices, or from the mean answers of so many people."""
    squares, freedom = _PRIOR_FREEDOM * TYPICAL_SPREAD**2 / voices, _PRIOR_FREEDOM
    for fit in fits:
        squares, freedom = squares + fit.squares, freedom + fit.freedom
    return Noise(squares / freedom, freedom)


@graphs.remembered
def covariance(graph: Bools, variance: float) -> Floats:
    precision = graphs.laplacian(graph) / variance
    return np.asarray(np.linalg.inv(precision + np.eye(len(graph)) / _SPREAD_OF_WEIGHTS**2), float)


@dataclass(frozen=True, eq=False)
class Posterior:
    mean: Floats
    covariance: Floats

    @classmethod
    def around(cls, logs: Floats, graph: Bools, noise: Noise) -> "Posterior":
        """`logs` are the log weights that fit the answers best."""
        spread = covariance(graph, noise.variance)
        return cls(logs - spread @ logs / _SPREAD_OF_WEIGHTS**2, spread)


@lru_cache(maxsize=32)
def _normals(size: int, stream: int) -> Floats:
    half = np.random.default_rng([size, stream]).standard_normal((DRAWS // 2, size))
    return np.concatenate([half, -half])


@lru_cache(maxsize=256)
def _scales(freedom: int) -> Floats:
    half = np.sqrt(freedom / np.random.default_rng(freedom).chisquare(freedom, (DRAWS // 2, 1)))
    return np.concatenate([half, half])


def deviations(spread: Floats, noise: Noise, stream: int) -> Floats:
    """Draws from Student's t with this covariance. Each stream is independent of the others, and
    the same at every call, so that a chance moves only when an answer does."""
    values, vectors = np.linalg.eigh(spread)
    root = (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
    return np.asarray(_normals(len(spread), stream) @ root * _scales(noise.freedom))
