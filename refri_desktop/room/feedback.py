"""What a phone shows below its question: the person's own gauge, and whether they may stop.

It comes from the evaluation that the decision's owner makes anyway, so it may be a moment late.
"""

from refri_desktop import wording
from refri_desktop.analysis import advice, first_place
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.ranking import rank
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision.matrix import Matrix
from refri_desktop.room.screens import Screen
from refri_desktop.wording import chances as chance_words
from refri_desktop.wording import verdicts


def _gauge(matrix: Matrix, found: Assessment) -> Screen:
    weights = []
    if found.weights is not None and matrix.decision.shows_weights:
        order = (-found.weights).argsort(kind="stable")
        weights = [[matrix.names[k], wording.percent(found.weights[k], 0)] for k in order]
    return {
        "name": matrix.name,
        "verdict": found.verdict,
        "text": wording.summary(found) if found.cr is not None else wording.verdict(found),
        "basis": verdicts.basis_under_summary(found),
        "share": found.dial,
        "weights": weights,
    }


def gauges(evaluation: Evaluation, who: str, node: str | None) -> list[Screen]:
    """A person's gauge under one node, or under all that they have answered."""
    decision = evaluation.decision
    nodes = [node] if node else list(decision.structure.items)
    return [
        _gauge(Matrix(decision, who, each), evaluation.assessments[who, each])
        for each in nodes
        if (who, each) in evaluation.assessments
    ]


def enough(evaluation: Evaluation, who: str) -> str:
    """That a person may stop, in words. Empty while more questions would help.

    This takes some milliseconds.
    """
    ranking = rank(evaluation, who, evaluation.decision.structure.goal.id)
    chances = first_place.of(evaluation, who, ranking)
    if chances and not chances.finished and advice.may_stop(evaluation, who, chances):
        return chance_words.enough(chances)
    return ""
