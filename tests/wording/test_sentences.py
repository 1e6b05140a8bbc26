"""What is said, held against figures that are worked out by hand."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import numpy as np
import pytest

from refri_desktop import assess, wording
from refri_desktop.analysis import advice, discussion, progress, quality, remedies
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.decision import answers, outline, people
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.questions import PairQuestion
from refri_desktop.wording import asking, explanations, names, numbers, standings, verdicts
from refri_desktop.wording import chances as chance_words
from refri_desktop.wording import group as group_words
from refri_desktop.wording import people as people_words
from refri_desktop.wording.outcome import statement
from tests.decision.talk import weighted
from tests.decision.trees import answered, leader, listing, workshop
from tests.support import PAPER, from_triangle, matrix_of


@pytest.mark.parametrize(
    ("value", "said"),
    [
        *((0.05, "0.05"), (0.0123, "0.012"), (0.1, "0.10"), (0.456, "0.46"), (1, "1")),
        *((4.472, "4.47"), (99.94, "99.9"), (1234.6, "1235"), (1e6, "1000000"), (2e7, "2e+07")),
    ],
)
def test_a_number_has_about_three_digits(value, said):
    assert wording.number(value) == said


def test_figures_are_written_as_people_write_them():
    assert [wording.ratio(v) for v in (3, Fraction(1, 3), 1.5, 0.4, 1)] == [
        "3",
        "1/3",
        "1.5",
        "0.40",
        "1",
    ]
    assert (wording.percent(0.1234), wording.percent(0.126, 0)) == ("12.3 %", "13 %")
    assert (wording.interval(0.1, 0.255), wording.limit_text(0.125)) == ("10.0 to 25.5 %", "12.5 %")
    assert wording.figure(1234567.5, "kg") == "1\u202f234\u202f567.5 kg"
    assert numbers.day(date(2024, 1, 31)) == "31 January 2024"


def test_a_list_names_as_many_as_fit_and_counts_the_rest():
    said = [wording.listed(list("abcde")[:n], 4) for n in range(6)]
    assert said == ["", "a", "a and b", "a, b and c", "a, b, c and d", "a, b, c and 2 more"]


def test_a_long_name_is_cut_at_a_word_unless_that_wastes_the_room():
    assert names.cut("Total cost of ownership", 16) == "Total cost of…"
    assert names.cut("A supercalifragilistic name", 10) == "A superca…"
    assert names.cut("Ten letter", 10) == "Ten letter"


@pytest.mark.parametrize(
    ("value", "sentence", "clause", "choice"),
    [
        (Fraction(5), "A is strongly (5×) better than B.", "A is 5× B", "5 · A strongly over B"),
        (
            Fraction(1, 9),
            "B is extremely (9×) better than A.",
            "B is 9× A",
            "1/9 · B extremely over A",
        ),
        (Fraction(1), "A and B are equally good.", "A equals B", "1 · A and B equal"),
        (Fraction(12), "A is 12× better than B.", "A is 12× B", "12 · A 12× over B"),
        (Fraction(2, 3), "B is 1.5× better than A.", "B is 1.5× A", "0.67 · B 1.5× over A"),
    ],
)
def test_an_answer_puts_the_right_item_ahead(value, sentence, clause, choice):
    assert wording.sentence("A", "B", value, "preference") == sentence
    assert (wording.times("A", "B", value), wording.choice("A", "B", value)) == (clause, choice)


def test_criteria_are_important_and_alternatives_are_good():
    decision = outline.describe(leader(), "goal", "Who leads?")
    assert wording.question(Matrix(decision, "me", "goal")) == "Who leads? Which is more important?"
    assert wording.question(Matrix(decision, "me", "Age")) == "Age: which is better?"


@pytest.mark.parametrize(
    ("triangle", "start", "basis"),
    [
        ("2 * 3", "Not checked yet", "No answer can contradict another yet"),
        ("2 6 3", "Acceptable: consistency ratio 0.0 %", "The answers fit together"),
        ("3 1/3 3", "Inconsistent", "Some preferences go in a circle"),
        ("5 2 5", "Inconsistent", "The order is consistent, but the strengths are not"),
        ("2 6 * 3 * *", "Acceptable", "So far; some items are not compared yet"),
    ],
)
def test_a_verdict_comes_with_its_reason(triangle, start, basis):
    found = assess(from_triangle(triangle))
    assert wording.summary(found).startswith(start) and verdicts.basis(found) == basis


def test_the_figures_behind_a_verdict_are_the_papers():
    found = assess(matrix_of(4, PAPER))
    assert wording.figures(found).startswith("λmax 4.0852, CI 0.0284, RI 0.2646 (the exact")
    assert "would have passed it" in verdicts.older_rules(found)
    assert verdicts.older_rules(assess(from_triangle("2 6 3"))).endswith("said the same.")
    assert wording.verdict(replace(found, borderline=True)) == "Inconsistent (borderline)"
    assert wording.verdict(replace(found, provisional=True)) == "Inconsistent (provisional)"


@pytest.mark.parametrize(
    ("source", "start"),
    [("table", "the stored mean of 2,000"), ("simulation", "the mean of 2,000 newly drawn")],
)
def test_an_index_names_its_source_and_error(source, start):
    index = RandomIndex(value=0.5, standard_error=0.01, source=source, samples=2000)
    assert wording.index_source(index) == f"{start} random matrices, with a standard error of 0.01"


def advice_on(decision, voice="you"):
    evaluation, matrix = Evaluator().evaluate(decision), Matrix(decision, "me", "goal")
    found = evaluation.assessment("me", "goal")
    guidance, remedy = advice.guide(matrix, found), remedies.find(matrix, found, evaluation)
    return "\n".join(explanations.all_advice(matrix.names, found, guidance, remedy, voice))


@pytest.mark.parametrize(
    ("voice", "ending"),
    [("you", "you said 2×."), ("group", "the group said 2×."), ("report", "the answer was 2×.")],
)
@pytest.mark.parametrize("route", [(0, 1, 2), (2, 1, 0)])
def test_a_contradiction_multiplies_along_its_route(voice, ending, route):
    said = explanations.contradiction("abc", from_triangle("4 2 3"), route, voice)
    assert said.endswith(f"answers about b suggest that a is 12× c, but {ending}")


def test_a_circle_is_spelt_out():
    said = advice_on(answered(listing("a, b, c"), "goal", "3 1/3 3"))
    assert (
        "You put a ahead of b and b ahead of c, but c ahead of a. These answers go in a circle."
        in said
    )


def test_a_reversed_answer_is_named_and_its_repair_puts_the_preferred_item_first():
    said = advice_on(answered(listing("a, b, c, d, e"), "goal", "2 1/4 6 8  2 3 4  2 2  1"))
    assert "Is a : c the wrong way round?" in said and "Change c : a from 4 to " in said
    assert "1 change, the fewest possible" in said


def test_unlinked_items_get_the_pair_that_links_them():
    said = advice_on(answered(listing("a, b, c"), "goal", "2 * *"))
    assert "no weights yet" in said and " c " in said and "Next question" not in said


def test_a_chain_beyond_the_scale_says_what_it_implies():
    assert "imply that a is 20× c" in advice_on(answered(listing("a, b, c"), "goal", "4 * 5"))
    assert "imply" not in advice_on(answered(listing("a, b, c"), "goal", "3 * 3"))


@pytest.mark.parametrize(
    ("share", "said"), [(0.995, "over 99 %"), (0.98, "98 %"), (0.01, "1 %"), (0.004, "under 1 %")]
)
def test_a_chance_is_never_quite_certain(share, said):
    assert chance_words.chance(share) == said


@pytest.mark.parametrize(
    ("share", "word"), [(0.75, "high"), (0.74, "moderate"), (0.625, "moderate"), (0.62, "low")]
)
def test_consensus_has_three_words(share, word):
    assert f"is {word}:" in group_words.consensus(share)


def test_a_second_vote_says_who_moved_and_how_the_spread_changed():
    decision = workshop(Ann="4 * *", Bo="1/4 * *")
    question = PairQuestion("goal", "a", "b")
    assert group_words.movement(discussion.movement(decision, question)) == ""
    decision = answers.keep_first_vote(decision, "Ann", question)
    decision = answered(answers.keep_first_vote(decision, "Bo", question), "goal", "1 * *", "Bo")
    assert group_words.movement(discussion.movement(decision, question)) == (
        "In the second vote, 1 of 2 changed. Disagreement: high → medium."
    )


def test_progress_counts_questions_and_minutes():
    assert asking.remaining(progress.Tally(3, 7)) == "7 questions left, about 2 minutes"
    assert asking.remaining(progress.Tally(3, 0)) == "No questions left"
    assert asking.effort(6) == "6 questions, about 1 minute"


def test_the_last_answer_is_read_back():
    decision = answers.skip(answered(listing("a, b, c"), "goal", "1/3 * *"), "me", "goal", "a", "c")
    matrix = Matrix(decision, "me", "goal")
    assert asking.recalled(matrix, matrix.question((0, 1))) == (
        "Your last answer: b is moderately (3×) more important than a."
    )
    assert asking.recalled(matrix, matrix.question((0, 2))) == "You skipped a : c."


def test_a_part_for_some_names_them():
    decision = workshop(Ann="2 4 2", Bo="2 4 2", Cy="2 4 2")
    assert asking.only_for(decision, "goal") == ""
    assigned = people.assign(decision, {"goal": ["Ann", "Cy"]})
    assert asking.only_for(assigned, "goal") == "This part is only for Ann and Cy."


def test_a_group_is_told_how_many_agree_and_how_many_are_left_out():
    decision = workshop(Ann="2 4 2", Bo="3 9 3", Cy="1/2 1 2", Di="9 1/9 9")
    evaluation = Evaluator().evaluate(replace(decision, exclude_above=0.2))
    how_sure = " ".join(statement(outcome_of(evaluation)).how_sure)
    assert "2 of the 3 people with a ranking of their own put a first." in how_sure
    assert people_words.exclusion(evaluation).startswith("1 of 4 matrices is left out")
    assert people_words.quality(quality.of(evaluation), 0.1) == (
        "Matrices within the limit of 10 %: 3 of 4. The median CR is 0.0 %. "
        "The highest is 677.9 %. In the inconsistent matrix, some preferences go in a circle."
    )


def test_hidden_names_keep_only_labels_that_three_share():
    decision = workshop(**dict.fromkeys(["Ann", "Bo", "Cy", "Di", "Ed"], "2 4 2"))
    for person, label in zip(decision.participants, "xxxyy", strict=True):
        decision = people.update(decision, replace(person, label=label))
    hidden = group_words.anonymous(decision).participants
    assert [person.name for person in hidden] == [f"Participant {k}" for k in range(1, 6)]
    assert sorted(person.label for person in hidden) == ["", "", "x", "x", "x"]


def test_those_who_are_away_are_mentioned_beside_those_who_have_finished():
    decision = workshop(Ann="2 4 2", Bo="2 * *", Cy="2 * *", Di="2 4 2")
    assert asking.finished_by(decision) == "2 of 4 people have finished."
    decision = people.update(decision, replace(decision.participant("Cy"), away=True))
    gone = replace(decision.participant("Di"), away=True, included=False)
    decision = people.update(decision, gone)
    said = "1 of 2 people has finished. 1 other person is away."
    assert asking.how_far(decision, "lacking").startswith(said)
    assert asking.finished_by(decision, "goal") == said
    assert standings.turnout(decision, GROUP).endswith(
        "1 other person is away. Answers that were given before leaving still count."
    )
    assert "away" not in asking.finished_by(people.assign(decision, {"goal": ["Ann"]}), "goal")


@pytest.mark.parametrize(
    ("circular", "said"), [(2, "In 2 of the 3 inconsistent"), (3, "In every inconsistent")]
)
def test_all_of_them_is_not_said_as_a_part(circular, said):
    assert said in people_words.quality(quality.Quality(np.ones(3), 3, circular), 0.1)


@pytest.mark.parametrize(
    ("ann", "bo", "start"),
    [
        ("9 1/9 9", "* * *", "1 of 1 matrix is"),
        ("9 1/9 9", "2 4 2", "1 of 2 matrices is"),
        ("9 1/9 9", "9 1/9 9", "2 of 2 matrices are"),
        ("2 4 2", "2 4 2", "0 of 2 matrices are"),
    ],
)
def test_the_verb_follows_the_number_of_matrices_left_out(ann, bo, start):
    decision = replace(workshop(Ann=ann, Bo=bo), exclude_above=0.2)
    assert people_words.exclusion(Evaluator().evaluate(decision)).startswith(f"{start} left out")


def test_a_decision_without_items_says_that_it_has_none():
    said = statement(outcome_of(Evaluator().evaluate(listing(""))))
    assert said.headline == "There is no ranking yet: there are no items to compare."


@pytest.mark.parametrize(("weight", "factor"), [(1002, "1.002"), (1010, "1.01"), (1500, "1.50")])
def test_a_near_tie_gets_the_digits_that_show_the_lead(weight, factor):
    decision = weighted(listing("a, b"), "goal", weight, 1000)
    said = statement(outcome_of(Evaluator().evaluate(decision)))
    assert f"b would have to count {factor} times as much" in str(said)
