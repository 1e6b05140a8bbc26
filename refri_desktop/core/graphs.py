"""Facts about a graph of answers, held as a symmetric Boolean adjacency matrix."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache, wraps
from typing import Any, Concatenate, ParamSpec

import numpy as np

from refri_desktop.core.types import Bools, Floats, Ints, Pair, Random

P = ParamSpec("P")


@cache
def upper(n: int) -> tuple[Ints, Ints]:
    """Row and column indices of the pairs of n items, row by row."""
    rows, columns = np.triu_indices(n, 1)
    return rows, columns


def pair_count(n: int) -> int:
    return n * (n - 1) // 2


def from_pairs(n: int, pairs: Iterable[Pair]) -> Bools:
    graph = np.zeros((n, n), dtype=bool)
    for i, j in pairs:
        graph[i, j] = graph[j, i] = True
    return graph


def complete_graph(n: int) -> Bools:
    return ~np.eye(n, dtype=bool)


_shared_complete_graph = lru_cache(maxsize=32)(complete_graph)


def of_matrix(matrix: Floats) -> Bools:
    """The graph of a matrix (or of each in a stack) that has NaN for unanswered pairs."""
    return ~np.isnan(matrix) & _shared_complete_graph(matrix.shape[-1])


def edge_indices(graph: Bools) -> tuple[Ints, Ints]:
    rows, columns = upper(len(graph))
    present = graph[rows, columns]
    return rows[present], columns[present]


def edges(graph: Bools) -> list[Pair]:
    rows, columns = edge_indices(graph)
    return list(zip(rows.tolist(), columns.tolist(), strict=True))


def edge_count(graph: Bools) -> int:
    return int(np.count_nonzero(graph)) // 2


def components(graph: Bools) -> list[list[int]]:
    """The linked parts, each in item order, ordered by their first item."""
    # A set of nodes is an integer with one bit for each, which is much quicker than an array.
    neighbours = [int.from_bytes(row, "little") for row in np.packbits(graph, 1, bitorder="little")]
    unseen = (1 << len(graph)) - 1
    parts = []
    while unseen:
        frontier = unseen & -unseen  # the lowest bit
        part = []
        while frontier:
            node = frontier.bit_length() - 1
            part.append(node)
            unseen &= ~(1 << node)
            frontier = (frontier | neighbours[node]) & unseen
        parts.append(sorted(part))
    return parts


def is_connected(graph: Bools) -> bool:
    return len(components(graph)) == 1


def laplacian(weights: Floats | Bools) -> Floats:
    """The Laplacian of a weighted graph, or of each in a stack."""
    result = -weights.astype(np.float64)
    diagonal = np.arange(weights.shape[-1])
    result[..., diagonal, diagonal] += weights.sum(-1)
    return result


def remembered(
    function: Callable[Concatenate[Bools, P], Floats],
) -> Callable[Concatenate[Bools, P], Floats]:
    """Keep a function's results for small graphs, since the people of a room or a survey share few.

    Those results are read-only.
    """

    @lru_cache(maxsize=2048)
    def of_bytes(n: int, data: bytes, *more: Any) -> Floats:
        graph = np.frombuffer(data, dtype=bool).reshape(n, n)
        result = function(graph, *more)  # type: ignore[call-arg]
        result.flags.writeable = False
        return result

    @wraps(function)
    def wrapper(graph: Bools, /, *more: P.args, **named: P.kwargs) -> Floats:
        if len(graph) > 15 or named:
            return function(graph, *more, **named)
        return of_bytes(len(graph), graph.tobytes(), *more)

    return wrapper


@remembered
def laplacian_inverse(graph: Bools) -> Floats:
    """The pseudo-inverse L⁺ of the Laplacian, for any number of linked parts.

    With K the projection onto vectors that are constant on each part, L⁺ = (L + K)⁻¹ - K.
    """
    kernel = np.zeros(graph.shape)
    for part in components(graph):
        kernel[np.ix_(part, part)] = 1 / len(part)
    return np.linalg.inv(laplacian(graph) + kernel) - kernel


def pair_form(matrix: Floats) -> Floats:
    """(e_i - e_j)ᵀ M (e_i - e_j) for every pair; with M = L⁺ it is the effective resistance."""
    diagonal = matrix.diagonal()
    return diagonal[:, None] + diagonal[None, :] - 2 * matrix


def bridges(graph: Bools) -> Bools:
    """The answers on no cycle. Their resistance is 1; on a cycle it is at most 1 - 1/n."""
    return graph & (pair_form(laplacian_inverse(graph)) > 1 - 0.5 / max(len(graph), 1))


def spectral_radius(graph: Bools) -> float:
    """The largest eigenvalue of the adjacency matrix."""
    return float(np.linalg.eigvalsh(graph.astype(np.float64))[-1])


def triads(graph: Bools) -> tuple[int, int, int, int]:
    """How many triples of items have 0, 1, 2 and 3 unanswered pairs."""
    known = graph.astype(np.float64)
    missing = complete_graph(len(graph)) - known
    two_known, two_missing = known @ known, missing @ missing
    return (
        round((two_known * known).sum() / 6),
        round((two_known * missing).sum() / 2),
        round((two_missing * known).sum() / 2),
        round((two_missing * missing).sum() / 6),
    )


def random_connected(n: int, size: int, rng: Random) -> Bools:
    """A connected graph with `size` edges.

    It is uniform over labelled connected graphs where those are common. Where 20 draws find
    none, it is a uniform random tree (Aldous-Broder) plus uniform further edges.
    """
    rows, columns = upper(n)

    def filled(graph: Bools) -> Bools:
        free = np.flatnonzero(~graph[rows, columns])
        chosen = rng.choice(free, size - edge_count(graph), replace=False)
        graph[rows[chosen], columns[chosen]] = True
        return graph | graph.T

    for _ in range(20):
        graph = filled(from_pairs(n, []))
        if is_connected(graph):
            return graph
    order = rng.permutation(n).tolist()
    tree = [(order[k], order[min(k - 1, int(rng.integers(n - 1)))]) for k in range(1, n)]
    return filled(from_pairs(n, tree))
