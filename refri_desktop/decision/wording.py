"""Figures and answers in plain words: the same in the window, the command line and reports."""

import math
import unicodedata
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, takewhile
from operator import eq

from refri_desktop.core.assessment import Assessment, Verdict
from refri_desktop.core.threshold import context
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.types import Method, Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Wording

VERDICT_WORDS: dict[Verdict, str] = {
    "unchecked": "Unchecked",
    "acceptable": "Acceptable",
    "beyond-scale": "Beyond scale",
    "inconsistent": "Inconsistent",
}
METHOD_WORDS: dict[Method, str] = {
    "bounded": "Bounded: estimates stay within 1/9 to 9",
    "unbounded": "Unbounded: estimates may be any ratio",
    "discrete": "Discrete: estimates are scale values",
}
COMPARATIVES: dict[Wording, str] = {
    "importance": "more important",
    "preference": "better",
    "likelihood": "more likely",
}
_EQUALS: dict[Wording, str] = {
    "importance": "equally important",
    "preference": "equally good",
    "likelihood": "equally likely",
}
STRENGTHS = {
    1: "equal",
    2: "slightly",
    3: "moderately",
    4: "moderately to strongly",
    5: "strongly",
    6: "strongly to very strongly",
    7: "very strongly",
    8: "very strongly to extremely",
    9: "extremely",
}


def isolated(name: str) -> str:
    """A name to put in a sentence: right-to-left text must not reorder the words around it."""
    if not name.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in name):
        return f"\u2068{name}\u2069"
    return name


def _cut(text: str, most: int) -> str:
    """At the end of a word, unless that would waste much of the room."""
    if len(text) <= most:
        return text
    head = text[:most].rpartition(" ")[0]
    return (head if len(head) > 0.6 * most else text[: most - 1]).rstrip(" ,;:") + "…"


def short(names: Sequence[str], most: int = 26) -> list[str]:
    """Names of at most so many characters. Those that begin alike keep the part that differs."""
    most = max(most, 8)
    cut = {name: _cut(name, most) for name in names}
    shared = Counter[str]()
    for one, other in pairwise(sorted(cut)):
        if cut[one] == cut[other]:
            alike = len(list(takewhile(bool, map(eq, one, other))))
            shared[one], shared[other] = max(shared[one], alike), alike
    for name, alike in shared.items():
        word = name.rfind(" ", 0, alike) + 1
        start = word if alike - word < most // 3 else alike - most // 4
        tail = _cut(name[start:], most - most // 3)
        cut[name] = f"{name[: most - len(tail) - 1].rstrip()}…{tail}"
    return [cut[name] for name in names]


def short_pair(matrix: Matrix, pair: Pair, most: int = 26) -> tuple[str, str]:
    names = short(matrix.names, most)
    return names[pair[0]], names[pair[1]]


def listed(words: Sequence[str], most: int = 6) -> str:
    shown = [*words[: most - 1], f"{len(words) - most + 1} more"] if len(words) > most else words
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def percent(share: float, digits: int = 1) -> str:
    return f"{100 * share:.{digits}f} %"


def limit_text(limit: float) -> str:
    return f"{100 * limit:.4g} %"


def number(value: float) -> str:
    """About three significant digits, without an exponent for ordinary sizes."""
    if 0.1 <= value < 1:
        return f"{value:.2f}"
    return f"{value:.0f}" if 100 <= value <= 1e6 else f"{value:.{2 if value < 1 else 3}g}"


def ratio(value: Fraction | float) -> str:
    """An answer as people write it: 3, 1/3, 1.5."""
    size = float(value)
    inverse = 1 / size
    if size < 1 and math.isclose(inverse, round(inverse), rel_tol=1e-9):
        return f"1/{round(inverse)}"
    return number(size)


def _strength(size: float) -> str:
    """The scale's word and a space; nothing for a value off the scale."""
    on_scale = math.isclose(size, round(size), rel_tol=1e-9) and 2 <= round(size) <= 9
    return f"{STRENGTHS[round(size)]} " if on_scale else ""


def _ordered(first: str, second: str, value: Fraction | float) -> tuple[str, str, float]:
    ahead, behind = (first, second) if value >= 1 else (second, first)
    return isolated(ahead), isolated(behind), float(max(value, 1 / value))


def choice_parts(first: str, second: str, value: Fraction) -> tuple[str, str, str]:
    """The item that is ahead, how far, and the rest of the phrase."""
    ahead, behind, size = _ordered(first, second, value)
    if size == 1:
        return "", f"{ahead} and {behind} equal", ""
    return f"{ahead} ", _strength(size) or f"{number(size)}× ", f"over {behind}"


def choice(first: str, second: str, value: Fraction) -> str:
    """A line of the dropdown: "5 · Price strongly over Speed"."""
    return f"{ratio(value)} · {''.join(choice_parts(first, second, value))}"


def sentence(first: str, second: str, value: Fraction | float, wording: Wording) -> str:
    ahead, behind, size = _ordered(first, second, value)
    if math.isclose(size, 1):
        return f"{ahead} and {behind} are {_EQUALS[wording]}."
    degree = f"{_strength(size)}({number(size)}×)" if _strength(size) else f"{number(size)}×"
    return f"{ahead} is {degree} {COMPARATIVES[wording]} than {behind}."


def times(first: str, second: str, value: Fraction | float) -> str:
    """A short clause: "Price is 16× Support"."""
    ahead, behind, size = _ordered(first, second, value)
    return f"{ahead} equals {behind}" if size < 1.005 else f"{ahead} is {number(size)}× {behind}"


def pair(first: str, second: str) -> str:
    return f"{isolated(first)} : {isolated(second)}"


def verdict(assessment: Assessment) -> str:
    """The verdict and what qualifies it."""
    word = VERDICT_WORDS[assessment.verdict]
    if assessment.provisional:
        return f"{word} (provisional)"
    return f"{word} (borderline)" if assessment.borderline else word


def summary(assessment: Assessment) -> str:
    if assessment.cr is None:
        return "Unchecked: no answer can contradict another yet."
    part = f" in the worst of {len(assessment.parts)} unlinked parts" if assessment.parts else ""
    close = assessment.cr > assessment.limit and percent(assessment.cr) == percent(assessment.limit)
    return (
        f"{verdict(assessment)}: consistency ratio {percent(assessment.cr)}{part}, "
        f"{'just over the ' * close}limit {limit_text(assessment.limit)}."
    )


def index_source(index: RandomIndex) -> str:
    if index.standard_error is None:
        return "approximation from the spectral radius, provisional"
    if index.standard_error == 0:
        return f"table, exact over all {index.samples:,} matrices"
    return f"{index.source}, ± {index.standard_error:.2g} from {index.samples:,} random matrices"


def index_value(index: RandomIndex) -> str:
    return f"{index.value:.4f}" if index.value >= 0.01 else f"{index.value:.3g}"


def method(assessment: Assessment) -> str:
    found = assessment.completion and not assessment.completion.proven
    return f"{assessment.method} method" + (", best completion found (not proven)" if found else "")


def interval(low: float, high: float) -> str:
    return f"{100 * low:.1f} to {percent(high)}"


def figures(part: Assessment) -> str:
    """What lies behind a verdict, in one line. Empty where there is no CR."""
    if not (part.index and part.completion):
        return ""
    published = context.published_index(part.graph, part.method)
    source = index_source(part.index) + (f"; published {published:.4f}" if published else "")
    return (
        f"λmax {part.completion.lambda_max:.4f}, CI {part.completion.ci:.4f}, "
        f"RI {index_value(part.index)} ({source}), {method(part)}."
    )


def question(matrix: Matrix, most: int = 1000) -> str:
    """`most` limits the node's name, so that a long one does not push the question out."""
    return f"{isolated(_cut(matrix.name, most))}: which is {COMPARATIVES[matrix.wording]}?"
