"""Where there are several sentences to choose from, each state of things gets its own."""

from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from refri_desktop import wording
from refri_desktop.analysis import progress, quality
from refri_desktop.analysis.advice import Guidance
from refri_desktop.analysis.camps import Difference, Party, Trait, Views
from refri_desktop.analysis.discussion import Disagreement, Poll
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.outcome.outsiders import Outsider
from refri_desktop.analysis.ranking import rank
from refri_desktop.analysis.remedies import Remedy
from refri_desktop.analysis.sensitivity import sensitivities, smallest_upset
from refri_desktop.analysis.timing import Offer
from refri_desktop.analysis.upsets import Upset
from refri_desktop.core import scale
from refri_desktop.core.advice import certainty
from refri_desktop.core.advice.repair import Change, Repair
from refri_desktop.core.assessment import assess
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.types import Rules
from refri_desktop.decision import scoring
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.questions import ExtremeQuestion, PairQuestion, RatingQuestion
from refri_desktop.decision.score_types import Rated
from refri_desktop.wording import (
    asking,
    best_worst,
    changes,
    explanations,
    funding,
    group,
    methods,
    numbers,
    people,
    scores,
    standings,
    timing,
    verdicts,
)
from refri_desktop.wording.outcome import statement
from tests.decision.trees import listing, tree, workshop
from tests.report.cases import alone, evaluation, outcome
from tests.support import PAPER, from_triangle, matrix_of


def sure(of_first=(0.05, 0.92, 0.03), weights=(0.3, 0.6, 0.1), finished=True, **fields):
    """b leads, and by default the order is settled."""
    found = certainty.measure(from_triangle("1/2 3 6"), np.array(weights))
    chances = replace(found.chances, of_first=np.array(of_first), finished=finished)
    return replace(found, **{"chances": chances, "doubtful": None, **fields})


@pytest.mark.parametrize(
    ("fields", "standing", "stopping"),
    [
        ({}, "b leads, and the order is clear.", "You can stop here."),
        ({"near_ties": True}, "except for items that are almost equal.", "You can stop here."),
        ({"doubtful": (0, 2)}, "especially a and c.", "If you only need the winner"),
        ({"cross_checked": False}, "b leads so far, but some", "If you only need the winner"),
        ({"of_first": (0.2, 0.8, 0)}, "b leads. Its chance of being first is 80 %.", "If you only"),
        ({"of_first": (0.4, 0.6, 0), "cross_checked": False}, "to call between b and a.", ""),
        (
            {"of_first": (0.4, 0.6, 0), "finished": False},
            "between b and a.",
            "More questions are unlikely to lead",
        ),
        ({"weights": (0.45, 0.45, 0.1)}, "a and b tie for first place.", ""),
    ],
)
def test_the_standing_of_a_matrix_and_whether_to_stop(fields, standing, stopping):
    found = sure(**fields)
    guidance = Guidance(None, None, (), found, None, may_stop=True, decides=True)
    said = explanations.stopping(guidance)
    assert standing in explanations.standing("abc", found)
    assert said.startswith(stopping) and bool(said) == bool(stopping)
    for lacking in ({"may_stop": False}, {"decides": False}, {"certainty": None}):
        assert explanations.stopping(replace(guidance, **lacking)) == ""


@pytest.mark.parametrize(
    ("triangle", "route", "said"),
    [
        ("3 1/2 2", (0, 1, 2), "You put a ahead of b and b ahead of c, but c ahead of a."),
        ("3 1 2", (0, 1, 2), "a is 6× c, but you said a equals c."),
        ("1 1/2 2", (0, 1, 2), "a is 2× c, but you said c is 2× a."),
        ("1 5 1/2", (0, 1, 2), "c is 2× a, but you said a is 5× c."),
        ("1/2 * 1/2  1/2 *  1/2", range(4), "d is 8× a, but you said 2×."),
        ("2 * * 1/2  2 * *  2 *  2", range(5), "d ahead of e, but e ahead of a."),
        ("2 * * * 1/2  2 * * *  2 * *  2 *  2", range(6), "a is 32× f, but you said f is 2× a."),
    ],
)
def test_only_a_short_circle_of_strict_preferences_is_told_as_one(triangle, route, said):
    assert explanations.contradiction("abcdef", from_triangle(triangle), route).endswith(said)


def test_a_repair_is_told_from_the_side_that_it_prefers():
    def told(old, new):
        repair = Repair((Change((0, 1), old, scale.SCALE.index(new)),), 0, True)
        return next(explanations.changes("ab", repair))

    assert told(3, Fraction(1, 2)) == ("b : a", "1/3", "2")
    assert told(1 / 3, 2) == ("a : b", "1/3", "2")
    assert [told(3, 1), told(1 / 3, 1)] == [("a : b", "3", "1"), ("b : a", "3", "1")]


def test_a_repair_is_called_harmless_only_if_it_was_tried_and_nothing_is_suspect():
    harmless = Remedy((Repair((), 0, True),), stake="winner")
    for stake, said in {
        "winner": "come first",
        "funded": "be funded",
        "order": "be the same",
    }.items():
        assert f"would {said}. So you" in explanations.stakes(replace(harmless, stake=stake))
    for fields in ({"repairs": ()}, {"has_suspect": True}, {"stake": None}):
        assert explanations.stakes(replace(harmless, **fields)) == ""
    a, b = listing("a, b").structure.goal.children
    matters = replace(harmless, upset=Upset("winner", (a,), (b,)))
    assert explanations.stakes(matters, voice="report").endswith(
        "a would be at the top instead of b."
    )
    assert explanations.stakes(matters, discreet=True).startswith(
        "It may matter for the result. Change"
    )
    assert [explanations.voice_for(who) for who in (GROUP, "me")] == ["group", "you"]


@pytest.mark.parametrize(
    ("triangle", "method", "said"),
    [
        ("2 * 5", "bounded", "imply that a is 10× c. Estimates stop"),
        ("2 * 5", "unbounded", ""),
        ("* 5 5 5 5 *", "bounded", ""),
    ],
)
def test_what_a_chain_implies_is_told_where_estimates_stop_short_of_it(triangle, method, said):
    found = explanations.overreach("abcd", assess(from_triangle(triangle), Rules(method=method)))
    assert said in found and bool(found) == bool(said)


@pytest.mark.parametrize(("ratio", "said"), [(9.5, "beyond the scale's 9"), (9, "between scale")])
def test_answers_that_only_overreach_are_said_to_agree(ratio, said):
    overreach = SimpleNamespace(first=1, second=0, ratio=ratio)
    found = replace(assess(from_triangle("2"), Rules()), overreach=overreach)
    assert f"b is {ratio}× a, which is {said}" in explanations.overreach("ab", found)


def test_the_figures_name_the_method_only_where_pairs_are_estimated():
    gap, whole = assess(matrix_of(4, PAPER), Rules()), assess(from_triangle("2 6 3"), Rules())
    assert wording.figures(gap).endswith("published value is 0.2646), bounded method.")
    assert wording.figures(whole).endswith(").")
    unproven = replace(gap, completion=replace(gap.completion, proven=False))
    assert wording.method(unproven) == "bounded method, best completion found (not proven)"
    assert wording.index_value(RandomIndex(0.001234, 0, "table", 1)) == "0.00123"


@pytest.mark.parametrize(("limit", "verdict"), [(0.05, "said the same"), (0.098, "failed it")])
def test_saatys_table_is_held_against_refris_own_index(limit, verdict):
    """CI is 0.054, which is 9.3 % of Saaty's index and 10.3 % of Refri's."""
    found = assess(from_triangle("2 3 4"), Rules(random_index="saaty-1980", limit=limit))
    assert verdicts.older_rules(found).endswith(f"0.5245, would have {verdict}.")
    assert "published" not in wording.figures(found)


def test_the_gauge_tells_of_the_best_worst_test_only_where_cr_is_acceptable():
    found = assess(from_triangle("4 4 4"), Rules(weighting="best-worst"))
    assert "own test fails" not in verdicts.basis(found)
    assert "own test fails" in verdicts.basis(replace(found, verdict="acceptable"))


def test_the_best_and_the_worst_are_never_swapped():
    matrix = Matrix(replace(listing("a, b, c"), weighting="best-worst"), "me", "goal")
    for extreme, hint in {"best": "Choose one.", "worst": "Now choose the last"}.items():
        asked = ExtremeQuestion("goal", extreme)
        said = [best_worst.subject(asked), best_worst.offer(asked), best_worst.unnamed(asked)]
        assert all(extreme in text for text in [*said, best_worst.change(matrix, asked, "a")])
        assert best_worst.hint(asked).startswith(hint)
    assert "nobody chooses a best" in best_worst.same_for_everybody(matrix)
    assert best_worst.same_for_everybody(Matrix(listing("a, b, c"), "me", "goal")) == ""


@pytest.mark.parametrize(
    ("n", "said"), [(2, ""), (3, "at 12×."), (9, "at 12×."), (10, "for more than 9 items.")]
)
def test_why_the_best_worst_method_has_no_threshold(n, said):
    weights = np.linspace(12, 1, n)
    found = assess(weights[:, None] / weights, Rules(weighting="best-worst"))
    text = best_worst.figures("abcdefghij"[:n], found)
    assert text.endswith(said) and bool(text) == bool(said)


def test_progress_says_whether_to_wait_and_gives_a_verdict_only_once_there_is_one():
    decision, start = workshop(Ann="2 4 2", Bo="2 * *"), "1 of 2 people has finished."
    assert [
        asking.how_far(decision, s).removeprefix(start) for s in ("settled", "lacking", "open")
    ] == [
        " More answers are unlikely to change what comes first.",
        " The ranking still needs a few more answers.",
        "",
    ]
    tally, done = progress.Tally(2, 1), "2 of 3 questions done."
    assert (
        asking.state(tally, None)
        == asking.state(tally, assess(from_triangle("2 * 3"), Rules()))
        == done
    )
    assert asking.state(tally, assess(from_triangle("2 6 3"), Rules())).startswith(
        f"{done} Acceptable"
    )
    assert standings.turnout(decision, GROUP).endswith("every question. 1 has answered some.")
    assert standings.turnout(workshop(Ann="2 4 2", Bo="* * *"), GROUP).endswith("every question.")


@pytest.mark.parametrize(("names", "keys"), [("5 3", "53"), ("A B", "12"), ("10 5", "12")])
def test_only_grades_that_are_digits_are_their_own_keys(names, keys):
    assert "".join(asking.grade_keys(Rated(scoring.grades(names.split())))) == keys


def test_a_paste_counts_what_it_added_changed_and_cleared():
    before, after = (
        alone("a, b, c, d", goal=text).sheet("me", "goal")
        for text in ("2 3 4 5 * *", "2 3 5 * 2 2")
    )
    assert changes.pasted(before, after) == "Pasted. Answers added: 2; changed: 1; cleared: 1."


def test_disagreement_and_votes_in_words():
    levels = [group.disagreement_level(factor) for factor in (1.9, 2, 2.9, 3)]
    assert levels == ["low", "medium", "medium", "high"]
    assert group.disagreement(Disagreement((0, 1), 1)) == "All who voted agree."
    assert "is 1.2 times larger" in group.disagreement(Disagreement((0, 1), 1.2))
    assert group.consensus(0.314) == "Consensus on the weights is low: 31 %."
    decision = evaluation("second votes").decision
    pair = Poll(decision, PairQuestion("goal", "Cost", "Risk"))
    grade = Poll(decision, RatingQuestion("Risk", "South"))
    assert [group.turnout(pair), group.turnout(grade)] == [
        "2 of 3 have voted again",
        "3 of 3 have voted",
    ]
    assert [group.agreed(pair), group.agreed(grade)] == ["", "Agreed: South is rated Low"]
    assert group.vote(decision, pair.question, Fraction(1, 3)) == "Risk is 3× Cost"


def test_camps_in_words():
    found = outcome("second votes")
    structure, everyone = found.decision.structure, list(found.decision.participants)
    trait = Trait(structure.nodes["Risk"], structure.alternatives[0])
    differences = Difference(trait, 0.9, 0.2), Difference(trait, 0.2, 0.9)
    party = Party(tuple(everyone[:2]), found.ranking, differences=differences)
    assert people.camp(1, party) == (
        "Camp B (Ann and Bo) would choose North. They give North under Risk a better grade than "
        "the others do. They give North under Risk a worse grade than the others do."
    )
    assert people.camp_choice(0, party, named=False) == "Camp A (2 people) would choose North."
    assert people.trait_name(trait._replace(node=structure.goal), structure) == "North"
    assert people.choice(outcome("no answers").ranking) == ""
    three = Views({}, everyone, [], [], np.zeros((0, 2)), [])
    four = replace(three, people=[*everyone, everyone[0]])
    assert people.overview(three).startswith("Refri looks for camps")
    assert people.overview(four) == "People do not fall into separate camps."
    assert people.overview(four, is_split=True).startswith("People's first choices differ")
    assert people.overview(replace(four, camps=[party]), is_split=True) == (
        "People fall into 1 camp. 2 people are in none."
    )
    sharing = replace(found.decision, aim="room")
    assert "no camps to find" in people.shared_out(sharing, three)
    assert people.shared_out(sharing, four) == people.shared_out(found.decision, three) == ""
    assert people.quality(quality.Quality(np.array([0.1]), 0, 0), 0.1).endswith(
        "1 of 1. The median CR is 10.0 %."
    )


def test_a_ranking_in_words():
    assert standings.leader(outcome("a tie").ranking) == "a and b tie for first, with 42.9 %."
    assert standings.leader(outcome("two criteria", synthesis="ideal").ranking) == (
        "Tram is at the top, with 72.2 % of the best possible score."
    )
    unscored = outcome("every kind of score").ranking
    assert "every alternative still lacks" in standings.missing(unscored)
    assert "do not form one tree" in standings.missing(outcome("a tie").ranking)
    assert "more answers are needed" in standings.missing(
        replace(unscored, missing=unscored.criteria)
    )
    steady, open_ = (outcome(case).ranking for case in ("no rival", "two criteria"))
    assert standings.what_if(steady, sensitivities(steady)[0]) == (
        "Bus stays first whatever the weight of Cost."
    )
    assert [standings.what_if(open_, each) for each in sensitivities(open_)] == [
        "Bus would take the lead if the weight of Cost fell from 66.7 % to 54.3 %.",
        "Bus would take the lead if the weight of Speed rose from 33.3 % to 45.7 %.",
    ]


def test_only_a_local_weight_is_called_given():
    ranking = outcome("every kind of score").ranking
    cost, *_ = criteria = ranking.structure.goal.children
    said = [scores.weight(ranking, cost, weights) for weights in (ranking.local, ranking.overall)]
    assert said == ["33.3 %, given", "33.3 %"]
    assert list(map(scores.method_word, criteria)) == ["measured", "rated", "compared", "measured"]


def test_a_leader_whose_chance_is_less_than_a_rivals_is_said_to_lead_narrowly():
    def how_sure(case, *of_first):
        found = outcome(case)
        chances = replace(found.chances, of_first=np.array(of_first))
        return statement(replace(found, chances=chances)).how_sure[0]

    assert "b is at the top, but its lead is so small" in how_sure("a close call", 0.5, 0.48, 0.02)
    assert "its lead" not in how_sure("a close call", 0.5, 0.495, 0.005) + how_sure(
        "a tie", 0.4, 0.6, 0
    )


@pytest.mark.parametrize("case", ["a winner", "criteria only"])
def test_an_outsider_is_told_with_its_cause_and_its_chance(case):
    found = outcome(case)
    level = found.main or found
    option, criterion = level.ranking.options[-1], found.ranking.criteria[0]
    level = replace(level, outsiders=(Outsider(option, 0.2, "matters-less", criterion),))
    said = statement(replace(found, main=level) if found.main else level).what_would_change[-1]
    assert said == (
        f"{option.name} could still come first, if {criterion.name} matters less than the answers "
        "say. Its chance is 20 %."
    )


def test_methods_that_disagree_are_said_to():
    def caption(case, other):
        found = outcome(case)
        first, second = found.methods[:2]
        ranking = outcome(other).ranking
        second = second._replace(ranking=ranking, winner=ranking.options[ranking.order[0]])
        return methods.comparison(replace(found, methods=(first, second))).caption

    assert caption("two criteria", "no rival").startswith("These methods do not all put")
    assert caption("criteria only", "no rival").startswith(
        "These methods do not all give the same main criterion the greatest weight. They do not"
    )


def test_a_funded_set_is_firm_only_if_no_choice_on_either_side_is_borderline():
    found = outcome("a budget").funding

    def last(**shares):
        changed = {each: shares.get(each.name, share) for each, share in found.shares.items()}
        return funding.firmness(replace(found, shares=changed))[-1]

    assert last() == "Every choice stayed the same at least 9 times in 10."
    assert funding.funded(outcome("too much forced in").funding) == ""
    assert last(Park=0.5) == "Funded, but borderline: Park."
    assert last(Pool=0.5) == "Not funded, but borderline: Pool."
    decision = outcome("a budget").decision
    assert funding.with_more_money(decision, replace(found, left=60)).startswith(
        "With 40 k€ more, Dam"
    )


def test_an_offer_of_questions_says_what_it_changes():
    decision, shared = workshop(Ann="2 4 2", Bo="* * *"), Offer("shared", 1)
    assert timing.means(decision, Offer("best-worst", 3)).startswith("They cannot be made fewer")
    assert timing.means(decision, Offer("plan", 3)).startswith("Each person gets a whole ranking")
    assert timing.means(decision, shared) == timing.cost_of_sharing()
    planned = replace(decision, plans={"goal": (("a", "b"),)}, aggregation="priorities")
    assert "the present plan. The group's weights will" in timing.means(planned, shared)
    assert "would end that" in timing.means_for_questionnaires(replace(decision, aim="room"))
    assert "would end that" not in timing.means_for_questionnaires(decision)
    assert "too little time for 2 people" in timing.shortage(decision, Offer("shared", 0))
    assert timing.shortage(decision, Offer("plan", 0)) == ""


def test_round_millions_are_shortened_from_one_million_on():
    assert [numbers.amount(each, "€") for each in (1e6, 9e5)] == ["1 M€", "900\u202f000 €"]
    assert wording.number(1.234) == "1.23"


def test_names_that_begin_alike_keep_the_word_in_which_they_differ():
    names = [f"The supplier of the whole region {end}" for end in ("northeast", "northwest")]
    assert wording.short(names, 24) == ["The supplier o…northeast", "The supplier o…northwest"]
    names = [f"Donaudampfschifffahrtsgesellschaft{k}" for k in "12"]
    assert wording.short(names, 16) == ["Donaudampf…haft1", "Donaudampf…haft2"]


@pytest.mark.parametrize(("n", "index"), [(10, 1.49), (12, 1.48), (15, 1.59), (16, None)])
def test_saatys_table_ends_where_it_is_said_to(n, index):
    weights = np.linspace(9, 1, n)
    found = assess(weights[:, None] / weights, Rules(random_index="saaty-1980"))
    assert (found.index.value if found.index.source == "saaty-1980" else None) == index
    assert ("ends at 15 items" in verdicts.instead_of_saatys_table(found)) == (index is None)


@pytest.mark.parametrize("weight", ["2", "3", "7/3", "5/2", "9/5"])
def test_of_two_criteria_the_first_is_named_as_the_tipping_point(weight):
    decision = tree(weight, {"Cost": "1/4", "Speed": "6"}, "Bus, Tram")
    ranking = rank(Evaluator().evaluate(decision), "me")
    assert smallest_upset(sensitivities(ranking))[0].criterion.name == "Cost"
