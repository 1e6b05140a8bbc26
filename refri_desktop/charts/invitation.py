"""The slide that brings phones into the room."""

import re
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from refri_desktop import wording
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Box, Scene, Text, text_width, wrapped
from refri_desktop.language import mark, tr, trn

_MARGIN = 28
_QUIET_ZONE = 4
_LINE = 32
"""The most characters of an address that are still easy to read on one line."""
_BOLD = 1.1
"""How much wider bold type is."""
THIS_COMPUTER_ONLY = mark(
    "Only a browser on this computer can join. Phones cannot reach this room."
)


class Invitation(NamedTuple):
    url: str
    joined: tuple[str, ...] = ()
    """Names, the latest first."""
    how_far: str = ""
    """How many have finished, and whether more answers matter."""
    keeps_phones_out: bool = False


@lru_cache(maxsize=4)
def qr_code(url: str, size: float) -> Scene:
    """The address as a QR code. It is black on white, as not every camera reads the reverse."""
    import segno  # only a room needs it

    rows = segno.make(url, micro=False).matrix
    scene = Scene(size, size, url)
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


def _in_lines(address: str) -> list[str]:
    """A public address in two or three lines that end at slashes. The last is the room's code."""
    *pieces, code = re.findall(r"[^/]+/*", address)
    whole = "".join(pieces)
    if len(whole) <= _LINE or len(pieces) < 3:
        return [whole, code]
    halves = (["".join(pieces[:k]), "".join(pieces[k:])] for k in range(2, len(pieces)))
    return [*min(halves, key=lambda lines: max(map(len, lines))), code]


def slide(
    title: str, invitation: Invitation, width: float, height: float, palette: Palette
) -> Scene:
    """The QR code, with how to join and who has joined beside it."""
    address = invitation.url.removeprefix("http://")
    joined = invitation.joined
    if joined:
        count = trn("{n} person has joined", "{n} people have joined", len(joined))
    else:
        count = tr("Nobody has joined yet")
    how_far = invitation.how_far if joined else ""
    after = f". {how_far}" if how_far else ""
    scene = Scene(width, height, f"{title}. {address}. {count}{after}")
    side = min(height - 66, 0.4 * width)
    top, left = (height + 40 - side) / 2, _MARGIN + side + 22
    scene.add(Text(width / 2, 26, title, palette.text, 22, "middle", True, width - 2 * _MARGIN))
    scene.place(qr_code(invitation.url, side), _MARGIN, top)
    room = width - left - _MARGIN
    y = top + 8

    def write(
        text: str, size: float, colour: str, lines: int, gap: int, bold: bool = False
    ) -> None:
        nonlocal y
        for line in wrapped(text, size * _BOLD if bold else size, room, lines):
            scene.add(Text(left, y, line, colour, size, bold=bold, room=room))
            y += 1.35 * size
        y += gap

    is_public = address.startswith("https://")
    if invitation.keeps_phones_out:
        write(tr(THIS_COMPUTER_ONLY), 13, palette.text, lines=3, gap=8)
    elif not is_public:
        wifi = tr("Join the same Wi-Fi as this laptop, and switch mobile data off.")
        write(wifi, 13, palette.text, lines=3, gap=8)
    if not invitation.keeps_phones_out:
        write(tr("Point your camera at the code, or type:"), 13, palette.text, lines=2, gap=8)
    parts = _in_lines(address) if is_public else [address]
    fitting_size = min(22, *(room / text_width(part, _BOLD) for part in parts))
    for part in parts:
        write(part, fitting_size, palette.accent, lines=1, gap=0, bold=True)
    y += 12
    write(count, 15, palette.text, lines=1, gap=2, bold=True)
    names = wording.listed(wording.short(joined, 24), 4 if how_far else 14)
    write(names, 12, palette.muted, lines=2 if how_far else 5, gap=10)
    if how_far:
        write(how_far, 14, palette.text, lines=5, gap=0, bold=True)
    return scene
