"""What an outcome warns of, what it advises next, and what counts as a change of the result."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from refri_desktop.analysis import odd_figures, upsets
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.outcome import cautions
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.decision import scoring
from refri_desktop.decision.score_types import Measured
from tests.decision.outcomes import measured
from tests.decision.talk import changed, crowd, ids, told, weighted
from tests.decision.trees import answered, listing, rated, workshop


def outcome(decision, who=""):
    return outcome_of(Evaluator().evaluate(decision), who)


def caution(decision, kind):
    return next((each for each in outcome(decision).cautions if isinstance(each, kind)), None)


def change(upset):
    return f"{upset.stake}: {ids(upset.rising)} for {ids(upset.falling)}" if upset else None


def odd(figures, scale=None):
    cells = {str(k): float(figure) for k, figure in enumerate(figures)}
    return [each[2:] for each in odd_figures.in_column("c", cells, scale)]


@pytest.mark.parametrize(
    ("ends", "usual", "far"),
    [
        ((100, 200), [34, 250, 300], [33, 301]),
        ((30, 100), [11], [10]),
        ((30, 110), [10], [9]),
        ((0, 10), [-10], [-11]),
        ((0.6, 1.6), [0.3], [0.1]),
    ],
)
def test_a_figure_is_far_from_its_range_by_its_width_or_by_a_factor(ends, usual, far):
    found = [each for figure in usual + far for each in odd([figure], Measured(*ends[::-1]))]
    assert found == [(figure, "range", *ends) for figure in far]


@pytest.mark.parametrize(
    ("usual", "apart"),
    [
        ([2, 2, 98], []),
        ([2, 2], [102]),
        ([1, 100], []),
        ([1, 1, 100, 100], []),
        ([100, 100], [1]),
        ([2, 20, 200, 18_000], []),
        ([2, 20, 200], [22_000]),
        ([0.03, 2, 20, 200], []),
        ([2, 20, 200], [0.01]),
        ([-200, -300, 0], [-2]),
        ([200, 300, 0], [2]),
        ([-0.5, 0.6, 0.001], []),
        ([-3, 2], [900]),
        ([1, 1, 100], [1e6]),
        ([1, 1, 1], [100, 1e6]),
    ],
)
def test_a_few_figures_stand_apart_beyond_a_gap_that_is_wider_than_the_rest(usual, apart):
    assert odd(usual + apart) == [(each, "column", min(usual), max(usual)) for each in apart]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("4321", "9753", None),
        ("4321", "4421", None),
        ("4421", "3421", "winner: b for a"),
        ("4321", "1441", "winner: b c for a"),
        ("4322", "4312", "order: d for c"),
        ("4321", "4322", None),
        ("9231", "9123", "order: d for c b"),
        ("94321", "93412", "order: c for b"),
        ("94321", "92134", "order: e for b c d"),
    ],
)
def test_an_upset_is_a_new_winner_or_else_the_greatest_rise(before, after, expected):
    options = listing("a, b, c, d, e").structure.lowest
    totals = (np.array(list(digits), dtype=float) for digits in (before, after))
    assert change(upsets.of_order(options, *totals)) == expected


@pytest.mark.parametrize(
    ("voters", "silent", "few"), [(1, 1, 0), (2, 3, 1), (9, 12, 1), (10, 11, 0)]
)
@pytest.mark.parametrize("said", ["goal x y 3", "goal x Good, goal y Poor"])
def test_voices_are_few_if_under_half_and_under_ten(voters, silent, few, said):
    blank = rated(listing("", "x, y"), "goal") if "Good" in said else listing("", "x, y")
    decision = crowd(blank, [said] * (voters + 1) + [""] * silent)
    decision = changed(decision, "P0", included=False)
    expected = cautions.FewVoices({decision.structure.goal: voters}, voters + silent)
    assert caution(decision, cautions.FewVoices) == (expected if few else None)
    assert caution(told(decision, group=said), cautions.FewVoices) is None


def test_bounded_estimates_are_held_against_free_ones():
    chain = "goal a b 20, goal b c 20"
    alone = told(listing("a, b, c"), me=chain)
    now, found = outcome(alone).ranking.totals, caution(alone, cautions.BoundedEstimates)
    assert found[:2] == ((alone.structure.goal,), None) and found.people == 0
    assert (found.moved[0].id, *found.moved[1:]) == ("a", now[0], approx(400 / 421))
    for mild in ("9 * 9", "10 * 1", "20 20 20"):
        decision = answered(listing("a, b, c"), "goal", mild)
        assert caution(decision, cautions.BoundedEstimates) is None


def test_bounded_estimates_count_the_people_whose_first_choice_they_change():
    turning = "goal a b 100, goal b c 100, goal d c 5000"
    whole = "goal a b 9, goal a c 9, goal a d 9, goal b c 1, goal b d 1, goal c d 1"
    decision = crowd(listing("a, b, c, d"), [turning] * 2 + ["goal a b 20"] + [whole] * 3)
    assert caution(decision, cautions.BoundedEstimates).people == 2


def test_the_weightiest_inconsistent_matrix_is_named_first():
    decision = weighted(listing("Less, More", "x, y, z"), "goal", Less=4, More=5)
    for less, is_far_over in [("2 1/2 2", False), ("3 1/3 3", True)]:
        both = answered(answered(decision, "Less", less), "More", "2 1/2 2")
        found = caution(both, cautions.Inconsistent)
        assert (ids(found.nodes), found.is_far_over) == ("More Less", is_far_over)


def test_peoples_inconsistent_matrices_matter_if_the_result_differs_without_them():
    found = caution(workshop(P="1/2 2 4", Q="9 9 9", R="9 9 1/9"), cautions.InconsistentPeople)
    assert (ids(found.nodes), found.matrices, change(found.upset)) == ("goal", 2, "winner: b for a")
    assert not outcome(workshop(P="3 9 3", Q="3 9 3", R="9 3 3")).cautions


def test_a_room_that_is_split_on_the_main_criteria_is_told_so():
    votes = ["goal A d 9, A b c 9"] * 3 + ["goal d A 2, A b c 9"] * 2
    for criteria, is_of_main in [("A\n  b\n  c\nd", True), ("A\nd", False)]:
        said = [each if is_of_main else each.split(",")[0] for each in votes]
        found = caution(crowd(listing(criteria), said), cautions.SplitRoom)
        assert (found.leader.id, found.is_of_main) == ("A", is_of_main)


def test_support_counts_only_people_whose_whole_ranking_counts():
    decision = workshop(P="1 3 3", Q="1/3 1 3", R="9 1/9 9", S="2 * *", T="* * *", U="9 9 1")
    found = outcome(replace(changed(decision, "U", included=False), exclude_above=0.2)).support
    assert (found.people, found.without_ranking, found.for_leader) == (2, 3, 2)
    assert [(node.id, count) for node, count in found.firsts.items()] == [("b", 2), ("a", 1)]
    assert found.is_known and not outcome(workshop(P="9 9 1", Q="* * *")).support.is_known


def test_a_winner_is_clear_only_if_checked_likely_and_known_to_be_shared():
    def alone(triangle):
        return answered(listing("a, b, c"), "goal", triangle)

    for decision, is_clear in [
        (alone("9 9 1"), True),
        (alone("9 9 *"), False),
        (told(alone("9 9 *"), me="goal b c ?"), True),
        (answered(listing("a, b, c, d"), "goal", "9 9 9  1 *  *"), True),
        (alone("2 2 1"), False),
        (workshop(P="9 9 1", Q="9 9 1"), True),
        (workshop(P="9 9 1", Q="9 * *"), False),
        (told(listing("a\n  c\nb"), me="goal a b 9"), False),
        (weighted(listing("a, b"), "goal", a=9, b=1), False),
    ]:
        assert (outcome(decision).kind, outcome(decision).is_clear) == ("winner", is_clear)


def test_the_next_step_leads_to_where_a_result_can_be_had_or_settled():
    pair, tree = listing("a, b"), listing("a, b", "x, y")
    opposed = "a x y 3, b y x 3,"
    figures = scoring.set_scoring(listing("a", "x, y"), "a", Measured(0, 9))
    for decision, expected in [
        (pair, "answer questions goal"),
        (crowd(tree, ["goal a b 2", ""]), "collect progress a"),
        (weighted(pair, "goal", a=1), "enter matrix goal"),
        (figures, "enter scores a"),
        (measured(figures, "a", None, (3, 3)), "discuss scores goal"),
        (weighted(pair, "goal", a=1, b=1), "discuss matrix goal"),
        (told(pair, me="goal a b 1"), "compare matrix goal a b"),
        (crowd(pair, ["goal a b 1"] * 2), "compare discussion goal a b"),
        (crowd(pair, ["goal a b 1", ""]), "collect progress goal"),
        (told(tree, me=opposed + "goal a b 1"), "weigh matrix goal"),
        (crowd(tree, [opposed + "goal a b 1"] * 2), "weigh discussion goal"),
        (crowd(weighted(tree, "goal", a=1, b=1), [opposed] * 2), "weigh matrix goal"),
    ]:
        kind, place = outcome(decision).next_step
        assert [kind, place.view, *place.node.split(), *(place.pair or ())] == expected.split()


def test_an_outsider_has_the_cause_that_is_most_unusual_when_it_wins():
    def outsiders(decision):
        return [(o.option.id, o.cause, o.criterion.id) for o in outcome(decision).outsiders]

    def scored(decision, **columns):
        for column, figures in columns.items():
            decision = measured(decision, column, Measured(0, 10), figures)
        return decision

    assert outsiders(told(listing("a, b"), me="goal a b 2")) == [("b", "is-underrated", "goal")]
    assert outsiders(told(listing("a, b"), me="goal a b 9")) == []
    assert outsiders(told(listing("c", "x, y"), me="c x y 2")) == [("y", "is-better", "c")]
    two = scored(listing("a, b", "x, y"), a=(9, 1), b=(1, 9))
    assert outsiders(told(two, me="goal a b 2")) == [("y", "matters-more", "b")]
    three = scored(listing("a, b, c", "x, y"), a=(9, 1), b=(1, 9), c=(1, 9))
    assert outsiders(answered(three, "goal", "4 4 1")) == [("y", "matters-less", "a")]
