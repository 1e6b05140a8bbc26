"""The section on the method says what this decision used, and nothing else."""

import re
from dataclasses import replace

import numpy as np
import pytest

from refri_desktop import language
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.core.weighting.table import WEIGHTINGS
from refri_desktop.decision import people
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import SYNTHESES
from refri_desktop.report import results
from refri_desktop.report.blocks import Heading
from refri_desktop.report.method import references
from tests.decision.trees import answered, leader, listing, workshop
from tests.outcome.kinds import made_up
from tests.report.test_first_page import projects
from tests.report.test_sections import graded_sites, prose
from tests.support import simulated_room


def parts(decision, *others):
    """The prose before the method, the method's own, and its list of references."""
    blocks = results.compose(Evaluator().evaluate(decision), sections=[*others, "method"]).blocks
    start = blocks.index(Heading("Method"))
    entries = [b.text for b in blocks[start:] if getattr(b, "style", "") == "reference"]
    return prose(blocks[:start]), prose(blocks[start : len(blocks) - len(entries)]), entries


def method(decision, *others):
    return parts(decision, *others)[1]


def works(entries):
    return [" ".join(re.match(r"(\w+).*?\((\d{4})\)", entry).groups()) for entry in entries]


def test_one_person_with_every_answer_gets_only_the_plain_method():
    _, text, entries = parts(leader())
    assert works(entries) == ["Saaty 1977", "Saaty 1980"]
    assert entries[0] == (
        "Saaty, T. L. (1977). A scaling method for priorities in hierarchical structures. Journal "
        "of Mathematical Psychology, 15(3), 234–281. https://doi.org/10.1016/0022-2496(77)90033-5"
    )
    assert "principal eigenvector" in text and "For 5 complete matrices" in text
    assert not re.search(
        "unanswered|group|budget|measured under|interval|taken from Saaty's table", text
    )


def test_each_matrix_is_counted_under_the_random_index_that_judged_it():
    decision = workshop(Ann="2 4 2", Bo="3 9 3")
    assert "For 3 complete matrices, RI was the mean CI" in method(decision)
    decision = people.add(listing("a, b, c, d"), ["Ann", "Bo"])
    decision = answered(answered(decision, "goal", "2 * 5 4 * 2", "Ann"), "goal", "2 " * 6, "Bo")
    _, text, entries = parts(replace(decision, weighting="column-mean", random_index="saaty-1980"))
    assert "For 2 complete matrices, RI was taken from Saaty's table" in text
    assert "For 1 matrix with unanswered pairs" in text and "In 1 matrix, unanswered" in text
    assert "own matrices needed no estimates" in text and "eigenvector" not in text
    assert works(entries) == [
        "Aczél 1983",
        "Ágoston 2025",
        "Bozóki 2010",
        "Forman 1998",
        "Saaty 1980",
    ]


@pytest.mark.parametrize(
    ("choice", "cited"),
    [
        ({"weighting": "geometric-mean"}, ["Crawford 1985", "Saaty 1980"]),
        ({"weighting": "fuzzy"}, ["Buckley 1985", "Saaty 1980"]),
        ({"weighting": "best-worst"}, ["Liang 2020", "Rezaei 2015", "Rezaei 2016", "Saaty 1980"]),
        ({"synthesis": "ideal"}, ["Belton 1983", "Saaty 1977", "Saaty 1980"]),
        ({"synthesis": "topsis"}, ["Hwang 1981", "Saaty 1977", "Saaty 1980"]),
    ],
)
def test_each_method_cites_its_own_source(choice, cited):
    assert works(parts(replace(leader(), **choice))[2]) == cited


def test_the_group_is_described_with_those_who_were_left_out():
    decision = workshop(Ann="2 4 2", Bo="3 9 3", Cy="9 1/9 9", Di="2 * 2")
    decision = people.update(decision, replace(decision.participant("Di"), included=False))
    decision = answered(decision, "goal", "5 * *", GROUP)
    text = method(replace(decision, exclude_above=0.2, aggregation="priorities"))
    assert "4 participants answered. 1 of them was excluded" in text
    assert "1 matrix was left out for a CR above 20 %" in text and "agreed on 1 value" in text
    assert "individual priorities" in text and not re.search("geometric|unanswered", text)


def test_figures_grades_and_a_budget_are_described():
    text = method(projects())
    assert "measured under Gain" in text and "grades under Risk" in text
    assert "budget of 100 k€" in text and "1 alternative lacked" in text
    assert "as they were entered" in method(replace(graded_sites(), synthesis="topsis"))


def test_consensus_camps_and_resampling_are_explained_only_where_they_are_shown():
    room = simulated_room(2, 8, np.random.default_rng(1), noise=0.1, criteria=4, apart=1.2)
    optional = {"Goepel 2013", "Ward 1963", "Efron 1979"}
    assert not optional & set(works(parts(room)[2]))
    assert optional & set(works(parts(room, "group")[2])) == {"Goepel 2013", "Ward 1963"}
    assert optional & set(works(parts(room, "alternatives")[2])) == {"Efron 1979"}


@pytest.mark.parametrize("seed", range(30))
def test_the_references_are_exactly_those_cited_and_chances_only_those_shown(seed):
    choices = {"weighting": list(WEIGHTINGS)[seed % 5], "synthesis": SYNTHESES[seed % 3]}
    before, text, entries = parts(replace(made_up(seed), **choices), "group")
    cited = re.findall(r"(?:\(|; )(\w+)[^();]*, (\d{4})(?=[;)])", text)
    by_name = {"Buckley 1985"} if "Fuzzy (Buckley)" in before else set()
    assert {" ".join(each) for each in cited} | by_name == set(works(entries))
    assert ("chance of first place" in text) == ("Allowing for that" in before)
    assert ("Consensus" in text) == ("Consensus" in before)


@pytest.mark.parametrize("section", results.SECTIONS)
@pytest.mark.parametrize(
    ("choice", "code"),
    [
        ({}, "en"),
        ({"weighting": "best-worst"}, "zh"),
        ({"weighting": "fuzzy", "random_index": "saaty-1980"}, "tr"),
    ],
)
def test_each_single_section_lists_exactly_the_authors_that_it_names(section, choice, code):
    decision = people.add(listing("x, y, z", "a, b, c, d"), ["Ann", "Bo"])
    for who in ("Ann", "Bo"):
        decision = answered(decision, "goal", "2 5 2", who)
        for node in "xyz":
            decision = answered(decision, node, "2 3 5 * 3 2", who)
    evaluation = Evaluator().evaluate(replace(decision, **choice))
    with language.speaking(code):
        document = results.compose(evaluation, sections=[section])
    entries = [b for b in document.blocks if getattr(b, "style", "") == "reference"]
    body = repr([block for block in document.blocks if block not in entries])
    known = [each for each in vars(references).values() if isinstance(each, references.Reference)]
    for work in known:
        name = work.authors.partition(",")[0]
        assert (name in body) == any(each.text.startswith(name) for each in entries), name
