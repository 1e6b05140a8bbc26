"""A questionnaire to print: a row a pair, with 17 circles between its items."""

from refri_desktop.charts.palette import LIGHT
from refri_desktop.charts.scene import Anchor, Circle, Line, Scene, Text, wrapped
from refri_desktop.decision import advice, wording
from refri_desktop.decision.model import Decision
from refri_desktop.formats.questionnaire import heading
from refri_desktop.report.blocks import WIDTH, Document, Figures, Heading, Paragraph

_PITCH = 23
_SIDE = (WIDTH - 17 * _PITCH) / 2 - 8


def _row(left: str, right: str) -> Scene:
    scene = Scene(WIDTH, 34, f"{left} or {right}")
    sides: tuple[tuple[str, float, Anchor], ...] = (
        (left, _SIDE, "end"),
        (right, WIDTH - _SIDE, "start"),
    )
    for name, x, anchor in sides:
        lines = wrapped(name, 11, _SIDE, most=3)
        for k, line in enumerate(lines):
            scene.add(
                Text(
                    x,
                    15 + 11.5 * (k - (len(lines) - 1) / 2),
                    line,
                    LIGHT.text,
                    11,
                    anchor,
                    room=_SIDE,
                )
            )
    for step in range(-8, 9):
        x = WIDTH / 2 + _PITCH * step
        scene.add(
            Circle(x, 15, 9, LIGHT.surface if step else LIGHT.line, LIGHT.tint(LIGHT.muted, 0.6))
        )
        scene.add(Text(x, 15, str(abs(step) + 1), LIGHT.text, 10, "middle"))
    scene.add(Line([(0, 36), (WIDTH, 36)], LIGHT.line, 0.5))
    return scene


def compose(decision: Decision) -> Document:
    key = ", ".join(f"{size} {wording.STRENGTHS[size]}" for size in range(1, 10, 2))
    document = Document(decision.title, [Heading(decision.title, 1)])
    document.add(
        Paragraph("Name: " + "_" * 50),
        Paragraph(
            "In each row, mark one circle on the side of the item that is ahead. The farther out, "
            f"the stronger: {key}. Leave a row empty if you cannot judge it.",
            "muted",
        ),
    )
    for node, items in decision.structure.items.items():
        if pairs := advice.questions_in_order(decision, node):
            document.add(Heading(heading(decision, node), 3))
            document.add(
                *(Paragraph(f"{i.name}: {i.description}", "muted") for i in items if i.description)
            )
            document.add(*(Figures([_row(items[i].name, items[j].name)]) for i, j in pairs))
    return document
