"""The account of a group's people. Each way of sorting them has everybody exactly once."""

from collections.abc import Callable

from refri_desktop import wording
from refri_desktop.analysis import progress
from refri_desktop.analysis.outcome.support import counts_wholly, is_whole
from refri_desktop.analysis.ranking import Ranking
from refri_desktop.decision.model import Decision, Participant
from refri_desktop.language import tr, trn
from refri_desktop.report import tables
from refri_desktop.report.blocks import Table
from refri_desktop.report.subject import Subject
from refri_desktop.wording import people as people_words

_MOST_NAMED = 12


def _by_progress(decision: Decision) -> dict[str, list[Participant]]:
    found: dict[str, list[Participant]] = {
        key: [] for key in ("finished", "partly", "not-started", "away", "excluded")
    }
    for person, tally in zip(decision.participants, progress.of_everyone(decision), strict=True):
        if not person.included:
            found["excluded"].append(person)
        elif tally.finished:
            found["finished"].append(person)
        elif person.away:
            found["away"].append(person)
        else:
            found["partly" if tally.done else "not-started"].append(person)
    return {key: people for key, people in found.items() if people}


def in_one_line(decision: Decision) -> str:
    """Such as "8 participants: 7 finished and 1 partly answered"."""
    phrases: dict[str, Callable[[int], str]] = {
        "finished": lambda n: trn("{n} finished", "{n} finished", n),
        "partly": lambda n: trn("{n} partly answered", "{n} partly answered", n),
        "not-started": lambda n: trn("{n} not started", "{n} not started", n),
        "away": lambda n: trn("{n} away", "{n} away", n),
        "excluded": lambda n: trn("{n} excluded", "{n} excluded", n),
    }
    parts = [phrases[key](len(people)) for key, people in _by_progress(decision).items()]
    everybody = trn("{n} participant", "{n} participants", len(decision.participants))
    return tr("{name}: {description}", name=everybody, description=wording.listed(parts))


def totals_of(subject: Subject, own: Ranking) -> dict[str, float]:
    """What a person's or a camp's ranking gives to each of the options that the headline is about.

    They are by id. It is empty where the answers are too few.
    """
    if main := subject.outcome.main:
        keys = [option.id for option in main.ranking.options]
        return {key: own.local[key] for key in keys if key in own.local}
    if own.totals is None:
        return {}
    return {option.id: float(total) for option, total in zip(own.options, own.totals, strict=True)}


def has_own_ranking(subject: Subject, person: Participant) -> bool:
    """Whether this is one of the people whose first choices the first page counts."""
    own = subject.views.rankings[person.id]
    return (
        person.included
        and (bool(subject.outcome.main) or is_whole(subject.decision, own, subject.ranking))
        and counts_wholly(subject.evaluation, person, subject.leading.ranking)
        and bool(totals_of(subject, own))
    )


def _by_standing(subject: Subject) -> dict[str, list[Participant]]:
    views = subject.views
    camps: list[list[Participant]] = [[] for _ in views.camps]
    ranked, unranked, left_out, excluded = [], [], [], []
    for person in subject.decision.participants:
        camp = views.camp_of(person.id)
        if not person.included:
            excluded.append(person)
        elif person.sheets and not counts_wholly(
            subject.evaluation, person, subject.leading.ranking
        ):
            left_out.append(person)
        elif not has_own_ranking(subject, person):
            unranked.append(person)
        elif camp is None:
            ranked.append(person)
        else:
            camps[camp].append(person)
    found = {people_words.camp_name(k): people for k, people in enumerate(camps)}
    found[tr("In no camp") if camps else tr("With a ranking of their own")] = ranked
    found[tr("Without a ranking of their own")] = unranked
    found[tr("Some answers left out for their CR")] = left_out
    found[tr("Excluded")] = excluded
    return {label: people for label, people in found.items() if people}


def _table(
    subject: Subject, heading: str, caption: str, sorted_out: dict[str, list[Participant]]
) -> list[Table]:
    """Names stand beside a row only where they are few, and are to be shown."""
    rows = []
    for label, people in sorted_out.items():
        names = ""
        if not subject.hides_names and len(people) <= _MOST_NAMED:
            names = wording.listed([person.name for person in people], _MOST_NAMED)
        rows.append(tables.row(label, names, str(len(people))))
    if len(rows) == 1:
        return tables.fitted([heading, "", tr("People")], rows, text_columns=2, caption=caption)
    rows.append(tables.strong_row(tr("In all"), "", str(len(subject.decision.participants))))
    return tables.fitted(
        [heading, "", tr("People")], rows, text_columns=2, total_rows=1, caption=caption
    )


def account(subject: Subject) -> list[Table]:
    """How far people got, and where they stand, unless they all simply have a ranking."""
    labels = {
        "finished": tr("Finished"),
        "partly": tr("Partly answered"),
        "not-started": tr("Not started"),
        "away": tr("Away before finishing"),
        "excluded": tr("Excluded"),
    }
    if subject.decision.shares_questions:
        labels["finished"] = tr("Finished their share")
    by_progress = {labels[key]: people for key, people in _by_progress(subject.decision).items()}
    first = tr("Each person is counted once, by how much they answered.")
    second = tr("The same people are counted again, by where they stand.")
    found = _table(subject, tr("How much people answered"), first, by_progress)
    by_standing = _by_standing(subject)
    if list(by_standing) != [tr("With a ranking of their own")]:
        found += _table(subject, tr("Where people stand"), second, by_standing)
    return found
