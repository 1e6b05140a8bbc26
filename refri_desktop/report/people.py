"""The report's sections on those who answered: where they agree, and how consistent they were."""

from refri_desktop import wording
from refri_desktop.analysis import quality
from refri_desktop.analysis.ranking import Ranking, rank
from refri_desktop.charts import people
from refri_desktop.charts.palette import LIGHT
from refri_desktop.decision.ids import GROUP
from refri_desktop.language import tr
from refri_desktop.report import attendance, tables, votes
from refri_desktop.report.blocks import WIDTH, Document, Figures, Heading, Table, TableCell
from refri_desktop.report.subject import Subject
from refri_desktop.wording import group as group_words
from refri_desktop.wording import people as people_words
from refri_desktop.wording.standings import total_name

_MOST_PEOPLE, _MOST_OPTIONS = 12, 6
_ENOUGH_FOR_A_HISTOGRAM = 10


def add_group(document: Document, subject: Subject) -> None:
    if not subject.decision.is_workshop:
        return
    document.add(Heading(tr("Where the group agrees and differs")))
    if subject.ranking.totals is not None:
        if consensus := _consensus(subject):
            document.topics.add("consensus")
        document.say(consensus, _camps_overview(subject))
        document.add(*_side_by_side(subject))
        _add_camps(document, subject)
    document.add(Heading(tr("Who took part"), 3), *attendance.account(subject))
    votes.add_agreed(document, subject)
    votes.add_second_votes(document, subject)
    votes.add_disputes(document, subject)


def _consensus(subject: Subject) -> str:
    labels, groups = subject.decision.structure.labels, subject.evaluation.groups
    labels = {key: tr("the comparisons under {name}", name=name) for key, name in labels.items()}
    labels[subject.decision.structure.goal.id] = tr("the main criteria")
    known = {labels[node]: g.consensus for node, g in groups.items() if g.consensus is not None}
    if not known:
        return ""
    most, least = max(known, key=known.__getitem__), min(known, key=known.__getitem__)
    if most == least:
        said = group_words.consensus(known[most])
    else:
        said = tr(
            "Consensus is highest for {most}, at {high}, and lowest for {least}, at {low}.",
            most=most,
            high=wording.percent(known[most], 0),
            least=least,
            low=wording.percent(known[least], 0),
        )
    meaning = tr("It says how alike people's weights are, not whether they make the same choice.")
    if subject.leading.is_split and known[least] >= group_words.HIGH_CONSENSUS:
        meaning = tr(
            "This measure looks at all the weights together. So it can be high while the group is "
            "split over first place, as it is here."
        )
    return wording.sentences(said, meaning)


def _camps_overview(subject: Subject) -> str:
    if len(subject.views.people) < 4:
        return people_words.shared_out(subject.decision, subject.views)
    return people_words.overview(subject.views, subject.leading.is_split)


def _own_rankings(subject: Subject) -> list[tuple[str, Ranking]]:
    """Those of each person if they are few, of each camp, and of each label."""
    views = subject.views
    ranked = [p for p in subject.decision.participants if attendance.has_own_ranking(subject, p)]
    found = []
    if len(ranked) <= (_MOST_PEOPLE if subject.brief else 60):
        found = [(person.name, views.rankings[person.id]) for person in ranked]
    for number, camp in enumerate(views.camps):
        found.append(
            (f"{people_words.camp_name(number)} ({people_words.size(camp)})", camp.ranking)
        )
    for party in views.labels[: subject.most(6)]:
        found.append((f"{party.label} ({people_words.size(party)})", party.ranking))
    if found and subject.evaluation.left_out:
        found.append((tr("With none left out"), rank(subject.evaluation.with_everything, GROUP)))
    return found


def _highest(totals: dict[str, float]) -> list[str]:
    most = max(totals.values(), default=0)
    return [key for key, total in totals.items() if total > most - 1e-9]


def _side_by_side(subject: Subject) -> list[Table]:
    """The top options by each ranking. A first choice that is not among them is named."""
    if not (rankings := _own_rankings(subject)):
        return []
    ranking, labels = subject.leading.ranking, subject.ranking.structure.labels
    shown = [ranking.options[k].id for k in ranking.order[:_MOST_OPTIONS]]
    rows = []
    for name, own in [*rankings, (tr("The group"), subject.ranking)]:
        totals = attendance.totals_of(subject, own)
        highest, row = _highest(totals), [TableCell(name)]
        for key in shown:
            text = wording.percent(totals[key], 0) if key in totals else "–"
            row.append(TableCell(text, "strong" if key in highest else ""))
        others = [labels[key] for key in highest if key not in shown]
        rows.append([*row, TableCell(wording.listed(others, 2), "strong")])
    headings = ["", *(labels[key] for key in shown)]
    if any(row[-1].text for row in rows):
        headings.append(tr("Another option is highest"))
    caption = tr(
        "{total} by each person's own answers. The highest in a row is in bold.",
        total=total_name(ranking),
    )
    rows = [row[: len(headings)] for row in rows]
    note = ""
    if not all(attendance.has_own_ranking(subject, p) for p in subject.decision.participants):
        note = tr("People without a whole ranking of their own have no row here.")
    return tables.fitted(headings, rows, total_rows=1, caption=caption, note=note)


def _add_camps(document: Document, subject: Subject) -> None:
    views, structure = subject.views, subject.decision.structure
    for number, camp in enumerate(views.camps):
        document.topics.add("camps")
        document.say(people_words.camp(number, camp))
    if not subject.brief and len(views.people) > 3:
        caption = tr("People with similar weights are close together.")
        document.add(Figures([people.camps(views, structure, WIDTH, 210, LIGHT)], caption))


def add_quality(document: Document, subject: Subject) -> None:
    evaluation, decision = subject.evaluation, subject.decision
    if not evaluation.assessments:
        return
    found = quality.of(evaluation)
    document.add(Heading(tr("The quality of the answers")))
    document.say(
        tr("A matrix is one set of comparisons, such as those between the criteria."),
        tr("The consistency ratio (CR) says how far a matrix's answers contradict each other."),
        tr("Up to {limit} is acceptable.", limit=wording.limit_text(decision.limit)),
        people_words.quality(found, decision.limit) if len(found.ratios) != 1 else "",
    )
    document.add(*_ratios(subject))
    if len(decision.participants) >= _ENOUGH_FOR_A_HISTOGRAM and len(found.ratios):
        scene = people.consistency(
            found.ratios, decision.limit, decision.exclude_above, WIDTH, 140, LIGHT
        )
        document.add(Figures([scene], scene.description))


def _ratios(subject: Subject) -> list[Table]:
    """The CR of each matrix that the ranking rests on, the highest first."""
    evaluation, decision = subject.evaluation, subject.decision
    found = [
        (result.cr, node, result)
        for node in decision.structure.compared
        if (result := evaluation.assessment(subject.who, node)) and result.cr is not None
    ]
    found.sort(key=lambda entry: -entry[0])
    rows = []
    for cr, node, result in found[: subject.most(6)]:
        figure = wording.cr_text(cr, result.limit)
        texts = [decision.structure.labels[node], figure, wording.verdict(result)]
        if decision.is_workshop:
            ratios = quality.of(evaluation, node).ratios
            within = int((ratios <= decision.limit).sum())
            texts.append(tr("{count} of {total}", count=within, total=len(ratios)))
        rows.append(tables.row(*texts))
    if not rows:
        return []
    headings = [tr("Matrix"), tr("CR"), tr("Verdict")]
    if decision.is_workshop:
        headings[1:] = [tr("The group's CR"), tr("Verdict"), tr("People within the limit")]
    note = ""
    if len(rows) < len(found):
        note = tr("These are the {count} highest of {total}.", count=len(rows), total=len(found))
    return tables.fitted(headings, rows, note=note)
