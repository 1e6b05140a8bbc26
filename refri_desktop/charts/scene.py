"""The few shapes that every chart is made of. Units are pixels, with y downward."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from refri_desktop import wording

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

_WIDE = "\u3040-\u9fff"
_PIECE = re.compile(rf" ?(?:[{_WIDE}]|[^ {_WIDE}]+)(?: [%:;?!»]|[，。、；：？！）”])*")


class Line(NamedTuple):
    points: list[Point]
    colour: str
    width: float = 1.0
    dashed: bool = False


class Hairlines(NamedTuple):
    """Thousands of thin segments, drawn the quick way."""

    segments: list[tuple[float, float, float, float]]
    colour: str


class Polygon(NamedTuple):
    points: list[Point]
    fill: str


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str
    stroke: str = ""


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str
    radius: float = 0.0


class Text(NamedTuple):
    """One line, centred on `y`, and cut with an ellipsis where it exceeds `room`."""

    x: float
    y: float
    text: str
    colour: str
    size: float = 13
    anchor: Anchor = "start"
    bold: bool = False
    room: float = 1e5


@dataclass(frozen=True)
class Inset:
    x: float
    y: float
    shapes: list["Shape"]


Shape = Line | Hairlines | Polygon | Circle | Box | Text | Inset


class Spot(NamedTuple):
    """Where the mouse means something: within `reach` of a segment."""

    start: Point
    end: Point
    reach: float
    key: object
    tip: str

    def distance(self, x: float, y: float) -> float:
        (x0, y0), (x1, y1) = self.start, self.end
        along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / (
            math.dist(self.start, self.end) ** 2 or 1
        )
        along = min(1.0, max(0.0, along))
        return math.hypot(x - x0 - along * (x1 - x0), y - y0 - along * (y1 - y0))


@dataclass
class Scene:
    width: float
    height: float
    description: str = ""
    """The chart in words, for those who cannot see it."""
    shapes: list[Shape] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def place(self, other: "Scene", x: float, y: float) -> None:
        """Draw another scene with its corner at a point."""
        self.shapes.append(Inset(x, y, other.shapes))

    def spot_at(self, x: float, y: float) -> Spot | None:
        """Points win over segments, and the nearest over the rest."""
        near = [spot for spot in self.spots if spot.distance(x, y) <= spot.reach]
        return min(near, key=lambda s: (s.start != s.end, s.distance(x, y)), default=None)


def message(width: float, height: float, text: str, colour: str) -> Scene:
    """What stands in for a chart that has nothing to show."""
    scene, lines = Scene(width, height, text), wrapped(text, 13, width - 24)
    for k, line in enumerate(lines):
        scene.add(
            Text(
                width / 2, height / 2 + 19 * (k - (len(lines) - 1) / 2), line, colour, 13, "middle"
            )
        )
    return scene


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Cf"):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw%@…":
        return 1.0
    return 0.32 if character in " iljtfrI.,:;'|()" else 0.7 if character.isupper() else 0.61


@lru_cache(maxsize=2048)
def text_width(text: str, size: float) -> float:
    """A generous estimate that needs no font."""
    return size * sum(map(_advance, text))


def shortened(names: Sequence[str], size: float, room: float) -> list[str]:
    """Names cut to about the room, so that they stay apart."""
    most = int(room / (0.54 * size))
    for fewer in range(3):
        cut = wording.short(names, most - fewer)
        if all(text_width(name, size) <= room for name in cut if "…" in name):
            break
    return cut


def elided(text: str, size: float, room: float) -> str:
    """Cut in the middle, since names often differ only at their end."""
    if text_width(text, size) <= room:
        return text
    keep = min(len(text), int(room))
    while (
        keep
        and text_width(text[: (keep + 1) // 2] + text[len(text) - keep // 2 :], size) + size > room
    ):
        keep -= 1
    return f"{text[: (keep + 1) // 2]}…{text[len(text) - keep // 2 :]}"


def _pieces(text: str, size: float, room: float) -> Iterator[str]:
    """The parts between which a line may break: words, wide characters, and bits of a word that
    is too long for any line. A sign stays with its number, and punctuation with what it follows."""
    for piece in _PIECE.findall(" ".join(text.split())):
        yield from piece if text_width(piece, size) > 1.15 * room else [piece]


def wrapped(text: str, size: float, room: float, most: int = 99) -> list[str]:
    """Lines that fit, except that the last holds whatever is left."""
    if text_width(whole := " ".join(text.split()), size) <= room:
        return [whole] if whole else []
    lines: list[str] = []
    for piece in _pieces(text, size, room):
        if lines and (len(lines) == most or text_width(lines[-1] + piece, size) <= room):
            lines[-1] += piece
        else:
            lines.append(piece.lstrip())
    return lines


def block(line: Text, most: int = 3) -> list[Shape]:
    """The text on up to so many lines, centred on its `y`."""
    lines = wrapped(line.text, line.size, line.room, most)
    top = line.y - 0.6 * line.size * (len(lines) - 1)
    return [line._replace(text=each, y=top + 1.2 * line.size * k) for k, each in enumerate(lines)]


def spread_out(positions: list[float], gap: float, low: float, high: float) -> list[float]:
    """Label positions moved as little as keeps them `gap` apart between `low` and `high`."""
    order, result = sorted(range(len(positions)), key=positions.__getitem__), list(positions)
    for k in order:
        result[k] = max(result[k], low)
        low = result[k] + gap
    for k in reversed(order):
        result[k] = min(result[k], high)
        high = result[k] - gap
    return result
