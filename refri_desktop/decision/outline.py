"""Edits of the tree and the alternatives. They keep every answer that still applies."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import check_item_count
from refri_desktop.decision.answers import with_sheet
from refri_desktop.decision.model import (
    ALTERNATIVES,
    EMPTY,
    EXTRAS,
    MAX_LEVELS,
    Decision,
    IdPair,
    Node,
    Participant,
    Sheet,
    Structure,
    clean_name,
    new_id,
    unordered,
)
from refri_desktop.language import tr


@dataclass
class Draft:
    """A node that has no id yet."""

    name: str
    children: list["Draft"] = field(default_factory=list)
    description: str = ""


def realise(drafts: Iterable[Draft], taken: set[str]) -> tuple[Node, ...]:
    """Give drafts their ids, which are added to `taken`."""
    nodes = []
    for draft in drafts:
        name = clean_name(draft.name)
        taken.add(key := new_id(name, taken))
        nodes.append(Node(key, name, draft.description, realise(draft.children, taken)))
    return tuple(nodes)


def list_of(structure: Structure, node: str) -> str:
    """The id of the list that a node other than the goal is in."""
    if node in structure.parents:
        return structure.parents[node].id
    return EXTRAS if any(extra.id == node for extra in structure.extras) else ALTERNATIVES


def list_compared_at(structure: Structure, node: str) -> str:
    """The id of the list whose members are the items of a node's matrix."""
    return ALTERNATIVES if structure.items[node] and not structure.nodes[node].children else node


def members(structure: Structure, parent: str) -> tuple[Node, ...]:
    lists = {ALTERNATIVES: structure.alternatives, EXTRAS: structure.extras}
    return lists[parent] if parent in lists else structure.nodes[parent].children


def _changed(structure: Structure, key: str, change: Callable[[Node], Node]) -> Structure:
    def visit(node: Node) -> Node:
        if node.id == key:
            return change(node)
        children = tuple(map(visit, node.children))
        return node if children == node.children else replace(node, children=children)

    lists = (tuple(map(visit, nodes)) for nodes in (structure.alternatives, structure.extras))
    return Structure(visit(structure.goal), *lists)


def with_node(structure: Structure, node: Node) -> Structure:
    """The node in the place of the one with its id."""
    return _changed(structure, node.id, lambda _: node)


def _with_members(structure: Structure, parent: str, nodes: Sequence[Node]) -> Structure:
    if parent == ALTERNATIVES:
        return replace(structure, alternatives=tuple(nodes))
    if parent == EXTRAS:
        return replace(structure, extras=tuple(nodes))
    return _changed(structure, parent, lambda node: replace(node, children=tuple(nodes)))


def without(structure: Structure, node: str) -> Structure:
    parent = list_of(structure, node)
    return _with_members(structure, parent, [n for n in members(structure, parent) if n.id != node])


def add(decision: Decision, parent: str, drafts: Iterable[Draft]) -> Decision:
    structure = decision.structure
    nodes = (*members(structure, parent), *realise(drafts, set(structure.nodes)))
    return restructure(decision, _with_members(structure, parent, nodes))


def describe(decision: Decision, node: str, name: str, description: str | None = None) -> Decision:
    """Rename a node, and set its description if one is given."""

    def change(old: Node) -> Node:
        text = old.description if description is None else description.strip()
        return replace(old, name=clean_name(name), description=text)

    return restructure(decision, _changed(decision.structure, node, change))


def remove(decision: Decision, node: str) -> Decision:
    return restructure(decision, without(decision.structure, node))


def move(decision: Decision, nodes: Sequence[str], parent: str, position: int) -> Decision:
    """Put nodes, with all below them, at `position` among the other members of a list."""
    structure = decision.structure
    moved = [structure.nodes[key] for key in nodes]
    if any(below.id == parent for node in moved for below in node.walk()):
        raise RefriError(tr("An item cannot be moved under itself."))
    for key in nodes:
        structure = without(structure, key)
    others = members(structure, parent)
    placed = (*others[:position], *moved, *others[position:])
    return restructure(decision, _with_members(structure, parent, placed))


def check_levels(levels: int) -> None:
    if levels > MAX_LEVELS:
        raise RefriError(tr("The tree is too deep: the limit is {most} levels.", most=MAX_LEVELS))


def check_names(names: Sequence[str]) -> None:
    seen = set()
    for name in names:
        if not name:
            raise RefriError(tr("Every entry needs a name."))
        if name in seen:
            raise RefriError(tr("“{name}” is there already. Choose another name.", name=name))
        seen.add(name)


def check(structure: Structure) -> None:
    check_levels(max(root.levels for root in (structure.goal, *structure.extras)))
    if any(node.children for node in structure.alternatives):
        raise RefriError(tr("An alternative cannot have items under it. Only criteria can."))
    check_names([root.name for root in (structure.goal, *structure.extras)])
    for items in (structure.alternatives, *(node.children for node in structure.nodes.values())):
        check_item_count(len(items))
        check_names([item.name for item in items])


def restructure(decision: Decision, structure: Structure, thoroughly: bool = False) -> Decision:
    """An answer stays with its node while both its items do, or follows them to a new parent.

    Only nodes that lose an item are looked at, unless `thoroughly`.
    """
    check(structure)
    ids = {node: {item.id for item in items} for node, items in structure.items.items()}
    shrunk = {
        node
        for node, items in decision.structure.items.items()
        if not {item.id for item in items} <= ids.get(node, set())
    }
    shrunk |= structure.nodes.keys() if thoroughly else set()

    def home(node: str, pair: IdPair) -> str | None:
        if set(pair) <= ids.get(node, set()):
            return node
        first, second = (structure.parents.get(item) for item in pair)
        follows = first and first is second and pair[0] in decision.structure.parents
        return first.id if first and follows else None

    def rehomed(sheets: Mapping[str, Sheet]) -> Mapping[str, Sheet]:
        if shrunk.isdisjoint(sheets):
            return sheets
        result = {node: sheet for node, sheet in sheets.items() if node not in shrunk}
        for node in (node for node in sheets if node in shrunk):
            answers = [(home(node, answer.pair), answer) for answer in sheets[node].answers]
            skipped = [(home(node, pair), pair) for pair in sheets[node].skipped]
            for target in {place for place, _ in (*answers, *skipped) if place}:
                there = result.get(target, EMPTY)
                arriving = Sheet(
                    tuple(answer for place, answer in answers if place == target),
                    frozenset(pair for place, pair in skipped if place == target),
                )
                result = with_sheet(result, target, there.joined(arriving))
        return result

    # A plan is best for one set of items only.
    plans = {
        node: pairs
        for node, pairs in decision.plans.items()
        if ids.get(node) == {item.id for item in decision.structure.items[node]}
    }

    def moved(person: Participant) -> Participant:
        sheets = rehomed(person.sheets)
        later = tuple(
            q
            for q in person.later
            if set(q.ends) <= ids.get(q.node, set())
            and unordered(*q.ends) not in sheets.get(q.node, EMPTY).settled
        )
        unchanged = sheets is person.sheets and later == person.later
        return person if unchanged else replace(person, sheets=sheets, later=later)

    return replace(
        decision,
        structure=structure,
        participants=tuple(map(moved, decision.participants)),
        agreed=rehomed(decision.agreed),
        plans=plans,
        assigned={node: asked for node, asked in decision.assigned.items() if node in ids},
    )
