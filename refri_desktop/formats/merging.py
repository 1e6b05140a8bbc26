"""Bringing one person's answers from another decision into this one, and saying what that does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from refri_desktop import wording
from refri_desktop.decision import answers
from refri_desktop.decision.model import (
    Decision,
    Node,
    Participant,
    Sheet,
    Structure,
    name_key,
    unordered,
)
from refri_desktop.language import tr, trn


@dataclass
class Merged:
    decision: Decision
    added: int = 0
    changed: int = 0
    problems: list[str] = field(default_factory=list)
    """What is left out or overwritten."""
    remarks: list[str] = field(default_factory=list)


def _match(theirs: Sequence[Node], ours: Sequence[Node]) -> dict[str, Node]:
    """Pair items by id, which outlives renaming; then those that are left by name."""
    keys: list[Callable[[Node], str]] = [
        lambda item: item.id + item.name,
        lambda item: item.id,
        lambda item: item.name,
        lambda item: name_key(item.name),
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


def add_person(result: Merged, who: str, theirs: Structure, person: Participant, file: str) -> None:
    """Where `who` answered differently before, the new answer wins."""
    owner, added, changed = result.decision.participant(who), result.added, result.changed
    for node, sheet in person.sheets.items():
        if home := _match_node(theirs, node, result.decision.structure):
            _merge_sheet(result, owner, home, theirs.items[node], sheet)
        else:
            problem = trn(
                "{file}: “{part}” has no match in this decision, so {n} answer is left out.",
                "{file}: “{part}” has no match in this decision, so {n} answers are left out.",
                len(sheet.answers),
                file=file,
                part=theirs.labels[node],
            )
            result.problems.append(problem)
    fields = {"file": file, "name": owner.name}
    if new := result.added - added:
        result.remarks.append(
            trn(
                "{file}: {n} new answer from {name}.",
                "{file}: {n} new answers from {name}.",
                new,
                **fields,
            )
        )
    elif result.changed == changed:
        result.remarks.append(tr("{file}: nothing new from {name}.", **fields))


def _merge_sheet(
    result: Merged, person: Participant, node: str, items: Sequence[Node], sheet: Sheet
) -> None:
    matches = _match(items, result.decision.structure.items[node])
    for item in items:
        if item.id not in matches:
            result.problems.append(
                tr("“{item}” is not in this decision, so its answers are left out.", item=item.name)
            )
        elif (name := matches[item.id].name) != item.name:
            result.remarks.append(
                tr("“{item}” is called “{name}” here.", item=item.name, name=name)
            )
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
            change = tr(
                "{name}'s answer on {pair} under {part} changes from {old} to {new}.",
                name=person.name,
                pair=wording.pair(first.name, second.name),
                part=result.decision.structure.labels[node],
                old=wording.ratio(old.seen_from(first.id)),
                new=wording.ratio(new.value),
            )
            result.problems.append(change)
    skipped = before.skipped | {
        unordered(matches[a].id, matches[b].id)
        for a, b in sheet.skipped
        if a in matches and b in matches
    }
    after = Sheet(tuple(merged.values()), skipped.difference(merged))
    if after != before:
        result.decision = answers.set_sheet(result.decision, person.id, node, after)
