"""What the presenter window shows. A slide is about 640 by 360, and is enlarged to the screen."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from refri_desktop import wording
from refri_desktop.analysis import discussion
from refri_desktop.analysis.discussion import Poll
from refri_desktop.charts import votes
from refri_desktop.charts.palette import Palette
from refri_desktop.charts.scene import Box, Scene, Text, block, text_width, wrapped
from refri_desktop.core.types import Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.questions import Question, RatingQuestion
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr, trn
from refri_desktop.wording import asking, group, scores

MARGIN = 28
_NOTE_SIZE, _NOTE_LINES = 12, 5


class Ballot(NamedTuple):
    """The state of the vote on a question."""

    turnout: str
    """How many have voted, in words."""
    concealed: bool
    """The votes, their mean and the notes must not be shown yet."""
    named: bool
    """The voters' names may be shown."""
    prompt: str
    is_second_vote: bool = False
    late: int = 0
    """How many answers have come since the votes were revealed."""


def _centred(
    scene: Scene, text: str, x: float, y: float, size: float, room: float, colour: str
) -> None:
    """Add a text on two or three lines, centred on a point. Large type is bold."""
    line = Text(x, y, text, colour, size, "middle", size > 16, room)
    scene.add(*block(line, 3 if 11 < size < 16 else 2))


def _add_heading(scene: Scene, question: str, description: str, palette: Palette) -> None:
    middle, room = scene.width / 2, scene.width - 2 * MARGIN
    scene.add(
        Text(middle, 20, question, palette.text, 18, "middle", room=room),
        Text(middle, 39, description, palette.muted, 11, "middle", room=room),
    )


def _add_footer(scene: Scene, status: str, prompt: str, palette: Palette) -> None:
    middle, room = scene.width / 2, scene.width - 2 * MARGIN
    size = 12 if text_width(prompt, 12) < 0.9 * room else 10  # bold type is wider than estimated
    scene.add(
        Text(middle, scene.height - 30, status, palette.text, 15, "middle", room=room),
        Text(middle, scene.height - 11, prompt, palette.accent, size, "middle", True, room),
    )


def _name_size(length: int) -> int:
    if length <= 16:
        return 28
    return 18 if length <= 48 else 13


def _add_tiles(scene: Scene, items: Sequence[Node], is_low: bool, palette: Palette) -> None:
    """The items side by side. Unless the tiles are low, each has what there is to know about it."""
    pitch = (scene.width - 2 * MARGIN + 16) / len(items)
    tile, room = pitch - 16, pitch - 32
    size = _name_size(max(len(item.name) for item in items))
    for k, item in enumerate(items):
        x = MARGIN + k * pitch
        middle = x + tile / 2
        if is_low:
            name = Text(middle, 64, item.name, palette.text, min(size, 18), "middle", True, room)
            scene.add(Box(x, 50, tile, 28, palette.window, 8), name)
        else:
            about = scores.about(item)
            scene.add(Box(x, 50, tile, 84, palette.window, 10))
            _centred(scene, item.name, middle, 79 if about else 92, size, room, palette.text)
            _centred(scene, about, middle, 117, 11, room, palette.muted)


def _add_notes(scene: Scene, notes: list[str], palette: Palette) -> int:
    """Add those of the notes that fit whole, and return how many do not."""
    room = scene.width - 2 * MARGIN
    lines: list[str] = []
    left_out = 0
    for note in notes:
        own = wrapped(note, _NOTE_SIZE, room)
        if len(lines) + len(own) <= _NOTE_LINES:
            lines += own
        else:
            left_out += 1
    for k, line in enumerate(lines):
        scene.add(Text(MARGIN, 91 + 15 * k, line, palette.text, _NOTE_SIZE, room=room))
    return left_out


def _add_subject(
    scene: Scene, items: Sequence[Node], poll: Poll, ballot: Ballot, palette: Palette
) -> float:
    """Add the items, the notes, and what the slide leaves out. Return the y at which they end."""
    notes = group.notes(poll, ballot.named)
    _add_tiles(scene, items, bool(notes), palette)
    remarks = [group.not_drawn(poll.not_drawn), group.late(ballot.late)]
    if more := _add_notes(scene, notes, palette):
        remarks.append(trn("{n} note does not fit here.", "{n} notes do not fit here.", more))
    end = 174 if notes else 150
    scene.description = wording.sentences(*notes, *remarks)
    remark, room = wording.sentences(*remarks), scene.width - 2 * MARGIN
    line = Text(scene.width / 2, end - 7, remark, palette.muted, 10, "middle", room=room)
    scene.add(*block(line, 2))
    return end


def _poll(matrix: Matrix, question: Question, ballot: Ballot) -> Poll:
    """What the room may see of the vote. While it is concealed, that is only an agreed value."""
    decision = matrix.decision
    if ballot.concealed:
        silent = (replace(person, sheets={}, earlier={}) for person in decision.participants)
        decision = replace(decision, participants=tuple(silent))
    return Poll(decision, question, ballot.is_second_vote)


def notice(title: str, text: str, width: float, height: float, palette: Palette) -> Scene:
    scene = Scene(width, height, f"{title}. {text}")
    _centred(scene, title, width / 2, height * 0.42, 32, width - 2 * MARGIN, palette.text)
    _centred(scene, text, width / 2, height * 0.64, 16, width - 2 * MARGIN, palette.muted)
    return scene


def pair(
    matrix: Matrix,
    ends: Pair,
    mean: float | None,
    ballot: Ballot,
    width: float,
    height: float,
    palette: Palette,
) -> Scene:
    """The vote on a pair, with the group's `mean` answer if there is one."""
    names = wording.short_pair(matrix, ends)
    question = wording.question(matrix, 34)
    poll = _poll(matrix, matrix.question(ends), ballot)
    inner = width - 2 * MARGIN
    scene = Scene(width, height)
    _add_heading(scene, question, matrix.description, palette)
    top = _add_subject(scene, [matrix.items[k] for k in ends], poll, ballot, palette)

    status = ballot.turnout
    if poll.agreed:
        mean = float(poll.agreed)
        status = tr("Agreed: {said}", said=wording.sentence(*names, mean, matrix.wording))
    elif mean and poll.votes:
        status = tr("Together: {said}", said=wording.sentence(*names, mean, matrix.wording))
    else:
        mean = None
    plot = votes.of_poll(poll, mean, ballot.named, inner, height - 66 - top, palette)
    scene.place(plot, MARGIN, top)
    scene.place(votes.scale_words(inner, palette, 9), MARGIN, height - 66)

    moved = _movement(poll)
    prompt = wording.sentences(moved, tr("Rings show the first votes.")) if moved else ballot.prompt
    _add_footer(scene, status, prompt, palette)
    voters = ""
    if ballot.named:
        ratios = votes.ratios(poll.votes)
        voters = "".join(f" {name} {wording.ratio(vote)}." for name, vote in ratios.items())
    scene.description = wording.sentences(
        question, f"{wording.pair(*names)}.", scene.description, prompt, status + voters
    )
    return scene


def _movement(poll: Poll) -> str:
    """How a second vote differs from the first. Empty if there was none."""
    return group.movement(discussion.movement(poll.decision, poll.question))


def rating(
    matrix: Matrix,
    asked: RatingQuestion,
    ballot: Ballot,
    width: float,
    height: float,
    palette: Palette,
) -> Scene:
    """The vote on one alternative's grade."""
    item = matrix.decision.structure.nodes[asked.alternative]
    question = asking.rating_question(matrix, 34)
    poll = _poll(matrix, asked, ballot)
    status = group.agreed(poll) or ballot.turnout
    prompt = _movement(poll) or ballot.prompt
    scene = Scene(width, height)
    _add_heading(scene, question, matrix.description, palette)
    top = _add_subject(scene, [item], poll, ballot, palette)
    plot = votes.of_poll(poll, None, False, width - 2 * MARGIN, height - 48 - top, palette)
    scene.place(plot, MARGIN, top)
    _add_footer(scene, status, prompt, palette)
    scene.description = wording.sentences(
        question, f"{item.name}.", scene.description, prompt, status
    )
    return scene


def with_keys(slide: Scene, keys: str, palette: Palette) -> Scene:
    """The slide, with a line below it that lists the keys."""
    slide.add(
        Text(slide.width / 2, slide.height + 6, keys, palette.muted, 8, "middle", room=slide.width)
    )
    slide.height += 16
    return slide
