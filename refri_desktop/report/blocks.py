"""A document as plain blocks, which the HTML and PDF writers each lay out in their own way."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from refri_desktop.charts.scene import Scene

WIDTH = 680
"""Of the text column, in the units of a scene."""

Style = Literal["", "strong", "estimate", "muted"]


class Heading(NamedTuple):
    text: str
    level: int = 2


class Paragraph(NamedTuple):
    text: str
    style: Style = ""


class Entry(NamedTuple):
    text: str
    style: Style = ""


class Table(NamedTuple):
    """The first column holds names and the others figures, unless `wordy` says they hold words."""

    headings: list[str]
    rows: list[list[Entry]]
    widths: list[float]
    wordy: bool = False


class Figures(NamedTuple):
    """Charts side by side."""

    scenes: list[Scene]


Block = Heading | Paragraph | Table | Figures


@dataclass
class Document:
    title: str
    blocks: list[Block] = field(default_factory=list)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks
