"""The graph of answers. Items sit on a ring in list order, so they stay put as answers arrive."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from refri_desktop import wording
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import (
    Anchor,
    Circle,
    Hairlines,
    Line,
    Point,
    Polygon,
    Scene,
    Spot,
    Text,
    shortened,
    text_width,
)
from refri_desktop.core import graphs
from refri_desktop.core.threshold.tables import format_pairs
from refri_desktop.core.types import Bools, Floats, Pair
from refri_desktop.language import tr

_DETAILED_EDGES = 150
_MOST_HAIRLINES = 1500


@dataclass(frozen=True)
class Marks:
    selected: Pair | None = None
    route: Sequence[int] = ()
    """The cycle of a suspect answer, from one of its items to the other."""
    next_question: Pair | None = None


def _ring(n: int, width: float, height: float, margin: float) -> list[Point]:
    across, down = width / 2 - margin, height / 2 - 22
    across, down = min(across, 1.5 * down), min(down, 1.2 * across)
    first = -math.pi / 2 - (math.pi / n if n % 2 == 0 else 0)
    angles = [first + 2 * math.pi * k / n for k in range(n)]
    if n == 4:
        across, down = 1.2 * across, 1.25 * down
    return [(width / 2 + across * math.cos(a), height / 2 + down * math.sin(a)) for a in angles]


def graph(
    names: Sequence[str],
    values: Floats,
    width: float,
    height: float,
    palette: Palette,
    marks: Marks | None = None,
) -> Scene:
    """Spots have an item's position for a node, and a pair for an edge."""
    n, known, marks = len(names), graphs.of_matrix(values), marks or Marks()
    parts, bridges = graphs.components(known), graphs.bridges(known)
    unchecked = graphs.edge_count(bridges)
    scene = Scene(width, height)
    scene.description = tr(
        "Items: {items}. Answers: {answers}, of which not cross-checked: {unchecked}.",
        items=n,
        answers=graphs.edge_count(known),
        unchecked=unchecked,
    )
    if not n:
        return scene
    labelled = n <= max(9, height / 14)
    widest = max(text_width(name, 12) for name in names)
    margin = min(widest + 16, width * 0.27) if labelled and n > 4 else 20
    places, radius = (
        _ring(n, width, height - 12, max(margin, 40)),
        7.0 if n <= 15 else 4.0 if n <= 50 else 2.5,
    )

    pairs = graphs.edges(known)
    cycle = {frozenset(pair) for pair in pairwise([*marks.route, *marks.route[:1]])}
    chosen = frozenset(marks.selected or ())
    if len(pairs) > _DETAILED_EDGES:
        thinned = pairs[:: 1 + len(pairs) // _MOST_HAIRLINES]
        scene.add(Hairlines([(*places[i], *places[j]) for i, j in thinned], palette.line))
        wanted = bridges | graphs.from_pairs(n, ((min(p), max(p)) for p in (*cycle, chosen) if p))
        pairs = graphs.edges(known & wanted)
    for pair, colour in (
        (marks.next_question, palette.tint(palette.accent, 0.25)),
        (marks.selected, palette.accent),
    ):
        if pair and not known[pair]:
            ends = np.linspace(
                places[pair[0]],
                places[pair[1]],
                2 + int(math.dist(places[pair[0]], places[pair[1]]) / 7),
            )
            scene.add(*(Circle(x, y, 1.3, colour) for x, y in ends.tolist()))
    weight = 1.0 if len(pairs) <= 15 else 0.6
    for pair in sorted(pairs, key=lambda p: (frozenset(p) == chosen, frozenset(p) in cycle)):
        i, j = pair if values[pair] >= 1 else pair[::-1]
        colour = palette.bad if frozenset(pair) in cycle else palette.tint(palette.muted, 0.65)
        colour = (
            palette.accent if frozenset(pair) == chosen and frozenset(pair) not in cycle else colour
        )
        thickness = weight * (1.2 + 1.2 * min(math.log(values[i, j]), 2.5))
        if frozenset(pair) == chosen:
            scene.add(
                Line([places[i], places[j]], palette.tint(palette.accent, 0.18), thickness + 8)
            )
        _arrow(
            scene,
            places[i],
            places[j],
            radius,
            Line([], colour, thickness, bool(bridges[pair])),
            values[i, j] > 1,
        )
        tip = wording.times(names[i], names[j], values[i, j])
        tip = tr("{answer}, not cross-checked", answer=tip) if bridges[pair] else tip
        scene.spots.append(Spot(places[i], places[j], 6, (i, j), tip))
    taken: list[Point] = []
    for pair in pairs:
        roomy = math.dist(places[pair[0]], places[pair[1]]) > 36
        if roomy and (len(pairs) <= 8 or frozenset(pair) in (*cycle, chosen)):
            i, j = pair if values[pair] >= 1 else pair[::-1]
            x, y = _free_place(places[i], places[j], taken)
            taken.append((x, y))
            text = wording.ratio(values[i, j]) + "!" * (
                frozenset(pair) == frozenset((*marks.route[:1], *marks.route[-1:]))
            )
            scene.add(
                Circle(x, y, 6 + 2 * len(text), palette.surface),
                Text(x, y, text, palette.text, 11, "middle", True),
            )

    centre = (width / 2, (height - 12) / 2)
    linked = [part for part in parts if len(part) > 1]
    colours = {k: palette.nth(number) for number, part in enumerate(linked) for k in part}
    for k, (x, y) in enumerate(places):
        scene.add(
            Circle(x, y, radius, colours.get(k, palette.surface), colours.get(k, palette.muted))
        )
        scene.spots.append(Spot((x, y), (x, y), radius + 7, k, names[k]))
        if labelled:
            label = _label(names[k], (x, y), centre, radius, n, palette)
            text = shortened(names, label.size, label.room)[k]
            scene.add(label._replace(text=text, bold=k in chosen))
        elif n <= height / 6 or k in chosen:  # as the matrix numbers its rows and columns
            out = 1 + (radius + 9) / math.dist((x, y), centre)
            x, y = (c + out * (p - c) for p, c in zip((x, y), centre, strict=True))
            scene.add(Text(x, y, str(k + 1), palette.text, 10, "middle", k in chosen))
    legend = [tr("dashed: not cross-checked")] if unchecked else []
    if len(linked) > 1:
        legend = [tr("the colours have not been compared yet")]
    if marks.selected and not labelled:
        short = shortened(names, 11, width / 2 - 40)
        legend = [wording.pair(*(f"{k + 1}. {short[k]}" for k in marks.selected))]
    scene.add(
        Text(width / 2, height - 7, " · ".join(legend), palette.muted, 11, "middle", room=width)
    )
    return scene


def _free_place(start: Point, end: Point, taken: list[Point]) -> Point:
    """Where on an edge its value keeps clear of the values already written."""
    along = [
        (start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1]))
        for t in (0.38, 0.28, 0.5, 0.62, 0.2)
    ]
    return max(along, key=lambda place: min([22, *(math.dist(place, p) for p in taken)]))


def _arrow(scene: Scene, start: Point, end: Point, radius: float, style: Line, head: bool) -> None:
    length = math.dist(start, end) or 1
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    size = min(5 + 1.6 * style.width, length / 3) * head

    def back(distance: float, aside: float = 0) -> Point:
        distance += radius + 2
        return end[0] - dx * distance - dy * aside, end[1] - dy * distance + dx * aside

    scene.add(style._replace(points=[start, back(0.8 * size)]))
    if head:
        scene.add(Polygon([back(0), back(size, size / 2), back(size, -size / 2)], style.colour))


def _label(name: str, place: Point, centre: Point, radius: float, n: int, palette: Palette) -> Text:
    (x, y), offset = place, place[0] - centre[0]
    if abs(offset) < 1:
        y += math.copysign(radius + 8, y - centre[1] - 0.01)
        return Text(x, y, name, palette.text, 12, "middle", room=1.6 * centre[0])
    if n <= 4:  # above or below, where a name has half the width to itself
        room = centre[0] - 8
        half = min(text_width(name, 12), room) / 2
        x = centre[0] + math.copysign(min(max(abs(offset), half + 4), centre[0] - half), offset)
        y += math.copysign(radius + 9, y - centre[1] + 0.01)
        return Text(x, y, name, palette.text, 12, "middle", room=room)
    anchor: Anchor = "start" if offset > 0 else "end"
    lift = 0.0 if n < 6 else 7 * ((y - centre[1]) / centre[1]) ** 3 / 0.5
    x += math.copysign(radius + 5, offset)
    return Text(x, y + lift, name, palette.text, 12, anchor, room=centre[0] - abs(x - centre[0]))


def outline(known: Bools, width: float, height: float, palette: Palette) -> Scene:
    """A graph's bare shape."""
    side = min(width, height)
    places = [(x, y + (height - side) / 2) for x, y in _ring(len(known), width, side, 22)]
    scene = Scene(
        width, height, tr("The pairs {pairs}", pairs=format_pairs(graphs.edges(known)[:40]))
    )
    pairs = graphs.edges(known)[:_MOST_HAIRLINES]
    scene.add(*(Line([places[i], places[j]], palette.muted) for i, j in pairs))
    scene.add(*(Circle(x, y, 4 if len(known) < 30 else 1.5, palette.accent) for x, y in places))
    return scene
