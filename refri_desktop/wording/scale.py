"""A question, and an answer to it, in words."""

import math
from fractions import Fraction
from typing import NamedTuple

from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Wording
from refri_desktop.language import isolated, mark, tr
from refri_desktop.wording.names import cut, sentences
from refri_desktop.wording.numbers import number, ratio


class Phrases(NamedTuple):
    bare_question: str
    question: str
    equal: str
    ahead: str
    off_the_scale: str


PHRASES: dict[Wording, Phrases] = {
    "importance": Phrases(
        mark("Which is more important?"),
        mark("{topic}: which is more important?"),
        mark("{ahead} and {behind} are equally important."),
        mark("{ahead} is {degree} ({size}×) more important than {behind}."),
        mark("{ahead} is {size}× more important than {behind}."),
    ),
    "preference": Phrases(
        mark("Which is better?"),
        mark("{topic}: which is better?"),
        mark("{ahead} and {behind} are equally good."),
        mark("{ahead} is {degree} ({size}×) better than {behind}."),
        mark("{ahead} is {size}× better than {behind}."),
    ),
    "likelihood": Phrases(
        mark("Which is more likely?"),
        mark("{topic}: which is more likely?"),
        mark("{ahead} and {behind} are equally likely."),
        mark("{ahead} is {degree} ({size}×) more likely than {behind}."),
        mark("{ahead} is {size}× more likely than {behind}."),
    ),
}
_STRENGTHS = (
    mark("equal"),
    mark("slightly"),
    mark("moderately"),
    mark("moderately to strongly"),
    mark("strongly"),
    mark("strongly to very strongly"),
    mark("very strongly"),
    mark("very strongly to extremely"),
    mark("extremely"),
)


def strength(size: float) -> str:
    """The scale's word for a size from 1 to 9; nothing for a value off the scale."""
    on_scale = math.isclose(size, round(size), rel_tol=1e-9) and 1 <= round(size) <= 9
    return tr(_STRENGTHS[round(size) - 1]) if on_scale else ""


def _ordered(first: str, second: str, value: Fraction | float) -> tuple[str, str, float]:
    ahead, behind = (first, second) if value >= 1 else (second, first)
    return isolated(ahead), isolated(behind), float(max(value, 1 / value))


def choice_parts(first: str, second: str, value: Fraction) -> tuple[str, str, str]:
    """A short phrase, parted around the name of the item that is ahead."""
    ahead, behind, size = _ordered(first, second, value)
    if size == 1:
        return tr("{first} and {second} equal", first=ahead, second=behind), "", ""
    degree = strength(size) or f"{number(size)}×"
    phrase = tr("{ahead} {degree} over {behind}", ahead="\0", degree=degree, behind=behind)
    before, _, after = phrase.partition("\0")
    return before, ahead, after


def choice(first: str, second: str, value: Fraction) -> str:
    """A line of the dropdown: "5 · Price strongly over Speed"."""
    return f"{ratio(value)} · {''.join(choice_parts(first, second, value))}"


def sentence(first: str, second: str, value: Fraction | float, wording: Wording) -> str:
    ahead, behind, size = _ordered(first, second, value)
    if math.isclose(size, 1):
        return tr(PHRASES[wording].equal, ahead=ahead, behind=behind)
    phrase = PHRASES[wording].ahead if strength(size) else PHRASES[wording].off_the_scale
    return tr(phrase, ahead=ahead, degree=strength(size), size=number(size), behind=behind)


def times(first: str, second: str, value: Fraction | float) -> str:
    """A short clause: "Price is 16× Support"."""
    ahead, behind, size = _ordered(first, second, value)
    if size < 1.005:
        return tr("{first} equals {second}", first=ahead, second=behind)
    return tr("{ahead} is {size}× {behind}", ahead=ahead, size=number(size), behind=behind)


def question(matrix: Matrix, most: int = 1000) -> str:
    """`most` limits the node's name, so that a long one does not push the question out."""
    phrases, topic = PHRASES[matrix.wording], cut(matrix.name, most)
    if topic.endswith(("?", "？")):
        return sentences(isolated(topic), tr(phrases.bare_question))
    return tr(phrases.question, topic=topic)
