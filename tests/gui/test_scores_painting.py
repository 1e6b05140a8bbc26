"""How the table of scores looks, read from its pixels, and how it shares out its width."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QObject, QRect
from PySide6.QtGui import QColor, QImage, QPainter, QRegion

from refri_desktop.charts.palette import LIGHT
from refri_desktop.decision import outline, scoring
from refri_desktop.gui.scores import funded, painting, widths
from refri_desktop.gui.scores.contents import FORCE, FUNDED, NAME, TOTAL, Shown
from refri_desktop.gui.scores.model import ScoresModel
from refri_desktop.gui.scores.painting import width_of
from tests.decision.trees import listing, rated, sites
from tests.gui.painted import pixels_of
from tests.gui.test_painting import bounds
from tests.gui.test_scores_table import select, table

pytestmark = pytest.mark.usefixtures("with_fonts")
CELL, AROUND = QRect(20, 20, 140, 28), "#ff00ff"
SELECTED = LIGHT.tint(LIGHT.accent, 0.14)


def cell(shown, column=TOTAL, selected=False, current=False):
    """A cell's picture. Painting it must touch nothing around it."""
    image = QImage(180, 68, QImage.Format.Format_RGB32)
    image.fill(QColor(AROUND))
    with QPainter(image) as painter:
        painting.paint_cell(painter, CELL, column, shown, selected, current, LIGHT)
    assert bounds(~pixels_of(image, AROUND)) == (20, 20, 160, 48)
    return image.copy(CELL)


def ink(image, colour):
    return pixels_of(image, colour, within=60)


def test_a_cells_ground_and_edge_show_its_state():
    warm, green = LIGHT.tint(LIGHT.warning, 0.16), LIGHT.tint(LIGHT.good, 0.12)
    for image, ground, edge in (
        (cell(Shown(strong=True)), LIGHT.surface, LIGHT.line),
        (cell(Shown(), FUNDED), LIGHT.surface, LIGHT.line),
        (cell(Shown(strong=True), FUNDED), green, LIGHT.line),
        (cell(Shown(lacking=True)), warm, LIGHT.line),
        (cell(Shown(odd=True)), warm, LIGHT.line),
        (cell(Shown(odd=True), selected=True), SELECTED, LIGHT.line),
        (cell(Shown(), selected=True, current=True), SELECTED, LIGHT.accent),
    ):
        assert image.pixelColor(70, 14).name() == ground
        assert {image.pixelColor(*spot).name() for spot in ((139, 14), (70, 27))} == {edge}
        first = LIGHT.accent if edge == LIGHT.accent else ground
        assert {image.pixelColor(*spot).name() for spot in ((0, 14), (70, 0))} == {first}


def test_a_bar_along_the_bottom_is_as_long_as_the_worth_and_darker_for_a_total():
    for worth, is_total, share in ((1, True, 0.9), (0.5, False, 0.4)):
        bar = pixels_of(cell(Shown("", worth, strong=is_total)), LIGHT.tint(LIGHT.accent, share))
        assert bounds(bar) == pytest.approx((4, 23, 4 + 131 * worth, 26), abs=2)


def test_text_has_its_side_its_colour_and_its_weight():
    for column, shown, colour in (
        (TOTAL, Shown("HH"), LIGHT.text),
        (TOTAL, Shown("HH", computed=True), LIGHT.muted),
        (TOTAL, Shown("HH", lacking=True), LIGHT.bad),
        (FUNDED, Shown("HH", strong=True), LIGHT.text),
        (FUNDED, Shown("HH"), LIGHT.muted),
        (FUNDED, Shown("HH", lacking=True), LIGHT.bad),
    ):
        image = cell(shown, column)
        left, _, right, _ = bounds(ink(image, colour))
        assert 4 <= (left if column is FUNDED else 140 - right) <= 15
        assert colour == LIGHT.text or not ink(image, LIGHT.text).any()
    plain, *bold = (
        ink(cell(Shown("HH", **marks)), LIGHT.text).sum()
        for marks in ({}, {"strong": True}, {"odd": True})
    )
    assert min(bold) > plain


def test_signs_lie_inside_the_cell_and_clear_of_a_long_text():
    for marks, colour, edges in (
        ({"lacking": True}, LIGHT.warning, (3, 3, 136, 24)),
        ({"odd": True}, LIGHT.warning, (6, 6, 20, 20)),
        ({"listed": True}, LIGHT.muted, (8, 11, 15, 15)),
    ):
        assert bounds(ink(cell(Shown(**marks)), colour)) == pytest.approx(edges, abs=2)
        if "lacking" not in marks:
            assert bounds(ink(cell(Shown("H" * 40, **marks)), LIGHT.text))[0] >= edges[2]
    assert not ink(cell(Shown()), LIGHT.warning).any() and not ink(cell(Shown()), LIGHT.muted).any()


def test_only_the_button_in_force_is_filled():
    buttons = painting.force_buttons(QRect(0, 0, 140, 28))
    assert buttons[True].right() < 70 <= buttons[False].left() and buttons[False].right() < 140
    assert not pixels_of(cell(Shown(), FORCE), LIGHT.accent).any()
    assert ink(cell(Shown(), FORCE), LIGHT.muted).any()
    for way, edges in ((True, (5, 4, 68, 23)), (False, (71, 4, 134, 23))):
        filled = pixels_of(cell(Shown(forced=way), FORCE), LIGHT.accent)
        assert bounds(filled) == pytest.approx(edges, abs=2) and filled.sum() > 800


def picture(widget, rect=None):
    image = widget.grab(rect or widget.rect()).toImage()
    return image.scaled(image.deviceIndependentSize().toSize())


def test_a_heading_has_its_name_above_its_unit_and_an_arrow_while_it_gives_the_order(desk):
    view = table(desk, scoring.set_budget(sites(), "Cost", 45.0))
    header = view.horizontalHeader()

    def heading(k):
        if k is None:
            return picture(view.corner)
        return picture(header, QRect(header.sectionPosition(k), 0, header.sectionSize(k), 42))

    for k, column in ((None, NAME), (0, FUNDED), (3, view.table.columns[3])):
        image = heading(k)
        name = ink(image, LIGHT.text)
        left, _, right, bottom = bounds(name)
        assert 3 <= (image.width() - right if k == 3 else left) <= 12 and bottom < 24
        assert pixels_of(image, LIGHT.muted)[:24, :12].sum() == (12 if k == 3 else 0)
        assert (~pixels_of(image, LIGHT.surface))[25:41, :-1].any() == (k == 3)
        for _ in "up", "down":
            view.sort_by(column)
            marked = pixels_of(heading(k), LIGHT.accent, within=100)[:24]
            assert not ink(heading(k), LIGHT.text).any()
            arrow = marked[:, 14 : left - 1] if k == 3 else marked[:, right + 2 :]
            first, top, last, end = bounds(arrow)
            assert (last - first, end - top) == pytest.approx((8, 11), abs=3)
            gap = arrow.shape[1] - last if k == 3 else first
            head = np.flatnonzero(arrow.sum(1) > 3).mean()
            assert gap < 6 and (head > (top + end - 1) / 2) == view.table.sorting.descending
    names = ink(picture(view.verticalHeader()), LIGHT.text)
    assert {row // 28 for row in np.flatnonzero(names.any(1))} == set(range(5))


class Repaints(QObject):
    def __init__(self, widget):
        super().__init__(widget)
        self.region = QRegion()
        widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self.region |= event.region()
        return False


def test_a_scrolled_table_paints_its_selection_and_repaints_only_what_changes(desk):
    decision = listing("Fit", ", ".join(f"S{k}" for k in range(20)))
    for name in "ABCDEFGHIJKL":
        decision = scoring.add_column(decision, name)
    view = table(desk, decision)
    select(view, "L S19")
    select(view, "J S17", "K S18")
    desk.settle()

    def area(row, column):
        return view.visualRect(view.table.index(row, column))

    image = picture(view.viewport())
    for colour, rect in ((LIGHT.accent, area(18, 12)), (SELECTED, area(17, 11) | area(18, 12))):
        edges = (rect.left(), rect.top(), rect.right() + 1, rect.bottom() + 1)
        assert bounds(pixels_of(image, colour)) == pytest.approx(edges, abs=2)
    lines, last = pixels_of(image, LIGHT.line), area(19, 13)
    assert lines[last.bottom(), : last.right()].all() and lines[: last.bottom(), last.right()].all()
    cells, headings = Repaints(view.viewport()), Repaints(view.horizontalHeader().viewport())
    desk.run(lambda: desk.session.apply("", lambda d: scoring.set_figures(d, "L", {"S19": 1.0})))
    assert cells.region.boundingRect() == last and headings.region.isEmpty()
    across = view.horizontalScrollBar().value()
    desk.run(lambda: view.sort_by(view.table.columns[13]))
    assert not headings.region.isEmpty() and view.horizontalScrollBar().value() == across
    view.select_cell("L", "S18")
    view.scrollToTop()
    desk.press("4")
    assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))


def model_of(desk, decision):
    model = ScoresModel(desk.open(decision), desk.window)
    model.refresh()
    return model


def test_each_column_wants_room_for_its_widest_text(desk):
    long = "H" * 20
    decision = rated(listing("Fit, Look", "P, Q"), "Fit", f"{long} Poor")
    decision = scoring.add_column(scoring.add_column(decision, long), "A", long)
    decision = scoring.set_figures(scoring.add_column(decision, "B"), "B", {"P": -1e11, "Q": 1.0})
    model = model_of(desk, scoring.set_budget(decision, "B", 1.0))
    texts = [
        max(map(width_of, funded.all_words())),
        2 * width_of("Out", 12, True) + 24,
        max(width_of("2.  88.8 %", bold=True), width_of("Total", bold=True) + 12),
        width_of(model.shown(0, 3).text[1:], bold=True) + 20,  # the budget's column comes first
        width_of(long) + 12,
        width_of("weight 89 %", 11),
        width_of(long, bold=True) + 24,
        width_of(f"data · {long}", 11),
    ]
    for wanted, text in zip(widths.wanted(model), texts, strict=True):
        assert text + 8 <= wanted <= max(text + 24, 72)


@pytest.mark.parametrize(
    ("needs", "room", "names", "columns"),
    [
        ([150, 140, 80, 80], 1000, 550, [150, 140, 80, 80]),  # the names take what is left
        ([150, 140, 80, 300], 1000, 498, [150, 140, 80, 132]),  # a long heading gives way to them
        ([150, 140, 80, 300], 660, 158, [150, 140, 80, 132]),  # they give up a little
        ([150, 140, 80, 300], 600, 180, [150, 140, 80, 132]),  # or the table scrolls
    ],
)
def test_long_names_get_the_room_that_the_columns_leave(desk, needs, room, names, columns):
    decision = scoring.add_column(listing("A", "P"), "B")
    decision = outline.describe(scoring.set_budget(decision, "B", 1.0), "P", "W" * 100)
    model = model_of(desk, decision)
    model.columns.pop()
    assert widths.shared_out(model, needs, room) == (names, columns)


def test_short_names_leave_the_spare_room_to_the_columns(desk):
    model = model_of(desk, listing("A, B", f"P, {'H' * 16}"))
    names = widths.shared_out(model, [80, 100, 300], 2000)[0]
    assert 8 <= names - width_of("H" * 16) <= 20
    for room, columns in ((2000, [190, 190, 300]), (510, [90, 110, 300]), (400, [80, 100, 220])):
        assert widths.shared_out(model, [80, 100, 300], names + room) == (names, columns)
    view = table(desk, sites())
    used = view.verticalHeader().width() + view.horizontalHeader().length()
    assert 730 < used <= 760 - view.verticalScrollBar().sizeHint().width()
