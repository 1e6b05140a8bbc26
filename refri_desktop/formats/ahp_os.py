"""AHP-OS project files. The layout is taken from that program's source, not from a real export."""

import html
from collections.abc import Collection
from fractions import Fraction
from itertools import combinations
from typing import Any

from refri_desktop.core.errors import RefriError
from refri_desktop.decision import consistency, outline, people
from refri_desktop.decision.model import MAX_LEVELS, Answer, Decision, Sheet, Structure, clean_name
from refri_desktop.decision.outline import Draft
from refri_desktop.formats.reading.assembly import participants
from refri_desktop.formats.reading.json_values import records, take


def _loose(name: str) -> str:
    """The program may store a name with HTML entities, and in another case or spacing."""
    return "".join(html.unescape(name).casefold().replace("_", " ").split())


def _find(name: str, names: Collection[str]) -> str | None:
    """The name itself, or else the only one that differs from it in case or spacing alone."""
    if name in names:
        return name
    alike = [other for other in names if _loose(other) == _loose(name)]
    return alike[0] if len(alike) == 1 else None


def _tree(text: str) -> Draft:
    """From "Goal: A=0.3, B=0.7; A: A1, A2;"."""
    branches: dict[str, list[str]] = {}
    for branch in filter(str.strip, html.unescape(text).split(";")):
        parent, colon, children = branch.partition(":")
        if not colon:
            raise RefriError(f"The hierarchy has no colon in “{clean_name(branch)[:60]}”.")
        names = (clean_name(child.partition("=")[0]) for child in children.split(","))
        branches[clean_name(parent)] = [name for name in names if name]
    if not branches:
        raise RefriError("The project's hierarchy is empty.")

    unclaimed = set(list(branches)[1:]).difference(*branches.values())

    def draft(name: str, level: int) -> Draft:
        # A branch belongs to the item of exactly its name, where there is one.
        key = name if name in branches else _find(name, unclaimed) or name
        below = branches.pop(key, []) if level <= MAX_LEVELS else []
        return Draft(name, [draft(child, level + 1) for child in below])

    return draft(next(iter(branches)), 0)


def read(record: dict[str, Any], notes: list[str]) -> Decision:
    projects = records(record, "pj")
    if not projects:
        raise RefriError("The file holds no project.")
    taken: set[str] = set()
    (goal,) = outline.realise([_tree(take(projects[0], "project_hText", str))], taken)
    options = [Draft(html.unescape(take(entry, "alt", str))) for entry in records(record, "alt")]
    structure = Structure(goal, outline.realise(options, taken))
    consistency.check(structure)
    by_name = {structure.nodes[key].name: key for key in reversed(structure.items)}
    sheets: dict[str, dict[str, Sheet]] = {}
    for entry in records(record, "pwc"):
        person, given = (clean_name(take(entry, key, str)) for key in ("pwc_part", "pwc_node"))
        if (name := _find(given, by_name)) is None:
            notes.append(f"Answers under “{given}” were skipped: the hierarchy has no items there.")
            continue
        pairs = list(combinations(structure.items[by_name[name]], 2))
        sides, strengths = (take(entry, key, str).strip() for key in ("pwc_ab", "pwc_intense"))
        where = f"The answers of {person} under “{name}”"
        if not len(sides) == len(strengths) == len(pairs):
            raise RefriError(f"{where} should have {len(pairs)} digits, one for each pair.")
        if set(sides) - set("01") or set(strengths) - set("0123456789"):
            raise RefriError(f"{where} must be 0 or 1 in pwc_ab, and 1 to 9 in pwc_intense.")
        answers = tuple(
            Answer(first.id, second.id, Fraction(strength) ** (1 if side == "0" else -1))
            for (first, second), side, strength in zip(pairs, sides, strengths, strict=True)
            if strength != "0"
        )
        sheets.setdefault(person, {}).update({by_name[name]: Sheet(answers)} if answers else {})
    return people.replace_all(Decision(structure), participants(sheets))
