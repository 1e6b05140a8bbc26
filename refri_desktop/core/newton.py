"""The least Perron root of reciprocal matrices whose entries lie in given intervals.

An answer is an interval of one point, and an unanswered pair the whole range of the method. At
the optimum every log entry is clip(y_i - y_j, low_ij, high_ij) for one vector y. With r_ij that
entry less (y_i - y_j), the least root is the minimum over y of the largest eigenvalue of the
symmetric matrix S = cosh(r): a convex problem in n - 1 unknowns. docs/method.md derives it.

Every function takes a stack of problems, and solves each independently of the others.
"""

from dataclasses import dataclass

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.errors import Checkpoint, ConvergenceError, carry_on
from refri_desktop.core.scale import LOG_BOUND
from refri_desktop.core.types import Bools, Floats, Ints, Method

RIDGE = 0.3

_MAX_STEPS = 2000
_MAX_MOVE = 4.0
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
    system = graphs.laplacian(graph) + ridge * np.eye(graph.shape[-1]) + 1.0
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
    start = np.broadcast_to(start, logs.shape[:-1])
    return Problems(np.where(missing, -bound, logs), np.where(missing, bound, logs), start)


def clip_start(y: Floats, bound: float) -> Floats:
    return np.clip(y, -0.64 * bound, 0.64 * bound)


def differences(y: Floats) -> Floats:
    return y[..., :, None] - y[..., None, :]


def _residuals(low: Floats, high: Floats, y: Floats) -> Floats:
    implied = differences(y)
    return np.minimum(np.maximum(implied, low), high) - implied


def _newton_step(low: Floats, high: Floats, y: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """The root at y, the Perron vector of S, Newton's step, and the slope along that step."""
    n = y.shape[1]
    implied = differences(y)
    r = np.minimum(np.maximum(implied, low), high) - implied
    s, t = np.cosh(r), np.sinh(r)
    values, vectors = np.linalg.eigh(s)
    root = values[:, -1]
    # One power step gives the small components of q their full relative accuracy.
    q = np.matvec(s, np.abs(vectors[:, :, -1])) / root[:, None]
    tq = np.matvec(t, q)
    gradient = -2 * q * tq
    d = t * q[:, None, :]
    d.reshape(-1, n * n)[:, :: n + 1] -= tq
    coupling = vectors[:, :, :-1].mT @ d
    gaps = np.maximum(root[:, None] - values[:, :-1], _ROUNDING * root[:, None])
    held = (implied <= low) | (implied >= high)
    stiffness = 2 * q[:, :, None] * q[:, None, :] * s * held
    stiffness.reshape(-1, n * n)[:, :: n + 1] = 0
    hessian = graphs.laplacian(stiffness) + 2 * coupling.mT @ (coupling / gaps[:, :, None])
    # A unit diagonal keeps weakly tied items solvable; the rank-one term fixes y's level.
    size = np.sqrt(np.diagonal(hessian, axis1=1, axis2=2) + 1e-9 * q * q)
    level = size / np.sqrt(np.vecdot(size, size))[:, None]
    hessian /= size[:, :, None] * size[:, None, :]
    hessian += level[:, :, None] * level[:, None, :]
    hessian.reshape(-1, n * n)[:, :: n + 1] += 1e-14
    step = -np.linalg.solve(hessian, (gradient / size)[..., None])[..., 0] / size
    return root, q, step, np.vecdot(gradient, step)


def _step_lengths(
    low: Floats, high: Floats, y: Floats, step: Floats, root: Floats, slope: Floats
) -> Floats:
    """Backtrack until Armijo's condition holds, to within rounding."""
    move = np.ptp(step, axis=1)
    length: Floats = _MAX_MOVE / np.maximum(move, _MAX_MOVE)
    trying = np.flatnonzero(move > 1e-7)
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

    It stops when the step in y is below 1e-12, or is below 1e-6 and rounding keeps it from
    shrinking. With `roots_only` it stops once the root has 12 digits, which also suits problems
    whose y is not unique. It raises ConvergenceError rather than return anything else.
    """
    y = problems.start.copy()
    roots, vectors = np.empty(len(y)), np.empty_like(y)
    active = np.arange(len(y))
    low, high, previous = problems.low, problems.high, np.full(len(y), np.inf)
    for _ in range(_MAX_STEPS):
        checkpoint()
        root, q, step, slope = _newton_step(low, high, y[active])
        roots[active], vectors[active] = root, q
        move = np.ptp(step, axis=1)
        done = (move < 1e-12) | ((move < 1e-6) & (move >= previous))
        if roots_only:
            done |= np.abs(slope) < 1e-12 * root
        if done.all():
            log_weights = y + np.log(vectors)
            weights = np.exp(log_weights - log_weights.max(1, keepdims=True))
            logs = np.clip(differences(y), problems.low, problems.high)
            return Optimum(roots, y, logs, weights / weights.sum(1, keepdims=True))
        if done.any():
            active, low, high, root, step, slope, move = (
                array[~done] for array in (active, low, high, root, step, slope, move)
            )
        y[active] += _step_lengths(low, high, y[active], step, root, slope)[:, None] * step
        previous = move
    raise ConvergenceError("The answers are so extreme that their best completion was not found.")
