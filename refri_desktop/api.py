"""The public functions: they check their arguments and call the engine."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from refri_desktop.core import assessment, completion, graphs
from refri_desktop.core.errors import RefriError
from refri_desktop.core.threshold import lookup
from refri_desktop.core.threshold.index import DEFAULT_PRECISION, RandomIndex
from refri_desktop.core.types import (
    DEFAULT_LIMIT,
    MAX_RATIO,
    Floats,
    check_item_count,
    checked_limit,
    checked_method,
)

if TYPE_CHECKING:
    import networkx as nx

_MIRROR_TOLERANCE = 0.015


def complete(matrix: ArrayLike, method: str = "bounded") -> completion.Completion:
    """Fill the NaN entries of a comparison matrix so that its Perron root is least.

    `method` is "bounded" (entries within 1/9 to 9), "unbounded" or "discrete" (Saaty values).
    The result has `.matrix`, `.lambda_max`, `.ci` and `.weights`. Raises ValueError when the
    matrix is not a comparison matrix or its answers do not link all the items.
    """
    return completion.complete(_checked_matrix(matrix), checked_method(method))


def random_index(
    graph: "nx.Graph[Any]", method: str = "bounded", precision: float = DEFAULT_PRECISION
) -> RandomIndex:
    """The mean CI of random answers on a networkx graph, to a relative error of `precision`.

    The result has `.value`, `.standard_error` and `.source`, and is the same on every run.
    Raises ValueError when the graph is not connected or has no cycle.
    """
    if not hasattr(graph, "nodes"):
        raise RefriError(f"The graph must be a networkx graph, not {type(graph).__name__}.")
    position = {node: k for k, node in enumerate(graph.nodes)}
    check_item_count(len(position))
    pairs = [(position[a], position[b]) for a, b in graph.edges() if a != b]
    adjacency = graphs.from_pairs(len(position), pairs)
    return lookup.checked_index(adjacency, checked_method(method), precision)


def assess(
    matrix: ArrayLike, method: str = "bounded", limit: float = DEFAULT_LIMIT
) -> assessment.Assessment:
    """Judge a comparison matrix against the threshold of its own graph of answers.

    `.verdict` is "unchecked", "acceptable", "beyond-scale" or "inconsistent", and `.cr` is None
    when it is "unchecked". Unlinked parts are judged one by one, and the worst counts.
    """
    return assessment.assess(_checked_matrix(matrix), checked_method(method), checked_limit(limit))


def _checked_matrix(values: ArrayLike) -> Floats:
    try:
        matrix = np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise RefriError(f"The matrix must be a square table of numbers: {error}") from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
        raise RefriError(f"The matrix must be square, but its shape is {matrix.shape}.")
    check_item_count(len(matrix))
    with np.errstate(all="ignore"):
        mirrored = 1 / matrix.T
        clashing = np.abs(matrix * matrix.T - 1) > _MIRROR_TOLERANCE
        if clashing.any():
            rounded = (
                (matrix == matrix.round(2)) & (matrix > 0.1) & (np.abs(matrix - mirrored) < 0.01)
            )
            clashing &= ~(rounded | rounded.T)
    faults = {
        "is not a ratio from 1e-6 to 1e6": (matrix > MAX_RATIO) | (matrix < 1 / MAX_RATIO),
        "is on the diagonal, which must be 1": np.diag(np.abs(matrix.diagonal() - 1) > 1e-9),
        "is not the reciprocal of its mirror entry": clashing,
    }
    for cause, faulty in faults.items():
        if faulty.any():
            i, j = np.argwhere(faulty)[0]
            raise RefriError(f"The entry [{i}, {j}] = {matrix[i, j]:g} {cause}.")
    # Of two mirror entries the larger has lost less to rounding.
    order = np.arange(len(matrix))
    yields = (
        np.isnan(matrix) | (matrix < matrix.T) | ((matrix == matrix.T) & (order[:, None] > order))
    )
    matrix = np.where(yields, mirrored, matrix)
    np.fill_diagonal(matrix, 1.0)
    return matrix
