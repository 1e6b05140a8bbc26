"""Camps and labels in small made-up rooms, and what a ranking tells besides its totals."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from refri_desktop.analysis import camps, methods, sensitivity, worth
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.ranking import edges, rank
from refri_desktop.decision import outline, scoring
from refri_desktop.decision.ids import EXTRAS, GROUP
from refri_desktop.decision.outline import Draft
from refri_desktop.decision.score_types import Grade, Measured, Rated
from tests.decision.outcomes import measured
from tests.decision.talk import changed, crowd, ids, meeting, told, weighted
from tests.decision.trees import answered, listing, rated, workshop


def views(decision):
    return camps.views_of(Evaluator().evaluate(decision))


def ranked(decision, **options):
    return rank(Evaluator().evaluate(decision), decision.decider, **options)


@pytest.mark.parametrize(("lead", "count"), [(6, 0), (7, 2)])
def test_camps_must_be_further_apart_than_the_noise_of_their_answers(lead, count):
    """Each log weight has the variance 0.392 / 3, so 4.25 deviations take a lead of 6.6."""
    votes = [f"Use a b {k}, Use a c {k}, Use b c 1" for k in (1, lead)]
    assert len(views(crowd(listing("Use", "a, b, c"), votes * 4)).camps) == count


@pytest.mark.parametrize(("gap", "count"), [(0.62, 0), (0.66, 2)])
def test_camps_must_be_further_apart_than_the_noise_of_their_grades(gap, count):
    """A grade is off by 0.15, so 4.25 deviations are 0.64. A missing one is the others' mean."""
    scale = Rated((Grade(" Good", "Good", 1), Grade(" Poor", "Poor", 1 - gap)))
    votes = ["goal x Good, goal y Good", "goal x Good"] * 2 + ["goal x Poor"] * 4
    decision = crowd(scoring.set_scoring(listing("", "x, y"), "goal", scale), votes)
    assert len(views(decision).camps) == count


def test_a_camp_is_told_by_the_differences_that_count_most_in_the_result():
    decision = weighted(listing("Major, Minor", "x, y"), "goal", Major=9, Minor=1)
    votes = ["Major x y 4, Minor x y 19"] * 4 + ["Major y x 4, Minor y x 19"] * 3
    decision = crowd(decision, [*votes, "Major x y 2", votes[0]])
    found = views(changed(decision, "P8", included=False))
    assert [found.camp_of(f"P{k}") for k in range(9)] == [0] * 4 + [1] * 3 + [None] * 2
    more, less = found.camps[0].differences
    assert (ids(more.trait), ids(less.trait)) == ("Major x", "Major y")
    assert (*more[1:], *less[1:]) == approx((0.8, 0.2, 0.2, 0.8))
    ends = ["Major y", "Major x"] if found.places[0, 0] > 0 else ["Major x", "Major y"]
    assert list(map(ids, found.axes[0])) == ends
    assert all(trait is None or trait.node.id == "Minor" for trait in found.axes[1])


def test_a_map_needs_three_people_and_labels_need_two_kinds_the_largest_first():
    decision = workshop(P="2 4 2", Q="1 1 1", R="3 3 1", S="* * *", T="1 1 1")
    for who, label in {"P": "Works", "Q": "Sales", "R": "sales", "S": "Idle", "T": "Out"}.items():
        decision = changed(decision, who, label=label, included=who != "T")
    three, two = views(decision), views(changed(decision, "P", included=False))
    assert [(each.label, ids(each.members)) for each in three.labels] == [
        ("Sales", "Q R"),
        ("Works", "P"),
    ]
    assert (three.places.shape, two.places.shape, two.labels) == ((3, 2), (0, 2), [])
    assert (
        ids(views(replace(answered(decision, "goal", "9 1/9 9", "P"), exclude_above=0.2)).people)
        == "Q R"
    )


def test_ties_share_a_place_and_an_option_without_a_total_has_none():
    decision = measured(listing("c", "w, x, y, z"), "c", Measured(0, 10), (2, 4, 4, None))
    ranking = ranked(decision)
    assert (ranking.places, ranking.order, ranking.has_scores) == ([3, 1, 1], [1, 2, 0], True)
    standings = list(map(ranking.standing, decision.structure.alternatives))
    assert standings == [(0.2, 3), (0.4, 1), (0.4, 1), None]
    assert ranked(measured(decision, "c", None, [0] * 4)).priorities.tolist() == [0.25] * 4
    assert (ranked(meeting()).places, ranked(meeting()).order) == ([], [])


def test_beside_other_matrices_only_a_tree_is_ranked_unless_one_is_chosen():
    other = [Draft("M", [Draft("p"), Draft("q")])]
    plain, tree = (
        told(outline.add(each, EXTRAS, other), me="goal a b 3, M p q 4")
        for each in (listing("a, b"), listing("a\n  below\nb"))
    )
    assert ranked(plain).totals is None
    choice = told(outline.add(listing("c", "x, y"), EXTRAS, other), me="c x y 3")
    assert ranked(choice).totals == approx([0.75, 0.25])
    assert ranked(tree).totals == approx(ranked(plain, around="a").totals) == [0.75, 0.25]
    assert ranked(plain, around="q", synthesis="ideal").totals == approx([1, 0.25])


def test_edges_are_by_the_lowest_criteria_the_greatest_first():
    decision = weighted(listing("A\n  b\n  c\nd", "x, y"), "goal", A=1, d=1)
    for column, figures in {"b": (3, 4), "c": (4, 3), "d": (4, 0)}.items():
        decision = measured(weighted(decision, "A", b=1, c=1), column, Measured(0, 10), figures)
    for synthesis, leads in [("ideal", [0.2, 0.025, -0.025]), ("topsis", [0.5, 0.05, -0.05])]:
        found = edges(ranked(decision, synthesis=synthesis), 0, 1)
        assert ids(each.criterion for each in found) == "d c b"
        assert [each.lead for each in found] == approx(leads)
    assert (
        edges(ranked(outline.remove(decision, "A")), 0, 1) == edges(ranked(meeting()), 0, 1) == []
    )


def test_a_weights_line_or_curve_runs_between_the_criteria_alone():
    decision = weighted(listing("a, b", "x, y, z"), "goal", a=3, b=1)
    for column, figures in {"a": (9, 7, 1), "b": (1, 7, 9)}.items():
        decision = measured(decision, column, Measured(0, 10), figures)
    for synthesis, ends in [("ideal", [0.1, 0.7, 0.9]), ("topsis", [0, 0.75, 1])]:
        line = sensitivity.sensitivities(ranked(decision, synthesis=synthesis))[0]
        assert [*line.at_zero, *line.at_one] == approx(ends + ends[::-1])
        assert line.corners[[0, -1]].tolist() == [0, 1]
        assert [(t.below, t.above) for t in line.takeovers()] == [(2, 1), (1, 0)]
        assert line.nearest_takeover().above == 0
    alike = measured(listing("", "x, y"), "goal", Measured(0, 10), (0, 0))
    assert ranked(alike, synthesis="topsis").totals.tolist() == [0.5, 0.5]
    assert ranked(alike, synthesis="distributive").priorities.tolist() == [0.5, 0.5]


@pytest.mark.parametrize(("who", "way"), [("P", "judgements"), (GROUP, "priorities")])
def test_weighing_again_gives_what_choosing_that_method_gives(who, way):
    decision = replace(workshop(P="9 2 9", Q="1/2 3 1", R="2 * *"), aggregation=way)
    again = Evaluator().evaluate(decision).reweighed("column-mean", who)
    chosen = Evaluator().evaluate(replace(decision, weighting="column-mean"))
    assert again.weights(who, "goal") == approx(chosen.weights(who, "goal"))


def test_a_group_has_the_best_and_the_worst_item_that_all_its_people_named():
    said = "goal a b 2, goal a c 4, goal b c 3, goal best a, goal worst "
    for worsts, named in [("bb", (0, 1)), ("bc", None)]:
        decision = crowd(listing("a, b, c"), [said + each for each in worsts])
        evaluation = Evaluator().evaluate(replace(decision, weighting="best-worst"))
        assert evaluation.assessment(GROUP, "goal").extremes == named


def test_the_nearest_grade_is_ones_own_or_the_agreed_or_that_of_the_mean():
    def grades(decision, who):
        found = worth.nearest_grades(Evaluator().evaluate(decision), who, "Fit")
        return [each.name if each else None for each in found]

    decision = meeting(Ann="Fit x Good, Fit y ?", Bo="Fit x Poor")
    assert [grades(decision, who) for who in ("Ann", GROUP)] == [["Good", None], ["Fair", None]]
    assert grades(told(decision, group="Fit x Poor, Fit y Fair"), "Ann") == ["Good", "Fair"]
    compared = scoring.set_scoring(
        decision, "Fit", replace(decision.structure.rated["Fit"], compared=True)
    )
    assert grades(compared, "Ann") == [None, None]
    assert grades(answered(compared, "Fit", "1 1 1", "Ann"), "Bo") == ["Poor", None]


def test_a_result_is_checked_against_the_methods_that_apply_to_it():
    def compared(decision):
        evaluation = Evaluator().evaluate(decision)
        found = methods.compare(evaluation, decision.decider, rank(evaluation, decision.decider))
        return " ".join(each.key.upper() if each.is_chosen else each.key for each in found)

    usual = "EIGENVECTOR geometric-mean column-mean fuzzy"
    four = listing("a, b, c, d")
    assert compared(answered(listing("a, b, c"), "goal", "2 4 2")) == usual
    assert compared(answered(four, "goal", "2 4 8  2 4  2")) == usual
    assert compared(answered(four, "goal", "2 4 8  * 4  2")) == usual + " best-worst"
    assert compared(told(crowd(listing("a, b"), ["", ""]), group="goal a b 2")) == usual
    graded = told(rated(listing("", "x, y"), "goal"), me="goal x Good, goal y Poor")
    assert compared(graded) == "distributive IDEAL topsis"


def test_each_end_of_the_map_names_a_weight_that_rises_toward_it():
    rng, named = np.random.default_rng(3), 0
    for _ in range(12):
        votes = [", ".join(f"goal {a} {b} {rng.choice(['1/4', '1/2', '2', '5'])}" for a, b in pairs)
                 for pairs in [list(combinations("abcd", 2))] * 5]  # fmt: skip
        found = views(crowd(listing("a, b, c, d"), votes))
        for along, ends in zip(found.places.T, found.axes, strict=True):
            for sign, end in zip((-1, 1), ends, strict=True):
                if end is not None:
                    named += 1
                    weights = [found.rankings[p.id].overall[end.item.id] for p in found.people]
                    assert sign * np.corrcoef(along, weights)[0, 1] >= 0.7
    assert 24 < named < 48, "most ends have a name, but none is forced"
