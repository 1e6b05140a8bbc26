import io
from dataclasses import replace
from itertools import combinations

import openpyxl
import pytest

from refri_desktop.decision.merge import merge
from refri_desktop.formats import questionnaire
from tests.formats.samples import matrices, read, saved

CHOICE = {str(value): text for text, value in questionnaire.CHOICES.items()}


@pytest.fixture
def decision():
    rows = "Ann,Car,=1+1,价格, | Ann,Car,价格,R&D, | Bo,Car,=1+1,R&D,4".replace("=1", "'=1")
    return read(f"participant,parent,first,second,value | {rows}").result()


def returned(decision, *entries, edits=()):
    """Ann's workbook with an entry for each pair, in the order of the upper triangle."""
    book = openpyxl.load_workbook(io.BytesIO(questionnaire.write(decision, "Ann")))
    rows = {frozenset((row[0].value, row[2].value)): row for row in book["Questions"]}
    for pair, entry in zip(combinations(("=1+1", "价格", "R&D"), 2), entries, strict=True):
        row = rows[frozenset(pair)]
        row[0].value, row[2].value = pair
        row[0].data_type = "s"
        row[1].value = CHOICE.get(entry, entry)
    for cell in (cell for row in book["Questions"] for cell in row):
        if cell.value in dict(edits):
            cell.value = dict(edits)[cell.value]
    return read(saved(book))


def test_merging_twice_adds_nothing_and_a_change_is_told(decision):
    source = returned(decision, "3", "1/5", questionnaire.CANNOT_JUDGE).result()
    first = merge(decision, source, "file")
    assert (first.added, first.changed, first.remarks) == (2, 0, [])
    assert matrices(first.decision) == ["=1+1,价格,R&D: 3 1/5 *", "=1+1,价格,R&D: * 4 *"]
    assert len(first.decision.sheet("Ann", "goal").skipped) == 1
    again = merge(first.decision, source, "file")
    assert (again.added, again.changed, again.decision) == (0, 0, first.decision)
    later = merge(first.decision, returned(decision, "7", None, "right 2").result(), "file")
    assert (later.added, later.changed) == (1, 1)
    assert "from 3 to 7" in later.remarks[0]
    assert matrices(later.decision)[0] == "=1+1,价格,R&D: 7 1/5 1/2"
    assert not later.decision.sheet("Ann", "goal").skipped


def test_an_item_renamed_meanwhile(decision):
    source = returned(decision, "3", "5", "2").result()
    goal = decision.structure.goal
    goal = replace(goal, children=(replace(goal.children[2], name="Labs"), *goal.children[:2]))
    merged = merge(replace(decision, structure=replace(decision.structure, goal=goal)), source, "")
    assert matrices(merged.decision)[0] == "Labs,=1+1,价格: 1/5 1/2 3"
    assert merged.remarks == ["“R&D” is called “Labs” here."]


def test_edits_in_the_workbook(decision):
    reading = returned(decision, "lots", 1.5, "1", edits={"R&D": "Labs", "Ann": "Cy"})
    assert any("“lots” is not a ratio" in note for note in reading.notes)
    assert any("renamed “Labs”" in note for note in reading.notes)
    merged = merge(decision, reading.result(), "file").decision
    assert [person.name for person in merged.participants] == ["Ann", "Bo", "Cy"]
    assert matrices(merged)[1] == "=1+1,价格,R&D: * 3/2 1"


def test_a_workbook_without_a_name_is_called_after_its_file(decision):
    source = returned(decision, "3", "5", "2", edits={"Ann": None}).result()
    assert merge(decision, source, "file").added == 3


def test_a_workbook_holds_nobody_elses_answers(decision):
    back = read(questionnaire.write(decision, "Ann")).result()
    assert ([person.name for person in back.participants], matrices(back)) == (["Ann"], [])
    assert matrices(read(questionnaire.write(decision, "Bo")).result()) == matrices(decision)


def test_a_plain_matrix_merges_by_name_under_the_files_name(decision):
    merged = merge(decision, read(",r&d,价格,Odd | r&d,1,6,2 | 价格,,1, | Odd,,,1").result(), "Di")
    assert merged.decision.participants[-1].name == "Di"
    assert matrices(merged.decision)[-1] == "=1+1,价格,R&D: * * 1/6"
    assert any("“Odd” is not in this decision" in remark for remark in merged.remarks)
