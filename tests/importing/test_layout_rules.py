"""For each of the importer's finer rules, a made-up file that needs it."""

import openpyxl
import pytest

from refri_desktop.importing.grids import text
from refri_desktop.importing.grids.grid import MAX_CELLS
from refri_desktop.importing.layouts.pair_headings import without_affixes
from refri_desktop.importing.mapping.model import Mapping, MatrixBlock
from refri_desktop.importing.scores import intake
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import figures
from tests.decision.trees import listing
from tests.importing.samples import found, matrices, read, refusal, saved
from tests.importing.test_lists_and_surveys import ONE, each
from tests.importing.test_matrices import ABC, BARE

FUZZY_ROWS = ("1,1,1,2,3,4,4,5,6", "1/4,1/3,1/2,1,1,1,1/3,1/2,1", "1/6,1/5,1/4,1,2,3,1,1,1")
RISING_ROWS = ("P,Q,2,3,4", "P,R,4,5,6", "P,S,6,7,8", "Q,R,1,2,3", "Q,S,3,4,5", "R,S,1,2,3")
FILES = {
    "fuzzy, names at the left only": ("A,{} | B,{} | C,{}".format(*FUZZY_ROWS), ABC),
    "fuzzy, no names": (" | ".join(FUZZY_ROWS), BARE),
    "a matrix on one line": ("1,3,5,1/3,1,1/2,1/5,2,1", BARE),
    "an item compared only with a later one": (
        ",3,,5 | ,,,2 | ,,,4 | ,,,",
        "Item 1,Item 2,Item 3,Item 4: 3 * 5 * 2 4",
    ),
    "a template's unused item": (",A,B,0 | A,1,3,1 | B,1/3,1,1 | 0,1,1,1", "A,B: 3"),
    "a matrix headed like a list": (",A,B,Score | A,1,3,0.75 | B,1/3,1,0.25", "A,B: 3"),
    "the same, away from the edge": (",,A,B,Score | ,A,1,3,0.75 | ,B,1/3,1,0.25", "A,B: 3"),
    "six rising rows are fuzzy numbers": (" | ".join(RISING_ROWS), "P,Q,R,S: 3 5 7 2 4 2"),
    "five rising rows are three people": (
        " | ".join(RISING_ROWS[:5]),
        "P,Q,R,S: 2 4 6 1 3 * & P,Q,R,S: 3 5 7 2 4 * & P,Q,R,S: 4 6 8 3 5 *",
    ),
    "two people with mild answers are not two sides": (
        "One,Other,Ann,Bo | P,Q,1,2 | P,R,1,1 | Q,R,1,2",
        "P,Q,R: 1 1 1 & P,Q,R: 2 1 2",
    ),
    "a column a side, after both items": ("Cost,Speed,3, | Cost,Size,5, | Speed,Size,,2", ONE),
    "the winner as 1 or 2": ("Cost,Speed,1,3 | Cost,Size,1,5 | Speed,Size,2,2", ONE),
    "a column of reciprocals is nobody": (
        "Cost,Speed,3,1/3 | Cost,Size,5,1/5 | Speed,Size,1/2,2",
        ONE,
    ),
    "an unanswered row on top of a list": (
        "Cost,Speed, | Cost,Size,5 | Speed,Size,1/2",
        "Cost,Speed,Size: * 5 1/2",
    ),
    "the same, with each item once on each side": (
        "One,Other,Ann | Cost,Speed, | Speed,Size,1/2 | Size,Cost,1/5",
        "Cost,Speed,Size: * 5 1/2",
    ),
    "a lower triangle with its names twice": ("A,A, | B,B,1/3 | C,C,1/5,2", ABC),
    "a sentence after names of two words": (
        each("Low {} vs Low {} is how you see it today") + " | 3,5,1/2",
        "Low Cost,Low Speed,Low Size: 3 5 1/2",
    ),
    "a sentence around the names": (
        each("How important is {} compared to {} for you?") + " | 3,5,1/2",
        ONE,
    ),
    "a mark on each side": (each("A. {} vs B. {}") + " | 3,5,1/2", ONE),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_by_its_rule(name):
    content, expected = FILES[name]
    assert found(content) == expected


def test_a_word_leaves_the_headings_only_if_enough_of_them_share_it():
    headings = ["Pair AB", "Pair AC", "Age", "Town", "Team"]
    assert without_affixes(headings) == headings
    assert without_affixes(headings[:4]) == ["AB", "AC", "Age", "Town"]


@pytest.mark.parametrize(
    "layout",
    [
        "{name} | ,P,Q | P,1,{value} | Q,,1",
        ",,P,Q | {name},P,1,{value} | ,Q,,1",
        "Participant:,{name} | ,P,Q | P,1,{value} | Q,,1",
    ],
)
def test_a_matrix_belongs_to_the_person_named_above_or_beside_it(layout):
    said = {"Expert 7": 3, "Expert 4": 5}
    content = " |  | ".join(layout.format(name=name, value=value) for name, value in said.items())
    decision = read(content).result()
    assert [person.name for person in decision.participants] == list(said)
    assert matrices(decision) == ["P,Q: 3", "P,Q: 5"]


@pytest.mark.parametrize(
    ("content", "span"),
    [
        (",A,B,C | C,1/5,2,1 | A,1,3,5 | B,1/3,1,1/2", "A1:D4"),
        ("A,B,C | 1,3,5 | 1/3,1,1/2 | 1/5,2,1", "A1:C4"),
        ("A,1,3,5 | B,1/3,1,1/2 | C,1/5,2,1", "A1:D3"),
    ],
)
def test_a_bare_range_finds_its_names_and_the_order_of_its_rows(content, span):
    assert matrices(read(content, Mapping(blocks=(MatrixBlock(range=span),))).result()) == [ABC]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (",5", "a strength is given, but not whether Cost or Size is ahead"),
        ("Cost,1/5", "Cost is said to be ahead, but this is below 1"),
        ("Cost,-5", "a strength cannot be negative"),
    ],
)
def test_a_winner_and_a_strength_that_do_not_fit_are_asked_about(answer, message):
    rows = f"Cost,Speed,Cost,3 | Cost,Size,{answer} | Speed,Size,Size,2"
    assert message in refusal(f"first,second,winner,value | {rows}")


@pytest.mark.parametrize(
    ("cells", "values", "unit"),
    [
        (["900k", "50000"], [900_000, 50_000], ""),
        (["900k", "1.2M"], [900_000, 1_200_000], ""),
        (["900k", "800k"], [900, 800], "k"),
        (["900k", "0"], [900, 0], "k"),
        (["12 m", "15"], [12, 15], "m"),
    ],
)
def test_multiples_are_multiplied_out_only_where_a_column_mixes_them(cells, values, unit):
    assert figures.read_column(cells, "point") == (values, unit, {})


@pytest.mark.parametrize(
    ("headings", "targets"), [(["Cost (€)"], ["Cost"]), (["Cost (€)", "Cost"], [None, "Cost"])]
)
def test_a_heading_without_its_unit_yields_to_the_exact_heading(headings, targets):
    columns = [Column(heading, ["1", "2"]) for heading in headings]
    uses = intake.propose(listing("Cost, Size", "P, Q"), ScoreTable(["P", "Q"], columns))
    assert [use.target for use in uses] == targets


def test_a_stray_cell_that_makes_a_sheet_too_large_is_named():
    book = openpyxl.Workbook()
    book.active.title = "Plans"
    book.active["ZZ5000"] = 1
    assert "Sheet “Plans” reaches to cell ZZ5000." in refusal(saved(book))


def test_text_with_too_many_cells_is_refused_even_if_they_are_empty():
    with pytest.raises(ValueError, match="The table is too large"):
        text.to_grid("a" + "," * (2 * MAX_CELLS + 1), separator=",")
