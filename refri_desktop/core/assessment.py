"""The verdict on a matrix: its completion's CI against the random index of its own graph."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from refri_desktop.core import graphs, newton
from refri_desktop.core.completion import Completion, complete_stack, consistency_index
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.threshold import lookup
from refri_desktop.core.threshold.index import FINE_PRECISION, RandomIndex
from refri_desktop.core.types import Bools, Floats, Method

Verdict = Literal["unchecked", "acceptable", "beyond-scale", "inconsistent"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
"""From the mildest to the worst."""


@dataclass(frozen=True)
class Overreach:
    """The unanswered pair that the scale serves worst, and the ratio that the answers imply."""

    first: int
    second: int
    ratio: float


@dataclass(frozen=True, eq=False)
class Assessment:
    """For a matrix in several parts, `cr` and `verdict` are those of the worst part."""

    judgements: Floats
    members: tuple[int, ...]
    """The position of each item in the whole matrix, of which this may be a part."""
    method: Method
    limit: float
    verdict: Verdict = "unchecked"
    cr: float | None = None
    completion: Completion | None = None
    index: RandomIndex | None = None
    parts: tuple["Assessment", ...] = ()
    overreach: Overreach | None = None
    borderline: bool = False
    provisional: bool = False
    """True while a figure rests on the approximation, or awaits a finer simulation."""

    @property
    def dial(self) -> float:
        """How full a gauge is, from 0 to 1. The limit is at a half."""
        cr = self.cr or 0.0
        return cr / self.limit / 2 if cr <= self.limit else 1 - self.limit / cr / 2

    @property
    def graph(self) -> Bools:
        return graphs.of_matrix(self.judgements)

    @property
    def weights(self) -> Floats | None:
        return self.completion.weights if self.completion else None

    @property
    def worst(self) -> "Assessment":
        """The part that decides the verdict; the matrix itself when it is connected."""
        return max(
            self.parts or (self,), key=lambda part: (VERDICTS.index(part.verdict), part.cr or 0)
        )


def assess(
    matrix: Floats,
    method: Method,
    limit: float,
    checkpoint: Checkpoint = carry_on,
    *,
    simulate: bool = True,
) -> Assessment:
    return assess_all([matrix], method, limit, checkpoint, simulate=simulate)[0]


def assess_all(
    matrices: Sequence[Floats],
    method: Method,
    limit: float,
    checkpoint: Checkpoint = carry_on,
    *,
    simulate: bool = True,
) -> list[Assessment]:
    """Assess matrices of any sizes, solving those of one size together.

    Without `simulate` it never samples, and marks as provisional what sampling may change.
    """
    splits = [
        [
            Assessment(matrix.take(members, 0).take(members, 1), tuple(members), method, limit)
            for members in graphs.components(graphs.of_matrix(matrix))
        ]
        for matrix in matrices
    ]
    by_size = defaultdict(list)
    for part in (part for parts in splits for part in parts):
        by_size[len(part.members)].append(part)
    judged: dict[Assessment, Assessment] = {}
    for parts in by_size.values():
        judged.update(zip(parts, _judge_stack(parts, checkpoint, simulate), strict=True))
    results = []
    for matrix, parts in zip(matrices, splits, strict=True):
        whole = Assessment(matrix, tuple(range(len(matrix))), method, limit)
        results.append(_join(whole, tuple(judged[part] for part in parts)))
    return results


def _join(whole: Assessment, parts: tuple[Assessment, ...]) -> Assessment:
    if len(parts) <= 1:
        return parts[0] if parts else whole
    whole = replace(whole, parts=parts)
    worst = whole.worst
    return replace(
        whole,
        verdict=worst.verdict,
        cr=worst.cr,
        overreach=worst.overreach,
        borderline=worst.borderline,
        provisional=any(part.provisional for part in parts),
    )


def _judge_stack(
    parts: list[Assessment], checkpoint: Checkpoint, simulate: bool
) -> list[Assessment]:
    method, n = parts[0].method, len(parts[0].members)
    stack = np.array([part.judgements for part in parts])
    results = [
        against_index(
            replace(part, completion=completion), completion.ci, method, checkpoint, simulate
        )
        for part, completion in zip(parts, complete_stack(stack, method, checkpoint), strict=True)
    ]
    doubtful = [k for k, result in enumerate(results) if _scale_may_be_to_blame(result)]
    if doubtful:
        free = newton.solve(newton.pose(np.log(stack[doubtful]), np.inf), checkpoint=checkpoint)
        for k, root, logs in zip(doubtful, free.roots, free.logs, strict=True):
            ci = consistency_index(float(root), n)
            second = against_index(parts[k], ci, "unbounded", checkpoint, simulate)
            results[k] = replace(
                results[k], provisional=results[k].provisional or second.provisional
            )
            if second.verdict == "acceptable":
                overreach = _overreach(results[k], logs)
                results[k] = replace(results[k], verdict="beyond-scale", overreach=overreach)
    return results


def against_index(
    part: Assessment, ci: float, method: Method, checkpoint: Checkpoint, simulate: bool
) -> Assessment:
    """Judge a CI on a connected part's graph, sampling on while it is too close to call."""
    graph = part.graph
    if graphs.edge_count(graph) < len(graph):
        return part

    def too_close(index: RandomIndex) -> bool:
        cr = ci / index.value
        return abs(cr - part.limit) < 3 * cr * index.relative_error

    index = lookup.index(graph, method, checkpoint=checkpoint, simulate=simulate)
    provisional = index.source == "approximation"
    if index.source == "simulation" and too_close(index):
        finer = lookup.index(graph, method, FINE_PRECISION, checkpoint, simulate=simulate)
        provisional = finer.source == "approximation"
        index = index if provisional else finer
    cr = ci / index.value
    return replace(
        part,
        verdict="acceptable" if cr <= part.limit else "inconsistent",
        cr=cr,
        index=index,
        borderline=not provisional and too_close(index),
        provisional=provisional,
    )


def _scale_may_be_to_blame(result: Assessment) -> bool:
    """Where no estimate touches the bound, lifting it leaves CI as it is and only lowers RI."""
    if result.verdict != "inconsistent" or result.method == "unbounded" or not result.completion:
        return False
    estimates = result.completion.matrix[np.isnan(result.judgements)]
    return bool(estimates.size and (result.method == "discrete" or estimates.max() >= 9))


def _overreach(result: Assessment, free_logs: Floats) -> Overreach:
    assert result.completion is not None
    gaps = np.abs(free_logs - np.log(result.completion.matrix))
    gaps[~np.isnan(result.judgements) | (free_logs < 0)] = -1
    i, j = np.unravel_index(gaps.argmax(), gaps.shape)
    return Overreach(result.members[i], result.members[j], float(np.exp(min(free_logs[i, j], 700))))
