"""Finding the answer that the others contradict.

Each answer on a cycle gets the odds that it is a slip rather than noise. Two kinds of slip are
weighed: the answer is reversed, or it is off by an arbitrary factor. The judge's noise is unknown
and is integrated out, so a sloppy judge is not accused at every answer. An answer is named only
if it stands out from the other candidates; one that is merely doubtful is better asked again.
"""

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.advice.fit import Fit, least_squares
from refri_desktop.core.advice.posterior import Noise
from refri_desktop.core.types import Floats, Ints, Pair

_NOISE = Noise(0.5**2, 6)
"""Assumed for naming a suspect, until the matrix shows its own."""
_SLIP_VARIANCE = 20.0
"""Of an arbitrary slip, in units of the noise variance."""
_SHARE_REVERSED = 0.9
_ALARM = np.log(0.8)
_MARGIN, _MARGIN_WITH_FEW_CYCLES = np.log(2.0), np.log(3.5)
"""By how much a suspect's odds must exceed those of the next candidate."""
_SLIP_RATE = 0.05
_LEAST_GAP = np.log(2.5)
_ROUNDS = 4


@dataclass(frozen=True)
class Suspect:
    pair: Pair
    value: float
    implied: float
    """What all the other answers make of this pair."""
    reversed: bool
    """The reciprocal of the answer would fit."""
    route: tuple[int, ...]
    """Items from the pair's first to its second along other answers: the rest of its cycle."""
    twins: tuple[Pair, ...]
    """Answers on exactly the same cycles, which the others contradict just as much."""
    alone: bool
    """It stands out from its twins, if it has any."""

    @property
    def to_flip(self) -> bool:
        return self.reversed and self.alone


def find(matrix: Floats, kept: Collection[Pair] = ()) -> list[Suspect]:
    """The suspects, worst first, each followed by its twins.

    A suspect is set aside before the rest are tested again. So is one that the user has `kept`,
    silently, so that its neighbours do not take the blame.
    """
    logs = np.log(matrix)
    found: list[Suspect] = []
    for _ in range(_ROUNDS + len(kept)):
        fit = least_squares(logs)
        group = _worst_group(matrix, logs, fit) if fit.freedom else []
        if not group:
            break
        accepted = [suspect.pair for suspect in group if suspect.pair in kept]
        if not accepted:
            found += group
        i, j = accepted[0] if accepted else group[0].pair
        logs[i, j] = logs[j, i] = np.nan
    return found


class _Evidence(NamedTuple):
    """For each answer on a cycle."""

    i: Ints
    j: Ints
    slack: Floats
    gap: Floats
    """From what the other answers make of its pair."""
    flipped: Floats
    stray: Floats
    odds: Floats
    """The logarithm of how much likelier the matrix is if this answer is a slip of either kind."""


def _evidence(fit: Fit, total: float, freedom: int) -> _Evidence:
    """`total` is the sum of squares over so many degrees of freedom, with this matrix's own."""
    logs, slack = fit.logs, 1 - graphs.pair_form(fit.inverse)
    i, j = graphs.edge_indices(fit.graph & (slack > 0.5 / len(logs)))
    answer, residual, slack = logs[i, j], fit.residuals[i, j], slack[i, j]
    gap = residual / slack

    def log_odds(saving: Floats) -> Floats:
        return -freedom / 2 * np.log1p(-saving / total)

    spread = _SLIP_VARIANCE * slack
    stray = log_odds(residual * gap * spread / (1 + spread)) - np.log1p(spread) / 2
    flipped = log_odds(4 * answer * (residual - answer * slack))
    # A reversed 2 is barely more than noise, so it is given less credit; a 1 cannot be reversed.
    flipped[np.abs(answer) < np.log(2.9)] += np.log(0.4)
    flipped[np.abs(answer) < np.log(1.9)] = -np.inf
    odds = np.logaddexp(flipped + np.log(_SHARE_REVERSED), stray + np.log(1 - _SHARE_REVERSED))
    odds[np.abs(gap) < _LEAST_GAP] = -np.inf
    return _Evidence(i, j, slack, gap, flipped, stray, odds)


@lru_cache(maxsize=64)
def chances(fit: Fit, noise: Noise, settled: tuple[Pair, ...] = ()) -> Floats:
    """For each pair, that it is the matrix's slip. `noise` has this matrix's answers pooled in."""
    found = _evidence(fit, noise.variance * noise.freedom, noise.freedom)
    odds = np.full(fit.logs.shape, -np.inf)
    odds[found.i, found.j] = odds[found.j, found.i] = found.odds + np.log(_SLIP_RATE)
    for i, j in settled:
        odds[i, j] = odds[j, i] = -np.inf
    return np.asarray(np.exp(odds - np.logaddexp.reduce(odds[found.i, found.j], initial=0.0)))


def _worst_group(matrix: Floats, logs: Floats, fit: Fit) -> list[Suspect]:
    total = fit.squares + _NOISE.freedom * _NOISE.variance
    i, j, slack, gap, flipped, stray, odds = _evidence(fit, total, fit.freedom + _NOISE.freedom)
    if np.logaddexp.reduce(odds) - np.log(len(odds)) < _ALARM:
        return []
    top, answer = int(odds.argmax()), logs[i, j]
    flow = fit.inverse[i[top]] - fit.inverse[j[top]]
    in_series = np.abs((flow[i] - flow[j]) ** 2 / (slack * slack[top]) - 1) < 1e-7
    in_series[top] = True
    # Another slip elsewhere is no rival: only answers that would explain the same clash are.
    rivals = ~in_series & ((np.abs(flow[i] - flow[j]) > 1e-9) | (fit.freedom <= 3))
    margin = _MARGIN if fit.freedom > 3 else _MARGIN_WITH_FEW_CYCLES
    if np.logaddexp.reduce(odds[in_series]) < odds[rivals].max(initial=-np.inf) + margin:
        return []
    members = sorted(np.flatnonzero(in_series), key=lambda k: -odds[k])
    pairs = [(int(i[k]), int(j[k])) for k in members]
    return [
        Suspect(
            pair,
            float(matrix[pair]),
            float(np.exp(np.clip(answer[k] - gap[k], -700, 700))),
            bool(flipped[k] > stray[k] and abs(gap[k] - 2 * answer[k]) < abs(gap[k]) / 2),
            route(logs, pair),
            tuple(other for other in pairs if other != pair),
            all(odds[k] >= odds[other] + _MARGIN for other in members if other != k),
        )
        for k, pair in zip(members, pairs, strict=True)
    ]


def route(logs: Floats, pair: Pair) -> tuple[int, ...]:
    """Of the shortest chains of other answers between the pair, the one most at odds with it.

    Empty when there is none.
    """
    start, end = pair
    graph = graphs.of_matrix(logs)
    graph[start, end] = graph[end, start] = False
    neighbours = [np.flatnonzero(row).tolist() for row in graph]
    ends = []
    for sign in (1, -1):
        layer: dict[int, tuple[float, tuple[int, ...]]] = {start: (0.0, (start,))}
        seen = {start}
        while layer and end not in layer:
            following: dict[int, tuple[float, tuple[int, ...]]] = {}
            for node, (total, path) in layer.items():
                for other in [end] if graph[node, end] else neighbours[node]:
                    if other not in seen:
                        step = (total + sign * logs[node, other], (*path, other))
                        following[other] = max(step, following.get(other, step))
            seen.update(following)
            layer = following
        if layer:
            ends.append((layer[end][0] - sign * logs[start, end], layer[end][1]))
    return max(ends)[1] if ends else ()
