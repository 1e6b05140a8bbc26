"""Undo and Redo, and that nothing of one document carries over to the next."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtTest import QTest

from refri_desktop import gui
from refri_desktop.gui.files.examples import example_path
from refri_desktop.storage import refri_file
from tests.gui.driver import CTRL, Key, button, click, click_cell, click_tab, fill_form
from tests.importing.samples import read


def test_an_edit_clears_redo(app):
    app.start(*"ABC")
    app.key_in(0, 1, "3")
    app.press("z", modifier=CTRL)
    assert app.window.menus.actions["redo"].isEnabled()
    app.key_in(0, 2, "5")
    assert not app.window.menus.actions["redo"].isEnabled()
    app.press("y", modifier=CTRL)
    assert list(app.session.matrix.answers) == [(0, 2)]


def test_only_the_session_emits_its_signals():
    sources = Path(gui.__file__).parent.rglob("*.py")
    emits = re.compile(r"session\.\w+\.emit\b")
    assert not [path.name for path in sources if emits.search(path.read_text("utf-8"))]


@pytest.fixture
def twin(tmp_path):
    """Another workshop's file, with the ids of the example's."""
    decision = read(example_path("workshop").read_bytes()).result()
    goal = replace(decision.structure.goal, name="Another site")
    decision = replace(decision, structure=replace(decision.structure, goal=goal))
    path = tmp_path / "twin.refri"
    path.write_bytes(refri_file.write(decision))
    return path


@pytest.fixture
def group(app):
    """The Group view of the example, with the presenter open."""
    app.do("example-workshop")
    app.window.group.presenter.show_on(None)
    app.activate()
    return app.window.group


def slide(group):
    group.session.wait()
    return group.presenter.slide.accessibleDescription()


def test_a_revealed_ranking_does_not_reveal_the_next(app, group, twin):
    click(group.reveal)
    assert "Riverside" in slide(group)
    app.open(twin)
    assert "Another site" in slide(group) and "Riverside" not in slide(group)
    click(group.reveal)
    assert "Riverside" in slide(group)


def test_revealed_votes_do_not_reveal_the_next_workshops(app, group, twin):
    click_tab(app, "Round the room")
    click(group.reveal)
    assert "more important than" in slide(group)
    app.open(twin)
    click_tab(app, "Round the room")
    assert slide(group).endswith("5 of 5 have voted")


def test_the_next_workshop_is_concealed_and_unnamed_again(app, group, twin):
    menu = button(group, "Present").menu()

    def options():
        menu.aboutToShow.emit()
        return [action for action in menu.actions() if action.isCheckable()]

    for option in options():
        option.trigger()
    assert "Riverside" in slide(group)
    app.open(twin)
    assert "Riverside" not in slide(group)
    assert [option.isChecked() for option in options()] == [True, True]


def test_vote_again_and_the_turn_stay_with_their_workshop(app, group, twin):
    click_tab(app, "Round the room")
    click(group.again)
    app.press(Key.Key_Space)
    assert "0 of 5 have voted again" in slide(group) and "person 2" in slide(group)
    app.open(twin)
    click_tab(app, "Round the room")
    assert "voted again" not in slide(group) and "The round is complete" in slide(group)
    click_cell(group.round.voters, 0, 0)
    app.press("9")
    people = app.session.decision.participants
    assert people[0].sheets["goal"].vote(app.session.place.question) == 9
    assert not any(person.earlier for person in people)


def test_vote_again_ends_when_the_first_votes_are_undone(app):
    app.workshop("ABC", ["Ann", "Bo"])
    click_tab(app, "Round the room")
    app.press("3")
    click(app.window.group.again)
    app.do("undo")
    app.press("5")
    ann = app.session.decision.participant("Ann")
    assert ann.answer_count() == 1 and not ann.earlier


def test_a_new_item_with_a_revealed_ones_name_is_concealed(app):
    app.workshop("AB", ["Ann", "Bo"])
    group = app.window.group
    group.presenter.show_on(None)
    click_tab(app, "Round the room")
    QTest.keyClicks(group.presenter, "3 ")
    assert "Together" in slide(group)
    app.activate()
    app.do("matrix")
    app.key_in(1, 1, [])
    app.do("remove")
    app.do("add", fill_form("B", "Add"))
    app.do("group")
    app.press("3")
    assert app.session.place.question.key == ("goal", "A", "B#2")
    assert slide(group).endswith("1 of 2 has voted")


@pytest.mark.parametrize("title", ["Who prefers what", "Consistency"])
def test_a_study_of_the_last_workshop_is_not_shown(app, title):
    app.do("example-workshop")
    click_tab(app, title)
    page = app.window.group.tabs.currentWidget().widget()
    page.worker.wait(None)
    app.settle()
    assert page.table.model().rowCount() > 0
    app.do("new")
    assert page.table.model().rowCount() == 0 and page.worker.latest is None


def test_the_results_forget_the_rival_and_the_criterion(app):
    app.do("example-laptop")
    app.do("results")
    boxes = (app.window.results.duel.rival, app.window.results.sensitivity.criterion)
    usual = [box.currentText() for box in boxes]
    for box, tab in zip(boxes, ("Compare", "What if"), strict=True):
        click_tab(app, tab)
        box.setFocus()
        app.press(Key.Key_End)
    assert not {box.currentText() for box in boxes} & set(usual)
    app.do("example-laptop")
    app.do("results")
    assert [box.currentText() for box in boxes] == usual


def test_the_same_items_in_another_decision_begin_at_their_first_pair(app):
    app.do("example-supplier")
    app.key_in(2, 3, [])
    app.do("example-supplier")
    assert app.view.cell == app.session.place.pair == (0, 1)


def test_each_decision_asks_for_its_own_decimal_mark(app):
    for _ in range(2):
        app.window.documents.adopt(read(example_path("projects").read_bytes()).result())
        app.paste("1,234", "1.234")
    assert app.messages == ["What does “1,234” mean?"] * 2
