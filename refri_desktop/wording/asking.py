"""What stands around a question: its background, whom it is for, and how much is left."""

from refri_desktop import wording
from refri_desktop.analysis import progress
from refri_desktop.core.assessment import Assessment
from refri_desktop.decision.matrix import Matrix
from refri_desktop.decision.model import Decision, IdPair
from refri_desktop.language import tr, trn


def descriptions(matrix: Matrix) -> list[str]:
    """The criterion's own, then its items'."""
    of_items = (
        tr("{name}: {description}", name=item.name, description=item.description)
        for item in matrix.items
        if item.description
    )
    return list(filter(None, (matrix.description, *of_items)))


def only_for(decision: Decision, node: str) -> str:
    """Empty for a part that everybody answers."""
    if node not in decision.assigned:
        return ""
    names = [person.name for person in decision.participants if decision.asks(person.id, node)]
    return tr("This part is only for {names}.", names=wording.listed(names, 12))


def _duration(questions: int) -> str:
    return trn("about {n} minute", "about {n} minutes", progress.minutes(questions))


def effort(questions: int) -> str:
    return trn(
        "{n} question, {duration}",
        "{n} questions, {duration}",
        questions,
        duration=_duration(questions),
    )


def remaining(tally: progress.Tally) -> str:
    if tally.finished:
        return tr("No questions left")
    return trn(
        "{n} question left, {duration}",
        "{n} questions left, {duration}",
        tally.left,
        duration=_duration(tally.left),
    )


def finished_by(people: progress.Tally) -> str:
    return trn(
        "{done} of {n} person has finished.",
        "{done} of {n} people have finished.",
        people.total,
        done=people.done,
    )


def state(tally: progress.Tally, result: Assessment | None) -> str:
    """Of one person's part."""
    done = trn(
        "{done} of {n} question done.",
        "{done} of {n} questions done.",
        tally.total,
        done=tally.done,
    )
    return wording.sentences(
        done, wording.summary(result) if result and result.cr is not None else ""
    )


def recalled(matrix: Matrix, ends: IdPair) -> str:
    pair = matrix.positions(ends)
    names = wording.short_pair(matrix, pair, 40)
    if value := matrix.value(*pair):
        return tr("Your last answer: {said}", said=wording.sentence(*names, value, matrix.wording))
    return tr("You passed on {pair}.", pair=wording.pair(*names))
