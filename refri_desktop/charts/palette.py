"""The colours, light and dark."""

from dataclasses import dataclass
from functools import lru_cache

from refri_desktop.core.assessment import Verdict


@dataclass(frozen=True)
class Palette:
    window: str
    surface: str
    text: str
    muted: str
    line: str
    accent: str
    on_accent: str
    good: str
    warning: str
    bad: str
    series: tuple[str, ...]

    def verdict(self, verdict: Verdict) -> str:
        return {
            "unchecked": self.muted,
            "acceptable": self.good,
            "beyond-scale": self.warning,
            "inconsistent": self.bad,
        }[verdict]

    def nth(self, number: int) -> str:
        return self.series[number % len(self.series)]

    def tint(self, colour: str, share: float) -> str:
        """So much of a colour on the surface."""
        return _mixed(colour, self.surface, share)


@lru_cache(maxsize=1024)
def _mixed(colour: str, ground: str, share: float) -> str:
    channels = (
        round(share * int(colour[k : k + 2], 16) + (1 - share) * int(ground[k : k + 2], 16))
        for k in (1, 3, 5)
    )
    return "#" + "".join(f"{channel:02x}" for channel in channels)


LIGHT = Palette(
    window="#f3f4f7",
    surface="#ffffff",
    text="#1c2330",
    muted="#626b7a",
    line="#dadee5",
    accent="#2f5fd0",
    on_accent="#ffffff",
    good="#1b7f4b",
    warning="#a86400",
    bad="#c62f35",
    series=("#2f5fd0", "#0f8578", "#b8650b", "#8a4fc7", "#c23f76", "#5c7a1e", "#23799e", "#77685a"),
)
DARK = Palette(
    window="#16191f",
    surface="#21252d",
    text="#e7eaf0",
    muted="#9aa3b2",
    line="#383e4a",
    accent="#7ba2ff",
    on_accent="#10141b",
    good="#4cc385",
    warning="#eeb04a",
    bad="#ff7b7f",
    series=("#7ba2ff", "#45c4b5", "#eeb04a", "#bb8ff0", "#f285b1", "#a5c65f", "#63bfe6", "#bfae9d"),
)
