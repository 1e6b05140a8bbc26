"""Which tree is ranked, where a file has several matrices of criteria or several scenarios."""

import shlex
from collections import Counter
from dataclasses import dataclass
from itertools import permutations

from refri_desktop import wording
from refri_desktop.importing.findings import FileQuestion, Findings, Weight, how_to_change
from refri_desktop.importing.placing import linking, tree
from refri_desktop.importing.placing.tree import Slot
from refri_desktop.language import tr

KEY = "ranked"
_MOST = 12
"""More tops or sheets than this are no choice to put to anybody: they are rather people's."""


@dataclass
class _Version:
    """One way to build the tree."""

    top: Slot
    sheet: str
    """Where its lower matrices come from. Empty if they come from several, and none vie."""
    links: dict[Slot, tuple[Slot, str]]
    """The parent and the item for each of them, from the top down."""
    has_gaps: bool

    @property
    def is_at_home(self) -> bool:
        return self.sheet == self.top.sheet

    @property
    def share(self) -> int:
        """How many matrices it takes from its sheet."""
        return sum(slot.sheet == self.sheet for slot in self.links)

    @property
    def values(self) -> object:
        """What is equal for versions that give the same result."""
        below = ((up.items.index(item), slot.content) for slot, (up, item) in self.links.items())
        return self.top.values, tuple(below)

    @property
    def cell(self) -> tuple[str, str]:
        return self.top.sheet, self.top.first.read.block.range.partition(":")[0]

    @property
    def key(self) -> str:
        """Such as "Goal!A1", or "Goal!A1+Winter" if the lower matrices are on another sheet."""
        top = "!".join(filter(None, self.cell))
        return top if self.is_at_home or not self.sheet else f"{top}+{self.sheet}"

    @property
    def words(self) -> str:
        first = self.top.first
        where = first.where
        if first.title not in ("", first.sheet):
            where = tr("“{title}” ({where})", title=first.title[:40], where=where)
        if self.is_at_home or not self.sheet:
            return where
        return tr("{where}, with the matrices of sheet “{name}”", where=where, name=self.sheet)


def _as_linked(top: Slot, sheet: str = "") -> _Version:
    """The version that lies under the top now."""
    below = top.walk()
    links = {slot: (slot.parent, slot.item) for slot in below if slot.parent}
    sheets = {slot.sheet for slot in links}
    if not sheet and len(sheets) == 1:
        sheet = sheets.pop()
    has_gaps = any(0 < len(slot.children) < len(slot.items) for slot in below)
    return _Version(top, sheet, links, has_gaps)


def _grown(top: Slot, sheet: str, slots: list[Slot], holders: list[Slot]) -> _Version:
    """The version that the top gives with these slots, if it takes from one sheet first."""
    waiting, able = linking.waiting_among(slots), set(holders)
    queue = [top]
    for holder in queue:
        if holder in able:
            offers = linking.offers_to(holder, waiting)
            order = sorted(offers, key=lambda s: (s != sheet, s != holder.sheet, -len(offers[s])))
            linking.accept(holder, (offers[name] for name in order))
            queue += holder.children.values()
    version = _as_linked(top, sheet)
    tree.unlink(queue)
    return version


def _rivals(slots: list[Slot]) -> dict[str, set[tuple[str, frozenset[str]]]]:
    """For each sheet that vies with others for a subject: their names, with the items compared."""
    rivals: dict[str, set[tuple[str, frozenset[str]]]] = {}
    for by_sheet in linking.waiting_among(slots).values():
        for one, other in permutations((own[0] for own in by_sheet.values()), 2):
            if one.content != other.content:
                rivals.setdefault(one.sheet, set()).add((other.sheet, other.first.keys))
    return rivals


def _tried(top: Slot, slots: list[Slot], holders: list[Slot]) -> list[_Version]:
    """The top's largest versions, and that of its own sheet."""
    found = []
    for sheet, rivals in _rivals(slots).items():
        others = [slot for slot in slots if (slot.sheet, slot.first.keys) not in rivals]
        found.append(_grown(top, sheet, others, holders))
    found = [version for version in found if version.share] or [_grown(top, "", slots, holders)]
    most = max(len(version.links) for version in found)
    return [v for v in found if v.links and (len(v.links) == most or v.is_at_home)]


def _versions(tops: list[Slot], slots: list[Slot], holders: list[Slot]) -> list[_Version]:
    """The versions that differ in their values, the likeliest first. The slots end unlinked."""
    housed = [top for top in tops if any(s.sheet == top.sheet for s in top.children.values())]
    homes = Counter(top.sheet for top in housed)
    # Whole trees on one sheet have shared out its matrices already.
    found = [_as_linked(top) for top in housed if homes[top.sheet] > 1]
    untried: dict[object, Slot] = {}
    for top in sorted(tops, key=lambda top: top not in housed):
        if top not in housed or homes[top.sheet] == 1:
            untried.setdefault((top.sheet, top.content), top)
    tree.unlink(slots)
    for top in untried.values():
        closed = set()
        if top in housed:
            closed = {other.sheet for other in housed if other.content != top.content}
        found += _tried(top, [slot for slot in slots if slot.sheet not in closed], holders)

    def doubt(version: _Version) -> tuple[bool, bool, bool, int, int]:
        intrudes = not version.is_at_home and version.sheet in homes
        size = len(version.links)
        return intrudes, version.has_gaps, not version.is_at_home, -size, -version.share

    distinct: dict[object, _Version] = {}
    for version in sorted(found, key=doubt):
        fits_better = (v for v in found if v.sheet == version.sheet and v.share > version.share)
        if version.is_at_home or not any(fits_better):
            distinct.setdefault(version.values, version)
    return list(distinct.values())


def _asked(versions: list[_Version], findings: Findings) -> _Version:
    """The version that is chosen. An answer is needed if two tops vie for the same matrices."""
    likeliest, *others = versions
    vied_for = any(
        other.top is not likeliest.top and not other.links.keys().isdisjoint(likeliest.links)
        for other in others
    )
    by_key = {version.key: version for version in versions}
    question = FileQuestion(
        KEY,
        tr("The file's matrices give more than one ranking. Which criteria and matrices count?"),
        {key: version.words for key, version in by_key.items()},
        needed=vied_for and "as_people" not in findings.choices,
        cells=tuple(dict.fromkeys(version.cell for version in versions)),
    )
    chosen = by_key[findings.ask(question)]
    told = tr("The tree was built from {version}.", version=chosen.words)
    if KEY in findings.answered:
        findings.note(told)
    else:
        other = how_to_change("--choose " + shlex.quote(f"{KEY}={others[0].key}"))
        findings.note(wording.sentences(told, other), weight=Weight.WEIGHTY)
    return chosen


def choose(slots: list[Slot], holders: list[Slot], findings: Findings) -> set[Slot]:
    """Links the slots anew if the main tree has versions. Returns the slots of all on offer."""
    main = tree.main_root(slots)
    tops = [s for s in holders if s is main or (not s.parent and s.is_version_of(main))]
    is_settled = main.first.is_stated or any(slot.first.said.under for slot in main.walk())
    left_over = {slot.sheet for slot in slots if slot.first.subject and not slot.parent}
    if is_settled or not main.children or (len(tops) == 1 and not left_over):
        return set()
    different = {(top.sheet, top.content) for top in tops}
    if max(len(different), len(left_over)) > _MOST:
        return set()
    versions = _versions(tops, slots, holders)
    chosen = versions[0] if len(versions) == 1 else _asked(versions, findings)
    for slot, (parent, item) in chosen.links.items():
        slot.put_under(parent, item)
    chosen.top.is_chosen = True
    linking.link(slots, holders, stay_at_home={*chosen.top.walk(), *tops})
    return {slot for version in versions for slot in (version.top, *version.links)}
