"""The slide that brings phones into the room."""

from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from refri_desktop import wording
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Box, Scene, Text, text_width, wrapped
from refri_desktop.language import tr, trn

_MARGIN = 28
_QUIET_ZONE = 4


class Invitation(NamedTuple):
    url: str
    joined: tuple[str, ...] = ()
    """Names, the latest first."""


@lru_cache(maxsize=4)
def qr_code(url: str, size: float) -> Scene:
    """Black on white in either theme, since not every camera reads the reverse."""
    import segno  # only a room needs it

    rows, scene = segno.make(url, micro=False).matrix, Scene(size, size, url)
    unit = size / (len(rows) + 2 * _QUIET_ZONE)
    scene.add(Box(0, 0, size, size, "#ffffff", unit))
    for y, row in enumerate(rows, _QUIET_ZONE):
        x = _QUIET_ZONE
        for dark, run in groupby(row):
            length = len(list(run))
            if dark:  # a little taller than its row, or smoothing would leave seams
                scene.add(Box(x * unit, y * unit, length * unit, 1.06 * unit, "#000000"))
            x += length
    return scene


def slide(
    title: str, invitation: Invitation, width: float, height: float, palette: Palette
) -> Scene:
    address, joined = invitation.url.removeprefix("http://"), invitation.joined
    count = trn("{n} person has joined", "{n} people have joined", len(joined))
    count = count if joined else tr("Nobody has joined yet")
    scene, size = (
        Scene(width, height, f"{title}. {address}. {count}"),
        min(height - 66, 0.4 * width),
    )
    top, left = (height + 40 - size) / 2, _MARGIN + size + 22
    room, y = width - left - _MARGIN, top + 8
    scene.add(Text(width / 2, 26, title, palette.text, 22, "middle", True, width - 2 * _MARGIN))
    scene.place(qr_code(invitation.url, size), _MARGIN, top)
    for text, type_size, colour, bold, most, gap in (
        (
            tr("Join the same Wi-Fi as this laptop, and switch mobile data off."),
            13,
            palette.text,
            False,
            3,
            8,
        ),
        (tr("Point your camera at the code, or type:"), 13, palette.text, False, 2, 8),
        (address, min(22, room / text_width(address, 1.1)), palette.accent, True, 1, 12),
        (count, 15, palette.text, True, 1, 2),
        (wording.listed(wording.short(joined, 24), 14), 12, palette.muted, False, 5, 0),
    ):
        for line in wrapped(text, type_size, room, most):
            scene.add(Text(left, y, line, colour, type_size, bold=bold, room=room))
            y += 1.35 * type_size
        y += gap
    return scene
