"""The best fixed set of questions for a budget: the graph with the least trace L⁺."""

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.advice.questions import gains
from refri_desktop.core.errors import Checkpoint, RefriError, carry_on
from refri_desktop.core.threshold import tables
from refri_desktop.core.types import Bools, Floats, Ints, Pair, Random, check_item_count
from refri_desktop.language import tr

# The effort of the search, chosen by judgement.
_REMOVALS, _ADDITIONS = 48, 240
"""A swap is sought among so many of the pairs that are cheapest to drop, and best to add."""
_PATIENCE = 80
"""The search ends after so many swaps without a better graph."""


def variance(graph: Bools) -> float:
    """Trace L⁺: the total variance of the log weights, for answers with unit noise."""
    return float(np.trace(graphs.laplacian_inverse(graph)))


def plan(n: int, questions: int, checkpoint: Checkpoint = carry_on) -> list[Pair]:
    """The pairs to ask: the optimum up to seven items, and the best of several searches beyond."""
    check_item_count(n)
    if n < 2:
        raise RefriError(tr("A plan needs at least 2 items."))
    if not n - 1 <= questions <= graphs.pair_count(n):
        raise RefriError(
            tr(
                "Refri cannot plan {questions} questions. {items} items need at least {least} "
                "questions, and they have only {pairs} pairs.",
                items=n,
                least=n - 1,
                pairs=graphs.pair_count(n),
                questions=questions,
            )
        )
    if questions == graphs.pair_count(n):
        return graphs.edges(graphs.complete_graph(n))
    if questions == n - 1:
        return graphs.edges(_star(n))
    if family := tables.family(n, questions):
        return graphs.edges(min((entry.graph for entry in family), key=variance))
    rng = np.random.default_rng([n, questions])
    moves = 400 if n <= 60 else 120
    starts = _starts(n, questions, rng, checkpoint)
    found = [_tabu(start, moves, rng, checkpoint) for start in starts]
    return graphs.edges(min(found, key=variance))


def _star(n: int) -> Bools:
    return graphs.from_pairs(n, ((0, k) for k in range(1, n)))


def _starts(n: int, questions: int, rng: Random, checkpoint: Checkpoint) -> list[Bools]:
    """Graphs to search from: a grown star, a grown ring, a two-sided one, and some at random."""
    star = _star(n)
    ring = graphs.from_pairs(n, ((k, (k + 1) % n) for k in range(n)))
    odd = np.arange(n) % 2 == 1
    across = odd[:, None] != odd[None, :]
    starts = [
        _grown(start, questions, favoured, checkpoint)
        for start, favoured in ((star, ~star), (ring, ~ring), (ring, across))
    ]
    if n <= 30:
        starts += [graphs.random_connected(n, questions, rng) for _ in range(5)]
    return starts


def _grown(start: Bools, questions: int, favoured: Bools, checkpoint: Checkpoint) -> Bools:
    """Add the most telling pair until there are enough, taking `favoured` pairs while any last."""
    graph = start.copy()
    inverse = graphs.laplacian_inverse(graph).copy()
    per_round = 1 + questions // 1000
    while (left := questions - graphs.edge_count(graph)) > 0:
        checkpoint()
        free = graphs.complete_graph(len(graph)) & ~graph
        if (free & favoured).any():
            free &= favoured
        score = np.where(free, gains(inverse), -1)
        for _ in range(min(left, per_round)):
            i, j = np.unravel_index(score.argmax(), score.shape)
            if score[i, j] < 0:
                break
            graph[i, j] = graph[j, i] = True
            score[[i, j], :] = score[:, [i, j]] = -1
            flow = inverse[i] - inverse[j]  # Sherman and Morrison's update of L⁺ follows
            inverse -= np.outer(flow, flow) / (1 + flow[i] - flow[j])
    return graph


def _tabu(start: Bools, moves: int, rng: Random, checkpoint: Checkpoint) -> Bools:
    """The best graph that a tabu search meets.

    It makes the best swap of one pair for another, even uphill, and forbids its undoing a while.
    """
    graph = start.copy()
    best, least, best_move = start, np.inf, 0
    rows, columns = graphs.upper(len(graph))
    frozen_until = np.zeros(len(rows))
    for move in range(moves):
        checkpoint()
        system = graphs.laplacian(graph) + 1 / len(graph)
        inverse: Floats = np.asarray(np.linalg.inv(system) - 1 / len(graph), dtype=np.float64)
        if np.trace(inverse) < least - 1e-10:
            best, least, best_move = graph.copy(), np.trace(inverse), move
        elif move > best_move + _PATIENCE:
            break
        swap = _best_swap(graph, inverse, frozen_until <= move, rng)
        if swap is None:
            break
        for pair, present in zip(swap, (False, True), strict=True):
            graph[rows[pair], columns[pair]] = graph[columns[pair], rows[pair]] = present
            frozen_until[pair] = move + rng.integers(2, 8)
    return best


def _best_swap(
    graph: Bools, inverse: Floats, movable: Bools, rng: Random
) -> tuple[int, int] | None:
    """The numbers of the pair to drop and the pair to add; None if no swap keeps the items linked.

    Write a pair as the vector e_i - e_j, and let h_ab = aᵀL⁺b and k_ab = aᵀ(L⁺)²b. By Woodbury's
    identity, dropping a and adding b changes trace L⁺ by

        ((1 + h_bb) k_aa - (1 - h_aa) k_bb - 2 h_ab k_ab) / ((1 - h_aa)(1 + h_bb) + h_ab²).

    The divisor is 0 if the swap unlinks the items. Equally good swaps are chosen among at random.
    """
    rows, columns = graphs.upper(len(graph))
    powers = (inverse, inverse @ inverse)
    h, k = (graphs.pair_form(matrix)[rows, columns] for matrix in powers)
    asked = graph[rows, columns]
    out = _cheapest(np.flatnonzero(asked & movable), k / np.maximum(1 - h, 1e-9), _REMOVALS)
    new = _cheapest(np.flatnonzero(~asked & movable), -k / (1 + h), _ADDITIONS)
    if not out.size or not new.size:
        return None
    sides = [matrix[rows[out]] - matrix[columns[out]] for matrix in powers]
    h_both, k_both = (side[:, rows[new]] - side[:, columns[new]] for side in sides)
    kept, added = 1 - h[out, None], 1 + h[new]
    divisor = kept * added + h_both**2
    change = added * k[out, None] - kept * k[new] - 2 * h_both * k_both
    change = np.where(divisor > 1e-7, change / np.maximum(divisor, 1e-7), np.inf)
    a, b = np.unravel_index((change + 1e-9 * rng.random(change.shape)).argmin(), change.shape)
    if np.isinf(change[a, b]):
        return None
    return int(out[a]), int(new[b])


def _cheapest(candidates: Ints, cost: Floats, count: int) -> Ints:
    if len(candidates) <= count:
        return candidates
    return candidates[np.argpartition(cost[candidates], count)[:count]]
