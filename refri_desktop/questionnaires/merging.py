"""Bringing one person's answers from another decision into this one, and saying what that does."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from refri_desktop import wording
from refri_desktop.decision import carrying, following
from refri_desktop.decision.ids import CANNOT_RATE, NO_ITEM
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import clean_name
from refri_desktop.decision.questions import About, Extreme
from refri_desktop.decision.sheet import EMPTY, Answer, Renaming, Sheet, Sheets, gathered
from refri_desktop.language import mark, tr, trn
from refri_desktop.questionnaires import incoming
from refri_desktop.questionnaires.incoming import Returned
from refri_desktop.questionnaires.matching import Matcher, T

_MOST_NAMES = 30


@dataclass
class Merged:
    """A decision with returned answers in it, and what that did."""

    decision: Decision
    added: int = 0
    changed: int = 0
    passed: int = 0
    """Questions that were open, and that somebody cannot judge."""
    noted: int = 0
    """Notes that are new or different."""
    problems: list[str] = field(default_factory=list)
    """What is left out or overwritten."""
    remarks: list[str] = field(default_factory=list)
    joined: list[str] = field(default_factory=list)
    """The names of the new people."""
    twice: list[str] = field(default_factory=list)
    """Those of the people from whom different returns have come."""
    missing: list[str] = field(default_factory=list)
    """Those of the people who are awaited, and have answered nothing yet."""
    unfinished: list[str] = field(default_factory=list)
    """Those whose answers are merged, and who then still have open questions."""

    def attendance(self, most: int = _MOST_NAMES) -> list[str]:
        """Who is new, who has answered twice or only in part, and who is still missing."""
        lines = (
            (mark("New: {names}."), self.joined),
            (mark("Answered twice: {names}."), self.twice),
            (
                mark(
                    "Some questions are still open for {names}. A new questionnaire can ask them."
                ),
                self.unfinished,
            ),
            (mark("Still missing: {names}."), self.missing),
        )
        return [tr(line, names=wording.listed(names, most)) for line, names in lines if names]

    def summary(self) -> str:
        said = [trn("{n} answer will be added.", "{n} answers will be added.", self.added)]
        if self.changed:
            said.append(trn("{n} will change.", "{n} will change.", self.changed))
        if n := self.passed:
            said.append(trn("{n} question was skipped.", "{n} questions were skipped.", n))
        if n := self.noted:
            said.append(trn("{n} note is new.", "{n} notes are new.", n))
        return wording.sentences(*said)


def add_person(result: Merged, who: str, returns: Sequence[Returned]) -> None:
    """Merge returned sheets into those of `who`.

    Where both answer, the new one wins. Among the returns, the earlier in the list does.
    """
    owner = result.decision.participant(who)
    before = replace(result)
    merges = [_Merge(result, each, owner.name) for each in returns]
    sheets = dict(owner.sheets)
    for node, arriving in gathered(part for merge in merges for part in merge.arriving()).items():
        sheets[node] = merges[0].combined(node, sheets.get(node, EMPTY), arriving)
    later = carrying.still_open(owner.later, sheets)
    owner = replace(owner, sheets=gathered(sheets.items()), later=later)
    result.decision = result.decision.with_participant(owner)
    result.remarks += _news(before, result, file=returns[0].file, name=owner.name)


def votes_in(sheets: Sheets) -> dict[tuple[str, ...], object]:
    """Each answer and grade, by its node and items."""
    found: dict[tuple[str, ...], object] = {}
    for node, sheet in sheets.items():
        found.update({(node, *a.pair): a.seen_from(a.pair[0]) for a in sheet.answers})
        found.update({(node, item): grade for item, grade in sheet.ratings})
    return found


def votes(decision: Decision, each: Returned) -> dict[tuple[str, ...], object]:
    """As `votes_in`, for what a return would bring."""
    return votes_in(gathered(_Merge(Merged(decision), each, each.person.name).arriving()))


def _news(before: Merged, after: Merged, **fields: str) -> list[str]:
    """What one file has brought from one person."""
    news = []
    if n := after.added - before.added:
        news.append(
            trn(
                "{file}: {n} new answer from {name}.",
                "{file}: {n} new answers from {name}.",
                n,
                **fields,
            )
        )
    if n := after.passed - before.passed:
        news.append(
            trn(
                "{file}: {name} cannot judge {n} question.",
                "{file}: {name} cannot judge {n} questions.",
                n,
                **fields,
            )
        )
    if n := after.noted - before.noted:
        news.append(
            trn(
                "{file}: {n} new note from {name}.",
                "{file}: {n} new notes from {name}.",
                n,
                **fields,
            )
        )
    if not news and after.changed == before.changed:
        news.append(tr("{file}: nothing new from {name}.", **fields))
    return news


class _Merge:
    """The merging of one person's sheets from one file. Its steps count and report in `result`."""

    def __init__(self, result: Merged, each: Returned, name: str) -> None:
        self.result, self.name, self.file = result, name, each.file
        self._sheets = each.person.sheets
        decision = result.decision
        left = decision.former.nodes.keys() & each.structure.nodes if each.shares_ids else set()
        self.matcher = Matcher(each.structure, decision.structure, each.shares_ids, left)
        self._merged = {key for key in left if following.node(decision, key)}
        """Their nodes that have been merged into others since."""

    def arriving(self) -> list[tuple[str, Sheet]]:
        """Their sheets in our ids. What is about merged nodes comes last, and so gives way."""
        if self.matcher.theirs is self.matcher.ours:
            return list(self._sheets.items())
        found, merged = [], {}
        for node, sheet in self._sheets.items():
            if node in self._merged:
                merged[node] = sheet
            else:
                found += self._translated(node, sheet.only(self._merged.isdisjoint))
                merged[node] = sheet.only(lambda about: not self._merged.isdisjoint(about))
        return [*found, *self._followed(merged).items()]

    def _followed(self, sheets: Sheets) -> Sheets:
        decision = self.result.decision
        for key in sorted(self._merged):
            item = self.matcher.theirs.nodes[key].name
            name = self.matcher.ours.nodes[following.node(decision, key)].name
            self.result.remarks.append(
                tr("“{item}” was merged into “{name}”.", item=item, name=name)
            )
        followed = following.sheets(decision, sheets)
        if followed.lost:
            self._problem(incoming.left_out(self.file, followed.lost))
        return followed.sheets

    def _translated(self, node: str, sheet: Sheet) -> list[tuple[str, Sheet]]:
        """One of their sheets in our ids: its pairs and its ratings, each with our node."""
        found = []
        pairs = sheet.only(lambda about: len(about) == 2).with_extremes(sheet.extremes)
        ratings = sheet.only(lambda about: len(about) == 1).with_extremes(())
        if pairs != EMPTY:
            home = self.matcher.compared_node(node)
            found.append((home, self._translated_pairs(node, home, pairs)))
        if ratings != EMPTY:
            home = self.matcher.rated_node(node)
            found.append((home, self._translated_ratings(node, home, ratings)))
        return [(home, arriving) for home, arriving in found if home]

    def _translated_pairs(self, node: str, home: str | None, sheet: Sheet) -> Sheet:
        if home is None:
            return self._left_out(node, sheet)
        items = self.matcher.theirs.items[node]
        ids = self._ids(items, self.matcher.ours.items[home])
        for item in items:
            if item.id not in ids and item.id not in self._merged:
                self._problem(
                    tr(
                        "“{item}” is not in this decision, so its answers are left out.",
                        item=item.name,
                    )
                )
        return self._renamed(sheet, Renaming(items=ids, alternatives={}, grades={}))

    def _translated_ratings(self, node: str, home: str | None, sheet: Sheet) -> Sheet:
        if home is None:
            return self._left_out(node, sheet)
        theirs, ours = self.matcher.theirs, self.matcher.ours
        rows = self._ids(theirs.alternatives, ours.alternatives)
        grades = self._ids(theirs.rated[node].grades, ours.rated[home].grades)
        for item, grade in sheet.ratings:
            if item not in rows or (grade != CANNOT_RATE and grade not in grades):
                self._problem(
                    tr(
                        "{name}'s rating of {item} under {part} fits nothing here, and is left "
                        "out.",
                        name=self.name,
                        item=theirs.nodes[item].name,
                        part=ours.labels[home],
                    )
                )
        return self._renamed(sheet, Renaming(items={}, alternatives=rows, grades=grades))

    def _ids(self, theirs: Sequence[T], ours: Sequence[T]) -> dict[str, str]:
        """Our id for each of theirs that has one. Where the names differ, a remark says so."""
        matches = self.matcher.items(theirs, ours)
        for item in theirs:
            if item.id in matches and matches[item.id].name != item.name:
                name = matches[item.id].name
                self.result.remarks.append(
                    tr("“{item}” is called “{name}” here.", item=item.name, name=name)
                )
        return {key: item.id for key, item in matches.items()}

    def _renamed(self, sheet: Sheet, ids: Renaming) -> Sheet:
        for about, note in sheet.all_notes().items():
            if ids.about(about) is None:
                self._drop_note(note)
        return sheet.renamed(ids)

    def _left_out(self, node: str, sheet: Sheet) -> Sheet:
        if count := sheet.count + len(sheet.passes()) + len(sheet.extremes):
            self._problem(
                trn(
                    "{file}: “{part}” has no match in this decision, so {n} answer is left out.",
                    "{file}: “{part}” has no match in this decision, so {n} answers are left out.",
                    count,
                    file=self.file,
                    part=self.matcher.theirs.labels[node],
                )
            )
        for note in sheet.all_notes().values():
            self._drop_note(note)
        return EMPTY

    def _drop_note(self, note: str) -> None:
        self._problem(
            tr(
                "{name}'s note “{note}” has no place here, and is left out.",
                name=self.name,
                note=note,
            )
        )

    def combined(self, node: str, ours: Sheet, arriving: Sheet) -> Sheet:
        """Our sheet under a node, with a translated one merged into it."""
        answers = self._answers(node, ours, arriving)
        ratings = self._ratings(node, ours, arriving)
        self._count_passes(node, ours, arriving)
        skipped = (ours.skipped | arriving.skipped).difference(each.pair for each in answers)
        both = Sheet(answers, skipped, ratings, extremes=self._extremes(node, ours, arriving))
        return both.with_notes(self._notes(node, ours, arriving))

    def _extremes(self, node: str, ours: Sheet, arriving: Sheet) -> tuple[tuple[Extreme, str], ...]:
        """The best and the worst item. Each counts as an answer."""
        merged = ours.with_extremes(arriving.extremes + ours.extremes).extremes
        before, after = dict(ours.extremes), dict(merged)
        for extreme, item in merged:
            if item == NO_ITEM and extreme not in before:
                self.result.passed += 1
            elif item != NO_ITEM and before.get(extreme, NO_ITEM) == NO_ITEM:
                self.result.added += 1
        if n := sum(item not in (NO_ITEM, after.get(each)) for each, item in before.items()):
            self.result.changed += n
            self._problem(
                tr(
                    "{name}'s choice of the best or the worst under {part} changes.",
                    name=self.name,
                    part=self.matcher.ours.labels[node],
                )
            )
        return merged

    def _answers(self, node: str, ours: Sheet, arriving: Sheet) -> tuple[Answer, ...]:
        merged = {answer.pair: answer for answer in ours.answers}
        for new in arriving.answers:
            old = merged.get(new.pair)
            if old is None:
                merged[new.pair] = new
                self.result.added += 1
            elif old.seen_from(new.first) != new.value:
                merged[new.pair] = new
                self.result.changed += 1
                self._problem(
                    tr(
                        "{name}'s answer on {pair} under {part} changes from {old} to {new}.",
                        name=self.name,
                        pair=self._subject(node, (new.first, new.second)),
                        part=self.matcher.ours.labels[node],
                        old=wording.ratio(old.seen_from(new.first)),
                        new=wording.ratio(new.value),
                    )
                )
        return tuple(merged.values())

    def _ratings(self, node: str, ours: Sheet, arriving: Sheet) -> tuple[tuple[str, str], ...]:
        merged = dict(ours.ratings)
        for item, new in arriving.ratings:
            old = merged.setdefault(item, CANNOT_RATE)
            if new in (CANNOT_RATE, old):
                continue
            merged[item] = new
            if old == CANNOT_RATE:
                self.result.added += 1
            else:
                self.result.changed += 1
                scale = self.matcher.ours.rated[node]
                self._problem(
                    tr(
                        "{name}'s answer on {item} under {part} changes from {old} to {new}.",
                        name=self.name,
                        item=self._subject(node, (item,)),
                        part=self.matcher.ours.labels[node],
                        old=scale.name_of(old),
                        new=scale.name_of(new),
                    )
                )
        return tuple(merged.items())

    def _count_passes(self, node: str, ours: Sheet, arriving: Sheet) -> None:
        """A pass never erases an answer, and the user is told where it would have."""
        passes, voted = arriving.passes(), ours.votes()
        self.result.passed += len(passes - voted - ours.passes())
        for about in sorted(passes & voted):
            self._problem(
                tr(
                    "{name} now cannot judge {item} under {part}. The earlier answer stays.",
                    name=self.name,
                    item=self._subject(node, about),
                    part=self.matcher.ours.labels[node],
                )
            )

    def _notes(self, node: str, ours: Sheet, arriving: Sheet) -> dict[About, str]:
        notes = ours.all_notes()
        for about, new in arriving.all_notes().items():
            old = notes.get(about, "")
            if clean_name(old) == clean_name(new):  # a workbook's cell comes back as one line
                continue
            notes[about] = new
            self.result.noted += 1
            if old:
                self._problem(
                    tr(
                        "{name}'s note on {item} under {part} changes from “{old}” to “{new}”.",
                        name=self.name,
                        item=self._subject(node, about),
                        part=self.matcher.ours.labels[node],
                        old=old,
                        new=new,
                    )
                )
        return notes

    def _subject(self, node: str, about: About) -> str:
        """The name of one of our alternatives, or the names of a pair."""
        ours = self.matcher.ours
        if len(about) == 1:
            return ours.nodes[about[0]].name
        names = {item.id: item.name for item in ours.items[node]}
        return wording.pair(names[about[0]], names[about[1]])

    def _problem(self, text: str) -> None:
        self.result.problems.append(text)
