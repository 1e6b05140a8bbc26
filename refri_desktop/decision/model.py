"""A decision: a tree of criteria, alternatives, participants and their answers. All immutable."""

import zlib
from collections import Counter
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Generic, Literal, NamedTuple, TypeVar, get_args

from refri_desktop.core.types import DEFAULT_LIMIT, Method
from refri_desktop.decision.scales import Budget, Figure, Measured, Rated, Scoring
from refri_desktop.language import mark, tr

Wording = Literal["importance", "preference", "likelihood"]
WORDINGS: tuple[Wording, ...] = get_args(Wording)
Aggregation = Literal["judgements", "priorities"]
AGGREGATIONS: tuple[Aggregation, ...] = get_args(Aggregation)
Synthesis = Literal["distributive", "ideal"]
SYNTHESES: tuple[Synthesis, ...] = get_args(Synthesis)

Aim = Literal["winner", "weights"]
AIMS: tuple[Aim, ...] = get_args(Aim)

MAX_PARTICIPANTS = 2000
MAX_LEVELS = 8

GROUP = "*"
"""Stands where a participant's id would, for the group. Its answers are the agreed values."""
ALTERNATIVES = "alternatives"
EXTRAS = "extras"
"""These two stand where a parent's id would, for the lists that have no parent node."""
RESERVED_IDS = (GROUP, ALTERNATIVES, EXTRAS)

CANNOT_RATE = ""
"""Stands where a grade's id would."""

DEFAULT_GOAL = mark("My decision")
DEFAULT_PARTICIPANT = "Me"
FIRST_PARTICIPANT = "me"
PATH_SEPARATOR = " > "

IdPair = tuple[str, str]
T = TypeVar("T")


def new_id(name: str, taken: Container[str]) -> str:
    """An id that outlives renaming. It is the first name, so saved files stay readable."""
    stem = name if len(name) <= 24 else f"{name[:15]}~{zlib.crc32(name.encode()):08x}"
    candidates = (f"{stem}#{number}" if number > 1 else stem for number in count(1))
    return next(key for key in candidates if key not in taken and key not in RESERVED_IDS)


def unordered(first: str, second: str) -> IdPair:
    return (first, second) if first < second else (second, first)


class ByIdentity(Generic[T]):
    """A cache's key for a part of a decision. Parts are immutable, so none need be hashed whole."""

    def __init__(self, value: T) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ByIdentity) and other.value is self.value


class Answer(NamedTuple):
    """`first` outweighs `second` by `value`."""

    first: str
    second: str
    value: Fraction
    note: str = ""
    kept: bool = False
    """The user has confirmed it, so it is no longer named as a suspect."""
    again: Fraction | None = None
    """What the person said when the pair was asked a second time."""

    @property
    def wavers(self) -> bool:
        """The two answers favour different sides, and the person has yet to pick one."""
        if self.again is None or self.kept:
            return False
        return (self.again > 1, self.again < 1) != (self.value > 1, self.value < 1)

    @property
    def pair(self) -> IdPair:
        return unordered(self.first, self.second)

    def seen_from(self, item: str) -> Fraction:
        return self.value if item == self.first else 1 / self.value


class Question(NamedTuple):
    """Two items of a node, on the sides on which they are shown; or one alternative to rate."""

    node: str
    left: str
    right: str = ""

    @property
    def key(self) -> tuple[str, IdPair]:
        """The same whichever side is which."""
        return self.node, unordered(*self.ends)

    @property
    def ends(self) -> IdPair:
        return self.left, self.right


@dataclass(frozen=True, slots=True)
class Sheet:
    """One person's answers under one node, in the order first given."""

    answers: tuple[Answer, ...] = ()
    skipped: frozenset[IdPair] = frozenset()
    ratings: tuple[IdPair, ...] = ()
    """Each is an alternative and its grade."""

    @property
    def count(self) -> int:
        return len(self.answers) + sum(grade != CANNOT_RATE for _, grade in self.ratings)

    def settles(self, question: Question) -> bool:
        if question.right:
            return unordered(*question.ends) in self.settled
        return question.left in dict(self.ratings)

    @property
    def settled(self) -> frozenset[IdPair]:
        """The pairs that need not be asked again."""
        return self.skipped.union(answer.pair for answer in self.answers)

    def joined(self, other: "Sheet") -> "Sheet":
        """With what the other has besides. Of two answers to one pair, the earlier counts."""
        given: dict[IdPair, Answer] = {}
        for answer in self.answers + other.answers:
            given.setdefault(answer.pair, answer)
        ratings: dict[str, str] = {}
        for item, grade in self.ratings + other.ratings:
            ratings[item] = ratings.get(item) or grade
        skipped = (self.skipped | other.skipped).difference(given)
        return Sheet(tuple(given.values()), skipped, tuple(ratings.items()))

    def vote(self, question: Question) -> Fraction | str | None:
        """How many times the left item outweighs the right, or the id of a grade."""
        if not question.right:
            return dict(self.ratings).get(question.left) or None
        answer = self.find(*question.ends)
        return answer.seen_from(question.left) if answer else None

    def find(self, first: str, second: str) -> Answer | None:
        ends = (first, second)
        return next((a for a in self.answers if a.first in ends and a.second in ends), None)


EMPTY = Sheet()


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    name: str
    description: str = ""
    children: tuple["Node", ...] = ()
    scoring: Scoring | None = None
    """How the items under it are scored, if not by comparing them."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def levels(self) -> int:
        """How many levels lie below this node."""
        return max((child.levels + 1 for child in self.children), default=0)


@dataclass(frozen=True, slots=True)
class Participant:
    id: str
    name: str
    weight: float = 1.0
    included: bool = True
    sheets: Mapping[str, Sheet] = field(default_factory=dict)
    """By node id. A node without answers or skips has no entry."""
    later: tuple[Question, ...] = ()
    """The open questions that this person has put off, in the order in which they come back."""
    earlier: Mapping[str, Sheet] = field(default_factory=dict)
    """First votes on the questions that this person has voted on again. Having had none counts as
    a skip."""
    label: str = ""
    """Such as a department. Results can be compared by it."""

    def answer_count(self) -> int:
        return sum(sheet.count for sheet in self.sheets.values())

    def has_voted_again(self, question: Question) -> bool:
        return self.earlier.get(question.node, EMPTY).settles(question)

    @property
    def is_stand_in(self) -> bool:
        """A new decision's unnamed participant, which has not answered."""
        return self.name == DEFAULT_PARTICIPANT and not self.sheets


@dataclass(frozen=True)
class Structure:
    """What is compared with what. A node compares its children; a leaf, the alternatives."""

    goal: Node = Node("goal", DEFAULT_GOAL)
    alternatives: tuple[Node, ...] = ()
    extras: tuple[Node, ...] = ()
    """Matrices that came in the same file but belong to no node of the tree."""
    data: tuple[Node, ...] = ()
    """Columns about the alternatives that are no criteria. The description of each is its unit."""

    @cached_property
    def nodes(self) -> dict[str, Node]:
        roots = (self.goal, *self.extras, *self.alternatives)
        return {node.id: node for root in roots for node in root.walk()}

    @cached_property
    def parents(self) -> dict[str, Node]:
        return {child.id: node for node in self.nodes.values() for child in node.children}

    @cached_property
    def items(self) -> dict[str, tuple[Node, ...]]:
        """The items under every node that has any, in reading order. Under a criterion whose
        grades are compared, they are the grades."""
        tree = {node.id: node.children or self.alternatives for node in self.goal.walk()}
        for key, scale in self.rated.items():
            if scale.compared:
                tree[key] = tuple(Node(grade.id, grade.name) for grade in scale.grades)
        return {
            **{key: items for key, items in tree.items() if items or key == self.goal.id},
            **{n.id: n.children for e in self.extras for n in e.walk() if n.children or n is e},
        }

    @cached_property
    def compared(self) -> dict[str, frozenset[str]]:
        """The nodes that have a matrix, each with its items' ids."""
        return {
            key: frozenset(item.id for item in items)
            for key, items in self.items.items()
            if self.nodes[key].scoring is None or (key in self.rated and self.rated[key].compared)
        }

    @cached_property
    def alternative_ids(self) -> frozenset[str]:
        return frozenset(each.id for each in self.alternatives)

    @cached_property
    def lowest(self) -> tuple[Node, ...]:
        return tuple(node for node in self.goal.walk() if not node.children)

    @cached_property
    def scored(self) -> dict[str, Measured | Rated]:
        """The criteria under which each alternative is judged on its own."""
        scales = ((node.id, node.scoring) for node in self.lowest if self.alternatives)
        return {key: scale for key, scale in scales if isinstance(scale, Measured | Rated)}

    @cached_property
    def rated(self) -> dict[str, Rated]:
        return {key: scale for key, scale in self.scored.items() if isinstance(scale, Rated)}

    @cached_property
    def columns(self) -> dict[str, Node]:
        """Those of the table of scores."""
        return {node.id: node for node in (*self.lowest, *self.data)}

    @cached_property
    def figure_columns(self) -> dict[str, Node]:
        measured = (node for node in self.lowest if isinstance(node.scoring, Measured))
        return {node.id: node for node in (*self.data, *measured)}

    def depth(self, node: str) -> int:
        return self.depth(self.parents[node].id) + 1 if node in self.parents else 0

    def unit(self, column: str) -> str:
        node = self.figure_columns[column]
        return node.scoring.unit if isinstance(node.scoring, Measured) else node.description

    @property
    def ids(self) -> set[str]:
        return {*self.nodes, *(column.id for column in self.data)}

    def can_ask(self, node: str, left: str, right: str = "") -> bool:
        if not right:
            return node in self.rated and left in self.alternative_ids
        items = self.compared.get(node, ())
        return left != right and left in items and right in items

    @cached_property
    def labels(self) -> dict[str, str]:
        """Each node's name, or its path where another node has the same name."""
        counts = Counter(node.name for node in self.nodes.values())
        labels: dict[str, str] = {}
        for key, node in self.nodes.items():
            labels[key] = node.name
            if counts[node.name] > 1 and key in self.parents:
                labels[key] = labels[self.parents[key].id] + PATH_SEPARATOR + node.name
        return labels

    @property
    def is_single_matrix(self) -> bool:
        return len(self.items) == 1 and not self.alternatives


_last_places: dict[str, int] = {}


@dataclass(frozen=True)
class Decision:
    structure: Structure = Structure()
    participants: tuple[Participant, ...] = (Participant(FIRST_PARTICIPANT, DEFAULT_PARTICIPANT),)
    agreed: Mapping[str, Sheet] = field(default_factory=dict)
    plans: Mapping[str, tuple[IdPair, ...]] = field(default_factory=dict)
    """By node id: the only pairs to ask, in their order and on their sides."""
    assigned: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """By node id: the only people who are asked there. Any other node is for everybody."""
    shows_weights: bool = False
    """Whether participants see their weights while they answer."""
    method: Method = "bounded"
    limit: float = DEFAULT_LIMIT
    wording: Wording = "importance"
    aggregation: Aggregation = "judgements"
    figures: Mapping[str, Mapping[str, Figure]] = field(default_factory=dict)
    """By the id of a measured criterion or a column of data, then by alternative."""
    synthesis: Synthesis | None = None
    """None is ideal as soon as a criterion is rated or measured, and else distributive."""
    budget: Budget | None = None
    aim: Aim | None = None
    """What questions are chosen for. None is the winner, but the weights of a single matrix."""
    exclude_above: float | None = None
    """A person's matrix whose CR is above this is left out of the group's result."""
    room: str = ""
    """The name under which this computer keeps the phones' seats. It lets nobody in."""
    heard: int = field(default=0, compare=False)
    """How many of a `Ledger`'s acts it holds. This is not saved."""

    @property
    def aims_at_winner(self) -> bool:
        return self.aim == "winner" if self.aim else len(self.structure.compared) > 1

    @property
    def has_scores(self) -> bool:
        return bool(self.structure.alternatives and (self.structure.scored or self.structure.data))

    @property
    def title(self) -> str:
        return self.structure.goal.name

    @property
    def is_workshop(self) -> bool:
        return len(self.participants) > 1

    @property
    def decider(self) -> str:
        """Whose ranking is the decision's."""
        return GROUP if self.is_workshop else self.participants[0].id

    def place_of(self, who: str) -> int | None:
        """In the list of participants. Where they last stood is tried first, as lists are long."""
        people, place = self.participants, _last_places.get(who, 0)
        if place >= len(people) or people[place].id != who:
            if len(_last_places) > 4 * MAX_PARTICIPANTS:
                _last_places.clear()
            found = next((k for k, person in enumerate(people) if person.id == who), None)
            if found is None:
                return None
            place = _last_places[who] = found
        return place

    def participant(self, who: str) -> Participant:
        """The group counts as a participant whose answers are the agreed values."""
        if who == GROUP:
            return Participant(GROUP, tr("Group"), sheets=self.agreed)
        if (place := self.place_of(who)) is None:
            raise KeyError(who)
        return self.participants[place]

    def sheet(self, who: str, node: str) -> Sheet:
        return self.participant(who).sheets.get(node, EMPTY)

    def asks(self, who: str, node: str) -> bool:
        return node not in self.assigned or who in self.assigned[node]

    def answer_count(self) -> int:
        return sum(p.answer_count() for p in (*self.participants, self.participant(GROUP)))
