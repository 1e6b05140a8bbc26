"""What a group has to discuss under one node: its votes, and where they differ most."""

import zlib
from dataclasses import dataclass, replace

import numpy as np

from refri_desktop.core import graphs
from refri_desktop.core.types import Pair
from refri_desktop.decision.evaluation import GroupResult
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import EMPTY, Answer, Decision


@dataclass(frozen=True)
class Disagreement:
    pair: Pair
    factor: float
    """The geometric standard deviation: a typical vote is this many times off the mean."""

    @property
    def words(self) -> str:
        if self.factor < 1.005:
            return "All who voted agree"
        return f"Votes are typically {self.factor:.1f}× off the mean"


def disagreements(group: GroupResult) -> list[Disagreement]:
    """Every pair that somebody answered, the most disputed first."""
    pairs = graphs.edges(graphs.of_matrix(group.spread))
    found = [Disagreement(pair, float(np.exp(group.spread[pair]))) for pair in pairs]
    return sorted(found, key=lambda each: -round(each.factor, 9))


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


def consensus_words(consensus: float | None) -> str:
    if consensus is None:
        return "Consensus needs two people whose answers link all the items."
    level = "high" if consensus >= 0.75 else "moderate" if consensus >= 0.625 else "low"
    return f"Consensus on the weights is {level}: {100 * consensus:.0f} %."


def anonymous(decision: Decision) -> Decision:
    """Participants numbered instead of named, in an order that the list of names does not give."""
    people = sorted(decision.participants, key=lambda person: zlib.crc32(person.id.encode()))
    numbered = (replace(person, name=f"Participant {k}") for k, person in enumerate(people, 1))
    return replace(decision, participants=tuple(numbered))
