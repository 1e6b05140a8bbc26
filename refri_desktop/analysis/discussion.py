"""What a group has to discuss under one node: its votes, and where they differ most."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from refri_desktop.analysis.evaluation import GroupResult
from refri_desktop.analysis.progress import Tally
from refri_desktop.core import graphs
from refri_desktop.core.types import Pair
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision, Participant
from refri_desktop.decision.questions import (
    PairQuestion,
    Question,
)
from refri_desktop.decision.sheet import EMPTY

Vote = Fraction | str
"""A ratio, or a grade's id."""

_CLEAR_LEAD = 3
"""The step that the scale calls "moderately"."""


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


def cast(decision: Decision, question: Question, first: bool = False) -> dict[str, Vote]:
    """The included participants' votes by name. `first` gives those from before a second vote."""
    given = {}
    for person in decision.participants:
        sheets = person.earlier if first and person.has_voted_again(question) else person.sheets
        vote = sheets.get(question.node, EMPTY).vote(question)
        if vote and person.included:
            given[person.name] = vote
    return given


def was_voted_again(decision: Decision, question: Question) -> bool:
    return any(person.has_voted_again(question) for person in decision.participants)


def votes(matrix: Matrix, pair: Pair, first: bool = False) -> dict[str, float]:
    question = matrix.question(pair)
    return {name: float(vote) for name, vote in cast(matrix.decision, question, first).items()}


def said(person: Participant | None, question: Question) -> object:
    """All that a person has said on a question, to compare with what they said at another time."""
    sheet = person.sheets.get(question.node, EMPTY) if person else EMPTY
    first = person.earlier.get(question.node, EMPTY) if person else EMPTY
    given = [(each.settles(question), each.vote(question)) for each in (sheet, first)]
    return given, sheet.note_on(question)


def changed_on(question: Question, before: Decision, after: Decision) -> list[str]:
    """The ids of those who say something else on the question in the later decision."""
    old = {person.id: person for person in before.participants}
    new = {person.id: person for person in after.participants}
    touched = (who for who in old | new if old.get(who) is not new.get(who))
    return [who for who in touched if said(old.get(who), question) != said(new.get(who), question)]


@dataclass(frozen=True)
class Movement:
    """From the first vote to the second, among those who gave both."""

    changed: int
    voters: int
    spreads: tuple[float, float] | None
    """Of a pair's votes, as in a `Disagreement`."""


def movement(decision: Decision, question: Question) -> Movement | None:
    poll = Poll(decision, question)
    if not poll.is_second_vote:
        return None
    both = [(first, poll.votes[name]) for name, first in poll.first_votes.items()]
    spreads = None
    if isinstance(question, PairQuestion) and len(both) > 1:
        old, new = np.exp(np.log(np.array(both, dtype=float)).std(0)).tolist()
        spreads = (old, new)
    return Movement(sum(one != other for one, other in both), len(both), spreads)


@dataclass(frozen=True, eq=False)
class Poll:
    """The latest vote on one question, as it is counted and drawn."""

    decision: Decision
    question: Question
    is_asked_again: bool = False
    """A second vote has begun, even if nobody has given one yet."""

    @cached_property
    def is_second_vote(self) -> bool:
        return self.is_asked_again or was_voted_again(self.decision, self.question)

    @cached_property
    def counting(self) -> dict[str, Vote]:
        """By name, the votes that count in the result. A first counts until there is a second."""
        return cast(self.decision, self.question)

    @cached_property
    def votes(self) -> dict[str, Vote]:
        """By name. In a second vote, only of those who have voted again."""
        names = {p.name for p in self.decision.participants if self._has_voted(p)}
        return {name: vote for name, vote in self.counting.items() if name in names}

    @property
    def not_drawn(self) -> int:
        """In a second vote, how many first votes still count."""
        return len(self.counting) - len(self.votes)

    @cached_property
    def first_votes(self) -> dict[str, Vote]:
        """By name, of those who have given both a first and a second vote."""
        if not self.is_second_vote:
            return {}
        first = cast(self.decision, self.question, first=True)
        return {name: vote for name, vote in first.items() if name in self.votes}

    @property
    def agreed(self) -> Vote | None:
        return self.decision.agreed_under(self.question.node).vote(self.question)

    @property
    def notes(self) -> dict[str, str]:
        """The included participants' notes, by name."""
        found = {}
        for person in self.decision.participants:
            note = person.sheets.get(self.question.node, EMPTY).note_on(self.question)
            if person.included and note:
                found[person.name] = note
        return found

    @property
    def turnout(self) -> Tally:
        """The people who are awaited. Those who have passed are done too."""
        asked = [p for p in voters(Matrix(self.decision, GROUP, self.question.node)) if not p.away]
        done = sum(map(self._has_voted, asked))
        return Tally(done, len(asked) - done)

    @property
    def is_split(self) -> bool:
        """Whether each item is clearly ahead for somebody, or two grades are not neighbours."""
        if not self.votes:
            return False
        if isinstance(self.question, PairQuestion):
            ratios = [Fraction(vote) for vote in self.votes.values()]
            return max(ratios) >= _CLEAR_LEAD and 1 / min(ratios) >= _CLEAR_LEAD
        places = self._places(self.votes)
        return max(places) - min(places) > 1

    def value(self, group: GroupResult | None) -> float | None:
        """The group's value for a pair: the agreed one, or the mean of the votes that count."""
        if self.agreed:
            return float(self.agreed)
        pooled = self._pooled(self.counting, group)
        return pooled[0] if pooled else None

    def first_spread(self, group: GroupResult | None) -> float:
        """How far the first votes differ: for a pair as in a `Disagreement`, and for grades as
        the standard deviation of their places on the scale."""
        first = cast(self.decision, self.question, first=True)
        if isinstance(self.question, PairQuestion):
            pooled = self._pooled(first, group)
            return pooled[1] if pooled else 1.0
        return float(np.std(self._places(first))) if first else 0.0

    def _has_voted(self, person: Participant) -> bool:
        if self.is_second_vote:
            return person.has_voted_again(self.question)
        return person.sheets.get(self.question.node, EMPTY).settles(self.question)

    def _places(self, grades: dict[str, Vote]) -> list[int]:
        ids = [grade.id for grade in self.decision.structure.rated[self.question.node].grades]
        return [ids.index(str(grade)) for grade in grades.values()]

    def _pooled(
        self, ratios: dict[str, Vote], group: GroupResult | None
    ) -> tuple[float, float] | None:
        """The weighted geometric mean and standard deviation. `group` says who is left out."""
        people = [person for person in self.decision.participants if person.name in ratios]
        if self.decision.exclude_above is not None:
            people = [person for person in people if group and person.id in group.voters]
        if not people:
            return None
        logs = np.log([float(ratios[person.name]) for person in people])
        voices = [person.weight for person in people]
        mean = np.average(logs, weights=voices)
        deviation = np.sqrt(np.average((logs - mean) ** 2, weights=voices))
        return float(np.exp(mean)), float(np.exp(deviation))
