"""The report's section on how each option does under each criterion."""

from typing import NamedTuple

from refri_desktop import wording
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr
from refri_desktop.report import funding, scores, summary, tables
from refri_desktop.report.blocks import Document, Heading, TableCell
from refri_desktop.report.subject import Subject, cut_note
from refri_desktop.wording.standings import total_meaning, total_name

_MOST_CRITERIA, _MOST_OPTIONS, _MOST_PROJECTS = 20, 15, 30
"""In a short report."""
_SIDE_BY_SIDE = 6
"""Up to so many options are the table's columns. More are its rows."""
_NOTHING = TableCell("–", "muted")


class _Line(NamedTuple):
    """A criterion or a total, with a cell for each option that has one."""

    name: str
    cells: dict[Node, TableCell]


def _criteria(subject: Subject) -> tuple[Node, ...]:
    structure = subject.ranking.structure
    if not (structure.alternatives and (structure.goal.children or structure.scored)):
        return ()
    if subject.brief and len(structure.lowest) > _MOST_CRITERIA:
        return structure.goal.children[:_MOST_CRITERIA]
    return structure.lowest


def _under(subject: Subject, criterion: Node) -> _Line:
    ranking, name = subject.ranking, subject.ranking.structure.labels[criterion.id]
    own = ranking.scores[criterion.id]
    if criterion.id in ranking.structure.scored:
        cells = scores.entries(subject, criterion)
    else:
        shares = zip(ranking.options, own, strict=True)
        cells = {option: TableCell(wording.percent(share, 0)) for option, share in shares}
    for option, value in zip(ranking.options, own, strict=True):
        if value > own.max() - 1e-9:
            cells[option] = cells[option]._replace(style="strong")
    return _Line(name, cells)


def _totals(subject: Subject) -> list[_Line]:
    ranking, sampled = subject.ranking, subject.resampled
    assert ranking.totals is not None
    totals = zip(ranking.options, ranking.totals, strict=True)
    lines = [_Line(total_name(ranking), {o: TableCell(wording.percent(t)) for o, t in totals})]
    if sampled and sampled.totals is not None:
        spans = zip(ranking.options, sampled.totals, strict=True)
        cells = {option: TableCell(wording.interval(*ends)) for option, ends in spans}
        lines.append(_Line(tr("90 % interval"), cells))
    if funded := subject.outcome.funding:
        everyone = ranking.structure.alternatives
        lines.append(_Line(tr("Funded"), {o: funding.status(funded, o) for o in everyone}))
    return lines


def _caption(subject: Subject, criteria: tuple[Node, ...]) -> str:
    if not criteria:
        return ""
    better = ""
    if any(node.id not in subject.ranking.structure.scored for node in criteria):
        better = tr(
            "A percentage under a criterion says how well the option does there, so more is "
            "better, even under a cost or a risk."
        )
    return wording.sentences(tr("The best under each criterion is in bold."), better)


def _note(subject: Subject, criteria: tuple[Node, ...]) -> str:
    ranking, interval = subject.ranking, ""
    if subject.resampled:
        interval = tr(
            "The interval shows how much the result could change if you asked other people "
            "like these."
        )
    return wording.sentences(
        total_meaning(ranking),
        interval,
        scores.grades_note(subject, criteria),
    )


def _would_repeat_the_chart(subject: Subject) -> bool:
    ranking = subject.ranking
    _, room = summary.bar_rows(ranking)
    return not (_criteria(subject) or subject.resampled) and len(ranking.options) <= room


def add(document: Document, subject: Subject) -> None:
    ranking, criteria = subject.ranking, _criteria(subject)
    options = [*(ranking.options[k] for k in ranking.order), *ranking.unscored]
    if ranking.totals is None or len(options) < 2 or subject.outcome.is_of_criteria:
        return
    # Word has every chart, and every table too, since its tables are taken into other documents.
    if not subject.with_diagram and _would_repeat_the_chart(subject):
        return
    most = _MOST_PROJECTS if subject.outcome.funding else _MOST_OPTIONS
    shown = options[: subject.most(most if len(criteria) <= 6 else _SIDE_BY_SIDE)]
    names = [ranking.structure.labels[option.id] for option in shown]
    totals = _totals(subject)
    if subject.resampled:
        document.topics.add("resampling")
    lines = [*(_under(subject, node) for node in criteria), *totals]
    if criteria and len(shown) <= _SIDE_BY_SIDE:
        headings, total_rows = ["", *names], len(totals)
        rows = [
            [TableCell(line.name), *(line.cells.get(option, _NOTHING) for option in shown)]
            for line in lines
        ]
    else:
        headings, total_rows = ["", *(line.name for line in lines)], 0
        rows = [
            [TableCell(name), *(line.cells.get(option, _NOTHING) for line in lines)]
            for name, option in zip(names, shown, strict=True)
        ]
    note = wording.sentences(cut_note(len(shown), len(options)), _note(subject, criteria))
    document.add(
        Heading(tr("Alternatives by criteria") if criteria else tr("The ranking")),
        *tables.fitted(
            headings, rows, total_rows=total_rows, caption=_caption(subject, criteria), note=note
        ),
    )
