"""What each section of a report shows, held against figures that are known beforehand."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.decision import answers, people, scoring
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.questions import PairQuestion, RatingQuestion
from refri_desktop.decision.score_types import Measured, Rated
from refri_desktop.exporting import formulas
from refri_desktop.report import html, results
from refri_desktop.report.blocks import Table
from tests.decision.trees import answered, leader, listing, rated, workshop
from tests.support import simulated_room


def blocks_of(decision, *sections, **options):
    """Those that follow the first page."""
    evaluation = Evaluator().evaluate(decision)
    first = results.compose(evaluation, sections=[], **options).blocks
    return results.compose(evaluation, sections=sections, **options).blocks[len(first) :]


def tables(blocks):
    found = (block for block in blocks if isinstance(block, Table))
    return [[each.headings, *([cell.text for cell in row] for row in each.rows)] for each in found]


def prose(blocks):
    """All that is said outside the tables' cells and the charts."""
    fields = ("text", "caption", "note")
    return "\n".join(filter(None, (getattr(b, name, "") for b in blocks for name in fields)))


def test_the_alternatives_have_the_published_priorities():
    rows = {row[0]: row[1:] for row in tables(blocks_of(leader(), "alternatives"))[0]}
    assert rows[""] == ["Dick", "Tom", "Harry"]
    assert rows["Experience"] == ["72 %", "22 %", "7 %"]
    assert [float(text[:-2]) for text in rows["Share"]] == pytest.approx(
        [49.3, 35.8, 14.9], abs=0.11
    )


def test_tipping_points_come_nearest_first_and_name_the_new_winner():
    (table,) = tables(blocks_of(leader(), "sensitivity"))
    moves = [abs(float(row[1][:-2]) - float(row[2][:-2])) for row in table[1:]]
    assert moves == sorted(moves)
    assert {row[0]: row[3] for row in table[1:]} == {
        "Experience": "Tom",
        "Charisma": "Tom",
        "Education": "Harry",
    }
    assert "whatever the weight of Age" in prose(blocks_of(leader(), "sensitivity"))


def test_the_highest_and_the_lowest_consensus_are_not_swapped():
    decision = people.add(listing("x, y", "a, b"), ["Ann", "Bo"])
    for who, triangles in {"Ann": ("2", "5", "9"), "Bo": ("3", "5", "1/9")}.items():
        for node, text in zip(("goal", "x", "y"), triangles, strict=True):
            decision = answered(decision, node, text, who)
    said = prose(blocks_of(decision, "group"))
    assert "highest for the comparisons under x, at 100 %" in said
    assert "lowest for the comparisons under y, at 0 %" in said


def test_each_person_stands_beside_the_group():
    blocks = blocks_of(workshop(Ann="2 4 2", Bo="1/2 1/4 1/2", Cy="2 4 2"), "group")
    assert tables(blocks)[0] == [
        ["", "a", "b", "c"],
        ["Ann", "57 %", "29 %", "14 %"],
        ["Bo", "14 %", "29 %", "57 %"],
        ["Cy", "57 %", "29 %", "14 %"],
        ["The group", "41 %", "33 %", "26 %"],
    ]
    rows = next(block for block in blocks if isinstance(block, Table)).rows
    assert [[cell.style for cell in row[1:]].index("strong") for row in rows] == [0, 2, 0, 0]


def test_the_quality_table_counts_the_people_within_the_limit():
    (table,) = tables(blocks_of(workshop(Ann="2 4 2", Bo="3 9 3", Cy="9 1/9 9"), "quality"))
    assert table[1][2:] == ["Inconsistent", "2 of 3"]


def test_the_appendix_tells_answers_from_estimates():
    blocks = blocks_of(answered(listing("a, b, c"), "goal", "2 * 1/3"), "matrices")
    assert tables(blocks)[0][1:] == [
        ["a", "1", "2", "≈0.67"],
        ["b", "1/2", "1", "1/3"],
        ["c", "≈1.5", "3", "1"],
    ]
    assert "Pairs answered: 2 of 3." in prose(blocks) and "are estimates" in prose(blocks)
    whole = blocks_of(answered(listing("a, b, c"), "goal", "2 4 2"), "matrices")
    assert "are estimates" not in prose(whole)


def test_the_appendix_has_agreed_values_notes_and_who_counts():
    decision = answered(workshop(Ann="2 4 2", Bo="1/2 1/4 1/2"), "goal", "1/5 * *", GROUP)
    decision = answers.annotate(decision, "Bo", "goal", ("a", "c"), note="Too dear")
    decision = people.update(decision, replace(decision.participant("Bo"), included=False))
    blocks = blocks_of(decision, "matrices")
    values, voters, notes = tables(blocks)
    assert values[1] == ["a", "1", "1/5, agreed", "4"]
    assert [row[:2] for row in voters[1:]] == [["Ann", "1"], ["Bo", "excluded"]]
    assert voters[2][-1] == "c 57 %, b 29 %, a 14 %"
    assert notes[1:] == [["My decision", "a : c", "Too dear", "Bo"]]


def test_a_long_personal_appendix_is_printed_when_asked_for_and_else_said_to_be_left_out():
    decision = simulated_room(1, 61, np.random.default_rng(0), noise=0.1, criteria=3)
    assert len(tables(blocks_of(decision, "personal"))) == 61
    whole = prose(results.compose(Evaluator().evaluate(decision)).blocks)
    assert "61 personal matrices are left out" in whole and "answers of P0" not in whole
    fewer = people.remove(decision, ["P60"])
    assert "answers of P0" in prose(results.compose(Evaluator().evaluate(fewer)).blocks)


def graded_sites():
    """Three people weigh a measured cost against a rated risk."""
    decision = rated(listing("Cost, Risk", "North, South"), "Risk", "Low Medium High")
    decision = scoring.set_scoring(decision, "Cost", Measured(5e6, 1e6, "€"))
    decision = scoring.set_figures(decision, "Cost", {"North": 2.9e6, "South": 3.5e6})
    decision = people.add(decision, ["Ann", "Bo", "Cy"])
    for who, grade in {"Ann": " High", "Bo": " High", "Cy": " Medium"}.items():
        decision = answered(decision, "goal", "2", who)
        decision = scoring.rate(decision, who, "Risk", [("North", grade), ("South", " High")])
    return scoring.rate(decision, GROUP, "Risk", [("South", " Low")])


def test_figures_and_grades_are_given_in_their_own_terms():
    (table,) = tables(blocks_of(graded_sites(), "alternatives"))
    assert table[:3] == [
        ["", "South", "North"],
        ["Cost", "3.5 M€", "2.9 M€"],
        ["Risk", "Low, agreed", "High"],
    ]
    (table,) = tables(blocks_of(graded_sites(), "figures"))
    assert table[2] == ["South", "3.5 M€ (0.38)", "Low, agreed (1.00)"]


def headed(blocks, heading):
    """The rows of the one table that has this among its headings."""
    (table,) = (each for each in tables(blocks) if heading in each[0])
    return table[1:]


def test_agreed_values_and_both_votes_are_given():
    decision = graded_sites()
    decision = answers.keep_first_vote(decision, "Ann", PairQuestion("goal", "Risk", "Cost"))
    decision = answers.keep_first_vote(decision, "Cy", RatingQuestion("Risk", "North"))
    decision = answered(decision, "goal", "1/4", "Ann")
    decision = scoring.rate(decision, "Cy", "Risk", [("North", " High")])
    decision = answers.enter(decision, GROUP, "goal", [("Risk", "Cost", 3)])
    blocks = blocks_of(decision, "group", "personal")
    assert headed(blocks, "Agreed") == [
        ["My decision", "Risk is moderately (3×) more important than Cost."],
        ["Risk", "South: Low"],
    ]
    assert [row[1:] for row in headed(blocks, "First vote")] == [
        ["Cost is 2× Risk", "Cost equals Risk", "1 of 1"],
        ["1 × Medium, 2 × High", "3 × High", "1 of 1"],
    ]
    assert "Cost : Risk was 2 in the first vote, and 1/4 in the second." in prose(blocks)


def test_everybody_is_accounted_for():
    whole = {"Ann": "2 4 2", "Bo": "3 9 3", "Cy": "9 1/9 9", "Di": "2 4 2"}
    decision = people.add(workshop(**whole, Ed="2 * *"), ["Flo"])
    decision = people.update(decision, replace(decision.participant("Di"), included=False))
    document = results.compose(Evaluator().evaluate(replace(decision, exclude_above=0.2)))
    assert document.blocks[1].text.endswith(
        "6 participants: 3 finished, 1 partly answered, 1 not started and 1 excluded"
    )
    assert headed(document.blocks, "How much people answered") == [
        ["Finished", "Ann, Bo and Cy", "3"],
        ["Partly answered", "Ed", "1"],
        ["Not started", "Flo", "1"],
        ["Excluded", "Di", "1"],
        ["In all", "", "6"],
    ]
    assert headed(document.blocks, "Where people stand") == [
        ["With a ranking of their own", "Ann and Bo", "2"],
        ["Without a ranking of their own", "Ed and Flo", "2"],
        ["Some answers left out for their CR", "Cy", "1"],
        ["Excluded", "Di", "1"],
        ["In all", "", "6"],
    ]
    assert "Everybody with a ranking of their own (2 people)" in prose(document.blocks)


def test_camps_are_counted_and_hidden_names_appear_nowhere():
    decision = simulated_room(2, 8, np.random.default_rng(1), noise=0.1, criteria=4, apart=1.2)
    decision = answers.annotate(decision, "P3", "goal", ("C0", "C1"), note="Too dear")
    document = results.compose(Evaluator().evaluate(decision), hide_names=True)
    assert [row[::2] for row in headed(document.blocks, "Where people stand")] == [
        ["Camp A", "4"],
        ["Camp B", "4"],
        ["In all", "8"],
    ]
    assert headed(document.blocks, "Note") == [["My decision", "C0 : C1", "Too dear"]]
    page = html.render(document).decode()
    assert not [person.name for person in decision.participants if person.name in page]


def test_a_note_on_a_grade_is_printed_though_the_grades_are_compared():
    scale = Rated(scoring.grades(["Good", "Poor"]), compared=True)
    decision = scoring.set_scoring(listing("Fit, Size", "a, b"), "Fit", scale)
    decision = answers.set_note(decision, "me", RatingQuestion("Fit", "b"), "Unseen")
    assert headed(blocks_of(decision, "matrices"), "Note") == [["Fit", "b", "Unseen", "Me"]]


def test_a_report_has_its_own_title_and_says_once_that_names_were_replaced():
    group, alone = (Evaluator().evaluate(d) for d in (workshop(Ann="2 4 2", Bo="3 9 3"), leader()))
    for evaluation, hidden, times in ((group, True, 1), (group, False, 0), (alone, True, 0)):
        document = results.compose(evaluation, hidden, title="For the board")
        assert document.title == document.blocks[0].text == "For the board"
        assert prose(document.blocks).count("replaced by numbers") == times
        book = openpyxl.load_workbook(
            io.BytesIO(formulas.write(evaluation, hidden, title="For the board"))
        )
        texts = [str(cell.value) for row in book.worksheets[0] for cell in row]
        assert "For the board" in texts
        assert sum("replaced by numbers" in text for text in texts) == times


@pytest.mark.parametrize("sections", [["agreement"], ["working"], ["agreement", "working"]])
def test_the_table_of_methods_is_printed_once(sections):
    assert sum("Method" in table[0] for table in tables(blocks_of(leader(), *sections))) == 1


def test_the_two_counts_of_people_say_how_they_differ():
    """Word gives a table without a caption its section's heading, so they would look the same."""

    def captions(**answers):
        blocks = blocks_of(workshop(**answers), "group")
        return [b.caption for b in blocks if isinstance(b, Table) and "People" in b.headings]

    first, second = captions(Ann="2 4 2", Bo="3 9 3", Cy="2 * *")
    assert "how much they answered" in first and "where they stand" in second
    assert captions(Ann="2 4 2", Bo="3 9 3") == [first], "the second would say nothing new"


def test_the_random_index_is_explained_for_the_matrix_at_hand():
    whole, part = (
        prose(blocks_of(answered(listing("a, b, c, d"), "goal", text), "working"))
        for text in ("2 3 5 4 3 2", "2 * 5 4 * 2")
    )
    assert "for a complete matrix of 4 items" in whole and "Csató" not in whole
    assert "Only 4 of 6 pairs are answered here" in part and "Ágoston, K. C." in part
