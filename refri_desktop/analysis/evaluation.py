"""Assessing a whole decision, recomputing only what changed since the last time."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from refri_desktop.core import aggregation, graphs
from refri_desktop.core.assessment import Assessment, assess, assess_all
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats
from refri_desktop.decision.matrix import Matrix, answered_matrices, to_array
from refri_desktop.decision.model import EMPTY, GROUP, Decision, Node, Sheet, Structure
from refri_desktop.decision.scales import Given

_BATCH = 200


class Weigher(Protocol):
    """All that a ranking needs."""

    @property
    def decision(self) -> Decision: ...

    def weights(self, who: str, node: str) -> Floats | None: ...


def fixed_weights(structure: Structure, node: str) -> Floats | None:
    """Those that no answer changes: given ones, or that of an only item."""
    if isinstance(given := structure.nodes[node].scoring, Given):
        typed = dict(given.weights)
        weights = np.array([typed.get(item.id, np.nan) for item in structure.items[node]])
        return weights / weights.sum() if weights.sum() > 0 else None
    return np.ones(1) if len(structure.items[node]) == 1 else None


@dataclass(frozen=True, eq=False)
class GroupResult:
    """One node's result for the included participants."""

    assessment: Assessment
    """Of the aggregated judgements, with the agreed values in their place."""
    weights: Floats | None
    """By the decision's way of aggregating."""
    consensus: float | None
    voters: dict[str, Assessment]
    spread: Floats


@dataclass(frozen=True, eq=False)
class Evaluation:
    decision: Decision
    assessments: dict[tuple[str, str], Assessment]
    """By participant and node, for the matrices that hold an answer."""
    groups: dict[str, GroupResult]

    def assessment(self, who: str, node: str) -> Assessment | None:
        if who == GROUP:
            return self.groups[node].assessment if node in self.groups else None
        return self.assessments.get((who, node))

    def weights(self, who: str, node: str) -> Floats | None:
        structure = self.decision.structure
        if node not in structure.compared or len(structure.items[node]) == 1:
            return fixed_weights(structure, node)
        result = self.groups.get(node) if who == GROUP else self.assessments.get((who, node))
        return result.weights if result else None

    def results(self) -> list[tuple[Matrix, Assessment]]:
        """Every matrix worth showing with its assessment: the group's, then each participant's."""
        decision = self.decision
        results = [(Matrix(decision, GROUP, node), g.assessment) for node, g in self.groups.items()]
        for matrix in answered_matrices(decision):
            known = self.assessment(matrix.who, matrix.node)
            results.append(
                (matrix, known or assess(matrix.values, decision.method, decision.limit))
            )
        return results

    @property
    def provisional(self) -> bool:
        groups = (group.assessment for group in self.groups.values())
        return any(result.provisional for result in (*self.assessments.values(), *groups))


class Evaluator:
    """Remembers the latest result for each matrix, and the sheet that it came from."""

    def __init__(self) -> None:
        self._own: dict[tuple[str, str], tuple[object, Assessment]] = {}
        self._groups: dict[str, tuple[object, GroupResult]] = {}

    def assess(
        self, decision: Decision, who: str, node: str, checkpoint: Checkpoint, *, simulate: bool
    ) -> Assessment:
        if who == GROUP:
            return self._group(decision, node, checkpoint, simulate).assessment
        wanted = [(who, node, decision.sheet(who, node))]
        return self._assess(decision, wanted, checkpoint, simulate)[who, node]

    def evaluate(
        self, decision: Decision, checkpoint: Checkpoint = carry_on, *, simulate: bool = True
    ) -> Evaluation:
        wanted = (
            (person.id, node, sheet)
            for person in decision.participants
            for node, sheet in person.sheets.items()
            if sheet.answers
        )
        assessments = self._assess(decision, wanted, checkpoint, simulate)
        self._own = {key: self._own[key] for key in assessments}
        nodes = [node for node, items in decision.structure.compared.items() if items]
        groups = {
            node: self._group(decision, node, checkpoint, simulate)
            for node in (nodes if decision.is_workshop else [])
        }
        self._groups = {node: self._groups[node] for node in groups}
        return Evaluation(decision, assessments, groups)

    def _assess(
        self,
        decision: Decision,
        wanted: Iterable[tuple[str, str, Sheet]],
        checkpoint: Checkpoint,
        simulate: bool,
    ) -> dict[tuple[str, str], Assessment]:
        items = decision.structure.items
        settings = {node: _settings(decision, items[node]) for node in items}
        results, stale = {}, []
        for who, node, sheet in wanted:
            inputs = (sheet.answers, settings[node])
            known = self._own.get((who, node))
            if known and known[0] == inputs and not (simulate and known[1].provisional):
                results[who, node] = known[1]
            else:
                stale.append(((who, node), inputs, sheet))
        stale.sort(key=lambda entry: len(items[entry[0][1]]))
        for first in range(0, len(stale), _BATCH):
            chunk = stale[first : first + _BATCH]
            arrays = [to_array(items[node], sheet) for (_, node), _, sheet in chunk]
            fresh = assess_all(
                arrays, decision.method, decision.limit, checkpoint, simulate=simulate
            )
            for (key, inputs, _), result in zip(chunk, fresh, strict=True):
                self._own[key], results[key] = (inputs, result), result
        return results

    def _group(
        self, decision: Decision, node: str, checkpoint: Checkpoint, simulate: bool
    ) -> GroupResult:
        people = [
            p for p in decision.participants if p.included and p.sheets.get(node, EMPTY).answers
        ]
        own = self._assess(
            decision, [(p.id, node, p.sheets[node]) for p in people], checkpoint, simulate
        )
        voters = {person.id: own[person.id, node] for person in people}
        voices = [person.weight for person in people]
        settings = _settings(decision, decision.structure.items[node])
        inputs = (voters, voices, decision.agreed.get(node), decision.aggregation, settings)
        known = self._groups.get(node)
        if not known or known[0] != inputs or (simulate and known[1].assessment.provisional):
            result = _aggregate(decision, node, voters, np.array(voices), checkpoint, simulate)
            known = self._groups[node] = (inputs, result)
        return known[1]


def _settings(decision: Decision, items: tuple[Node, ...]) -> object:
    return tuple(item.id for item in items), decision.method, decision.limit


def _aggregate(
    decision: Decision,
    node: str,
    voters: dict[str, Assessment],
    voices: Floats,
    checkpoint: Checkpoint,
    simulate: bool,
) -> GroupResult:
    agreed = to_array(decision.structure.items[node], decision.agreed.get(node, EMPTY))
    stack = np.array([voter.judgements for voter in voters.values()]).reshape(-1, *agreed.shape)

    def overruled(values: Floats) -> Floats:
        return np.where(np.isnan(agreed), values, agreed)

    def vectors(results: Iterable[Assessment]) -> tuple[Floats, Floats]:
        each = [result.weights for result in results]
        linked = np.array([weights is not None for weights in each], dtype=bool)
        return np.array([weights for weights in each if weights is not None]), voices[linked]

    method, limit = decision.method, decision.limit
    pooled = overruled(aggregation.judgements(stack, voices))
    assessment = assess(pooled, method, limit, checkpoint, simulate=simulate)
    own = vectors(voters.values())
    weights = assessment.weights
    if decision.aggregation == "priorities" and voters:
        counted = own
        if graphs.of_matrix(agreed).any():
            counted = vectors(
                assess_all(list(overruled(stack)), method, limit, checkpoint, simulate=False)
            )
        weights = aggregation.priorities(*counted) if len(counted[1]) else None
    consensus = aggregation.consensus(*own) if len(own[1]) > 1 else None
    return GroupResult(assessment, weights, consensus, voters, aggregation.spread(stack, voices))
