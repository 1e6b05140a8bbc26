"""Matrices that no title places, and that may lie under the free criteria in turn."""

from refri_desktop import wording
from refri_desktop.importing.findings import FileQuestion, Findings, Weight, how_to_change
from refri_desktop.importing.placing import tree, versions
from refri_desktop.importing.placing.tree import Slot
from refri_desktop.language import tr, trn

_MOST_SLOTS = 200

Turns = dict[Slot, tuple[Slot, str]]
"""The parent and the item that each matrix would lie under."""


def in_turn(slots: list[Slot]) -> Turns:
    """The places for the file as a whole, or else for each sheet on its own."""
    if len(slots) > _MOST_SLOTS:
        return {}
    turns = _in_turn(slots)
    if not turns:
        by_sheet: dict[str, list[Slot]] = {}
        for slot in slots:
            by_sheet.setdefault(slot.line[-1].sheet, []).append(slot)
        for own in by_sheet.values():
            turns |= _in_turn(own)
    return turns


def _in_turn(slots: list[Slot]) -> Turns:
    """The places for the most unlinked matrices of the same items, if just as many are free."""
    loose: dict[frozenset[str], list[Slot]] = {}
    for slot in slots:
        if not slot.parent and not slot.children and slot.first.said.under is None:
            loose.setdefault(slot.first.keys, []).append(slot)
    group = max(loose.values(), key=len, default=[])
    others = [slot for slot in slots if slot not in group]
    if not group or not others:
        return {}
    main, keys = tree.main_tree(others), group[0].first.keys
    free = [(slot, item) for slot, item in tree.leaves(main) if slot.first.keys != keys]
    placed = [slot for slot in main if slot.parent and slot.first.keys == keys]
    if {slot.first.subject for slot in placed} & {slot.first.subject for slot in group}:
        return {}  # a second matrix for one criterion fills no gap under another
    if len(group) != len(free) or len(group) + len(placed) < 2:
        return {}
    return dict(zip(group, free, strict=True))


def offer(turns: Turns, findings: Findings) -> None:
    """Asks whether the matrices lie in these places, and links them if so."""
    if not turns:
        return
    criteria = wording.listed([item for _, item in turns.values()])
    items = wording.listed(wording.short(next(iter(turns)).items), 3)
    text = tr(
        "No title says which criteria the {count} matrices of {items} belong to. Do they "
        "belong to {criteria}, in that order?",
        count=len(turns),
        items=items,
        criteria=criteria,
    )
    options = {"no": tr("No, keep them apart"), "yes": tr("Yes, in that order")}
    if len(turns) == 1:
        text = tr(
            "{where}: no title says which criterion this matrix belongs to. Does it belong to "
            "“{name}”?",
            where=next(iter(turns)).first.where,
            name=criteria,
        )
        options = {"no": tr("No, keep it apart"), "yes": tr("Yes, put it there")}
    # Whoever chose a sheet's own criteria has all but said that its matrices belong to them.
    if versions.KEY in findings.answered and all(
        parent.is_chosen and parent.sheet == slot.sheet for slot, (parent, _) in turns.items()
    ):
        options = dict(reversed(options.items()))
    if findings.ask(FileQuestion("in_order", text, options, needed=False)) == "yes":
        for slot, (parent, item) in turns.items():
            slot.put_under(parent, item)
            slot.first.subject = ""  # its title has not placed it
        if "in_order" not in findings.answered:
            told = tr(
                "Matrices were put under {criteria} only because of their order.", criteria=criteria
            )
            findings.note(told, weight=Weight.WEIGHTY)
    elif "in_order" not in findings.answered:
        told = trn(
            "{n} separate matrix may belong under {criteria}.",
            "{n} separate matrices may belong, in turn, under {criteria}.",
            len(turns),
            criteria=criteria,
        )
        told = wording.sentences(told, how_to_change("--choose in_order=yes"))
        findings.note(told, weight=Weight.WEIGHTY)
