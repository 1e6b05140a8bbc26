"""What minutes buy, what late items do to a plan, and when a room need not wait. All simulated."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from refri_desktop.analysis import camps, interview, plans, progress, settling, timing
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.outcome.compute import outcome_of
from refri_desktop.decision import answers, outline, scoring
from refri_desktop.decision.ids import ALTERNATIVES
from refri_desktop.decision.outline import Draft
from refri_desktop.decision.sheet import Answer, Sheet
from refri_desktop.report import attendance
from refri_desktop.wording import asking, standings
from refri_desktop.wording import timing as timing_words
from tests.benchmarks.sharing import all_answered, empty_room


def room(people=8, **sizes):
    return replace(empty_room(people, None, **sizes), aim=None, weighting="eigenvector")


def timed(decision, minutes, extends=False):
    return timing.taken(decision, timing.offer(decision, minutes, extends))


def is_checked(plan, items):
    graph = nx.Graph(list(plan))
    is_whole = set(graph) == items and graph.number_of_edges() == len(plan)
    return is_whole and nx.is_connected(graph) and not nx.has_bridges(graph)


@pytest.mark.parametrize(
    ("minutes", "kind", "questions"),
    [(1, "shared", 8), (3, "shared", 18), (5, "shared", 30), (6, "plan", 36), (15, "all", 85)],
)
def test_people_get_what_was_offered_and_the_same_when_invited_again(minutes, kind, questions):
    offer = timing.offer(room(), minutes)
    assert (offer.kind, offer.questions, offer.is_too_short) == (kind, questions, minutes == 1)
    decision = timing.taken(room(), offer)
    assert {tally.left for tally in progress.of_everyone(decision)} == {questions}
    assert all(is_checked(p, decision.structure.compared[n]) for n, p in decision.plans.items())
    assert timed(decision, timing.usual_minutes(decision)) == decision


def test_too_few_people_for_their_shares_are_told():
    assert "for 2 people" in timing_words.shortage(room(2), timing.offer(room(2), 2))
    assert not timing_words.shortage(room(8), timing.offer(room(8), 2))


def test_a_plan_stays_grows_at_its_end_or_only_loses_pairs():
    decision = timed(room(), 8)
    assert timed(decision, 12) == decision
    longer, shorter = timed(decision, 12, extends=True), timed(decision, 6)
    assert [len(list(interview.script(d))) for d in (shorter, decision, longer)] == [36, 48, 72]
    for node, plan in decision.plans.items():
        assert longer.plans[node][: len(plan)] == plan
        assert shorter.plans[node] == tuple(p for p in plan if p in shorter.plans[node])
        graph = nx.Graph(list(shorter.plans[node]))
        assert set(graph) == decision.structure.compared[node] and nx.is_connected(graph)


def test_no_change_of_time_touches_an_answer():
    decision = start = all_answered(room(3), np.random.default_rng(0))
    for minutes in (3, 8, 1, 20):
        decision = timed(decision, minutes, extends=True)
        assert decision.participants == start.participants
        assert decision.shares_questions == (minutes < 6)


@pytest.mark.parametrize("minutes", [6, 9, 15])
@pytest.mark.parametrize("count", [1, 2, 3])
def test_late_options_take_one_pair_more_than_their_number(minutes, count):
    before = timed(room(), minutes)
    after = outline.add(before, ALTERNATIVES, [Draft(f"Late {k}") for k in range(count)])
    assert after.plans["goal"] == before.plans["goal"]
    for node in ("c0", "c4"):
        assert after.plans[node][: -count - 1] == before.plans[node]
        assert is_checked(after.plans[node], after.structure.alternative_ids)


def test_a_late_item_is_checked_but_pairs_that_were_planned_without_a_cycle_stay_so():
    before = plans.fix(room(), {"c0": 5})
    after = outline.add(before, ALTERNATIVES, [Draft("Late")])
    assert len(after.plans["c0"]) == 7 and all("Late" in pair for pair in after.plans["c0"][5:])


def test_a_late_criterion_gets_one_cycle():
    before = timed(room(), 9)
    after = outline.add(before, "goal", [Draft("Late")])
    late = after.structure.goal.children[-1].id
    assert after.plans["goal"][:-2] == before.plans["goal"] and len(after.plans[late]) == 6
    assert is_checked(after.plans[late], after.structure.alternative_ids)
    assert outline.add(room(), "goal", [Draft("Late")]).plans == {}


@pytest.mark.parametrize("size", range(5, 16))
def test_a_removal_leaves_the_plan_linked_and_in_order(size):
    before = plans.fix(room(), {"c0": size})
    for item in sorted(before.structure.alternative_ids):
        after = outline.remove(before, item)
        plan, kept = after.plans["c0"], tuple(p for p in before.plans["c0"] if item not in p)
        assert plan[: len(kept)] == kept and list(after.plans) == ["c0"]
        graph = nx.Graph(list(plan))
        assert len(graph) == 5 and nx.is_connected(graph)
        if is_checked(before.plans["c0"], before.structure.alternative_ids):
            assert not nx.has_bridges(graph)
        if is_checked(kept, after.structure.alternative_ids):
            assert plan == kept


def voted(favourites):
    """A room that compares three items. A digit is a person's favourite, and a dash no answer."""
    decision = room(len(favourites), criteria=3, options=0)
    for person, favourite in zip(decision.participants, favourites, strict=True):
        if favourite != "-":
            first, second, third = (f"c{(int(favourite) + k) % 3}" for k in range(3))
            given = [(first, second, 5), (first, third, 5), (second, third, 1)]
            sheet = Sheet(tuple(Answer(a, b, Fraction(value)) for a, b, value in given))
            decision = answers.set_sheet(decision, person.id, "goal", sheet)
    return decision


def state(decision):
    return settling.of(Evaluator().evaluate(decision, simulate=False))


@pytest.mark.parametrize(
    ("favourites", "expected"),
    [
        ("000000--", "settled"),
        ("0000-", "open"),  # few voices
        ("00000------", "open"),  # most are missing
        ("0001110--", "open"),  # a split room
        ("0" * 18 + "1" * 11 + "-", "settled"),  # which one more cannot turn
        ("000000", "open"),
    ],
)
def test_when_a_room_need_not_wait(favourites, expected):
    assert state(voted(favourites)) == expected


def test_a_weighty_person_is_waited_for_unless_away():
    decision = voted("000000--")
    chair = replace(decision.participants[-1], weight=6)
    assert state(decision.with_participant(chair)) == "open"
    decision = decision.with_participant(replace(chair, away=True))
    assert asking.how_far(decision, state(decision)) == (
        "6 of 7 people have finished. 1 other person is away. "
        "More answers are unlikely to change what comes first."
    )
    assert standings.turnout(decision, decision.decider).startswith("6 of 7 people")
    assert attendance.in_one_line(decision).endswith("6 finished, 1 not started and 1 away")


def rated_by_all(grades_of):
    """Eight people who rate three options under the only criterion."""
    decision = room(criteria=1, options=3)
    decision = scoring.set_scoring(decision, "c0", scoring.presets()[0])
    grades = decision.structure.rated["c0"].grades
    for k, person in enumerate(decision.participants):
        given = [(f"a{item}", grades[grade].id) for item, grade in grades_of(k).items()]
        decision = scoring.rate(decision, person.id, "c0", given)
    return decision


def test_ratings_scatter_too():
    assert state(rated_by_all(lambda k: {0: 0, 1: 3, 2: 4} if k else {})) == "settled"
    assert state(rated_by_all(lambda k: {0: 0, 1: int(k == 1), 2: 4} if k else {})) == "open"


def test_a_few_dealt_ratings_are_nobodys_first_choice():
    decision = replace(rated_by_all(lambda k: {k % 3: k % 3}), aim="room")
    evaluation = Evaluator().evaluate(decision)
    assert outcome_of(evaluation).support.people == 0
    assert camps.views_of(evaluation).people == []


def test_a_late_option_leaves_a_finished_room_lacking():
    decision = all_answered(empty_room(3), np.random.default_rng(0))
    assert state(outline.add(decision, ALTERNATIVES, [Draft("Late")])) == "lacking"
