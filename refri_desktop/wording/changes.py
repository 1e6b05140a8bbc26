"""Naming an edit for Undo, and saying what it took with it."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from refri_desktop import wording
from refri_desktop.core.types import Pair
from refri_desktop.decision.ids import GROUP
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision, Participant
from refri_desktop.decision.questions import About, RatingQuestion
from refri_desktop.decision.score_types import Given, Measured, Rated
from refri_desktop.decision.sheet import Sheet
from refri_desktop.decision.structure import Structure
from refri_desktop.language import tr, trn
from refri_desktop.wording import asking


def pair_name(matrix: Matrix, pair: Pair) -> str:
    return wording.pair(*wording.short_pair(matrix, pair))


def answer(matrix: Matrix, pair: Pair, value: Fraction | None) -> str:
    fields = {
        "pair": pair_name(matrix, pair),
        "said": wording.times(*wording.short_pair(matrix, pair), value) if value else "",
        "name": wording.short([matrix.decision.participant(matrix.who).name])[0],
    }
    if matrix.who == GROUP:
        if value:
            return tr("Agree that {said}", **fields)
        return tr("Clear the agreed value of {pair}", **fields)
    if matrix.decision.is_workshop:
        if value:
            return tr("{name}'s answer that {said}", **fields)
        return tr("Clear {name}'s answer on {pair}", **fields)
    return tr("Your answer that {said}", **fields) if value else tr("Clear {pair}", **fields)


def rating(decision: Decision, who: str, question: RatingQuestion, grade: str | None) -> str:
    if not grade:
        item = wording.short([decision.structure.nodes[question.alternative].name])[0]
        return tr("Clear the rating of {item}", item=item)
    said = asking.rated(decision, question, grade)
    if who == GROUP:
        return tr("Agree that {said}", said=said)
    if decision.is_workshop:
        return tr("{name}'s answer that {said}", name=decision.participant(who).name, said=said)
    return tr("Your answer that {said}", said=said)


def cost(before: Decision, after: Decision) -> str:
    """What an edit took with it, or what had to give way in a merge. Empty if nothing did."""
    lost = _lost_counts(before, after)
    same_people = [p.id for p in before.participants] == [p.id for p in after.participants]
    if same_people and before.structure is after.structure:
        # Such an edit removes only what it was asked to, and the notes that belonged to that.
        is_clearing = lost["answers"] or lost["passes"]
        return wording.sentences(*_lost_words(Counter(notes=lost["notes"]))) if is_clearing else ""
    gone = [person for person in before.participants if after.place_of(person.id) is None]
    return wording.sentences(
        *_lost_words(lost),
        *_lost_scores(before, after),
        *_changed_budget(before, after),
        *_changed_plan(before, after),
        *_lost_with_people(gone, before, after),
        *_changed_exclusions(gone, before, after),
    )


def _lost_counts(before: Decision, after: Decision) -> Counter[str]:
    """How many fewer things of each kind people have said. Only those who changed are counted."""
    old = {id(each): each for each in (*before.participants, before.participant(GROUP))}
    new = {id(each): each for each in (*after.participants, after.participant(GROUP))}
    had = _counts([person for key, person in old.items() if key not in new])
    have = _counts([person for key, person in new.items() if key not in old])
    return had - have


def _counts(people: list[Participant]) -> Counter[str]:
    """How many things of each kind these people have said."""
    sheets = [sheet for person in people for sheet in person.sheets.values()]
    earlier = [sheet for person in people for sheet in person.earlier.values()]
    return Counter(
        {
            "answers": sum(sheet.count for sheet in sheets),
            "passes": sum(len(sheet.passes()) for sheet in sheets),
            "extremes": sum(len(sheet.extremes) for sheet in sheets),
            "notes": sum(sheet.note_count for sheet in sheets),
            "first votes": sum(sheet.count + len(sheet.passes()) for sheet in earlier),
            "put off": sum(len(person.later) for person in people),
        }
    )


def _lost_words(lost: Counter[str]) -> Iterator[str]:
    if n := lost["answers"]:
        yield trn("{n} answer was removed too.", "{n} answers were removed too.", n)
    if n := lost["passes"]:
        yield trn(
            "{n} skipped question was removed too.", "{n} skipped questions were removed too.", n
        )
    if n := lost["extremes"]:
        yield trn(
            "{n} choice of the best or the worst was removed too.",
            "{n} choices of the best or the worst were removed too.",
            n,
        )
    if n := lost["notes"]:
        yield trn("{n} note was removed too.", "{n} notes were removed too.", n)
    if n := lost["first votes"]:
        yield trn("{n} first vote was removed too.", "{n} first votes were removed too.", n)
    if n := lost["put off"]:
        yield trn(
            "{n} question is no longer postponed.", "{n} questions are no longer postponed.", n
        )


def _figure_count(decision: Decision) -> int:
    return sum(len(cells) for cells in decision.figures.values())


def _given_count(structure: Structure) -> int:
    scorings = (node.scoring for node in structure.nodes.values())
    return sum(len(each.weights) for each in scorings if isinstance(each, Given))


def _lost_scores(before: Decision, after: Decision) -> Iterator[str]:
    old, new = before.structure, after.structure
    if (n := _figure_count(before) - _figure_count(after)) > 0:
        yield trn("{n} figure was removed too.", "{n} figures were removed too.", n)
    if (n := _given_count(old) - _given_count(new)) > 0:
        yield trn("{n} typed weight was removed too.", "{n} typed weights were removed too.", n)
    # A lowest criterion that stays one has had its scale changed on purpose.
    lowest = {node.id for node in new.lowest}
    scales = [node.scoring for node in new.lowest]
    for node in old.lowest:
        has_scale = isinstance(node.scoring, Measured | Rated)
        if has_scale and node.id not in lowest and node.scoring not in scales:
            yield tr("The scale of {name} was removed too.", name=old.labels[node.id])
    criteria = {node.name for node in old.figure_columns.values() if node not in old.data}
    for column in new.data:
        if column not in old.data and column.name in criteria:
            yield tr("The figures of {name} stay as a column of data.", name=column.name)


def _changed_budget(before: Decision, after: Decision) -> Iterator[str]:
    if before.budget is None:
        return
    if after.budget is None:
        yield tr("The budget was removed too.")
    elif after.budget.column != before.budget.column:
        name = after.structure.figure_columns[after.budget.column].name
        yield tr("The budget now takes its costs from {name}.", name=name)
    forced = after.budget.forced if after.budget else ()
    if (n := len(before.budget.forced) - len(forced)) > 0:
        yield trn("{n} forced choice was removed too.", "{n} forced choices were removed too.", n)


def _changed_plan(before: Decision, after: Decision) -> Iterator[str]:
    """The parts that have lost their plan, its growth, and the parts that others are asked now."""
    labels = before.structure.labels | after.structure.labels
    dropped = []
    for node, plan in before.plans.items():
        is_inherited = node not in after.structure.nodes and plan in after.plans.values()
        if node not in after.plans and not is_inherited:
            dropped.append(labels[node])
    if dropped:
        yield tr("The plan no longer covers {parts}.", parts=wording.listed(dropped, 3))
    if (n := sum(map(len, after.plans.values())) - sum(map(len, before.plans.values()))) > 0:
        yield trn("The plan has {n} more question.", "The plan has {n} more questions.", n)
    for node in before.structure.items:
        if node not in after.structure.items:
            continue
        if node in before.assigned and node not in after.assigned:
            yield tr("{part} is now for everybody.", part=labels[node])
        elif node in after.assigned and node not in before.assigned:
            names = wording.listed([p.name for p in after.participants if after.asks(p.id, node)])
            yield tr("{part} is now only for {names}.", part=labels[node], names=names)


def _lost_with_people(gone: list[Participant], before: Decision, after: Decision) -> Iterator[str]:
    """The labels and weights of the people who have left, unless a label was taken over."""
    labels = Counter(p.label for p in before.participants)
    labels.subtract(p.label for p in after.participants)
    if names := [person.name for person in gone if person.label and labels[person.label] > 0]:
        yield trn(
            "The label of {names} was removed too.",
            "The labels of {names} were removed too.",
            len(names),
            names=wording.listed(names, 3),
        )
    if names := [person.name for person in gone if person.weight != 1]:
        yield trn(
            "The voting weight of {names} was removed too.",
            "The voting weights of {names} were removed too.",
            len(names),
            names=wording.listed(names, 3),
        )


def _changed_exclusions(
    gone: list[Participant], before: Decision, after: Decision
) -> Iterator[str]:
    """Answers that begin or cease to count, since somebody has taken them over."""
    for heir in after.participants:
        if not gone or before.place_of(heir.id) is None:
            continue
        old = before.participant(heir.id)
        if heir.answer_count() <= old.answer_count():
            continue
        alike = [person for person in gone if person.included == heir.included]
        if _votes([heir]) <= _votes([old, *alike]):
            continue
        if heir.included:
            yield tr(
                "{name} got the answers of an excluded person, and these now count.", name=heir.name
            )
        else:
            yield tr("{name} is excluded, so the moved answers will not count.", name=heir.name)


def _votes(people: list[Participant]) -> set[tuple[str, About]]:
    """The questions that any of these people has answered."""
    sheets = (each for person in people for each in person.sheets.items())
    return {(node, about) for node, sheet in sheets for about in sheet.votes()}


def pasted(before: Sheet, after: Sheet) -> str:
    old, new = ({a.pair: a.seen_from(a.pair[0]) for a in s.answers} for s in (before, after))
    return tr(
        "Pasted. Answers added: {added}; changed: {changed}; cleared: {cleared}.",
        added=len(new.keys() - old.keys()),
        changed=sum(old.get(pair, value) != value for pair, value in new.items()),
        cleared=len(old.keys() - new.keys()),
    )
