"""Combining several people's answers or weights, and measuring how far they agree."""

import numpy as np

from refri_desktop.core.types import Floats


def judgements(matrices: Floats, voices: Floats) -> Floats:
    """Each pair's weighted geometric mean over those who answered it; NaN if nobody did."""
    logs = np.log(matrices)
    voice = np.tensordot(voices, ~np.isnan(logs), 1)
    total = np.tensordot(voices, np.nan_to_num(logs), 1)
    mean: Floats = np.divide(total, voice, out=np.full(total.shape, np.nan), where=voice > 0)
    np.fill_diagonal(mean, 0.0)
    return np.exp(mean)


def priorities(vectors: Floats, voices: Floats) -> Floats:
    """The weighted arithmetic mean of weight vectors."""
    return np.asarray(np.average(vectors, axis=0, weights=voices))


def spread(matrices: Floats, voices: Floats) -> Floats:
    """The weighted standard deviation of each pair's log answers; NaN if nobody answered."""
    deviations = np.log(matrices) - np.log(judgements(matrices, voices))
    voice = np.tensordot(voices, ~np.isnan(deviations), 1)
    total = np.tensordot(voices, np.nan_to_num(deviations) ** 2, 1)
    variance: Floats = np.divide(total, voice, out=np.full(total.shape, np.nan), where=voice > 0)
    return np.sqrt(variance)


def _entropy(shares: Floats) -> Floats:
    return np.asarray(-(shares * np.log(np.maximum(shares, 1e-300))).sum(-1))


def consensus(vectors: Floats, voices: Floats) -> float:
    """Goepel's S*: 1 when all have the same weights, 0 when each gives another item a 9."""
    n = vectors.shape[1]
    between = _entropy(priorities(vectors, voices)) - np.average(_entropy(vectors), weights=voices)
    floor = np.exp(_entropy(np.array([9.0] + [1.0] * (n - 1)) / (n + 8))) / n
    return float(np.clip((np.exp(-between) - floor) / (1 - floor), 0, 1))
