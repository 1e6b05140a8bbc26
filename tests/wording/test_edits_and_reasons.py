"""What Undo calls an edit, why the leader leads, and where a slip may be."""

from dataclasses import replace
from fractions import Fraction

import pytest

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.ranking import rank
from refri_desktop.core.advice.suspects import Suspect
from refri_desktop.decision import outline, people
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.questions import RatingQuestion
from refri_desktop.wording import changes, explanations, standings
from tests.decision.trees import listing, rated, tree, workshop
from tests.support import from_triangle


@pytest.mark.parametrize(
    ("who", "start", "clearing"),
    [
        ("me", "Your answer", "Clear a : b"),
        ("Bo", "Bo's answer", "Clear Bo's answer on a : b"),
        (GROUP, "Agree", "Clear the agreed value of a : b"),
    ],
)
def test_an_edit_is_named_with_whose_it_is(who, start, clearing):
    decision = rated(listing("a, b", "P, Q"), "a")
    if who != "me":
        decision = people.add(decision, ["Ann", "Bo"])
    matrix, question = Matrix(decision, who, "goal"), RatingQuestion("a", "P")
    assert changes.answer(matrix, (0, 1), Fraction(1, 3)) == f"{start} that b is 3× a"
    assert changes.answer(matrix, (0, 1), None) == clearing
    assert changes.rating(decision, who, question, " Good") == f"{start} that P is rated Good"
    assert changes.rating(decision, who, question, None) == "Clear the rating of P"


@pytest.mark.parametrize(
    ("answers", "gains", "losses"),
    [
        ("3 9 1/2 1/3 1", "b and a", " Q does better under d and c."),
        ("2 3 4 5 1/2", "d, c and b", " Q does better under e."),
        ("9 1 1 1 20/21", "a", ""),
    ],
)
def test_the_reasons_name_the_greatest_gains_and_losses_and_no_trifles(answers, gains, losses):
    decision = tree("1 " * 10, dict(zip("abcde", answers.split(), strict=True)), "P, Q")
    said = standings.why(rank(Evaluator().evaluate(decision), "me"), rival=1)
    assert said == f"P does better than Q mainly under {gains}.{losses}"


@pytest.mark.parametrize(
    ("to_flip", "twins", "ending"),
    [
        (True, (), " Is a : c the wrong way round?"),
        (True, ((0, 1),), " Is a : c the wrong way round? The mistake may also be in a : b."),
        (False, ((0, 1),), " The mistake may be in a : c, but it may also be in a : b."),
        (False, (), ""),
    ],
)
def test_a_suspect_is_told_with_the_answers_that_share_the_blame(to_flip, twins, ending):
    suspect = Suspect((0, 2), 2, 12, to_flip, (0, 1, 2), twins, alone=True)
    said = explanations.suspect("abc", from_triangle("4 2 3"), suspect)
    assert said == f"Your answers about b suggest that a is 12× c, but you said 2×.{ending}"


def test_one_more_planned_question_and_a_part_that_becomes_everybodys_are_told():
    before = people.assign(people.add(listing("a, b", "P, Q"), ["Ann", "Bo"]), {"b": ["Ann"]})
    after = replace(
        outline.restructure(before, outline.without(before.structure, "a")), assigned={}
    )
    assert changes.cost(before, replace(after, plans={"b": (("P", "Q"),)})) == (
        "The plan has 1 more question. b is now for everybody."
    )


def test_an_excluded_heir_is_told_of_wherever_they_stand_in_the_list():
    before = workshop(Ann="2 4 2", Bo="* * *", Cy="2 * *", Di="* * *", Ed="3 * *")
    before = people.update(before, replace(before.participant("Di"), included=False))
    after = people.move_answers(people.move_answers(before, "Cy", "Bo"), "Ed", "Di")
    after = people.add(people.remove(after, ["Cy", "Ed"]), ["Flo"])
    after = people.replace_all(after, [after.participants[-1], *after.participants[:-1]])
    assert changes.cost(before, after) == "Di is excluded, so the moved answers will not count."
