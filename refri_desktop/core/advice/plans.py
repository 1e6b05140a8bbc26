"""The best fixed set of questions for a budget: the graph with the least trace L⁺."""

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.advice.questions import gains
from refri_desktop.core.errors import Checkpoint, RefriError, carry_on
from refri_desktop.core.threshold import tables
from refri_desktop.core.types import Bools, Floats, Ints, Pair, check_item_count
from refri_desktop.language import tr

_REMOVALS, _ADDITIONS = 48, 240
_PATIENCE = 80


def variance(graph: Bools) -> float:
    return float(np.trace(graphs.laplacian_inverse(graph)))


def plan(n: int, questions: int, checkpoint: Checkpoint = carry_on) -> list[Pair]:
    """The optimum up to seven items; beyond, the best of several seeded tabu searches."""
    check_item_count(n)
    if n < 2:
        raise RefriError(tr("A plan needs at least 2 items."))
    if not n - 1 <= questions <= graphs.pair_count(n):
        raise RefriError(
            tr(
                "{items} items need at least {least} questions to be linked and have only "
                "{pairs} pairs, so {questions} questions cannot be planned.",
                items=n,
                least=n - 1,
                pairs=graphs.pair_count(n),
                questions=questions,
            )
        )
    if questions == graphs.pair_count(n):
        return graphs.edges(graphs.complete_graph(n))
    star = graphs.from_pairs(n, ((0, k) for k in range(1, n)))
    if questions == n - 1:
        return graphs.edges(star)
    if family := tables.family(n, questions):
        return graphs.edges(min((entry.graph for entry in family), key=variance))
    rng = np.random.default_rng([n, questions])
    ring = graphs.from_pairs(n, ((k, (k + 1) % n) for k in range(n)))
    odd = np.arange(n) % 2 == 1
    across = odd[:, None] != odd[None, :]
    starts = [
        _grown(start, questions, favoured, checkpoint)
        for start, favoured in ((star, ~star), (ring, ~ring), (ring, across))
    ]
    starts += [graphs.random_connected(n, questions, rng) for _ in range(5 if n <= 30 else 0)]
    moves = 400 if n <= 60 else 120
    return graphs.edges(
        min((_tabu(start, moves, rng, checkpoint) for start in starts), key=variance)
    )


def _grown(start: Bools, questions: int, favoured: Bools, checkpoint: Checkpoint) -> Bools:
    """Add the most telling pair until there are enough, taking `favoured` pairs while any last."""
    graph = start.copy()
    inverse = graphs.laplacian_inverse(graph).copy()
    per_round = 1 + questions // 1000
    while (left := questions - graphs.edge_count(graph)) > 0:
        checkpoint()
        free = graphs.complete_graph(len(graph)) & ~graph
        score = np.where(free & favoured if (free & favoured).any() else free, gains(inverse), -1)
        for _ in range(min(left, per_round)):
            i, j = np.unravel_index(score.argmax(), score.shape)
            if score[i, j] < 0:
                break
            graph[i, j] = graph[j, i] = True
            score[[i, j], :] = score[:, [i, j]] = -1
            flow = inverse[i] - inverse[j]
            inverse -= np.outer(flow, flow) / (1 + flow[i] - flow[j])
    return graph


def _tabu(start: Bools, moves: int, rng: np.random.Generator, checkpoint: Checkpoint) -> Bools:
    """Make the best swap of one pair for another, even uphill, and forbid its undoing a while."""
    graph, best, least, improved = start.copy(), start, np.inf, 0
    rows, columns = graphs.upper(len(graph))
    frozen_until = np.zeros(len(rows))
    for move in range(moves):
        checkpoint()
        system = graphs.laplacian(graph) + 1 / len(graph)
        inverse: Floats = np.asarray(np.linalg.inv(system) - 1 / len(graph), dtype=np.float64)
        if np.trace(inverse) < least - 1e-10:
            best, least, improved = graph.copy(), np.trace(inverse), move
        elif move > improved + _PATIENCE:
            break
        flows = (inverse, inverse @ inverse)
        h, k = (graphs.pair_form(matrix)[rows, columns] for matrix in flows)
        asked, movable = graph[rows, columns], frozen_until <= move
        out = _first(np.flatnonzero(asked & movable), k / np.maximum(1 - h, 1e-9), _REMOVALS)
        new = _first(np.flatnonzero(~asked & movable), -k / (1 + h), _ADDITIONS)
        if not out.size or not new.size:
            break
        sides = [matrix[rows[out]] - matrix[columns[out]] for matrix in flows]
        h_both, k_both = (side[:, rows[new]] - side[:, columns[new]] for side in sides)
        # Woodbury's identity for one pair out and one in; the determinant is 0 if that unlinks.
        kept, added = 1 - h[out, None], 1 + h[new]
        determinant = kept * added + h_both**2
        change = added * k[out, None] - kept * k[new] - 2 * h_both * k_both
        change = np.where(determinant > 1e-7, change / np.maximum(determinant, 1e-7), np.inf)
        a, b = np.unravel_index((change + 1e-9 * rng.random(change.shape)).argmin(), change.shape)
        if np.isinf(change[a, b]):
            break
        for pair, present in ((out[a], False), (new[b], True)):
            graph[rows[pair], columns[pair]] = graph[columns[pair], rows[pair]] = present
            frozen_until[pair] = move + rng.integers(2, 8)
    return best


def _first(candidates: Ints, cost: Floats, count: int) -> Ints:
    if len(candidates) <= count:
        return candidates
    return candidates[np.argpartition(cost[candidates], count)[:count]]
