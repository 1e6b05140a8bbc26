"""The smaller pieces of the mathematics, each against a plain calculation."""

import math
from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from pytest import approx

from refri_desktop import assess, complete
from refri_desktop.core import (
    aggregation,
    assessment,
    canonical,
    clusters,
    graphs,
    knapsack,
    many_knapsacks,
    newton,
    scale,
)
from refri_desktop.core.threshold import context, enumeration, lookup, rules, tables, verify
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.types import Rules
from tests.support import PAPER, matrix_of, random_matrix


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("errors", "borderline"), [(0.5, True), (2.9, True), (3.1, False)])
def test_too_close_to_the_limit_is_within_three_standard_errors(side, errors, borderline):
    matrix = matrix_of(5, dict.fromkeys(combinations(range(5), 2), 2))
    result = assess(matrix)
    error = result.cr * result.index.standard_error / result.index.value
    near = assess(matrix, limit=result.cr + side * errors * error)
    assert error > 0 and near.borderline == borderline
    assert near.verdict == ("acceptable" if side > 0 else "inconsistent")


def test_an_exact_index_leaves_nothing_too_close_and_the_limit_itself_passes():
    matrix = matrix_of(4, PAPER)
    result = assess(matrix, limit=assess(matrix).cr)
    assert (result.verdict, result.borderline) == ("acceptable", False)
    assert context.rulings(result)[0].passes


def test_a_group_pools_each_pair_over_those_who_answered_it():
    stack = np.array([matrix_of(3, {(0, 1): 16, (1, 2): 3}), matrix_of(3, {(0, 1): 1})])
    voices = np.array([0.25, 0.75])
    expected = matrix_of(3, {(0, 1): 2, (1, 2): 3})
    assert aggregation.judgements(stack, voices) == approx(expected, nan_ok=True)
    spread = aggregation.spread(stack, voices)
    assert [spread[0, 1], spread[1, 2]] == approx([math.sqrt(3) * math.log(2), 0])
    assert np.isnan(spread[0, 2])
    assert aggregation.priorities(np.array([[1, 0], [0.2, 0.8]]), voices) == approx([0.4, 0.6])


def test_consensus_runs_from_opposite_views_to_the_same_view():
    opposite = (np.ones((3, 3)) + 8 * np.eye(3)) / 11
    assert aggregation.consensus(opposite, np.ones(3)) == approx(0, abs=1e-12)
    assert aggregation.consensus(opposite[[0, 0]], np.ones(2)) == approx(1)
    assert aggregation.consensus(opposite, np.array([1.0, 0, 0])) == approx(1)
    assert aggregation.consensus(np.eye(3), np.ones(3)) == 0

    def diversity(p):
        return p**-p * (1 - p) ** (p - 1)

    likeness, floor = diversity(0.75) / 2, diversity(0.9) / 2
    found = aggregation.consensus(np.array([[0.75, 0.25], [0.25, 0.75]]), np.ones(2))
    assert found == approx((likeness - floor) / (1 - floor))


def test_facts_about_graphs_match_networkx():
    for seed in range(25):
        other = nx.gnm_random_graph(9, 4 + seed, seed)
        graph = nx.to_numpy_array(other, dtype=bool)
        assert graphs.components(graph) == sorted(map(sorted, nx.connected_components(other)))
        assert graphs.edges(graphs.bridges(graph)) == sorted(
            map(tuple, map(sorted, nx.bridges(other)))
        )
        laplacian = nx.laplacian_matrix(other).toarray()
        assert graphs.laplacian_inverse(graph) == approx(np.linalg.pinv(laplacian, 1e-9), abs=1e-9)
        missing = [
            sum(not graph[pair] for pair in combinations(triple, 2))
            for triple in combinations(range(9), 3)
        ]
        assert graphs.triads(graph) == tuple(missing.count(k) for k in range(4))


def test_a_canonical_graph_has_the_same_shape_in_any_order():
    rng = np.random.default_rng(0)
    for n, size in [(5, 6), (7, 11), (8, 8), (12, 20), (40, 39)]:
        graph, order = graphs.random_connected(n, size, rng), rng.permutation(n)
        assert graphs.edge_count(graph) == size and graphs.is_connected(graph)
        found = canonical.canonical(graph)
        assert nx.is_isomorphic(nx.Graph(found), nx.Graph(graph))
        assert (canonical.canonical(graph[np.ix_(order, order)]) == found).all()
    assert canonical.labelled_copies(graphs.from_pairs(4, PAPER)) == 3


def test_a_ratio_goes_to_the_step_that_is_nearest_in_its_logarithm():
    ratios = [1e-3, 0.70, 0.71, 1.41, 1.42, 8.48, 8.49, 1e3]
    assert scale.VALUES[scale.nearest_step(np.log(ratios))].tolist() == [
        1 / 9,
        0.5,
        1,
        1,
        2,
        8,
        9,
        9,
    ]


def test_newtons_step_matches_numerical_derivatives():
    problems = newton.pose(np.log(random_matrix(5, 7, np.random.default_rng(3)))[None], np.log(3))
    low, high, y = problems.low, problems.high, problems.start

    def eigenpair(shift):
        implied = newton.differences(y[0] + shift)
        values, vectors = np.linalg.eigh(np.cosh(np.clip(implied, low[0], high[0]) - implied))
        return values[-1], np.abs(vectors[:, -1])

    def derivative(function, at, h=1e-4):
        return np.array([function(at + e) - function(at - e) for e in h * np.eye(5)]) / (2 * h)

    def gradient(at):
        return derivative(lambda shift: eigenpair(shift)[0], at)

    found, zero = newton._newton_step(low, high, y), np.zeros(5)
    step = found.step[0]
    assert derivative(gradient, zero) @ step == approx(-gradient(zero), abs=1e-6)
    assert found.slope[0] == approx(gradient(zero) @ step)
    assert found.turn[0] == approx(step @ derivative(lambda s: eigenpair(s)[1], zero), abs=1e-7)


def two_groups(gap, size):
    """On a line, with a pooled standard deviation of exactly 1."""
    own = np.linspace(-1, 1, size)
    own /= own.std(ddof=1)
    return np.concatenate([own, own + gap])[:, None]


@pytest.mark.parametrize(
    ("size", "noise", "needed"),
    [
        (4, 0.1, 3.5 + 32 / 8),
        (16, 0.65, 3.5 + 32 / 32),
        (4, 0.68, 3 + 10 / 8),
        (8, 1.0, 3 + 10 / 16),
        (4, 4.0, 2 * (3 + 10 / 8)),
    ],
)
def test_two_groups_must_be_as_far_apart_as_the_manual_says(size, noise, needed):
    noise = np.array([noise])
    assert clusters.find(two_groups(needed - 0.02, size), noise) == []
    found = clusters.find(two_groups(needed + 0.02, size), noise)
    assert found == [list(range(size)), list(range(size, 2 * size))]


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ((3, 5, 4, 1), [5, 4, 3]),
        ((2, 2), [2, 2]),
        ((94, 6), []),
        ((50, 43, 7), [50, 43, 7]),
        ((3, 3, 3, 3, 3, 1, 1), [3] * 5),
    ],
)
def test_groups_come_largest_first_and_strays_are_in_none(sizes, expected):
    points = np.repeat(30 * np.eye(len(sizes)), sizes, axis=0)
    points += np.random.default_rng(0).normal(size=points.shape)
    found = clusters.find(points, np.ones(len(sizes)))
    assert [len(rows) for rows in found] == expected
    assert all(len(set(points[rows].argmax(1))) == 1 for rows in found)


def test_the_plane_holds_the_two_directions_of_most_variance():
    points = np.random.default_rng(0).normal(size=(20, 4)) * [1, 5, 2, 0.3] + 7
    places = clusters.plane(points)
    assert places.var(0, ddof=1) == approx(np.linalg.eigvalsh(np.cov(points.T))[:1:-1])
    assert (places.T @ (points - points.mean(0))).argmax(1).tolist() == [1, 2]


def test_the_frontier_has_every_cost_at_which_the_best_total_rises():
    rng = np.random.default_rng(0)
    values, costs = rng.integers(0, 9, 7).astype(float), rng.integers(1, 9, 7).astype(float)
    sets = np.array(list(product((0, 1), repeat=7)))
    best = [(sets @ values)[sets @ costs <= budget].max() for budget in range(60)]
    rises = [(k, best[k]) for k in range(60) if k == 0 or best[k] > best[k - 1]]
    assert list(zip(*knapsack.frontier(values, costs), strict=True)) == rises


def test_without_time_the_set_is_taken_by_value_for_money_and_is_unproven():
    values, costs = np.array([5.0, 7, 5, 1]), np.array([5.0, 6, 5, 4])
    hasty, exact = (knapsack.best(values, costs, 10, seconds) for seconds in (0, 5))
    assert (hasty.chosen.tolist(), hasty.proven) == ([False, True, False, True], False)
    assert (exact.chosen.tolist(), exact.proven) == ([True, False, True, False], True)
    assert knapsack.fits(np.array([0.1, 0.2]), 0.3) and not knapsack.fits(np.array([0.3001]), 0.3)


@pytest.mark.parametrize("seed", range(12))
def test_a_set_among_many_items_is_as_good_as_dynamic_programming_finds(seed):
    rng = np.random.default_rng(seed)
    costs = rng.integers(1, 30, int(rng.integers(45, 120)))
    kinds = (
        rng.random(len(costs)),
        rng.integers(1, 4, len(costs)) / 4,
        costs + rng.random(len(costs)),
    )
    values, budget = kinds[seed % 3], int(costs.sum() * rng.uniform(0.05, 0.95))
    most = np.zeros(budget + 1)
    for value, cost in zip(values, costs, strict=True):
        most[cost:] = np.maximum(most[cost:], most[:-cost] + value)
    found = knapsack.best(values, costs.astype(float), budget, 5)
    assert found.proven and costs[found.chosen].sum() <= budget
    assert values[found.chosen].sum() == approx(most[-1], abs=1e-9)


def test_each_rule_divides_the_same_ci_by_its_own_index():
    result = assess(matrix_of(4, PAPER))
    rulings = context.rulings(result)
    indices = [rulings[k].index for k in (0, 2, 3, 4)]
    assert indices == approx([0.2646, 0.3061, 0.884, 0.9], abs=1e-3)
    assert [each.cr * each.index for each in rulings] == approx([result.completion.ci] * 5)
    assert context.rulings(assess(matrix_of(2, {(0, 1): 3}))) == []
    assert context.published_index(result.graph, "unbounded") is None
    assert context.published_index(graphs.complete_graph(4), "unbounded") == 0.884


def test_the_size_only_formula_runs_from_a_tree_to_the_complete_matrix():
    whole = tables.published_complete("simulated")[9]
    found = [rules.size_only(9, answers) for answers in (8, 22, 36)]
    assert found == approx([0, whole / 2, whole], abs=1e-3)
    ring = nx.to_numpy_array(nx.cycle_graph(15), dtype=bool)
    assert rules.approximation(ring).value == approx(rules.size_formula(15, 15) / 4)


@pytest.mark.parametrize("pairs", ["1-2 1-4 2-3 3-4", "1-2 1-3 2-3 3-4", "1-2 1-3 1-4 2-3 3-4"])
def test_the_polynomial_of_four_items_gives_the_discrete_completions_ci(pairs):
    graph = tables.parse_graph(4, pairs)
    answered = graphs.edges(graph)
    steps = np.random.default_rng(0).integers(scale.STEPS, size=(8, len(answered)))
    matrices = [matrix_of(4, dict(zip(answered, scale.VALUES[row], strict=True))) for row in steps]
    expected = [complete(matrix, "discrete").ci for matrix in matrices]
    assert enumeration._discrete_ci(graph, steps) == approx(expected, abs=1e-10)


def test_an_index_from_another_process_serves_at_the_default_precision_only(monkeypatch):
    graph = graphs.random_connected(11, 31, np.random.default_rng(7))
    given = RandomIndex(0.7, 0.001, "simulation")
    monkeypatch.setitem(lookup.given, lookup.key(graph[::-1, ::-1], "bounded"), given)
    assert lookup.index(graph, "bounded", simulate=False) is given
    assert lookup.index(graph, "bounded", 0.001, simulate=False).source == "approximation"
    assert lookup.index(graph, "unbounded", simulate=False).source == "approximation"


def test_a_check_fails_outside_its_tolerance_on_either_side():
    check = verify.Check("", 1.0, 1.0, 0.25)
    passed = [replace(check, ours=ours).passed for ours in (0.7, 0.75, 1.25, 1.3)]
    assert passed == [False, True, True, False]


@pytest.mark.parametrize("unit", [0.01, 50, math.pi / 1000, math.pi])
def test_many_sets_fit_the_budget_in_any_unit_of_cost(unit):
    values, costs = np.array([[3.0, 2, 2, 9], [5, 2, 2, 9]]), np.array([6, 4, 5, 11]) * unit
    found = many_knapsacks.best_of_each(values, costs, 9.5 * unit)
    assert found.tolist() == [[0, 1, 1, 0], [1, 0, 0, 0]]
    assert not many_knapsacks.best_of_each(values, costs, 0).any()


def test_the_rule_that_gave_the_verdict_is_marked():
    for choice, used in [("graph", [True, False]), ("saaty-1980", [False, True])]:
        result = assessment.assess(np.ones((4, 4)), Rules(random_index=choice))
        assert [each.is_used for each in context.rulings(result)] == used
