"""What a group has to discuss under one node: its votes, and where they differ most."""

from dataclasses import dataclass

import numpy as np

from refri_desktop.analysis.evaluation import GroupResult
from refri_desktop.core import graphs
from refri_desktop.core.types import Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import EMPTY, Answer, Decision, Participant, Question


@dataclass(frozen=True)
class Disagreement:
    pair: Pair
    factor: float
    """The geometric standard deviation: a typical vote is this many times off the mean."""


def disagreements(group: GroupResult) -> list[Disagreement]:
    """Every pair that somebody answered, the most disputed first."""
    pairs = graphs.edges(graphs.of_matrix(group.spread))
    found = [Disagreement(pair, float(np.exp(group.spread[pair]))) for pair in pairs]
    return sorted(found, key=lambda each: -round(each.factor, 9))


def voters(matrix: Matrix) -> list[Participant]:
    """The included participants who are asked under this node, or have answered there anyway."""
    decision, node = matrix.decision, matrix.node
    return [
        p
        for p in decision.participants
        if p.included and (decision.asks(p.id, node) or node in p.sheets)
    ]


def _answers(matrix: Matrix, pair: Pair) -> dict[str, Answer]:
    """The included participants' answers on a pair, by name."""
    ends = matrix.ids(pair)
    given = (
        (person.name, person.sheets.get(matrix.node, EMPTY).find(*ends))
        for person in matrix.decision.participants
        if person.included
    )
    return {name: answer for name, answer in given if answer}


def votes(matrix: Matrix, pair: Pair) -> dict[str, float]:
    first = matrix.ids(pair)[0]
    return {name: float(each.seen_from(first)) for name, each in _answers(matrix, pair).items()}


def notes(matrix: Matrix, pair: Pair) -> dict[str, str]:
    return {name: each.note for name, each in _answers(matrix, pair).items() if each.note}


def ratings(decision: Decision, question: Question) -> dict[str, str]:
    """The included participants' grades for one alternative, by name."""
    given = (
        (person.name, dict(person.sheets.get(question.node, EMPTY).ratings).get(question.left))
        for person in decision.participants
        if person.included
    )
    return {name: grade for name, grade in given if grade}
