"""Bringing people's returned answers into a decision."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from refri_desktop.decision import answers, people, wording
from refri_desktop.decision.model import (
    DEFAULT_PARTICIPANT,
    FIRST_PARTICIPANT,
    Decision,
    Node,
    Participant,
    Sheet,
    Structure,
    clean_name,
    unordered,
)


@dataclass
class Merged:
    decision: Decision
    added: int = 0
    changed: int = 0
    remarks: list[str] = field(default_factory=list)


def _match(theirs: Sequence[Node], ours: Sequence[Node]) -> dict[str, Node]:
    """Pair items by id, which outlives renaming; then those that are left by name."""
    keys: list[Callable[[Node], str]] = [
        lambda item: item.id + item.name,
        lambda item: item.id,
        lambda item: item.name,
        lambda item: item.name.casefold(),
    ]
    matches: dict[str, Node] = {}
    for key in keys:
        free = {key(own): own for own in ours if own not in matches.values()}
        for item in theirs:
            if item.id not in matches and key(item) in free:
                matches[item.id] = free.pop(key(item))
    return matches


def _match_node(theirs: Structure, node: str, ours: Structure) -> str | None:
    """Our node with the same label, id or name, or else our goal, if it shares two items."""
    candidates = [key for key in ours.items if ours.labels[key] == theirs.labels[node]]
    candidates += [key for key in ours.items if key == node]
    candidates += [key for key in ours.items if ours.nodes[key].name == theirs.nodes[node].name]
    if node == theirs.goal.id:
        candidates.append(ours.goal.id)
    shared = (key for key in candidates if len(_match(theirs.items[node], ours.items[key])) > 1)
    return next(shared, None)


def merge(target: Decision, source: Decision, unnamed: str) -> Merged:
    """Add the source's answers. Where a person answered differently before, the new answer wins.

    A participant who never gave a name is called `unnamed`. Merging twice changes nothing.
    """
    result, theirs = Merged(target), source.structure
    homes = {node: _match_node(theirs, node, target.structure) for node in theirs.items}
    for person in source.participants:
        if person.name == DEFAULT_PARTICIPANT and not source.is_workshop:
            person = replace(person, id="", name=clean_name(unnamed) or person.name)
        for node, sheet in person.sheets.items():
            if home := homes[node]:
                _merge_sheet(result, _participant(result, person), home, theirs.items[node], sheet)
            else:
                left_out = wording.count(len(sheet.answers), "answer")
                result.remarks.append(
                    f"“{theirs.labels[node]}” has no match in this decision: {left_out} left out."
                )
    result.remarks = list(dict.fromkeys(result.remarks))
    return result


def _participant(result: Merged, person: Participant) -> Participant:
    everyone = result.decision.participants
    known = [p for p in everyone if p.name == person.name]
    known += [p for p in everyone if p.name.casefold() == person.name.casefold()]
    # Every new decision begins with the same participant id, so that one identifies nobody.
    known += [p for p in everyone if p.id == person.id != FIRST_PARTICIPANT]
    if not known:
        result.decision = people.add(result.decision, [person.name])
        result.remarks.append(f"{person.name} was added as a participant.")
        return result.decision.participants[-1]
    if known[0].name != person.name:
        result.remarks.append(f"{person.name} is called {known[0].name} here.")
    return known[0]


def _merge_sheet(
    result: Merged, person: Participant, node: str, items: Sequence[Node], sheet: Sheet
) -> None:
    matches = _match(items, result.decision.structure.items[node])
    for item in items:
        if item.id not in matches:
            result.remarks.append(
                f"“{item.name}” is not in this decision: its answers were left out."
            )
        elif matches[item.id].name != item.name:
            result.remarks.append(f"“{item.name}” is called “{matches[item.id].name}” here.")
    before = result.decision.sheet(person.id, node)
    merged = {answer.pair: answer for answer in before.answers}
    for answer in sheet.answers:
        if answer.first not in matches or answer.second not in matches:
            continue
        first, second = matches[answer.first], matches[answer.second]
        new = answer._replace(first=first.id, second=second.id)
        old = merged.get(new.pair)
        if old is None:
            merged[new.pair] = new
            result.added += 1
        elif old.seen_from(first.id) == new.value:
            merged[new.pair] = old._replace(note=new.note or old.note)
        else:
            merged[new.pair] = new._replace(note=new.note or old.note)
            result.changed += 1
            result.remarks.append(
                f"{person.name} changed {wording.pair(first.name, second.name)} under "
                f"{result.decision.structure.labels[node]} from "
                f"{wording.ratio(old.seen_from(first.id))} to {wording.ratio(new.value)}."
            )
    skipped = before.skipped | {
        unordered(matches[a].id, matches[b].id)
        for a, b in sheet.skipped
        if a in matches and b in matches
    }
    after = Sheet(tuple(merged.values()), skipped.difference(merged))
    if after != before:
        result.decision = answers.set_sheet(result.decision, person.id, node, after)
