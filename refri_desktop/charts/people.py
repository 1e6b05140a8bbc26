"""Charts of a group's people: where they stand, and how consistent they were."""

from typing import NamedTuple

import numpy as np

from refri_desktop import wording
from refri_desktop.analysis.camps import Trait, Views
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import (
    Box,
    Circle,
    Line,
    Point,
    Scene,
    Spot,
    Text,
    block,
    message,
    text_width,
    wrapped,
)
from refri_desktop.core.types import Floats
from refri_desktop.decision.structure import Structure
from refri_desktop.language import tr
from refri_desktop.wording import people as people_words

_MOST_NAMED = 30


class _Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def touches(self, other: "_Area") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.top <= other.bottom and other.top <= self.bottom


def _add_name(scene: Scene, name: str, x: float, y: float, taken: list[_Area], colour: str) -> None:
    """Write a name beside its dot, on the first side that has room, if any has."""
    span = text_width(name, 11)
    for left, middle in (
        (x + 10, y),
        (x - 10 - span, y),
        (x - span / 2, y - 15),
        (x - span / 2, y + 15),
    ):
        area = _Area(left, middle - 6, left + span, middle + 6)
        inside = area.left >= 0 and area.right <= scene.width
        if inside and not any(area.touches(other) for other in taken):
            taken.append(area)
            scene.add(Text(left + span / 2, middle, name, colour, 11, "middle"))
            return


def camps(
    views: Views, structure: Structure, width: float, height: float, palette: Palette
) -> Scene:
    """A map on which people with like weights stand close. A camp has a colour and a letter."""
    if not len(views.places) or not np.ptp(views.places, axis=0).max() > 1e-9:
        return message(
            width,
            height,
            tr("The map appears when three people have different weights."),
            palette.muted,
        )

    def label(trait: Trait | None, pattern: str) -> str:
        if trait is None:
            return ""
        name = people_words.trait_name(trait, structure)
        return pattern.format(tr("more weight for {item}", item=name))

    (less, more), (down, up) = views.axes
    sides = (label(less, "◀ {}"), label(more, "{} ▶"))
    half = width / 2 - 8
    lines = max(2, *(len(wrapped(side, 11, half, int(height // 50))) for side in sides))
    scene = Scene(width, height, people_words.overview(views))
    top, bottom = 18, height - 20 - 13 * lines
    below = height - 1 - 6.5 * lines
    low, high = views.places.min(0), views.places.max(0)
    unit = (np.array([width - 70, bottom - top - 44]) / np.maximum(high - low, 1e-9)).min()
    centre = np.array([width / 2, (top + bottom) / 2])
    places = (centre + unit * (views.places - (low + high) / 2) * [1, -1]).tolist()
    scene.add(
        Box(0, top, width, bottom - top, palette.window, 8),
        Text(width / 2, 8, label(up, "▲ {}"), palette.muted, 11, "middle", room=width),
        Text(width / 2, bottom + 10, label(down, "▼ {}"), palette.muted, 11, "middle", room=width),
        *block(Text(0, below, sides[0], palette.text, 11, room=half), lines),
        *block(Text(width, below, sides[1], palette.text, 11, "end", room=half), lines),
    )
    _add_people(scene, views, places, palette)
    if len(places) > _MOST_NAMED:
        _add_camp_letters(scene, views, places, palette)
    return scene


def _letter(camp: int) -> str:
    return chr(ord("A") + camp)


def _dot_radius(people: int) -> int:
    if people <= _MOST_NAMED:
        return 7
    return 4 if people <= 300 else 2


def _add_people(scene: Scene, views: Views, places: list[Point], palette: Palette) -> None:
    """A dot for each person. Where they are few, it has their camp's letter and their name."""
    radius = _dot_radius(len(places))
    taken = [_Area(x - radius, y - radius, x + radius, y + radius) for x, y in places]
    for person, (x, y) in zip(views.people, places, strict=True):
        camp = views.camp_of(person.id)
        scene.add(Circle(x, y, radius, palette.muted if camp is None else palette.nth(camp)))
        scene.spots.append(Spot((x, y), (x, y), radius + 3, person.id, person.name))
        if len(places) <= _MOST_NAMED:
            if camp is not None:
                scene.add(Text(x, y, _letter(camp), palette.on_accent, 9, "middle", True))
            _add_name(scene, person.name, x, y, taken, palette.text)


def _add_camp_letters(scene: Scene, views: Views, places: list[Point], palette: Palette) -> None:
    """One letter at the centre of each camp."""
    for camp in range(len(views.camps)):
        own = [
            xy for p, xy in zip(views.people, places, strict=True) if views.camp_of(p.id) == camp
        ]
        x, y = np.mean(own, axis=0).tolist()
        scene.add(Circle(x, y, 11, palette.surface, palette.nth(camp)))
        scene.add(Text(x, y, _letter(camp), palette.text, 13, "middle", True))


def _bins(ratios: Floats, limit: float, cut: float | None) -> tuple[float, list[int]]:
    """The width of a bin, and how many ratios each holds. A bin includes its upper end."""
    reach = max(float(np.quantile(ratios, 0.97)), 1.5 * limit, 1.1 * (cut or 0))
    step = next((s for s in (0.01, 0.02, 0.05, 0.1) if reach / s <= 20), 0.25)
    count = int(reach / step) + 2
    bins = np.clip(np.ceil(ratios / step - 1e-9) - 1, 0, count - 1).astype(int)
    return step, np.bincount(bins, minlength=count).tolist()


def consistency(
    ratios: Floats, limit: float, cut: float | None, width: float, height: float, palette: Palette
) -> Scene:
    """A histogram of CR. Bars beyond the `cut` are pale, and the last takes all that is higher."""
    if not len(ratios):
        return Scene(width, 0)
    step, counts = _bins(ratios, limit, cut)
    scene = Scene(width, height, tr("How many matrices have each consistency ratio"))
    pitch = (width - 36) / len(counts)
    foot = height - 20

    def at(cr: float) -> float:
        return 18 + pitch * cr / step

    scene.add(Line([(at(0), foot), (at(len(counts) * step), foot)], palette.muted))
    for k, number in enumerate(counts):
        x = at(k * step)
        rise = (foot - 48) * number / max(counts)
        colour = palette.good if (k + 1) * step <= limit + 1e-9 else palette.muted
        if cut is not None and k * step >= cut - 1e-9:
            colour = palette.tint(colour, 0.3)
        if number:
            scene.add(
                Box(x + 1, foot - rise, pitch - 2, rise, colour, 2),
                Text(x + pitch / 2, foot - rise - 8, str(number), palette.text, 11, "middle"),
            )
        if k % (1 + int(44 // pitch)) == 0:
            scene.add(Text(x, foot + 11, wording.percent(k * step, 0), palette.muted, 11, "middle"))
    last = (len(counts) - 1) * step
    if ratios.max() > last + step:
        y = foot - (foot - 48) * counts[-1] / max(counts) - 22
        text = tr("{cr} or more", cr=wording.percent(last, 0))
        scene.add(Text(at(last + step), y, text, palette.muted, 11, "end"))
    marks = [(limit, tr("limit {limit}", limit=wording.limit_text(limit)))]
    if cut is not None:
        marks.append((cut, tr("left out above {cut}", cut=wording.limit_text(cut))))
    for k, (cr, text) in enumerate(marks):
        x, y = at(cr), 7 + 14 * k
        fits = x + text_width(text, 11) < width
        scene.add(
            Line([(x, y - 6), (x, foot)], palette.text, dashed=True),
            Text(x + (5 if fits else -5), y, text, palette.text, 11, "start" if fits else "end"),
        )
    return scene
