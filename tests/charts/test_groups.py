"""Votes, the map of camps, the histogram of ratios, and the presenter's slides."""

import math
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
import segno
from pytest import approx

from refri_desktop.analysis.camps import Party, Trait, Views
from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.analysis.ranking import rank
from refri_desktop.charts import invitation, people, slides, votes
from refri_desktop.charts.palette import DARK, LIGHT
from refri_desktop.charts.scene import Box, Circle, Line, Polygon, Text, text_width
from refri_desktop.decision import answers, scoring
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Participant
from refri_desktop.decision.people import add as add_people
from refri_desktop.decision.questions import PairQuestion, RatingQuestion
from refri_desktop.decision.score_types import Rated
from tests.charts.reading import every, extent, holds, legible, middle, overlap, the, word, words
from tests.decision.trees import answered, listing

PAIR = ("Bus", "Tram")
VOTES = {"Ann": 5, "Bo": 5, "Cy": 1, "Dee": 1 / 9, "Eli": 2}
GRADES = Rated(scoring.grades(["Good", "Fair", "Poor"]))
GOOD, FAIR, POOR = (grade.id for grade in GRADES.grades)


def dots_of(scene):
    return every(Circle, scene, fill=LIGHT.accent)


def test_dots_stand_over_their_votes_on_the_side_of_the_favoured_item():
    scene = legible(votes.dot_plot(PAIR, VOTES, 6**0.5, 510, 160, LIGHT))
    assert word(scene, "◀ Bus").x == 0 and word(scene, "Tram ▶").x == 510
    ticks = sorted(every(Text, scene, colour=LIGHT.muted))
    assert "".join(tick.text for tick in ticks) == "98765432123456789"
    assert [tick.x for tick in ticks] == approx(range(15, 510, 30))
    ann, bo, cy, dee, eli = dots = dots_of(scene)
    assert [dot.x for dot in dots] == [ticks[k].x for k in (4, 4, 8, 16, 7)]
    axis = the(Line, scene, dashed=False)
    assert [x for x, _ in axis.points] == [ticks[0].x, ticks[-1].x]
    assert [x for x, _ in the(Line, scene, dashed=True).points] == [cy.x, cy.x]
    assert ann.y == cy.y == dee.y == eli.y and 0 < extent(axis)[1] - extent(ann)[3] < 4
    assert 0 < extent(ann)[1] - extent(bo)[3] < 3
    left, top, right, bottom = extent(mean := the(Polygon, scene))
    assert mean.points[0][0] == approx((ticks[6].x + ticks[7].x) / 2) == (left + right) / 2
    assert extent(axis)[1] < top < bottom < extent(ticks[0])[1]
    assert scene.description == "3 for Bus, 1 equal, 1 for Tram."
    assert scene.spot_at(ann.x + 14, ann.y).tip == "Ann and Bo"
    assert scene.spot_at(ann.x + 16, ann.y) is None
    assert not set(VOTES) & set(words(scene))


def test_names_stand_over_their_dots_while_there_is_room():
    scene = legible(votes.dot_plot(PAIR, VOTES, None, 510, 160, LIGHT, named=True))
    for name, dot in zip(VOTES, dots_of(scene), strict=True):
        text = word(scene, name)
        assert text.x == dot.x and 0 < extent(dot)[1] - extent(text)[3] < 4
        assert not any(overlap(text, other) for other in dots_of(scene))
    assert not every(Polygon, scene)
    crowd = {f"P{k}": 3 for k in range(40)} | {"Ann": 1}
    scene = legible(votes.dot_plot(PAIR, crowd, None, 510, 160, LIGHT, named=True))
    pile = dots_of(scene)[:40]
    assert len({dot.y for dot in pile}) == 40 and pile[0].y - pile[-1].y > 70
    assert word(scene, "40").x == pile[0].x and word(scene, "40").y < extent(pile[-1])[1]
    assert words(scene).count("1") == 1 and "Ann" not in words(scene)


def test_rings_for_first_votes_stand_beside_the_dots():
    first = {"Ann": 5, "Bo": 1 / 3, "Cy": 1 / 3}
    scene = legible(votes.dot_plot(PAIR, {"Ann": 5}, None, 510, 160, LIGHT, first=first))
    (dot,), (same, lower, upper) = dots_of(scene), every(Circle, scene, fill=LIGHT.surface)
    assert (same.x + dot.x) / 2 == approx(135) and same.y == dot.y == lower.y
    assert extent(same)[2] < extent(dot)[0]
    assert lower.x - same.x == approx(6 * 30) and 0 < extent(lower)[1] - extent(upper)[3] < 4


def test_a_strip_has_the_same_sides_and_squeezes_all_piles_alike():
    scene = legible(votes.strip(VOTES, 170, 30, LIGHT))
    ann, bo, *_ = dots = dots_of(scene)
    assert [dot.x for dot in dots] == approx([45, 45, 85, 165, 75])
    axis, equal = every(Line, scene)
    assert extent(axis)[::2] == approx((5, 165)) and extent(equal)[::2] == (85, 85)
    assert extent(bo)[3] < extent(ann)[1] and 0 < extent(axis)[1] - extent(ann)[3] < 3
    crowd = {f"P{k}": 9 if k < 21 else 1 for k in range(32)}
    dots = dots_of(legible(votes.strip(crowd, 170, 30, LIGHT)))
    tall, short = (np.ptp([dot.y for dot in dots if dot.x == approx(x)]) for x in (5, 85))
    assert tall == approx(2 * short) and tall > 12


@pytest.mark.parametrize("width", [510, 680, 1020])
def test_the_scales_words_stand_under_their_steps(width):
    scene = legible(votes.scale_words(width, LIGHT))
    columns = {}
    for text in sorted(every(Text, scene), key=lambda text: text.y):
        columns.setdefault(round(17 * text.x / width - 0.5), []).append(text.text.lower())
    said = [" ".join(columns[step]) for step in range(0, 17, 2)]
    assert said == said[::-1] and len(set(said)) == 5
    assert "extreme" in said[0] and "equal" in said[4]


def test_tallies_are_in_proportion_over_their_grades_and_say_what_changed():
    grades = {"Ann": GOOD, "Bo": GOOD, "Cy": GOOD, "Dee": POOR}
    scene = legible(votes.tallies(GRADES, grades, 300, 150, LIGHT))
    foot = extent(the(Line, scene))[1]
    good, poor = every(Box, scene)
    assert good.height == approx(3 * poor.height) and good.height > 100
    for box, name, count, x in ((good, "1 Good", "3", 50), (poor, "3 Poor", "1", 250)):
        assert middle(box)[0] == word(scene, name).x == word(scene, count).x == x
        assert extent(word(scene, count))[3] < box.y
        assert extent(box)[3] == approx(foot) and foot < extent(word(scene, name))[1]
    assert scene.description == "Good: 3; Fair: 0; Poor: 1"
    again = votes.tallies(GRADES, grades, 300, 150, LIGHT, grades | {"Cy": FAIR})
    assert words(again) == ["1 Good", "2 → 3", "2 Fair", "1 → 0", "3 Poor", "1"]


def mapped(places, camps):
    """A map of people P0, P1 and so on, whose four sides stand for the items a to d."""
    decision = answered(listing("a, b, c, d"), "goal", "2 2 2  1 1  1")
    structure, ranking = decision.structure, rank(Evaluator().evaluate(decision), "me")
    a, b, c, d = (Trait(structure.goal, item) for item in structure.goal.children)
    everyone = [Participant(f"id{k}", f"P{k}") for k in range(len(places))]
    parties = [Party(tuple(everyone[k] for k in rows), ranking) for rows in camps]
    views = Views({}, everyone, parties, [], np.array(places, float), [(a, b), (c, d)])
    return people.camps(views, structure, 400, 300, LIGHT)


def test_the_map_keeps_peoples_distances_and_says_what_each_side_means():
    places = np.array([(-2, -1), (-2, -0.4), (3, 1), (2.7, 1), (0, 0)])
    scene = legible(mapped(places, [[0, 1], [2, 3]]))
    dots, ground = every(Circle, scene), the(Box, scene)
    drawn = np.array([dot[:2] for dot in dots])
    unit = np.ptp(drawn[:, 0]) / 5
    assert (drawn - drawn[4]) * [1, -1] == approx(unit * places) and unit > 60
    assert (drawn.min(0) + drawn.max(0)) / 2 == approx(middle(ground))
    assert word(scene, "◀ more weight for a").x < word(scene, "more weight for b ▶").x
    assert word(scene, "▲ more weight for d").y < ground.y
    assert word(scene, "▼ more weight for c").y > extent(ground)[3]
    one, other = LIGHT.series[:2]
    assert [dot.fill for dot in dots] == [one, one, other, other, LIGHT.muted]
    letters = every(Text, scene, colour=LIGHT.on_accent)
    assert all(holds(dot, letter) for dot, letter in zip(dots, letters, strict=False))
    assert [text[:3] for text in letters] == [
        (*dot[:2], letter) for dot, letter in zip(dots, "AABB", strict=False)
    ]
    for k, dot in enumerate(dots):
        name = word(scene, f"P{k}")
        assert math.dist(name[:2], dot[:2]) < 20 and not any(overlap(name, d) for d in dots)
        assert scene.spot_at(*dot[:2]).key == f"id{k}"


def test_a_crowded_map_has_one_letter_in_the_middle_of_each_camp():
    places = np.random.default_rng(0).normal(size=(31, 2))
    places[:20] += 6
    scene = legible(mapped(places, [range(20), range(20, 31)]))
    dots = np.array([dot[:2] for dot in every(Circle, scene, stroke="")])
    assert word(scene, "A")[:2] == approx(dots[:20].mean(0))
    assert word(scene, "B")[:2] == approx(dots[20:].mean(0))
    assert "P0" not in words(scene) and "P0" in words(mapped(places[:30], []))


@pytest.mark.parametrize("places", [np.zeros((0, 2)), np.ones((4, 2))])
def test_without_differences_there_is_no_map(places):
    assert mapped(places, []).description.startswith("The map appears")


def test_the_histogram_counts_each_ratio_on_its_side_of_the_limit_and_the_cut():
    ratios = np.array([0, 0.02, 0.01, 0.1, 0.11, 0.11, 0.2, 0.21])
    scene = legible(people.consistency(ratios, 0.1, 0.2, 500, 200, LIGHT))
    zero = word(scene, "0 %").x
    limit, cut = (line.points[0][0] for line in every(Line, scene, dashed=True))
    assert cut - zero == approx(2 * (limit - zero)) and word(scene, "20 %").x == approx(cut)
    assert 0 < word(scene, "limit 10 %").x - limit < 10
    assert 0 < word(scene, "left out above 20 %").x - cut < 10
    boxes = every(Box, scene)
    centres = [0.1 * (middle(box)[0] - zero) / (limit - zero) for box in boxes]
    assert centres == approx([0.01, 0.09, 0.11, 0.19, 0.21])
    assert [3 * box.height / boxes[0].height for box in boxes] == approx([3, 1, 2, 1, 1])
    foot = extent(the(Line, scene, dashed=False))[1]
    assert [extent(box)[3] for box in boxes] == approx([foot] * 5) and boxes[0].height > 100
    counts = every(Text, scene, colour=LIGHT.text, anchor="middle")
    assert [text.text for text in counts] == list("31211")
    for text, box in zip(counts, boxes, strict=True):
        assert text.x == approx(middle(box)[0]) and 0 < box.y - extent(text)[3] < 6
    assert [box.fill for box in boxes[:4]] == [LIGHT.good] * 2 + [LIGHT.muted] * 2
    assert boxes[4].fill not in (LIGHT.good, LIGHT.muted)


def test_a_label_near_the_right_edge_stands_to_the_left_of_its_line():
    scene = legible(people.consistency(np.array([0.05]), 0.1, 0.5, 400, 200, LIGHT))
    cut = every(Line, scene, dashed=True)[1].points[0][0]
    assert 0 < cut - extent(word(scene, "left out above 50 %"))[2] < 10


def test_the_invitation_cuts_no_line_of_its_progress():
    how_far = "6 of 7 people have finished. 1 other person is away. "
    how_far += "More answers are unlikely to change what comes first."
    asked = invitation.Invitation("http://127.0.0.1:8765/344164", ("Ann", "Bo"), how_far, True)
    scene = legible(invitation.slide("Depot", asked, 640, 360, LIGHT))
    lines = [each for each in every(Text, scene) if each.text in how_far]
    assert " ".join(each.text for each in lines) == how_far
    assert all(text_width(each.text, each.wide_size) <= each.room for each in lines)


def test_the_histograms_last_bar_takes_an_outlier():
    scene = legible(people.consistency(np.array([0.045] * 99 + [7]), 0.1, None, 500, 200, LIGHT))
    usual, last = every(Box, scene)
    limit = the(Line, scene, dashed=True).points[0][0]
    assert usual.x < limit < 350 and extent(last)[2] > 470 and last.fill == LIGHT.muted
    assert "16 % or more" in words(scene)


@pytest.fixture(scope="module")
def voted():
    """Ann and Bo voted on a pair and on a grade, and then Ann changed her mind on both."""
    decision = scoring.set_scoring(listing("Cost, Speed", "Bus, Tram"), "Speed", GRADES)
    decision = add_people(decision, ["Ann", "Bo"])
    for who, value in (("Ann", "1/3"), ("Bo", "7")):
        decision = answered(decision, "goal", value, who)
        decision = scoring.rate(decision, who, "Speed", [("Bus", FAIR)])
    asked = RatingQuestion("Speed", "Bus")
    again = answers.keep_first_vote(decision, "Ann", PairQuestion("goal", "Cost", "Speed"))
    again = answers.enter(again, "Ann", "goal", [("Cost", "Speed", Fraction(2))])
    again = answers.keep_first_vote(again, "Ann", asked)
    again = scoring.rate(again, "Ann", "Speed", [("Bus", GOOD)])
    return SimpleNamespace(once=decision, twice=again, asked=asked)


def pair_slide(decision, ends=(0, 1), concealed=False, named=True, mean=3.0):
    ballot = slides.Ballot("2 have voted", concealed, named, "Vote now")
    return legible(
        slides.pair(Matrix(decision, GROUP, "goal"), ends, mean, ballot, 640, 360, LIGHT)
    )


@pytest.mark.parametrize("ends", [(0, 1), (1, 0)])
def test_a_slide_has_each_vote_on_the_side_of_its_item(voted, ends):
    scene = pair_slide(voted.once, ends)
    left, right = every(Box, scene)
    assert left.x == approx(640 - extent(right)[2]) and extent(left)[2] < right.x
    for tile, k in zip((left, right), ends, strict=True):
        name = word(scene, ("Cost", "Speed")[k])
        assert (name.x, name.y) == approx(middle(tile))
        assert tile.x < word(scene, ("Bo", "Ann")[k]).x < extent(tile)[2]
    assert f"Together: {('Cost', 'Speed')[ends[0]]}" in scene.description
    assert the(Polygon, scene).points[0][0] < 320 == word(scene, "Vote now").x
    assert all(extent(dot)[1] > extent(left)[3] for dot in dots_of(scene))


def test_a_slide_names_voters_only_if_it_may(voted):
    assert "Ann 1/3. Bo 7." in pair_slide(voted.once).description
    scene = pair_slide(voted.once, named=False, mean=None)
    assert len(dots_of(scene)) == 2 and "2 have voted" in words(scene)
    assert "Ann" not in " ".join([scene.description, *words(scene)])


def test_a_second_vote_shows_the_first_as_rings(voted):
    assert not every(Circle, pair_slide(voted.once), fill=LIGHT.surface)
    scene = pair_slide(voted.twice)
    assert [ring.x > 320 for ring in every(Circle, scene, fill=LIGHT.surface)] == [True]
    assert [dot.x > 320 for dot in dots_of(scene)] == [False]
    assert "1 first vote has not been replaced. It still counts, but is not drawn." in words(scene)
    assert words(scene)[-1].endswith("Rings show the first votes.")


def test_a_slide_has_whole_notes_only_and_counts_the_others(voted):
    question, decision = PairQuestion("goal", "Cost", "Speed"), voted.once
    notes = {"Ann": "The lease ends in May. " * 8, "Bo": "We must be quick. " * 16}
    for who, note in notes.items():
        decision = answers.set_note(decision, who, question, note)
    drawn = " ".join(words(pair_slide(decision, named=False)))
    assert notes["Ann"].strip() in drawn and "Ann" not in drawn
    assert "quick" not in drawn and "1 note does not fit here." in drawn
    assert pair_slide(decision, concealed=True) == pair_slide(voted.once, concealed=True)


def rating_slide(decision, asked, concealed):
    ballot = slides.Ballot("2 have voted", concealed, True, "Vote now")
    return legible(slides.rating(Matrix(decision, GROUP, "Speed"), asked, ballot, 640, 360, LIGHT))


def test_a_slide_tallies_the_grades(voted):
    once, twice = (rating_slide(each, voted.asked, False) for each in (voted.once, voted.twice))
    tile, bar = every(Box, once)
    assert word(once, "Bus")[:2] == approx(middle(tile)) and bar.y > extent(tile)[3]
    assert middle(bar)[0] == approx(320) == word(once, "2 Fair").x and "Vote now" in words(once)
    assert {"0 → 1", "1 → 0"} <= set(words(twice)) and "Vote now" not in words(twice)


def test_concealed_votes_leave_no_trace(voted):
    nobody = scoring.set_scoring(listing("Cost, Speed", "Bus, Tram"), "Speed", GRADES)
    for decision in (voted.once, voted.twice):
        assert pair_slide(decision, concealed=True) == pair_slide(nobody, mean=None)
        assert rating_slide(decision, voted.asked, True) == rating_slide(nobody, voted.asked, False)


def test_a_notice_has_its_title_above_its_text():
    title, text = every(Text, legible(slides.notice("Depot", "Wait", 640, 360, LIGHT)), x=320)
    assert (title.text, title.bold, text.bold) == ("Depot", True, False) and title.y < 180 < text.y


@pytest.mark.parametrize(
    ("joined", "said"),
    [((), ["Nobody has joined yet"]), (("Ann", "Bo"), ["2 people have joined", "Ann and Bo"])],
)
def test_the_invitation_has_the_addresss_code_in_black_on_white(joined, said):
    url = "http://127.0.0.1:8000/abc"
    scene = legible(invitation.slide("Depot", invitation.Invitation(url, joined), 640, 360, DARK))
    assert words(scene)[-len(said) - 1 :] == ["127.0.0.1:8000/abc", *said]
    ground = the(Box, scene, fill="#ffffff")
    assert not any(overlap(ground, text) for text in every(Text, scene))
    expected = np.pad(np.array(segno.make(url, micro=False).matrix, bool), 4)
    centres = (np.arange(len(expected)) + 0.5) * ground.width / len(expected)
    x, y = np.meshgrid(ground.x + centres, ground.y + centres)
    dark = np.zeros_like(expected)
    for left, top, right, bottom in map(extent, every(Box, scene, fill="#000000")):
        dark |= (left < x) & (x < right) & (top < y) & (y < bottom)
    assert (dark == expected).all()


@pytest.mark.parametrize("count", [2, 5])
def test_first_votes_pile_up_level_with_second_votes_and_clear_of_each_other(count):
    said = {f"P{k}": 3.0 for k in range(count)}
    scene = votes.dot_plot(("a", "b"), said, None, 640, 300, LIGHT, first=said)
    rings, dots = (every(Circle, scene, fill=fill) for fill in (LIGHT.surface, LIGHT.accent))
    assert [ring.y for ring in rings] == approx([dot.y for dot in dots])
    assert len(rings) == count and not overlap(rings[0], rings[1])


def test_a_name_on_the_map_takes_the_first_free_side_of_its_dot():
    """Six stand in a knot, and two more set the map's scale to one pixel for each unit."""
    knot = [(0, 0), (20, 0), (40, 0), (20, 16), (60, 0), (60, -16)]
    scene = legible(mapped([*knot, (-165, 0), (165, 0)], []))
    dots = every(Circle, scene)
    names = [word(scene, f"P{k}") for k in range(len(dots))]
    sides = [
        np.sign(np.round(np.subtract(n[:2], d[:2]))).tolist()
        for n, d in zip(names, dots, strict=True)
    ]
    assert sides == [[-1, 0], [0, 1], [0, -1], [-1, 0], *[[1, 0]] * 4]
    assert not any(overlap(name, dot) for name in names for dot in dots)


@pytest.mark.parametrize(
    ("address", "lines"),
    [
        ("https://a.org/b/c/code", ["https://a.org/b/c/", "code"]),
        (f"https://{'a' * 30}.org/code", [f"https://{'a' * 30}.org/", "code"]),
        (f"https://{'a' * 30}.org/b/code", [f"https://{'a' * 30}.org/", "b/", "code"]),
    ],
)
def test_a_public_address_is_parted_only_at_slashes_after_its_host(address, lines):
    scene = invitation.slide("", invitation.Invitation(address), 640, 360, LIGHT)
    assert [text.text for text in every(Text, scene, colour=LIGHT.accent)] == lines


def test_a_long_name_at_the_edge_of_the_map_turns_inward():
    views = Views(
        {}, [Participant(k, k * 12) for k in "ab"], [], [], np.array([[-1.0, 0], [1, 0]]), []
    )
    structure = listing("x").structure
    side = (Trait(structure.goal, structure.goal.children[0]),) * 2
    scene = legible(people.camps(replace(views, axes=[side, side]), structure, 400, 300, LIGHT))
    assert 35 < word(scene, "a" * 12).x < 200 < word(scene, "b" * 12).x < 365
