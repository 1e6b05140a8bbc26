"""Who prefers what: each person's ranking, camps of like mind, and results by label."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from refri_desktop.analysis import beliefs, worth
from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.outcome import support
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.core import clusters
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.model import Participant
from refri_desktop.decision.names import name_key
from refri_desktop.decision.structure import Node

_SPAN = np.log(9)
"""From the worst grade to the best is taken to be as far as the scale's 9."""
_RATING_NOISE = (0.15 * _SPAN) ** 2
"""An assumption: a person's rating is typically off by 15 % of the range."""
_MOST_LABELS = 20

_STEADY = 0.7
"""The least correlation with a direction of the map at which a trait may give it its name."""


class Trait(NamedTuple):
    """One item's weight, or its worth, under one node."""

    node: Node
    item: Node


class Difference(NamedTuple):
    trait: Trait
    own: float
    others: float


@dataclass(frozen=True, eq=False)
class Party:
    """Some of the participants: a camp, or those with one label."""

    members: tuple[Participant, ...]
    ranking: Ranking
    label: str = ""
    differences: tuple[Difference, ...] = ()
    """Where a camp gives most more, and most less, than the rest of the room."""


@dataclass(frozen=True, eq=False)
class Views:
    """What the people of a group each prefer, and how they fall into camps."""

    rankings: dict[str, Ranking]
    """By participant id."""
    people: list[Participant]
    """Those who count and have a ranking of their own."""
    camps: list[Party]
    labels: list[Party]
    places: Floats
    """Of `people`, on a map."""
    axes: list[tuple[Trait | None, ...]]
    """What people give more to at the low and the high end of each direction of the map."""

    def camp_of(self, who: str) -> int | None:
        return self._numbers.get(who)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {person.id: k for k, camp in enumerate(self.camps) for person in camp.members}


class _Profiles(NamedTuple):
    traits: list[Trait]
    values: Floats
    """Weights and worths, with a row for each person."""
    points: Floats
    noise: Floats


def _profiles(evaluation: Evaluation, people: list[Participant], nodes: list[str]) -> _Profiles:
    decision, structure = evaluation.decision, evaluation.decision.structure
    traits, values, points, noise = list[Trait](), [], [], []
    for node in nodes:
        if node in structure.rated:
            items = structure.alternatives
            own = np.array([worth.of_alternatives(evaluation, p.id, node) for p in people])
            known = ~np.isnan(own)
            own = np.where(known, own, np.nansum(own, 0) / np.maximum(known.sum(0), 1))
            points.append(_SPAN * own)
            noise.append(np.full(len(items), _RATING_NOISE))
        else:
            items = structure.items[node]
            own = np.array([evaluation.weights(p.id, node) for p in people])
            logs = np.log(np.maximum(own, 1e-300))
            points.append(logs - logs.mean(1, keepdims=True))
            sample = people[:: 1 + len(people) // 50]
            fits = [beliefs.fit_of(decision, p.id, node) for p in sample]
            variances = [beliefs.noise_of(decision, p.id).variance for p in sample]
            spreads = [v * f.inverse.trace() for f, v in zip(fits, variances, strict=True)]
            noise.append(np.full(len(items), np.median(spreads) / (len(items) - 1)))
        traits += (Trait(structure.nodes[node], item) for item in items)
        values.append(own)
    return _Profiles(traits, np.hstack(values), np.hstack(points), np.concatenate(noise))


def _party(evaluation: Evaluation, members: list[Participant], label: str = "") -> Party:
    own = evaluation.of_some({person.id for person in members})
    return Party(tuple(members), rank(own, GROUP), label)


def _by_label(evaluation: Evaluation) -> list[Party]:
    labelled = defaultdict(list)
    for person in evaluation.decision.participants:
        if person.included and person.label and person.sheets:
            labelled[name_key(person.label)].append(person)
    largest = sorted(labelled.values(), key=len, reverse=True)[:_MOST_LABELS]
    if len(labelled) < 2:
        return []
    return [_party(evaluation, each, each[0].label) for each in largest]


def views_of(evaluation: Evaluation, checkpoint: Checkpoint = carry_on) -> Views:
    """Rank for each person, and look for camps among those who have a whole ranking."""
    decision, structure = evaluation.decision, evaluation.decision.structure
    rankings, group = {}, rank(evaluation, GROUP)
    for person in decision.participants:
        checkpoint()
        rankings[person.id] = rank(evaluation, person.id)
    tree = {node.id for node in structure.goal.walk()}
    compared = [n for n in evaluation.groups if n in tree and len(structure.items[n]) > 1]
    nodes = [n for n in structure.items if n in compared or n in structure.rated]
    people = [
        person
        for person in decision.participants
        if person.included
        and person.sheets
        and support.is_whole(decision, rankings[person.id], group)
        and all(
            person.id in evaluation.groups[n].voters for n in compared if n not in structure.rated
        )
    ]
    labels = _by_label(evaluation)
    if len(people) < 3 or not nodes:
        return Views(rankings, people, [], labels, np.zeros((0, 2)), [])

    traits, values, points, noise = _profiles(evaluation, people, nodes)
    stakes = np.array([group.overall.get(trait.node.id, 0) for trait in traits])
    camps = []
    for rows in clusters.find(points, noise):
        checkpoint()
        own, others = values[rows].mean(0), np.delete(values, rows, 0).mean(0)
        ends = ((own - others) * stakes).argsort()[[-1, 0]]
        differences = tuple(
            Difference(traits[k], float(own[k]), float(others[k]))
            for k in ends
            if abs(own[k] - others[k]) > 0.02
        )
        camp = _party(evaluation, [people[k] for k in rows])
        camps.append(replace(camp, differences=differences))
    places = clusters.plane(points)
    axes = [
        tuple(None if k is None else traits[k] for k in ends)
        for ends in _ends(places, values, stakes)
    ]
    return Views(rankings, people, camps, labels, places, axes)


def _ends(places: Floats, values: Floats, stakes: Floats) -> list[list[int | None]]:
    """For each direction of the map, the traits that fall and rise most steadily along it.

    Those that count more in the result come first. None is named twice, unless no other trait
    goes that way. An end toward which no trait rises steadily has none.
    """
    centred = values - values.mean(0)
    sizes = np.outer(
        np.linalg.norm(places - places.mean(0), axis=0), np.linalg.norm(centred, axis=0)
    )
    correlations = places.T @ centred / np.maximum(sizes, 1e-12)
    named: set[int | None] = set()

    def rising(along: Floats) -> int | None:
        steady = np.flatnonzero((along >= _STEADY) & (stakes > 0)).tolist()
        candidates = [k for k in steady if k not in named] or steady
        best: int | None = max(
            candidates, key=lambda k: along[k] * np.sqrt(stakes[k]), default=None
        )
        named.add(best)
        return best

    return [[rising(-along), rising(along)] for along in correlations]
