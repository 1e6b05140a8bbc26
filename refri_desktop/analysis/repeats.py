"""Asking a doubtful pair once more, with its sides swapped, instead of accusing it."""

from refri_desktop.analysis import beliefs
from refri_desktop.core.advice import suspects
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Answer, Decision, Question

_BUDGET = 0.15
"""Repeats, as a share of a person's answers."""
_DOUBT = 0.05
"""The least chance of being a slip at which an answer is asked again."""
_GLARING = 0.6
"""An answer that is as doubtful as this need not wait for the budget's first repeat."""
_PAUSE = 2
"""So many answers under the same node come between, unless the interview is at its end."""


def _swapped(node: str, answer: Answer) -> Question:
    return Question(node, answer.second, answer.first)


def to_pick(decision: Decision, who: str) -> Question | None:
    """A pair that has had two different answers, of which the person has not yet picked one."""
    sheets = decision.participant(who).sheets.items()
    return next((_swapped(n, a) for n, sheet in sheets for a in sheet.answers if a.wavers), None)


def due(matrix: Matrix, at_the_end: bool = False) -> Question | None:
    decision, own = matrix.decision, matrix.sheet.answers
    if len(own) < 3 or not decision.asks(matrix.who, matrix.node):
        return None
    if not (fit := beliefs.fit_of(decision, matrix.who, matrix.node)).freedom:
        return None
    everything = [a for s in decision.participant(matrix.who).sheets.values() for a in s.answers]
    spent = sum(answer.again is not None for answer in everything)
    affordable = spent + 1 <= _BUDGET * len(everything)
    if spent and not affordable:
        return None
    settled = tuple(pair for pair, a in matrix.answers.items() if a.kept or a.again is not None)
    noise = beliefs.noise_of(decision, matrix.who).rounded
    # The pooled squares must hold this matrix's own, whatever the rounding did.
    least = 1.05 * fit.squares / noise.freedom
    chances = suspects.chances(fit, noise._replace(variance=max(noise.variance, least)), settled)
    if chances.max() < _DOUBT:
        return None
    recent = () if at_the_end else own[-_PAUSE:]
    ripe = (pair for pair, answer in matrix.answers.items() if answer not in recent)
    pair = max(ripe, key=chances.__getitem__, default=None)
    # While a more doubtful answer is still too fresh, its neighbours are left alone.
    if pair and chances[pair] >= max(_DOUBT if affordable else _GLARING, 0.99 * chances.max()):
        return _swapped(matrix.node, matrix.answers[pair])
    return None
