"""What an outcome holds: its kind, who is first, how sure that is, and its cautions."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from refri_desktop.analysis.evaluation import Evaluation
from refri_desktop.analysis.methods import MethodResult
from refri_desktop.analysis.outcome.cautions import Caution
from refri_desktop.analysis.outcome.destination import Destination
from refri_desktop.analysis.outcome.funding import Funding
from refri_desktop.analysis.outcome.outsiders import Outsider
from refri_desktop.analysis.outcome.support import Support
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.analysis.sensitivity import Sensitivity, Takeover
from refri_desktop.analysis.upsets import Stake
from refri_desktop.core.advice.chances import Chances
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node

Kind = Literal["winner", "close", "portfolio", "none"]


class NextStep(NamedTuple):
    """What would settle a close result, or give a decision without one its ranking."""

    kind: Literal["answer", "collect", "enter", "weigh", "compare", "discuss"]
    destination: Destination


class Contradictions(NamedTuple):
    """How many of the personal matrices behind a group's result are inconsistent."""

    inconsistent: int
    matrices: int
    keeps: Stake | None
    """What stays the same without them. None if it changes, or if too few answers would remain."""


@dataclass(frozen=True, eq=False)
class Outcome:
    evaluation: Evaluation
    who: str
    ranking: Ranking
    kind: Kind
    first: tuple[Node, ...] = ()
    """The winner alone, the top of the ranking that is too close to call, or the funded set."""
    is_clear: bool = False
    """The winner is very likely first, and nothing casts doubt on that."""
    main: "Outcome | None" = None
    """For a tree of criteria with no alternatives: the outcome among the main criteria alone."""
    chances: Chances | None = None
    """None where nothing was compared in pairs, under a method without chances, and for a funded
    set."""
    support: Support | None = None
    """For a group."""
    outsiders: tuple[Outsider, ...] = ()
    tipping_point: tuple[Sensitivity, Takeover] | None = None
    """The least change of one criterion's weight that changes the leader."""
    funding: Funding | None = None
    methods: tuple[MethodResult, ...] = ()
    """The ranking under each method that applies."""
    cautions: tuple[Caution, ...] = ()
    """The weightiest first."""
    contradictions: Contradictions | None = None
    tolerated: tuple[Node, ...] = ()
    """The nodes whose matrices are inconsistent, although no correction changes the result."""
    next_step: NextStep | None = None

    @property
    def decision(self) -> Decision:
        return self.evaluation.decision

    @property
    def first_names(self) -> list[str]:
        return [self.ranking.structure.labels[node.id] for node in self.first]

    @property
    def is_split(self) -> bool:
        """Under two thirds of a group's people put its leader first."""
        return self.support is not None and self.support.is_split

    @property
    def is_of_criteria(self) -> bool:
        """The result is the criteria's weights, level by level."""
        return self.main is not None
