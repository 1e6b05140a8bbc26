"""Comparisons to a decision: which matrix lies under which item, and which are alternatives."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import consistency, outline, people
from refri_desktop.decision.model import (
    DEFAULT_PARTICIPANT,
    FIRST_PARTICIPANT,
    MAX_LEVELS,
    PATH_SEPARATOR,
    Answer,
    Decision,
    Node,
    Participant,
    Sheet,
    Structure,
    distinct,
    new_id,
)
from refri_desktop.formats.reading.findings import Comparison, Findings

_UNTITLED_SHEET = re.compile(
    r"(?i)(sheet|tabelle|feuille?|hoja|foglio|planilha|blad|arkusz|лист|工作表|シート) ?\d*"
)
MAX_MATRICES = 5000


def look_like_alternatives(lowest: list[set[str]]) -> list[bool]:
    """For the item sets of a tree's lowest matrices: sets that share no item are sub-criteria."""
    counts = Counter(item for items in lowest for item in items)
    shared = [any(counts[item] > 1 for item in items) for items in lowest]
    return [True] if len(lowest) == 1 else shared


def _titles(comparison: Comparison, sheet_counts: Counter[str]) -> list[str]:
    sheet = [comparison.sheet] if comparison.sheet else []
    alone = sheet_counts[comparison.sheet] == 1 and not _UNTITLED_SHEET.fullmatch(comparison.sheet)
    return (
        sheet + comparison.titles if alone and not comparison.stated else comparison.titles + sheet
    )


class _Forest:
    """Links each comparison to the item, in another one, that its title names."""

    def __init__(self, comparisons: list[Comparison]) -> None:
        self.comparisons = comparisons
        sheets = Counter(comparison.sheet for comparison in comparisons)
        self.titles = [_titles(comparison, sheets) for comparison in comparisons]
        self.below: dict[tuple[int, str], int] = {}
        self.above: dict[int, int] = {}
        self.holders: dict[str, list[tuple[int, str]]] = {}
        self.caseless: dict[str, list[tuple[int, str]]] = {}
        for k, comparison in enumerate(comparisons):
            for item in comparison.items if comparison.named_items else []:
                paths = [title + PATH_SEPARATOR + item for title in self.titles[k][:1]]
                for name in (item, *paths):
                    self.holders.setdefault(name, []).append((k, item))
                self.caseless.setdefault(item.casefold(), []).append((k, item))
            for code, item in comparison.codes.items():
                self.holders.setdefault(code, []).append((k, item))
        for rule in (self._named, self._named_but_for_case, self._mentioned):
            for k in range(len(comparisons)):
                places = (place for place in rule(k) if self._may_link(k, place))
                if k not in self.above and (place := next(places, None)):
                    self.below[place], self.above[k] = k, place[0]

    def _named(self, k: int) -> Iterable[tuple[int, str]]:
        for title in self.titles[k]:
            yield from self.holders.get(title, [])

    def _named_but_for_case(self, k: int) -> Iterable[tuple[int, str]]:
        for title in self.titles[k]:
            yield from self.caseless.get(title.casefold(), [])

    def _mentioned(self, k: int) -> Iterable[tuple[int, str]]:
        """As in "Suppliers with respect to Price", where one item of an earlier matrix is named."""
        if len(self.comparisons) > 200:
            return
        own = self.comparisons[k].items
        # Where people are named, a title is an item's exact name, unless it is a whole question.
        exact = bool(self.comparisons[k].answers.keys() - {""}) and not self.comparisons[k].phrased
        for title in (title for title in self.titles[k] if not exact or title.count(" ") > 3):
            places = [
                (other, item)
                for other in range(k)
                for item in self.comparisons[other].items
                if len(item) > 1
                and not item.isdecimal()
                and item not in own
                and item.casefold() in title.casefold()
                and (
                    not item.isascii()
                    or re.search(rf"(?i)(?<![^\W_]){re.escape(item)}(?![^\W_])", title)
                )
            ]
            longest = [p for p in places if not any(p[1] != q[1] and p[1] in q[1] for q in places)]
            if len(longest) == 1:
                yield longest[0]

    def _may_link(self, k: int, place: tuple[int, str]) -> bool:
        same = set(self.comparisons[k].items) == set(self.comparisons[place[0]].items)
        return place not in self.below and self.root(place[0])[0] != k and not same

    def root(self, k: int) -> tuple[int, int]:
        """The comparison at the top of k's tree, and how far up it is."""
        steps = 0
        while k in self.above:
            k, steps = self.above[k], steps + 1
            if steps > MAX_LEVELS + 1:
                raise RefriError(f"The tree is too deep: the limit is {MAX_LEVELS} levels.")
        return k, steps

    def root_names(self, roots: list[int], file_title: str) -> list[str]:
        """The first title that no other matrix has as well."""
        uses = Counter(title for titles in self.titles for title in set(titles))
        names = []
        for number, k in enumerate(roots, 1):
            usable = [
                t for t in self.titles[k] if len(t) <= 120 and not _UNTITLED_SHEET.fullmatch(t)
            ]
            usable = self.titles[k][:1] if self.comparisons[k].stated else usable
            usable.sort(key=lambda title: uses[title] > 1)
            fallback = file_title if len(roots) == 1 else f"Matrix {number}"
            names.append(usable[0] if usable else fallback)
        return distinct(names)


def _as_people(comparisons: list[Comparison]) -> list[Comparison]:
    """Join matrices with the same items, unless their titles put them under different criteria."""
    items = {item for comparison in comparisons for item in comparison.items}
    sheets = len({comparison.sheet for comparison in comparisons})
    joined: dict[tuple[frozenset[str], str], Comparison] = {}
    for comparison in comparisons:
        criterion = next((title for title in comparison.titles if title in items), "")
        key = (frozenset(comparison.items), criterion)
        blank = replace(comparison, titles=[criterion] * bool(criterion), answers={}, sheet="")
        target = joined.setdefault(key, blank)
        label = comparison.sheet if sheets > 1 else "".join(comparison.titles[:1]) * (not criterion)
        for person, answers in comparison.answers.items():
            name = person or label or f"Respondent {len(target.answers) + 1}"
            target.answers[distinct([*target.answers, name])[-1]] = answers
    return list(joined.values())


def _shares_joined(comparisons: list[Comparison]) -> list[Comparison]:
    """One comparison for the matrices that named participants give under one title."""
    joined: list[Comparison] = []
    latest: dict[tuple[str, ...], Comparison] = {}
    for comparison in comparisons:
        key = (*comparison.titles[:1], *comparison.items)
        if not comparison.person:
            joined.append(comparison)
        elif key in latest and comparison.person not in latest[key].answers:
            latest[key].answers.update(comparison.answers)
        else:
            latest[key] = replace(comparison, answers=dict(comparison.answers))
            joined.append(latest[key])
    return joined


def assemble(findings: Findings, file_title: str) -> Decision:
    comparisons = _shares_joined(findings.comparisons)
    if len(comparisons) > MAX_MATRICES:
        raise RefriError(f"There are too many matrices: the limit is {MAX_MATRICES:,}.")
    if findings.choices.as_people:
        comparisons = _as_people(comparisons)
    forest = _Forest(comparisons)
    tops = [forest.root(k)[0] for k in range(len(comparisons))]
    roots = sorted(set(tops))
    main = max(roots, key=tops.count)
    inner = set(forest.above.values())
    lowest = [k for k in forest.above if tops[k] == main and k not in inner]
    # A parent without items declares a leaf criterion that has no alternatives under it.
    chosen = look_like_alternatives([set(comparisons[k].items) for k in lowest])
    scoring = {k for k, is_one in zip(lowest, chosen, strict=True) if is_one}
    if any(not comparisons[k].items for k in lowest):
        scoring = set()

    taken = {Structure().goal.id}
    homes: dict[int, tuple[str, dict[str, str]]] = {}
    names = dict.fromkeys(item for k in sorted(scoring) for item in comparisons[k].items)
    alternatives = outline.realise(map(outline.Draft, names), taken)

    def node(name: str, k: int | None, key: str = "") -> Node:
        taken.add(key := key or new_id(name, taken))
        if k is None:
            return Node(key, name)
        items = [] if k in scoring else comparisons[k].items
        children = tuple(node(item, forest.below.get((k, item))) for item in items)
        homes[k] = key, {item.name: item.id for item in children or alternatives}
        return Node(key, name, children=children)

    titles = dict(zip(roots, forest.root_names(roots, file_title), strict=True))
    goal = node(titles.pop(main), main, Structure().goal.id)
    structure = Structure(goal, alternatives, tuple(node(name, k) for k, name in titles.items()))
    consistency.check(structure)
    sheets: dict[str, dict[str, Sheet]] = {name: {} for name in findings.people}
    for k, comparison in enumerate(comparisons):
        home, ids = homes[k]
        if comparison.items and not any(comparison.answers.values()):
            findings.notes.append(f"“{structure.labels[home]}” has no answers.")
        for person, given in comparison.answers.items():
            if answers := tuple(Answer(ids[a], ids[b], value) for (a, b), value in given.items()):
                sheets.setdefault(person, {})[home] = Sheet(answers)
    if structure.extras:
        apart = wording.listed([f"“{extra.name}”" for extra in structure.extras])
        findings.notes.append(
            f"Kept as separate from “{goal.name}”, since no title links them: {apart}."
        )
    return people.replace_all(Decision(structure), participants(sheets))


def participants(sheets: dict[str, dict[str, Sheet]]) -> list[Participant]:
    """From each person's name and sheets. The empty name is that of a file that names nobody."""
    people.check_count(len(sheets))
    if sheets.keys() <= {""}:
        return [Participant(FIRST_PARTICIPANT, DEFAULT_PARTICIPANT, sheets=sheets.get("", {}))]
    taken: set[str] = set()
    result = []
    for name, own in zip(
        distinct(name or "Unnamed" for name in sheets), sheets.values(), strict=True
    ):
        taken.add(key := new_id(name, taken))
        result.append(Participant(key, name, sheets=own))
    return result
