"""Filling in what a mapping leaves unsaid: each matrix's owner, name and place in the tree."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from refri_desktop import wording
from refri_desktop.core.types import Bools
from refri_desktop.importing.findings import FileQuestion, Findings, Weight, how_to_change
from refri_desktop.importing.mapping import assembly
from refri_desktop.importing.mapping.apply import Read
from refri_desktop.importing.mapping.model import Mapping, Placement
from refri_desktop.importing.placing import (
    copies,
    linking,
    order,
    owners,
    repeats,
    subjects,
    tree,
    versions,
    workings,
)
from refri_desktop.importing.placing.candidates import Candidate, Match
from refri_desktop.importing.placing.titles import UNTITLED_SHEET, label_cells, titles_near
from refri_desktop.importing.placing.tree import Slot
from refri_desktop.language import tr
from refri_desktop.storage.levels import look_like_alternatives

KEYS = ("as_people", versions.KEY, "lowest")
"""The questions about placing that may need an answer."""


def _candidates(reads: list[Read]) -> list[Candidate]:
    """A candidate, with its titles, for each matrix that the mapping does not leave out."""
    every = [Candidate(read, c, read.placement(c)) for read in reads for c in read.comparisons]
    candidates = [c for c in every if c.said.use is not False and c.read.block.use is not False]
    assembly.check_count(len(candidates))
    used = {read.grid: np.zeros_like(read.grid.is_number) for read in reads}
    for read in reads:
        used[read.grid][read.grid.area(read.block.range).index] = True
    counts = Counter(candidate.sheet for candidate in candidates)
    for candidate in candidates:
        alone = counts[candidate.sheet] == 1
        candidate.titles = _titles(candidate, used[candidate.read.grid], alone)
    return candidates


def _titles(candidate: Candidate, used: Bools, alone: bool) -> list[str]:
    """Its possible titles, the likeliest first. `alone` says that its sheet has no other matrix."""
    said = [candidate.said.name] if candidate.said.name else []
    sheet = [candidate.sheet] if candidate.sheet else []
    if candidate.is_stated:
        return [*said, candidate.comparison.title, *sheet]
    near = titles_near(candidate.read.grid, candidate.read.block, used)
    if alone and not UNTITLED_SHEET.fullmatch(candidate.sheet):
        return said + sheet + near
    return said + near + sheet


def _linked(candidates: list[Candidate], holders: list[Candidate]) -> tuple[list[Slot], list[Slot]]:
    """The slots, linked by their titles, and those of them that can hold others."""
    slots = tree.slots_of([candidate for candidate in candidates if not candidate.left_out])
    able = linking.able_to_hold(slots, holders)
    linking.link(slots, able)
    return slots, able


def _is_unowned(candidate: Candidate) -> bool:
    """Whether neither the mapping nor its own block says whose it is."""
    return candidate.said.person is None and not candidate.names_people


def _repeats(slots: list[Slot], main: list[Slot]) -> tuple[list[Slot], list[Slot]]:
    """The answered matrices that have neither a parent nor an owner, and repeat another.

    First those that repeat one in the main tree, and then those that repeat each other's items.
    """
    roots = [slot for slot in slots if not slot.parent and slot.is_answered]
    roots = [slot for slot in roots if _is_unowned(slot.first) and not slot.first.person]
    placed = {(s.first.sheet, s.first.subject, s.first.keys) for s in main if s.parent}
    of_main = [s for s in roots if (s.first.sheet, s.first.subject, s.first.keys) in placed]
    counts = Counter(slot.first.keys for slot in roots)
    return of_main, [slot for slot in roots if counts[slot.first.keys] > 1]


def _ask_about_people(slots: list[Slot], findings: Findings) -> None:
    """Asks whether matrices of the same items are people's, if nothing else explains them.

    The answer is needed if the first of them would give a ranking on its own.
    """
    explained: Collection[Slot] = ()
    if "as_people" not in findings.choices:
        explained = slots if versions.KEY in findings.answered else order.in_turn(slots)
    main = tree.main_tree(slots)
    of_main, of_each_other = _repeats([slot for slot in slots if slot not in explained], main)
    repeated = of_main + of_each_other
    if not repeated:
        return
    text = tr(
        "Several matrices compare {items}. Are they different people's answers?",
        items=wording.listed(wording.short(repeated[0].items), 4),
    )
    options = {"no": tr("No, they are separate matrices"), "yes": tr("Yes, each is one person's")}
    needed = len(main) > 1 and (main[0].line[-1] in repeated or bool(of_main))
    chosen = findings.ask(FileQuestion("as_people", text, options, needed))
    if chosen == "no" and "as_people" not in findings.answered:
        told = tr(
            "Matrices with the same items were kept separate, and not read as different "
            "people's answers."
        )
        findings.note(wording.sentences(told, how_to_change("--as-people")))


def _alternatives(slots: list[Slot], findings: Findings) -> tuple[str, ...]:
    """The items of the main tree's lowest matrices that are alternatives, not sub-criteria."""
    main = tree.main_tree(slots)
    lowest = [slot for slot in main if slot.parent and not slot.children]
    if any(not slot.items for slot in lowest):  # a list may declare a leaf in this way
        return ()
    chosen = look_like_alternatives([set(slot.first.keys) for slot in lowest])
    scoring = [slot for slot, is_one in zip(lowest, chosen, strict=True) if is_one]
    has_bare_criteria = any(slot not in lowest for slot, _ in tree.leaves(main))
    unclear = len(lowest) == 1 or not scoring
    if lowest and not _needs_no_question(lowest[0].first, bool(scoring)):
        apart = _set_apart(main, lowest)
        unjudged = sum(slot not in scoring for slot, _ in tree.leaves(main))
        if unclear and (has_bare_criteria or apart):
            scoring = _ask_about_lowest(lowest, apart, bool(scoring), findings)
        elif not unclear and len(scoring) < len(lowest) and len(scoring) <= unjudged:
            scoring = _ask_about_shared(scoring, findings)
    return tuple(dict.fromkeys(item for slot in scoring for item in slot.items))


def _needs_no_question(lowest: Candidate, has_alternatives: bool) -> bool:
    """Whether its block states the levels. A list can, but a survey cannot mark alternatives."""
    return lowest.is_stated and (lowest.read.block.kind == "list" or not has_alternatives)


def _ask_about_shared(scoring: list[Slot], findings: Findings) -> list[Slot]:
    """Asks about items that a few criteria share, while others have parts of their own.

    It returns their slots if they are alternatives.
    """
    names = wording.listed(wording.short(scoring[0].items), 4)
    text = tr(
        "{items} are compared under {criteria}, but not under the other criteria. What are they?",
        items=names,
        criteria=wording.listed([f"“{slot.item}”" for slot in scoring], 4),
    )
    options = {
        "alternatives": tr("Alternatives, still to be judged under the other criteria"),
        "criteria": tr("Parts of each of those criteria"),
    }
    answer = findings.ask(FileQuestion("lowest", text, options, needed=False))
    _note_lowest(answer, names, Weight.WEIGHTY, findings)
    return scoring if answer == "alternatives" else []


def _note_lowest(answer: str, names: str, weight: Weight, findings: Findings) -> None:
    if answer == "alternatives":
        told = tr("{items} were read as alternatives.", items=names)
    else:
        told = tr("{items} were read as sub-criteria, not alternatives.", items=names)
    findings.note(told, weight=weight)


def _set_apart(main: list[Slot], lowest: list[Slot]) -> Slot | None:
    """The one lowest matrix that is not on the sheet of all the others, sub-criteria included."""
    sheet = main[0].line[-1].sheet
    away = [slot for slot in main if slot.sheet != sheet]
    return away[0] if len(away) == 1 and len(lowest) > 1 and away[0] in lowest else None


def _ask_about_lowest(
    lowest: list[Slot], apart: Slot | None, likely: bool, findings: Findings
) -> list[Slot]:
    """Asks whether items under just one criterion are alternatives, and returns their slot if so.

    `likely` says that they look like alternatives. If only their sheet sets them `apart` from
    sub-criteria, the answer is needed, since a ranking might mix options with criteria.
    """
    slot = next(filter(tree.is_series, lowest), apart or lowest[-1])
    names = wording.listed(wording.short(slot.items), 4)
    text = tr(
        "{items} are compared only under “{name}”. What are they?", items=names, name=slot.item
    )
    options = {
        "criteria": tr("Parts of “{name}”", name=slot.item),
        "alternatives": tr("Alternatives, still to be judged under the other criteria"),
    }
    needed = slot is apart and not tree.is_series(slot)
    if likely or needed or tree.is_series(slot):
        options = dict(reversed(options.items()))  # the first option is the default
    usual = len(lowest) > 1 and not tree.is_series(slot) and not needed
    answer = findings.ask(FileQuestion("lowest", text, options, needed, quiet=usual))
    _note_lowest(answer, names, Weight.ASSUMED if usual else Weight.WEIGHTY, findings)
    return [slot] if answer == "alternatives" else []


def _note_guesses(slots: list[Slot], holders: list[Slot], findings: Findings) -> None:
    having: dict[str, list[Slot]] = {}
    for holder in (holder for holder in holders if holder.shares):
        for item in holder.items:
            having.setdefault(item, []).append(holder)
    for slot in slots:
        first = slot.first
        if first.said.under is not None:
            continue
        if not slot.parent and first.alternative:
            told = tr(
                "the matrix for “{name}” was kept separate, since nothing can go under an "
                "alternative.",
                name=first.alternative,
            )
            findings.note(told, first.where, Weight.WEIGHTY)
        if not slot.parent or not first.subject:
            continue
        if (
            first.match in (Match.SHORTENED, Match.MISSPELT, Match.CODED, Match.HINTED)
            or first.subject in slot.parent.first.aliases
        ):
            weight = Weight.WEIGHTY if first.match == Match.HINTED else Weight.ASSUMED
            told = tr("its title was read as “{name}”.", name=slot.item)
            findings.note(told, first.where, weight)
        if first.rival:
            told = tr(
                "it was put under “{name}”, though a line above also speaks of “{other}”.",
                name=slot.item,
                other=first.rival,
            )
            findings.note(told, first.where, Weight.WEIGHTY)
        is_by_name = first.subject == slot.item and not first.is_stated
        if is_by_name and any(_could_hold(other, slot) for other in having.get(slot.item, [])):
            told = tr(
                "more than one matrix has “{name}”, and this was put under “{path}”.",
                name=slot.item,
                path=first.under,
            )
            findings.note(told, first.where, Weight.WEIGHTY)


def _could_hold(other: Slot, slot: Slot) -> bool:
    """Whether another matrix with its item has as good a claim to the slot as its parent has."""
    parent = slot.parent
    if parent is None or other in (parent, slot):
        return False
    if parent.is_chosen and parent.is_version_of(other):  # that choice has a note of its own
        return False
    return parent.sheet != slot.sheet or other.sheet == slot.sheet


def _relied_on(candidate: Candidate) -> list[str]:
    """The texts from which its place and its owner were taken."""
    texts = []
    if candidate.said.under is None and candidate.under and candidate.subject:
        texts.append(candidate.subject)
    if candidate.said.person is None and candidate.person:
        texts.append(candidate.person)
    return texts


def _write_back(candidates: list[Candidate]) -> None:
    """Puts what was proposed for each matrix into its block."""
    parts: dict[Read, dict[str, Placement]] = {}
    for candidate in candidates:
        read, block = candidate.read, candidate.read.block
        candidate.comparison.nearby = candidate.titles[1 if candidate.said.name else 0 :]
        if candidate.telling in candidate.comparison.nearby:
            candidate.comparison.telling = candidate.telling
        placed = Placement(
            use=not candidate.left_out,
            name=candidate.name,
            person=candidate.person,
            under=candidate.under or candidate.said.under or "",
        )
        if candidate.is_stated:
            parts.setdefault(read, {})[candidate.comparison.title] = placed
        else:
            evidence = candidate.left_out or block.evidence
            expects = block.expects | label_cells(read.grid, candidate.area, *_relied_on(candidate))
            read.block = replace(block, **vars(placed), evidence=evidence, expects=expects)
    reasons = {candidate.read: candidate.left_out for candidate in candidates}
    for read, placed_parts in parts.items():
        read.block = replace(read.block, parts=read.block.parts | placed_parts)
        if not any(placed.use for placed in placed_parts.values()):
            read.block = replace(read.block, use=False, evidence=reasons[read])


def _trees(candidates: list[Candidate], findings: Findings) -> tuple[list[Slot], list[Slot]]:
    """The slots that are used, all linked, and those of them that can hold others."""
    as_people = findings.choices.get("as_people")
    unowned = list(filter(_is_unowned, candidates))
    if len(unowned) > 1 and as_people != "no":
        owners.by_labels(unowned)
        repeats.leave_out_summaries(candidates)
    for candidate in candidates:
        if candidate.said.person is not None:
            candidate.person = candidate.said.person
    holders = subjects.find(candidates)
    if as_people == "yes" and not any(candidate.person for candidate in unowned):
        # Asked while the repeats still show, so that the question and its answer are kept.
        _ask_about_people(_linked(candidates, holders)[0], findings)
        owners.by_repeats(unowned)
    workings.leave_out(candidates)
    slots, able = _linked(candidates, holders)
    on_offer = versions.choose(slots, able, findings)
    slots = copies.dropped(slots, spared=on_offer | order.in_turn(slots).keys())
    _ask_about_people(slots, findings)
    order.offer(order.in_turn(slots), findings)
    return slots, able


def complete(mapping: Mapping, reads: list[Read], findings: Findings, file_title: str) -> Mapping:
    """The mapping with everything said. The blocks of `reads` become its blocks."""
    candidates = _candidates(reads)
    alternatives, goal = mapping.alternatives, mapping.goal
    if candidates:
        slots, holders = _trees(candidates, findings)
        tree.name_all(slots, file_title)
        if goal:
            for slot in slots:
                slot.is_chosen = slot.first.name == goal
        elif (main := tree.main_root(slots)) is not tree.largest_root(slots):
            goal = main.first.name
        if alternatives is None:
            alternatives = _alternatives(slots, findings)
        _note_guesses(slots, holders, findings)
        _write_back(candidates)
    blocks = tuple(read.block for read in reads)
    return replace(mapping, blocks=blocks, alternatives=alternatives, goal=goal)
