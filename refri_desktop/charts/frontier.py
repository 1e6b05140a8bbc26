"""The highest sum of scores that each budget buys."""

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Circle, Line, Point, Scene, Spot, Text, text_width
from refri_desktop.language import numeral, tr
from refri_desktop.wording.numbers import amount

_NARROWEST_STEP = 3
"""Points of width for each step that is drawn, on average."""


def frontier(
    found: Portfolio, budget: float, unit: str, width: float, height: float, palette: Palette
) -> Scene:
    """The frontier as a staircase, with a dashed line at the budget and a dot at the chosen set."""
    spent, totals = found.frontier
    least, most = min(0.0, spent[0]), max(spent[-1], budget, 1e-9)
    highest = max(float(totals[-1]), 1e-9)
    bottom = height - 22

    def at(cost: float, total: float) -> Point:
        x = 36 + (width - 46) * (cost - least) / (most - least)
        y = bottom - (bottom - 22) * total / highest
        return x, y

    def buys(k: int) -> str:
        cost = amount(float(spent[k]), unit)
        return tr(
            "A budget of {budget} buys a sum of scores of {score}.",
            budget=cost,
            score=numeral(totals[k], ".2f"),
        )

    scene = Scene(width, height, buys(-1))
    for share in (0, 0.5, 1):
        start = at(least, share * highest)
        scene.add(
            Line([start, at(most, share * highest)], palette.line),
            Text(start[0] - 5, start[1], numeral(share * highest, ".1f"), palette.muted, 11, "end"),
        )
    shown = np.unique(
        np.linspace(0, len(spent) - 1, max(int(width / _NARROWEST_STEP), 2)).astype(int)
    ).tolist()
    steps: list[Point] = []
    for k, end in zip(shown, [*spent[shown[1:]], most], strict=True):
        corner = at(spent[k], totals[k])
        steps += [corner, at(end, totals[k])]
        scene.spots.append(Spot((corner[0], 0), (corner[0], height), 8, k, buys(k)))
    x, title, marker = at(budget, 0)[0], tr("sum of scores"), tr("budget")
    past_title = text_width(title, 11) + 10 + text_width(marker, 11) / 2
    scene.add(
        Line(steps, palette.accent, 2),
        Line([(x, 16), (x, bottom)], palette.muted, dashed=True),
        Text(min(max(x, past_title), width - 24), 8, marker, palette.muted, 11, "middle"),
        Text(0, 8, title, palette.muted, 11),
        Text(36, height - 9, wording.figure(float(least)), palette.muted, 11),
        Text(width - 10, height - 9, amount(float(most), unit), palette.muted, 11, "end"),
        Circle(*at(found.cost, found.score), 5, palette.accent, palette.surface),
    )
    return scene
