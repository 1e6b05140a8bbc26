"""The least Perron root of reciprocal matrices whose entries lie in given intervals.

An answer is an interval of one point, and an unanswered pair the whole range of the method. At
the optimum every log entry is clip(y_i - y_j, low_ij, high_ij) for one vector y. With r_ij that
entry less (y_i - y_j), the least root is the minimum over y of the largest eigenvalue of the
symmetric matrix S = cosh(r): a convex problem in n - 1 unknowns. docs/method.md derives it.

Every function takes a stack of problems, and solves each independently of the others.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from refri_desktop.core.errors import Checkpoint, ConvergenceError, carry_on
from refri_desktop.core.scale import LOG_BOUND
from refri_desktop.core.types import Bools, Floats, Ints, Method
from refri_desktop.language import tr

RIDGE = 0.3

_MAX_STEPS = 2000
_MAX_MOVE = 4.0
_SAFE_MOVE = 0.2
_ROUNDING = 1e-14


@dataclass(frozen=True)
class Problems:
    """Bounds on the log entries, each of shape (count, n, n), and a starting y for each."""

    low: Floats
    high: Floats
    start: Floats

    def __getitem__(self, which: Ints | slice) -> "Problems":
        return Problems(self.low[which], self.high[which], self.start[which])


@dataclass(frozen=True)
class Optimum:
    roots: Floats
    y: Floats
    logs: Floats
    weights: Floats


def log_bound(method: Method) -> float:
    return np.inf if method == "unbounded" else LOG_BOUND


def start_operator(graph: Bools, ridge: float) -> Floats:
    """Maps the row sums of the log answers to y: least squares, shrunk toward zero by `ridge`."""
    n, system = graph.shape[-1], 1.0 - graph
    system.reshape(-1, n * n)[:, :: n + 1] += graph.sum(-1) + ridge
    return np.asarray(np.linalg.inv(system), dtype=np.float64)


def pose(logs: Floats, bound: float, start: Floats | None = None) -> Problems:
    """Problems from log matrices with NaN for unanswered pairs.

    Unbounded problems begin at the least-squares y, so their graphs must be connected. On sparse
    graphs that y implies ratios far beyond the scale, so bounded problems begin at a shrunk and
    clipped one, which takes up to five times fewer steps.
    """
    missing = np.isnan(logs)
    if start is None:
        operator = start_operator(~missing, RIDGE if np.isfinite(bound) else 0.0)
        start = clip_start(np.matvec(operator, np.where(missing, 0, logs).sum(-1)), bound)
    if start.shape != logs.shape[:-1]:
        start = np.broadcast_to(start, logs.shape[:-1])
    return Problems(np.where(missing, -bound, logs), np.where(missing, bound, logs), start)


def clip_start(y: Floats, bound: float) -> Floats:
    return np.minimum(np.maximum(y, -0.64 * bound), 0.64 * bound)


def differences(y: Floats) -> Floats:
    return y[..., :, None] - y[..., None, :]


def _residuals(low: Floats, high: Floats, y: Floats) -> Floats:
    implied = differences(y)
    return np.minimum(np.maximum(implied, low), high) - implied


class _Step(NamedTuple):
    root: Floats
    q: Floats
    """The Perron vector of S."""
    step: Floats
    slope: Floats
    """Of the root along the step."""
    turn: Floats
    """What the step adds to q, to first order."""
    held: Bools


def _newton_step(low: Floats, high: Floats, y: Floats) -> _Step:
    """With small matrices, the time goes into NumPy's calls, so they are kept few."""
    n = y.shape[1]
    implied = differences(y)
    r = np.minimum(np.maximum(implied, low), high) - implied
    s, d = np.cosh(r), np.sinh(r)
    values, vectors = np.linalg.eigh(s)
    root, others = values[:, -1:], vectors[:, :, :-1]
    # One power step gives the small components of q their full relative accuracy.
    q = np.matvec(s, np.abs(vectors[:, :, -1])) / root
    tq = np.matvec(d, q)
    downhill = q * tq  # minus half the gradient
    d *= q[:, None, :]
    d.reshape(-1, n * n)[:, :: n + 1] = -tq
    coupling = others.mT @ d
    response = coupling / np.maximum(root - values[:, :-1], _ROUNDING * root)[:, :, None]

    held = (implied <= low) | (implied >= high)
    s *= held
    s.reshape(-1, n * n)[:, :: n + 1] = 0
    hessian = coupling.mT @ response  # half of it
    diagonal = hessian.reshape(-1, n * n)[:, :: n + 1]
    diagonal += q * np.matvec(s, q)
    hessian -= s * (q[:, :, None] * q[:, None, :])

    # A unit diagonal keeps weakly tied items solvable; the rank-one term fixes y's level.
    squares = diagonal + 5e-10 * q * q
    size = np.sqrt(squares)
    scales = size[:, :, None] * size[:, None, :]
    hessian /= scales
    hessian += scales / squares.sum(1)[:, None, None]
    diagonal += 1e-14
    step = np.linalg.solve(hessian, (downhill / size)[..., None])[..., 0] / size
    turn = np.matvec(others, np.matvec(response, step))
    return _Step(root[:, 0], q, step, -2 * np.vecdot(downhill, step), turn, held)


def _step_lengths(
    low: Floats, high: Floats, y: Floats, found: _Step, trying: Ints, move: Floats
) -> Floats:
    """Backtrack, for the problems that are `trying`, until Armijo's condition holds."""
    root, _, step, slope, _, _ = found
    length: Floats = _MAX_MOVE / np.maximum(move, _MAX_MOVE)
    while trying.size:
        trial = y[trying] + length[trying, None] * step[trying]
        after = np.linalg.eigvalsh(np.cosh(_residuals(low[trying], high[trying], trial)))[:, -1]
        enough = root[trying] * (1 + _ROUNDING) + 0.1 * length[trying] * slope[trying]
        trying = trying[(after > enough) & (length[trying] > 1e-12)]
        length[trying] /= 2
    return length


def solve(
    problems: Problems, *, roots_only: bool = False, checkpoint: Checkpoint = carry_on
) -> Optimum:
    """Newton's method with the exact Hessian and a line search.

    A small step that takes no entry onto or off its bound needs no search, and once such steps
    shrink quadratically, the last is added to first order. Otherwise it stops when the step in y is
    below 1e-12, or is below 1e-6 and rounding keeps it from shrinking. With `roots_only` it stops
    once the root has 12 digits, which also suits problems whose y is not unique. It raises
    ConvergenceError rather than return anything else.
    """
    y = problems.start.copy()
    roots, vectors, ends = np.empty(len(y)), np.empty_like(y), np.empty_like(y)
    active = np.arange(len(y))
    low, high, previous = problems.low, problems.high, np.full(len(y), np.inf)
    has_bounds = bool((np.isfinite(low) & (low < high)).any())
    for _ in range(_MAX_STEPS):
        checkpoint()
        root, q, step, slope, turn, held = found = _newton_step(low, high, y)
        move, ahead = step.max(1) - step.min(1), y + step
        smooth = move < np.minimum(previous, _SAFE_MOVE)
        if has_bounds:
            implied = differences(ahead)
            smooth &= (held == ((implied <= low) | (implied >= high))).all((1, 2))
        if not smooth.all():
            trying = np.flatnonzero(~smooth & (move > 1e-7))
            ahead = y + _step_lengths(low, high, y, found, trying, move)[:, None] * step
        if roots_only or move.min() < 1e-6:
            last = (
                smooth
                & (np.maximum(move, np.abs(turn / q).max(1)) < 1e-7)
                & (move < 100 * previous**2)
            )
            done = last | (move < 1e-12) | ((move < 1e-6) & (move >= previous))
            if roots_only:
                done |= np.abs(slope) < 1e-12 * root
            final = last[:, None]
            roots[active], vectors[active] = root + last * slope / 2, q + final * turn
            ends[active] = y + final * step
            if done.all():
                log_weights = ends + np.log(vectors)
                weights = np.exp(log_weights - log_weights.max(1, keepdims=True))
                logs = np.minimum(np.maximum(differences(ends), problems.low), problems.high)
                return Optimum(roots, ends, logs, weights / weights.sum(1, keepdims=True))
            if done.any():
                active = active[~done]
                low, high, ahead, move = (array[~done] for array in (low, high, ahead, move))
        y, previous = ahead, move
    raise ConvergenceError(
        tr("The answers are so extreme that their best completion was not found.")
    )
