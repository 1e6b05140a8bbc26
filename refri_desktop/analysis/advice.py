"""Advice on one matrix of a decision, heeding what its user skipped, kept and planned."""

from dataclasses import dataclass

import numpy as np

from refri_desktop.analysis import interview
from refri_desktop.core import graphs
from refri_desktop.core.advice import certainty, outlook, questions, repair, suspects
from refri_desktop.core.advice.suspects import Suspect
from refri_desktop.core.assessment import Assessment
from refri_desktop.core.errors import Checkpoint, carry_on
from refri_desktop.core.types import Floats, Pair
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import GROUP


@dataclass(frozen=True)
class Guidance:
    """The advice that takes a few milliseconds."""

    next_question: Pair | None
    """As (left, right)."""
    link: Pair | None
    """The pair that would link two parts, while there are several."""
    suspects: tuple[Suspect, ...]
    certainty: certainty.Certainty | None
    may_stop: bool
    decides: bool
    """This matrix is all that one person has to answer."""

    @property
    def intervals(self) -> Floats | None:
        return self.certainty.intervals if self.certainty else None

    def suspect_to_show(self, selected: Pair | None) -> Suspect | None:
        """The selected one, unless it only shares its cycles with one that looks reversed."""
        if not self.suspects:
            return None
        worst = self.suspects[0]
        outdone = worst.twins if worst.reversed else ()
        likely = (s for s in self.suspects if s.reversed or s.pair not in outdone)
        return next((s for s in likely if set(s.pair) == set(selected or ())), worst)


@dataclass(frozen=True)
class Remedy:
    """The advice that needs a search: what to do about an inconsistent matrix."""

    repairs: tuple[repair.Repair, ...] = ()
    beyond_rescue: bool = False

    def first_sparing(self, matrix: Matrix) -> repair.Repair | None:
        """A repair of an answer that the user has kept is listed, but never pressed on them."""
        kept = {frozenset(pair) for pair, answer in matrix.answers.items() if answer.kept}
        return next(
            (r for r in self.repairs if kept.isdisjoint(frozenset(c.pair) for c in r.changes)), None
        )


def guide(matrix: Matrix, assessment: Assessment) -> Guidance:
    """For a whole matrix or one of its parts. Every position is one in the whole matrix."""
    inside, n = np.ix_(assessment.members, assessment.members), len(matrix.items)
    values, allowed = np.full((n, n), np.nan), np.zeros((n, n), dtype=bool)
    values[inside], allowed[inside] = assessment.judgements, matrix.to_ask[inside]
    graph = graphs.of_matrix(values)
    pair = interview.next_pair(matrix, graph, allowed)
    link = None
    if assessment.parts:
        links = pair and not any(set(pair) <= set(part.members) for part in assessment.parts)
        link = pair if links else questions.next_question(graph)
    kept = {(min(pair), max(pair)) for pair, answer in matrix.answers.items() if answer.kept}
    found = tuple(suspects.find(values, kept))
    sure = None
    # Averaged priorities are not this matrix's weights, so its intervals would not be theirs.
    averaged = matrix.who == GROUP and matrix.decision.aggregation == "priorities"
    if assessment.weights is not None and len(assessment.members) > 1 and not averaged:
        sure = certainty.measure(assessment.judgements, assessment.weights)
    sound = assessment.verdict in ("acceptable", "beyond-scale") and not found
    may_stop = bool(sure and sure.leader_settled and sound and len(assessment.members) == n)
    decides = matrix.who != GROUP and matrix.decision.structure.is_single_matrix
    return Guidance(pair, link, found, sure, may_stop, decides)


def remedy(assessment: Assessment, checkpoint: Checkpoint = carry_on) -> Remedy:
    """For a matrix in several parts, the repairs are those of its worst part."""
    if assessment.verdict != "inconsistent":
        return Remedy()
    repairs = repair.find(assessment.worst, checkpoint)
    return Remedy(tuple(repairs), outlook.beyond_rescue(assessment))


def history(
    matrix: Matrix, assessment: Assessment, checkpoint: Checkpoint = carry_on
) -> list[tuple[Pair, float | None]]:
    """The group's matrix has none: its values were not given in any order."""
    return (
        [] if matrix.who == GROUP else outlook.history(assessment, list(matrix.answers), checkpoint)
    )
