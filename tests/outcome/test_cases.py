"""Made-up decisions that each once drew a misleading sentence, and what must be said of them."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from refri_desktop.analysis import advice, odd_figures, remedies
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.analysis.outcome.destination import Destination
from refri_desktop.core import many_knapsacks
from refri_desktop.core.advice.first import first
from refri_desktop.decision import scoring
from refri_desktop.decision.model import Budget, Decision, Participant
from refri_desktop.decision.score_types import Given, Measured
from refri_desktop.decision.sheet import Answer, Sheet
from refri_desktop.decision.structure import Node, Structure
from refri_desktop.wording import explanations
from refri_desktop.wording.outcome import statement


def node(name, *children, scoring=None):
    return Node(name, name, "", children, scoring)


def sheet(text):
    """From "A B 3, A C 1/2"."""
    answers = (each.split() for each in text.split(","))
    return Sheet(tuple(Answer(a, b, Fraction(value)) for a, b, value in answers))


def exact(**weights):
    pairs = combinations(weights, 2)
    return Sheet(tuple(Answer(a, b, Fraction(weights[a], weights[b])) for a, b in pairs))


def decided(goal, options, *sheets, data=(), **fields):
    people = tuple(Participant(f"p{k}", f"P{k}", sheets=each) for k, each in enumerate(sheets))
    structure = Structure(goal, tuple(map(node, options)), data=data)
    return Decision(structure, people, **fields)


def plain_list(items, *answers):
    return decided(node("goal", *map(node, items)), "", *({"goal": each} for each in answers))


def said(decision):
    outcome = outcome_of(Evaluator().evaluate(decision))
    return outcome, statement(outcome)


def kinds(words):
    return [notice.kind for notice in words.cautions]


def test_a_clean_and_clear_decision_has_no_caution():
    outcome, words = said(plain_list("ABCD", exact(A=8, B=2, C=2, D=1)))
    assert (outcome.kind, words.headline) == ("winner", "A is clearly first.")
    assert (words.cautions, words.next_step) == ((), None)


@pytest.mark.parametrize(
    ("totals", "chances", "top"),
    [
        ([0.5, 0.3, 0.2], [0.8, 0.15, 0.05], [0]),
        ([0.402, 0.39, 0.208], [0.4, 0.58, 0.02], [0, 1]),
        ([0.4, 0.35, 0.25], [0.6, 0.35, 0.05], [0, 1]),
        ([0.33, 0.35, 0.32], [0.3, 0.45, 0.25], [1, 0, 2]),
        ([0.43, 0.15, 0.095], [0.45, 0.2, 0.35], [0, 1]),
        ([0.4, 0.4, 0.2], [0.9, 0.1, 0.0], [0, 1]),
        ([0.4, 0.3, 0.3], [0.45, 0.3, 0.25], [0, 1, 2]),
    ],
)
def test_a_winner_needs_both_the_ranking_and_the_chances(totals, chances, top):
    assert first(np.array(totals), np.array(chances)) == top


def test_a_close_result_names_no_winner_and_offers_the_open_questions():
    goal = node("goal", node("Pay"), node("Growth"), node("Place"))
    sheets = {
        "goal": sheet("Pay Growth 1, Growth Place 3"),
        "Pay": sheet("A B 3, B C 2"),
        "Growth": sheet("B A 3, A C 2"),
        "Place": sheet("A B 2, B C 1"),
    }
    outcome, words = said(decided(goal, "ABC", sheets))
    assert (outcome.kind, outcome.first_names) == ("close", ["A", "B"])
    assert words.headline == "It is too close to call between A and B."
    assert words.next_step.destination.view == "questions"


def test_a_split_room_is_never_clearly_first():
    one, other = exact(A=9, B=1, C=1), exact(A=4, B=5, C=1)
    outcome, words = said(plain_list("ABC", *[one] * 4, *[other] * 3))
    assert outcome.chances.of_first[0] > 0.9
    assert words.headline == "A comes first, but the group is split."
    assert "4 of 7 people put A first. 3 put B first." in words.cautions[0].text
    assert kinds(said(plain_list("ABC", *[one] * 4, *[other] * 2))[1]) == []


def test_a_branch_that_few_answered_is_named():
    goal = node("goal", node("Pay"), node("Place"))
    most = {"goal": exact(Pay=3, Place=1), "Pay": exact(A=5, B=1)}
    _, words = said(decided(goal, "AB", most | {"Place": exact(A=2, B=1)}, most, most, most))
    assert [(each.kind, each.names) for each in words.cautions] == [("few-voices", ["Place"])]
    assert "only 1 of the 4 people" in words.cautions[0].fact


def test_criteria_are_ranked_level_by_level():
    goal = node("goal", node("Money", node("Fees"), node("Training")), node("Staff"), node("Law"))
    sheets = {"goal": exact(Money=6, Staff=4, Law=1), "Money": exact(Fees=1, Training=1)}
    _, words = said(decided(goal, "", sheets))
    assert words.headline == "Money has the greatest weight of the main criteria."
    assert "Money (54.5 %), Staff (36.4 %) and Law (9.1 %)" in words.figures[0]
    assert "Staff" not in " ".join(words.how_sure)


def sites(**costs):
    goal = node("goal", node("Cost", scoring=Measured(5e6, 2e6, "€")))
    return decided(goal, "ABC", {}, figures={"Cost": costs})


def test_a_missing_figure_is_a_caution_that_leads_to_its_cell():
    _, words = said(sites(A=3e6, C=4e6))
    (notice,) = words.cautions
    assert (notice.kind, notice.names) == ("unscored", ["B"])
    assert notice.destination == Destination("scores", "Cost", "B")


def test_a_figure_in_the_wrong_unit_is_a_caution():
    _, words = said(sites(A=2.9e6, B=4.8, C=4e6))
    (notice,) = words.cautions
    assert notice.fact == "B has 4.8 € for Cost, while the others have 2.9 M€ to 4 M€."
    assert notice.destination == Destination("scores", "Cost", "B")


@pytest.mark.parametrize(
    ("figures", "scale", "odd"),
    [
        ([3, 40, 700, 9000], None, []),
        ([0, 120, 150, 90], None, []),
        ([-300, 2, 250, 400], None, []),
        ([120, 150, 90, 90000], None, [90000]),
        ([120, 150, 90, 200, 170, 9e7, 0.5], None, [9e7, 0.5]),
        ([4, 11], Measured(0, 10), []),
        ([35, 10000, 10000], Measured(40, 10), [10000, 10000]),
        ([4, 70], Measured(0, 10), [70]),
        ([300, 40], Measured(500, 200), [40]),
    ],
)
def test_only_a_figure_far_from_the_rest_is_odd(figures, scale, odd):
    cells = {str(k): float(figure) for k, figure in enumerate(figures)}
    assert [each.figure for each in odd_figures.in_column("c", cells, scale)] == odd


def test_estimates_that_stop_at_nine_are_a_caution_where_that_changes_the_result():
    answers = sheet("A B 100, B C 100, C D 100, E D 200")
    _, words = said(plain_list("ABCDE", answers))
    (notice,) = (each for each in words.cautions if each.kind == "estimates-bounded")
    assert notice.destination == Destination("unbounded")
    assert "threshold is for the 1 to 9 scale" in notice.advice
    freed = replace(plain_list("ABCDE", answers), method="unbounded")
    assert "estimates-bounded" not in kinds(said(freed)[1])


def test_a_slip_that_lifts_the_last_item_is_a_caution_with_its_flip_among_the_repairs():
    answers = "A B 3, A C 4, A D 6, A E 9, B C 2, B D 2, E B 7, C D 2, C E 3, D E 2"
    decision = plain_list("ABCDE", sheet(answers))
    evaluation = Evaluator().evaluate(decision)
    ((matrix, found),) = evaluation.results()
    assert found.weights.argsort()[-2] == 4
    assert kinds(said(decision)[1]) == ["inconsistent"]
    remedy = remedies.find(matrix, found, evaluation)
    lines = explanations.all_advice(matrix.names, found, advice.guide(matrix, found), remedy, "you")
    assert "nothing needs to change" not in " ".join(lines)
    assert any("B : E from 1/7 to 7" in line for line in lines)


def test_an_inconsistent_matrix_that_cannot_change_the_winner_is_no_caution():
    goal = node("goal", node("Pay"), node("Place"))
    sheets = {
        "goal": exact(Pay=9, Place=1),
        "Pay": exact(A=9, B=1, C=1),
        "Place": sheet("A B 3, B C 3, C A 3"),
    }
    _, words = said(decided(goal, "ABC", sheets))
    assert (words.headline, kinds(words)) == ("A comes first.", [])


def projects(amount, forced=()):
    """Large brings 100 for 90. The others bring 20 for 30, but score over a third of it."""
    scales = node("Benefit", scoring=Measured(0, 100, "k€")), node("Fit", scoring=Measured(0, 10))
    goal = node("goal", *scales, scoring=Given((("Benefit", 1.0), ("Fit", 1.0))))
    figures = {
        "Benefit": {"Large": 100.0, "S1": 20.0, "S2": 20.0, "S3": 20.0, "Vague": 50.0},
        "Fit": {"Large": 8.0, "S1": 9.0, "S2": 8.0, "S3": 7.0},
        "Cost": {"Large": 90.0, "S1": 30.0, "S2": 30.0, "S3": 30.0, "Vague": 10.0},
    }
    budget = Budget("Cost", amount, forced)
    return decided(goal, figures["Cost"], {}, data=(node("Cost"),), figures=figures, budget=budget)


def test_with_a_budget_the_result_is_the_funded_set():
    outcome, words = said(projects(100))
    assert (outcome.kind, outcome.first_names) == ("portfolio", ["S1", "S2", "S3"])
    assert words.headline == "3 of 5 projects are funded, for 90 of the budget of 100."
    assert kinds(words) == ["unscored", "many-small-projects"]
    text = " ".join(words.passages)
    assert (
        "Large is number 1 by score, but costs 90. Funding it would push out S1, S2 and S3." in text
    )
    assert "Benefit (60 k€)" in text
    assert "10 of the budget is left." in text
    assert "With 80 more, Large could be funded as well." in text


def test_forcing_in_the_advised_projects_gives_the_promised_benefit():
    outcome, words = said(projects(100))
    advised = outcome.funding.fewer_and_larger
    assert words.cautions[1].advice.endswith("consider funding these instead: Large.")
    followed, _ = said(projects(100, forced=tuple((each.id, True) for each in advised.options)))
    totals = {each.column.name: each.total for each in followed.funding.totals}
    assert totals["Benefit"] == advised.instead == 100


def test_forcing_in_more_than_the_budget_is_the_first_caution():
    _, words = said(projects(50, forced=(("Large", True),)))
    assert words.headline == "What is forced in costs 90, which is over the budget of 50."
    assert kinds(words)[0] == "over-budget"


def test_a_choice_that_turns_on_the_weights_is_marginal():
    scales = [node(name, scoring=Measured(0, 10)) for name in ("X", "Y")]
    figures = {
        "X": {"Safe": 10.0, "A": 9.0, "B": 1.0},
        "Y": {"Safe": 10.0, "A": 1.0, "B": 8.5},
        "Cost": dict.fromkeys(["Safe", "A", "B"], 1.0),
    }
    fields = {"data": (node("Cost"),), "figures": figures, "budget": Budget("Cost", 2)}
    decision = decided(node("goal", *scales), figures["X"], {"goal": exact(X=1, Y=1)}, **fields)
    (sure,) = said(decision)[1].how_sure
    assert "Safe was funded at least 9 times in 10." in sure
    assert "Funded, but borderline: A. Not funded, but borderline: B." in sure


@pytest.mark.parametrize("seed", range(5))
def test_many_sets_at_once_are_each_the_best(seed):
    rng = np.random.default_rng(seed)
    values, costs = rng.random((20, 8)), rng.integers(1, 40, 8).astype(float)
    sets = (np.arange(256)[:, None] >> np.arange(8)) & 1
    allowed = sets[sets @ costs <= 70]
    found = many_knapsacks.best_of_each(values, costs, 70)
    assert (found @ costs <= 70).all()
    assert (found * values).sum(1) == pytest.approx((values @ allowed.T).max(1))


def test_a_name_with_a_full_stop_ends_its_sentence():
    _, words = said(plain_list(["A", "Inc."], sheet("A Inc. 11/10")))
    assert words.headline == "It is too close to call between A and Inc."


def test_more_money_is_not_proposed_for_a_project_with_no_score():
    decision = projects(100)
    for column, figure in (("Benefit", 0.0), ("Fit", 0.0), ("Cost", 15.0)):
        decision = scoring.set_figures(decision, column, {"Vague": figure})
    (more,) = said(decision)[1].what_would_change
    assert more.startswith("With 80 more, Large could be funded as well.")


CIRCLE = sheet("A B 3, B C 3, C A 2")


def test_a_person_who_contradicts_themselves_is_mentioned_even_if_nothing_turns_on_it():
    sound = exact(A=6, B=3, C=1)
    _, words = said(plain_list("ABC", sound, sound, CIRCLE))
    assert "inconsistent" not in kinds(words)
    assert words.how_sure[-1] == (
        "1 personal set of answers out of 3 contradicts itself. "
        "Without such answers, the order stays the same."
    )
    assert "contradict" not in " ".join(said(plain_list("ABC", sound, sound))[1].passages)


def test_nothing_is_said_to_stay_the_same_where_no_consistent_answers_would_remain():
    _, words = said(plain_list("ABC", CIRCLE, CIRCLE))
    assert words.how_sure[-1] == "2 personal sets of answers out of 2 contradict themselves."


def test_the_count_of_first_choices_says_who_is_missing_from_it():
    whole = exact(A=6, B=3, C=1)
    _, words = said(plain_list("ABC", whole, whole, sheet("B C 3")))
    assert "(2 people) puts A first. 1 other person is not in this count" in " ".join(
        words.how_sure
    )


def rents(**figures):
    goal = node("goal", node("Rent", scoring=Measured(900, 500)))
    return decided(goal, "ABC", {}, figures={"Rent": figures})


def test_filling_in_begins_at_the_first_empty_cell():
    assert said(rents())[1].next_step.destination == Destination("scores", "Rent", "A")


def test_an_option_is_not_called_first_if_it_alone_has_a_score():
    assert said(rents(B=700.0))[1].headline == "B is the only option that has a score so far."


def test_an_inconsistency_that_changes_nothing_is_said_without_a_caution():
    _, words = said(plain_list("ABCD", sheet("A B 9, A C 9, A D 9, B C 3, B D 4, C D 3")))
    assert not words.cautions
    assert words.how_sure[-1] == (
        "The answers contradict each other. "
        "The corrections that Refri tried do not change the result."
    )


def test_an_item_that_came_late_is_named_as_what_the_ranking_waits_for():
    _, words = said(plain_list("ABCD", exact(A=4, B=2, C=1)))
    assert words.next_step.text == "There are no answers yet about D."


def test_marks_without_a_unit_are_averaged_and_not_added_up():
    outcome, _ = said(projects(100))
    assert {each.column.name: each.is_mean for each in outcome.funding.totals} == {
        "Cost": False,
        "Benefit": False,
        "Fit": True,
    }
