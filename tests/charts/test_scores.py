"""The value curve and the budget's frontier."""

import numpy as np
import pytest
from pytest import approx

from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.charts import curve, frontier
from refri_desktop.charts.palette import LIGHT
from refri_desktop.charts.scene import Circle, Line, Text
from refri_desktop.decision.score_types import Measured
from tests.charts.reading import every, extent, legible, the, word


def reader(scene, across, up):
    """What the chart's grid makes of a point, if it spans these two ranges."""
    lowest, middle, highest = every(Line, scene, colour=LIGHT.line)
    left, bottom, right, _ = extent(lowest)
    top = extent(highest)[1]
    assert right - left > 0.75 * scene.width and bottom - top > 0.7 * scene.height
    assert middle.points == [(left, (top + bottom) / 2), (right, (top + bottom) / 2)]
    ticks = [text for text in every(Text, scene, anchor="end") if text.x < left]
    assert [text.y for text in ticks] == approx([bottom, (top + bottom) / 2, top])

    def read(point):
        x, y = (point[0] - left) / (right - left), (bottom - point[1]) / (bottom - top)
        return approx((across[0] + x * (across[1] - across[0]), y * up))

    return read, [text.text for text in ticks]


def test_the_curve_rises_from_worst_to_best_through_its_bends():
    scale = Measured(26, 2, "kg", ((0.25, 0.6), (0.5, 0.8)))
    scene = legible(curve.curve(scale, 1, 400, 200, LIGHT))
    read, ticks = reader(scene, (26, 2), 1)
    assert ticks == ["0 %", "50 %", "100 %"]
    line = the(Line, scene, colour=LIGHT.accent)
    assert [read(point) for point in line.points] == [(26, 0), (20, 0.6), (14, 0.8), (2, 1)]
    assert word(scene, "worst: 26 kg").x == line.points[0][0]
    assert word(scene, "best: 2 kg").x == line.points[-1][0]
    handles = every(Circle, scene)
    assert [dot[:2] for dot in handles] == line.points[1:3]
    assert [dot.fill for dot in handles] == [LIGHT.surface, LIGHT.accent]
    assert word(scene, "14 kg is worth 80 %").x == 200
    assert scene.spot_at(*line.points[1])[3:] == (0, "20 kg is worth 60 %")
    assert curve.point_at(*line.points[1], 400, 200) == approx((0.25, 0.6))


@pytest.mark.parametrize(
    ("least", "budget", "most"), [(0, 45, 80), (0, 100, 100), (-20, 45, 80), (10, 45, 80)]
)
def test_the_frontier_steps_up_at_each_cost_that_buys_more(least, budget, most):
    spent, totals = np.array([least, 30.0, 80]), np.array([0, 1.5, 2])
    found = Portfolio((), 30, 1.5, True, (), True, (spent, totals))
    scene = legible(frontier.frontier(found, budget, "€", 400, 200, LIGHT))
    read, ticks = reader(scene, (min(least, 0), most), 2)
    assert ticks == ["0.0", "1.0", "2.0"]
    stairs = the(Line, scene, colour=LIGHT.accent).points
    assert list(map(read, stairs)) == [
        (least, 0),
        (30, 0),
        (30, 1.5),
        (80, 1.5),
        (80, 2),
        (most, 2),
    ]
    assert read(the(Circle, scene)) == (30, 1.5)
    mark = the(Line, scene, dashed=True).points
    assert read(mark[1]) == (budget, 0) and mark[0][0] == mark[1][0]
    assert word(scene, "budget").x == approx(mark[0][0], abs=15)
    assert word(scene, f"{most} €").x == approx(stairs[-1][0])
    assert scene.spot_at(*stairs[2]).tip == "A budget of 30 € buys a sum of scores of 1.50."
    assert scene.description == "A budget of 80 € buys a sum of scores of 2.00."
