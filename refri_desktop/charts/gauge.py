"""The gauge: CR against the limit, told by colour, symbol and words."""

import math

from refri_desktop import wording
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import (
    Box,
    Circle,
    Line,
    Point,
    Polygon,
    Scene,
    Shape,
    Text,
    wrapped,
)
from refri_desktop.core.assessment import Assessment, Verdict
from refri_desktop.language import tr
from refri_desktop.wording import verdicts

HEIGHT = 100


def badge(verdict: Verdict, x: float, y: float, size: float, palette: Palette) -> list[Shape]:
    """Each verdict has an outline and a sign of its own."""
    colour, r = palette.verdict(verdict), size / 2

    def at(*points: Point) -> list[Point]:
        return [(x + r * a, y + r * b) for a, b in points]

    def sign(*points: Point) -> Line:
        return Line(at(*points), palette.surface, size / 8)

    if verdict == "acceptable":
        return [Circle(x, y, r, colour), sign((-0.45, 0.02), (-0.12, 0.35), (0.45, -0.3))]
    if verdict == "beyond-scale":
        triangle = Polygon(at((0, -1), (1.05, 0.85), (-1.05, 0.85)), colour)
        return [triangle, sign((0, -0.3), (0, 0.15)), sign((0, 0.52), (0, 0.54))]
    if verdict == "inconsistent":
        cross = sign((-0.38, -0.38), (0.38, 0.38)), sign((-0.38, 0.38), (0.38, -0.38))
        return [Box(x - r, y - r, size, size, colour, size / 5), *cross]
    return [
        Circle(x, y, r - 1, palette.surface, colour),
        Line(at((-0.4, 0), (0.4, 0)), colour, size / 9),
    ]


def ring(share: float, x: float, y: float, size: float, palette: Palette) -> list[Shape]:
    """So much of a task is done."""
    r, angles = size / 2 - 3, (2 * math.pi * share * k / 24 for k in range(25))
    slice_ = [(x, y), *((x + r * math.sin(a), y - r * math.cos(a)) for a in angles)]
    outline = Circle(x, y, r + 2, palette.surface, palette.accent if share else palette.muted)
    return [outline, Polygon(slice_, palette.accent)]


def gauge(assessment: Assessment | None, limit: float, width: float, palette: Palette) -> Scene:
    """The limit is at the top of the dial, and the right half holds all that is above it."""
    scene = Scene(width, HEIGHT, wording.summary(assessment) if assessment else tr("Working…"))
    radius, y = 52.0, 76.0
    x = radius + 8 + max(0.0, (width - 300) / 2)

    def on_dial(share: float, distance: float = radius) -> Point:
        return x - distance * math.cos(math.pi * share), y - distance * math.sin(math.pi * share)

    def arc(end: float, colour: str) -> Line:
        return Line([on_dial(end * k / 40) for k in range(41)], colour, 10)

    cr = assessment.cr if assessment else None
    colour = palette.verdict(assessment.verdict) if assessment else palette.muted
    scene.add(arc(1, palette.line))
    if assessment and cr is not None:
        share = assessment.dial
        scene.add(
            arc(max(share, 0.002), palette.tint(colour, 0.5) if assessment.provisional else colour)
        )
    figure = (
        "–"
        if cr is None
        else "≈" * bool(assessment and assessment.provisional) + wording.percent(cr)
    )
    scene.add(
        Line([on_dial(0.5, radius - 8), on_dial(0.5, radius + 8)], palette.text, 2),
        Text(
            x, 7, tr("limit {limit}", limit=wording.limit_text(limit)), palette.muted, 11, "middle"
        ),
        Text(x, y - 11, figure, palette.text, 20 if len(figure) < 7 else 15, "middle", True, 88),
        Text(x, y + 16, tr("consistency ratio"), palette.muted, 11, "middle"),
    )
    left = x + radius + 20
    if assessment is None:
        scene.add(Text(left, 26, tr("Working…"), palette.muted, 16))
        return scene
    scene.add(*badge(assessment.verdict, left + 9, 26, 18, palette))
    word = tr(verdicts.VERDICT_WORDS[assessment.verdict])
    scene.add(Text(left + 25, 26, word, colour, 16, bold=True, room=width - left - 25))
    for k, line in enumerate(wrapped(verdicts.basis(assessment), 11.6, width - left, most=3)):
        scene.add(Text(left, 50 + 17 * k, line, palette.muted, 12, room=width - left))
    return scene
