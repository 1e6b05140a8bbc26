"""The eigenvalue-optimal completion of a comparison matrix (Bozóki, Fülöp and Rónyai 2010)."""

from dataclasses import dataclass

import numpy as np

from refri_desktop.core import batch, discrete, graphs, newton, scale
from refri_desktop.core.errors import Checkpoint, NotConnectedError, RefriError, carry_on
from refri_desktop.core.types import Floats, Method
from refri_desktop.language import tr

_LARGEST_LOG = 700.0


@dataclass(frozen=True, eq=False)
class Completion:
    matrix: Floats
    lambda_max: float
    ci: float
    weights: Floats
    proven: bool = True
    """False for a discrete completion that is the best found rather than the proven optimum."""


def consistency_index(root: float, n: int) -> float:
    """(λmax - n)/(n - 1), with rounding noise around zero taken as zero."""
    return (root - n) / (n - 1) if root - n > 1e-13 * n else 0.0


def complete(matrix: Floats, method: Method, checkpoint: Checkpoint = carry_on) -> Completion:
    """Complete a reciprocal matrix with NaN for its unanswered pairs."""
    parts = graphs.components(graphs.of_matrix(matrix))
    if len(parts) > 1:
        raise NotConnectedError(
            tr(
                "The answers fall into {parts} unlinked parts, so there is no single completion. "
                "Comparing item {first} with item {second} would link two of them.",
                parts=len(parts),
                first=parts[0][0] + 1,
                second=parts[1][0] + 1,
            )
        )
    return complete_stack(matrix[None], method, checkpoint)[0]


def complete_stack(
    matrices: Floats, method: Method, checkpoint: Checkpoint = carry_on
) -> list[Completion]:
    """Complete connected matrices of one size together."""
    size = batch.chunk_size(matrices.shape[1])
    results = []
    for first in range(0, len(matrices), size):
        chunk = matrices[first : first + size]
        logs = np.log(chunk)
        optimum = newton.solve(newton.pose(logs, newton.log_bound(method)), checkpoint=checkpoint)
        for k, matrix in enumerate(chunk):
            if method == "discrete":
                best, proven = discrete.solve(logs[k], optimum.y[k], checkpoint)
                results.append(_completion(matrix, best, 0, method, proven))
            else:
                results.append(_completion(matrix, optimum, k, method, proven=True))
    return results


def _completion(
    matrix: Floats, optimum: newton.Optimum, k: int, method: Method, proven: bool
) -> Completion:
    logs = optimum.logs[k]
    if logs.max() > _LARGEST_LOG:
        raise RefriError(
            tr(
                "The answers imply ratios too large for a computer to hold (above 1e300). Use the "
                "bounded method."
            )
        )
    estimates = np.exp(logs)
    if method == "discrete":
        estimates = scale.VALUES[scale.nearest_step(logs)]
    elif method == "bounded":
        estimates[logs >= scale.LOG_BOUND] = scale.VALUES[-1]
        estimates[logs <= -scale.LOG_BOUND] = scale.VALUES[0]
    n = len(matrix)
    ci = consistency_index(float(optimum.roots[k]), n)
    filled = np.where(np.isnan(matrix), estimates, matrix)
    root = float(optimum.roots[k]) if ci else float(n)
    return Completion(filled, root, ci, optimum.weights[k], proven)
