"""What a table of scores makes of a decision, and what the user is asked and told."""

import pytest

from refri_desktop.decision import people, scoring
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Decision
from refri_desktop.decision.score_types import Given, Measured, Rated
from refri_desktop.importing.findings import Findings
from refri_desktop.importing.scores import alone, ends, grades, intake, source, table
from refri_desktop.importing.scores.model import Column
from tests.decision.trees import listing, rated
from tests.importing.samples import refusal
from tests.importing.score_sheets import outcomes, sheets

TEN = " | ".join(f"Van {k},{word * 3}" for k, word in enumerate("qwzjkxvgfp"))
NEW = {
    "units": "No,Van,Load (kg),Load (t),Fee,Note | 1,P,9,3,$5,new | 2,Q,7,5,$6,",
    "ends and weights": "Van,Load,Fee,Age | Best,10,1 | Worst,0,9 | Weight,3,1 | P,9,3,5y | Q,7,5",
    "bests": "Van,Load,Fee,Age,Fit | Best,10,1,,good | P,9,3,5,good | Q,7,5,x,bad",
    "worsts": "Van,Load,Fee | Worst,0,9 | P,9,3 | Q,7,5",
    "one figure or none": "Van,Load,Fee,Fit | Weight,1,1,1 | P,9,,good | Q,,,",
    "words of no order": "Van,Paint,Lock,Roof | Weight,1,1,1 | P,red,yes,tin | Q,blue,yes,tin",
    "nine words": f"Van,Paint | Weight,1 | {TEN.partition(' | ')[2]}",
    "too many words": f"Van,Paint | Weight,1 | {TEN}",
    "bad cells": "Van,Load | Best,20 | Worst,few | P,9 | Q,lots | R,7",
    "a mark from another column": 'Van,Load,Fee | P,"1,234","2,5" | Q,5,3',
}
FILLED = {
    "figures keep the scale": "Van,Load,Fee | Weight,1,1 | S,2 t,4 | P,,6",
    "new ends keep the curve": "Van,Load | Best,30 | Worst,5 | P,9",
    "one new end": "Van,Load | Best,2 | P,9",
    "a new direction": "Van,Load | ,max | P,9 | Q,7",
    "grades": "Van,Fit | P,poor | Q,Odd | R,?",
    "figures for grades, words for figures": "Van,Fit,Load | P,5,lots",
    "empty columns": "Van,Fit,Fee,Size | P,,,",
    "data": "Van,Load,Cost,cost (old) | P,9,2M,1 | Q,8,ask,2",
}


def state(decision):
    """Each column's scale and cells."""
    structure, lines = decision.structure, []
    if isinstance(structure.goal.scoring, Given):
        lines.append(f"weights {dict(structure.goal.scoring.weights)}")
    for node in (*structure.goal.children, *structure.data):
        scale, cells = node.scoring, decision.figures.get(node.id, {})
        kind = f"data {node.description}" if node in structure.data else "compared"
        if isinstance(scale, Measured):
            kind = f"{scale.worst:g} to {scale.best:g} {scale.unit} {scale.curve or ''}"
        elif isinstance(scale, Rated):
            kind = (" ? " if scale.compared else " > ").join(each.name for each in scale.grades)
            cells = {k: v.strip() for k, v in decision.sheet(decision.decider, node.id).ratings}
        lines.append(f"{node.name}: {kind.strip()} {cells}".replace("'", ""))
    return lines


def taken(text, decision, propose=intake.propose):
    criteria = [node.name for node in intake.criteria(decision)]
    found = table.find(sheets(text), criteria)
    result = intake.apply(decision, found, propose(decision, found), decision.decider)
    notes = [note for note in result.notes if "runs from" not in note]
    changed = [line for line in state(result.decision) if line not in state(decision)]
    return "\n  ".join(["", *changed, *notes, *result.faults])


def vans():
    """Load is measured, with less being better. Fit is rated, and Cost is data."""
    decision = rated(listing("Load, Fit, Fee", "P, Q"), "Fit")
    decision = scoring.set_scoring(decision, "Load", Measured(20, 1, "kg", ((0.5, 0.8),)))
    decision = scoring.rate(decision, "me", "Fit", [("P", " Good"), ("Q", " Good")])
    return scoring.add_column(decision, "Cost", "k")


def test_intake_into_an_empty_decision(snapshot):
    assert outcomes(NEW, lambda text: taken(text, Decision())) == snapshot


def test_intake_into_a_decision_with_scales(snapshot):
    assert outcomes(FILLED, lambda text: taken(text, vans())) == snapshot


def test_intake_suggests_directions_and_what_misspelt_grades_mean(snapshot):
    text = "Van,Price,Risk,Delay,Fit | P,9,high,good,Strnog | Q,7,low,bad,Weak"
    known = "Van,Fit,Price,Load | P,Goood,9,high | Q,Poor,7,low"
    decision = rated(listing("Fit, Price, Load"), "Fit")
    assert taken(text, Decision(), intake.suggest) == snapshot
    assert taken(known, decision, intake.suggest) == snapshot


def test_intake_leaves_out_skipped_columns_and_says_that_a_groups_grades_are_agreed():
    decision = people.add(vans(), ["Ann", "Bo"])
    found = table.find(sheets('Van,Cost,Fit | P,"1,200",Poor | Q,5,Good'))
    uses = [intake.Use("skip"), intake.Use("higher", "Fit")]
    result = intake.apply(decision, found, uses, GROUP)
    assert result.notes == ["The grades under Fit count as agreed, so nobody is asked for them."]
    assert not result.decision.figures and intake.doubt(found, uses) is None


def test_intake_leaves_a_direction_open_only_where_nothing_says_it():
    def is_open(cells, target=None, role="higher", **extra):
        column = Column("A", cells.split(), extra=extra)
        return intake.is_direction_open(vans(), column, intake.Use(role, target))

    assert is_open("1 2") and is_open("1 2", "Fee") and is_open("high low")
    assert not any([is_open("1 2", "Load"), is_open("1 2", "Fit"), is_open("1 2", role="data")])
    assert not any([is_open("1 2", best="3"), is_open("1 2", direction="min"), is_open("1 1")])
    assert not is_open("good bad")


def test_intake_offers_grades_only_for_words_outside_a_measured_criterion():
    def offered(cells, target=None):
        use = intake.Use("higher", target)
        return intake.grading_for(vans(), Column("A", cells.split()), use)

    assert offered("1 2") is offered("? ?") is offered("high low", "Load") is None
    assert offered("high low").names == ("High", "Medium", "Low")


def test_intake_lowers_criteria_by_name():
    found = table.find(sheets("Van,Age,Load (kg),Fee,Size | Best,,9,1,9 | Worst,,,5,1 | P,1,2,3,4"))
    uses = intake.propose(Decision(), found)
    lowered = intake.lowered(found, uses, ["load", "Fee"])
    assert [use.role for use in lowered] == ["data", "lower", "lower", "higher"]
    with pytest.raises(ValueError, match="the best of “Size” is above its worst"):
        intake.lowered(found, uses, ["Size"])
    with pytest.raises(ValueError, match=r"“Age”. There are: Load \(kg\), Fee and Size"):
        intake.lowered(found, uses, ["Age"])


def test_intake_prefers_an_exact_name():
    nodes = listing("fee, Fee, Load").structure.goal.children
    names = [["Fee"], ["FEE"], ["Size", "load"]]
    assert [intake.named(nodes, *each).name for each in names] == ["Fee", "fee", "Load"]


def test_the_source_leaves_a_decimal_mark_in_doubt_unless_it_shows():
    def doubt(text):
        found = source.read_scores(text.replace(" | ", "\n").encode(), listing("Load, Fee"))
        doubt = intake.doubt(found, [intake.Use("higher")] * len(found.columns))
        return doubt.place[:7] if doubt else None

    cases = {
        "Van,Load | P,5 | Q,1.234": None,
        "Van;Load | P;5 | Q;1.234": "Cell B3",
        "Van,Load | P,5 | Q,1.200": "Cell B3",
        'Van,Load | P,"1,234"': "Cell B2",
        "Van;Load;Fee | P;1,234;2,5": None,
        "Van;Load;Fee | P;2,5;1,200": "Cell C2",
        "Van;Load | P;2,5 | Q;1,200": None,
    }
    assert {text: doubt(text) for text in cases} == cases


def test_the_source_looks_around_the_table_only_for_an_empty_decision():
    data = "Van,Load,Fée\nP,9,3\nQ,7,5\n\n,,,Load,Fée\n,,Weight,7,3".encode("cp1252")
    found = source.read_scores(data, Decision())
    assert found.columns[0].extra == {"weight": "7"} and "not Unicode" in found.notes[0]
    plain = b"Van,Load,Fee\nP,9,3\nQ,7,5\n\nFar,Near,Mid\n\nShare,.7,.3"
    assert not source.read_scores(plain, listing("", "P, Q")).columns[0].extra
    assert refusal("Vans | \tRefri ƒx · Working").startswith("file: This is Refri's workbook")


def test_a_table_alone_asks_for_its_directions_and_its_mark(snapshot):
    def opened(case):
        findings = Findings(case[1])
        decision = alone.decision(alone.table_in(sheets(case[0])), "File", findings)
        asked = [f"{q.key} {list(q.options)} {q.needed}" for q in findings.questions.values()]
        notes = [note for note in findings.notes[1:] if "runs from" not in note]
        return "\n  ".join([decision.title, *state(decision), *asked, *notes])

    said = {"better:load": "lower", "better:size": "lower", "better:no": "lower"}
    cases = {
        "guessed": ("Vans | Van,Load,Price (€),Note | P,9,3 | Q,7,5", {}),
        "chosen against the table": ("No,Van,Load | ,,max | 1,P,9 | 2,Q,7", said),
        "chosen against both ends": ("Van,Size | Best,9 | Worst,1 | P,3 | Q,5", said),
        "an empty column with a weight": ("Van,Load,Fee | Weight,1,1 | P,9, | Q,x,", said),
        "a mark": ("Van,Load | P,1.234 | Q,5", said),
        "a chosen mark": ("Van,Load | P,1.234 | Q,5", said | {"decimal_mark": "comma"}),
        "a workbook": ("Van,Load,Size | ,max,max | P,1.234,1 | Q,5,2 // ~Load,Size | .7,.3", {}),
    }
    assert outcomes(cases, opened) == snapshot


def test_one_of_the_ends_may_show_the_direction():
    lower = [(None, 2, 2, 5), (None, 1, 2, 5), (5, None, 2, 5)]
    others = [(None, 3, 2, 5), (4, None, 2, 5), (None, None, 2, 5), (None, 1, 2, 2)]
    assert [case for case in lower + others if ends.show_lower_is_better(*case)] == lower


def test_ends_that_would_be_the_same_are_set_apart():
    given = [(None, None), (5, None), (None, 5)]
    assert [ends.completed(*each, 5, 5, False) for each in given] == [(4, 5), (5, 6), (4, 5)]
    assert [ends.completed(*each, 5, 5, True) for each in given] == [(6, 5), (5, 4), (6, 5)]


def test_grades_with_adverbs_lie_between_the_plain_words():
    for ordered in (
        "Extreme, Extremely high, Very high, High, Rather high, Not very low, Medium",
        "Medium, Hardly high, Rather low, Low, Not high, Very low, Extremely low, Minimal",
        "Big, Not very small, Small",
    ):
        names = tuple(ordered.split(", "))
        assert grades.of(sorted(names)) == (names, {}, True, True)
    assert grades.of(["ÇOK İYİ", "İyi", "kötü"]).is_ordered


def test_which_words_are_grades():
    nine = "Extreme,Very big,Big,Rather big,Medium,Rather small,Small,Very small,None"
    ordered = ["High,Low,High,Low,High,Odd", "Hi,Lo,Med", "Yes", f"{nine},Med"]
    others = ["High,Low,High,Low,Odd", "High,Low,High,Low,Odd,Odd", "Big,Large,Small", "Hi,Lo"]
    others += ["Big", f"{nine},Minimal", "Very big,Very medium,Small", "H,M,L"]
    assert [text for text in ordered + others if grades.of(text.split(",")).is_ordered] == ordered
    assert not grades.of(["Strnog", "Waek", "Mediun"], misspelt=True).is_ordered
    assert grades.of([]).names == ("Excellent", "Very good", "Good", "Fair", "Poor")


def test_the_grades_that_words_may_mean():
    words = ["Go", "G", "V. good", "Very", "Goood", "Gold", "Gray", "Poor"]
    found = [grades.meant(word, ["Very good", "Good", "Golden", "Door"]) for word in words]
    assert found == ["Good", None, "Very good", None, "Good", "Golden", None, None]
