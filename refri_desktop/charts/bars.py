"""Horizontal bars, the greatest first: weights with their intervals, and stacked contributions."""

from collections.abc import Iterator, Mapping, Sequence

from refri_desktop import wording
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Box, Line, Scene, Spot, Text, shortened, text_width
from refri_desktop.core.types import Floats


def _rows(
    scene: Scene,
    names: Sequence[str],
    totals: Floats,
    row: float,
    palette: Palette,
    beside: float = 0,
) -> Iterator[tuple[int, float, float, float]]:
    """Write each row's name and figure; yield its item, its y, and its bar's left end and room."""
    size = 12 if row < 28 else 14
    labels = shortened(names, size, scene.width * 0.4 - 8)
    left = min(max(text_width(label, size) for label in labels) + 10, scene.width * 0.4)
    order = (-totals).argsort(kind="stable").tolist()
    scene.description = "; ".join(f"{names[k]} {wording.percent(totals[k])}" for k in order)
    for place, k in enumerate(order):
        y = (place + 0.5) * row
        scene.add(
            Text(0, y, labels[k], palette.text, size, room=left - 8),
            Text(
                scene.width - 1 - beside,
                y,
                wording.percent(totals[k]),
                palette.text,
                size,
                "end",
                True,
            ),
        )
        yield k, y, left, scene.width - left - 4.6 * size - beside


def weights(
    names: Sequence[str],
    values: Floats,
    intervals: Floats | None,
    width: float,
    palette: Palette,
    row: float = 22,
    spelled: bool = False,
) -> Scene:
    """With `spelled`, the intervals are also written out."""
    scene = Scene(width, row * len(names))
    most = float((values if intervals is None else intervals).max()) or 1
    for k, y, left, room in _rows(
        scene, names, values, row, palette, 100 * (spelled and intervals is not None)
    ):
        tip, thickness = f"{names[k]}: {wording.percent(values[k])}", min(0.58 * row, 26)
        length = max(1.5, room * values[k] / most)
        scene.add(
            Box(left, y - thickness / 2, length, thickness, palette.tint(palette.accent, 0.7), 3)
        )
        if intervals is not None:
            low, high = (left + room * intervals[k] / most).tolist()
            whisker = [
                (low, y - 3),
                (low, y + 3),
                (low, y),
                (high, y),
                (high, y - 3),
                (high, y + 3),
            ]
            scene.add(Line(whisker, palette.text))
            if spelled:
                scene.add(
                    Text(width - 1, y, wording.interval(*intervals[k]), palette.muted, 12, "end")
                )
            tip += f", very likely {wording.interval(*intervals[k])}"
        scene.spots.append(Spot((0, y), (width, y), row / 2, k, tip))
    return scene


def stacked(
    names: Sequence[str],
    shares: Mapping[str, Floats],
    width: float,
    palette: Palette,
    row: float = 34,
) -> Scene:
    """A segment holds its name, or else its number in the legend: colour is not the only key."""
    totals = sum(shares.values(), 0 * next(iter(shares.values())))
    scene = Scene(width, row * len(names))
    for k, y, x, room in _rows(scene, names, totals, row, palette):
        thickness = min(0.64 * row, 30)
        for number, (criterion, share) in enumerate(shares.items()):
            length = room * float(share[k] / (totals.max() or 1))
            scene.add(
                Box(x, y - thickness / 2, max(length - 1.5, 0.5), thickness, palette.nth(number), 2)
            )
            if length > 16:
                text = criterion if text_width(criterion, 11) < length - 8 else str(number + 1)
                scene.add(Text(x + length / 2 - 0.75, y, text, palette.on_accent, 11, "middle"))
            tip = f"{criterion} adds {wording.percent(share[k])} to {names[k]}"
            scene.spots.append(Spot((x, y), (x + length + 0.01, y), thickness / 2, k, tip))
            x += length
    x, y = 0.0, scene.height + 16
    for number, criterion in enumerate(shortened(list(shares), 12, width / 3 - 40)):
        room = min(text_width(criterion, 12), width / 2 - 40)
        if x + room + 24 > width:
            x, y = 0.0, y + 22
        scene.add(
            Box(x, y - 8, 18, 16, palette.nth(number), 3),
            Text(x + 9, y, str(number + 1), palette.on_accent, 11, "middle"),
            Text(x + 24, y, criterion, palette.muted, 12, room=room + 6),
        )
        x += room + 40
    scene.height = y + 12
    return scene
