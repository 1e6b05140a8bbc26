"""The roots of `newton.solve` for thousands of ordinary matrices at a time.

It saves the eigen-decomposition and the line search: the Perron vector comes from warm-started
power steps, and (λI - S)⁺ in the Hessian is taken as 1/λ. The few problems that do not settle
this way go to the exact solver.
"""

import numpy as np

from refri_desktop.core import newton
from refri_desktop.core.types import Floats

TOLERANCE = 5e-4

_MAX_STEPS = 25
_CELLS = 60_000


def chunk_size(n: int) -> int:
    """How many matrices to treat at once: they fit the cache and take a few milliseconds."""
    return max(1, _CELLS // (n * n))


def roots(problems: newton.Problems, tolerance: float = TOLERANCE) -> Floats:
    """The least Perron roots, by Newton's method.

    It stops when a step would gain less than `tolerance` times (root - n + 0.01), and then
    counts that gain in. At the default the mean CI is off by less than 2e-5 of itself.
    """
    count, n = problems.start.shape
    size = chunk_size(n)
    chunks = [_roots(problems[k : k + size], tolerance) for k in range(0, count, size)]
    return np.concatenate(chunks)


def _roots(problems: newton.Problems, tolerance: float) -> Floats:
    count, n = problems.start.shape
    low, high, y = problems.low, problems.high, problems.start.copy()
    result, active = np.empty(count), np.arange(count)
    q = np.full((count, n), n**-0.5)
    ones = np.ones(n)
    # y @ spread lists y_i - y_j; one product is several times faster than broadcasting short rows.
    spread = newton.differences(np.eye(n)).reshape(n, n * n) if n <= 24 else None
    for _ in range(_MAX_STEPS):
        implied = newton.differences(y) if spread is None else (y @ spread).reshape(-1, n, n)
        held = (implied <= low) | (implied >= high)
        r = np.minimum(np.maximum(implied, low), high)
        r -= implied
        np.clip(r, -30, 30, out=r)
        up = np.exp(r)
        up *= 0.5
        down = 0.25 / up
        s = up + down
        t = np.subtract(up, down, out=up)
        for _ in range(2):
            q = np.matvec(s, q)
        q /= np.sqrt(np.vecdot(q, q))[:, None]
        sq, tq = np.matvec(s, q), np.matvec(t, q)
        root = np.vecdot(q, sq)
        drift = sq - root[:, None] * q
        # In the unknowns z = q∘y, half the Hessian is diag(Wq/q) - W + DᵀD/λ; W is S where held.
        s *= held
        t.reshape(-1, n * n)[:, :: n + 1] = -tq / q
        hessian = t.mT @ t
        hessian *= (1 / root)[:, None, None]
        hessian -= s
        hessian.reshape(-1, n * n)[:, :: n + 1] += np.matvec(s, q) / q + 1e-7
        z = np.linalg.solve(hessian, tq[..., None])[..., 0]
        gain, rise = np.vecdot(z, tq), np.vecdot(drift, drift) / root
        result[active] = root + rise - gain
        going = ~(np.abs(gain) + 4 * rise < tolerance * (root - n + 0.01))
        step = z / q
        step -= (step @ ones / n)[:, None]
        y += step / np.maximum(np.abs(step).max(1), 1.0)[:, None]
        if not going.all():
            active, low, high, y, q = (array[going] for array in (active, low, high, y, q))
            if not active.size:
                return result
    result[active] = newton.solve(problems[active], roots_only=True).roots
    return result
