"""The report's first page, which stands alone. All that it claims is the outcome's statement."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from refri_desktop import wording
from refri_desktop.analysis.ranking import Ranking, edges
from refri_desktop.charts import bars
from refri_desktop.charts import ranking as ranking_chart
from refri_desktop.charts.palette import LIGHT
from refri_desktop.charts.scene import Scene, Text
from refri_desktop.decision.score_types import Measured
from refri_desktop.decision.structure import Structure
from refri_desktop.language import tr, trn
from refri_desktop.report import attendance, criteria, funding
from refri_desktop.report.blocks import (
    WIDTH,
    Block,
    Callout,
    Document,
    Figures,
    Heading,
    Headline,
    Labelled,
    Paragraph,
)
from refri_desktop.report.subject import Subject, cut_note
from refri_desktop.wording import numbers
from refri_desktop.wording.group import names_replaced
from refri_desktop.wording.names import with_figure
from refri_desktop.wording.outcome import Statement, statement
from refri_desktop.wording.standings import total_meaning, total_name

_BARS_HEIGHT = 270
_MOST_EDGES = 6


def add(document: Document, subject: Subject) -> None:
    said = statement(subject.outcome)
    _add_title(document, subject)
    document.add(Headline(said.headline), *_callouts(said))
    if subject.outcome.kind == "none":
        document.add(*_paragraphs(said.passages))
        return
    if subject.outcome.funding:
        is_affordable = subject.outcome.funding.portfolio.affordable
        title = tr("What is funded") if is_affordable else tr("The projects that must be funded")
        _add_part(document, title, funding.on_first_page(subject))
    else:
        _add_part(document, tr("The result"), _result(subject, said))
    _add_part(document, tr("How the result was reached"), _why(subject, said))
    _add_part(document, tr("How sure it is"), _paragraphs(said.how_sure))
    _add_part(document, tr("What would change it"), _paragraphs(said.what_would_change))


def _add_title(document: Document, subject: Subject) -> None:
    decision = subject.decision
    given = replace(decision, agreed={}).answer_count()
    facts = [numbers.day(date.today())]
    if not decision.has_scores:  # or the count would seem to be all that the result rests on
        facts.append(trn("{n} answer", "{n} answers", given))
    if decision.is_workshop:
        facts.append(attendance.in_one_line(decision))
    document.add(Heading(document.title, 1))
    document.say(" · ".join(facts), style="muted")
    if subject.hides_names and decision.is_workshop:
        document.say(names_replaced(), style="muted")
    document.say(decision.structure.goal.description)


def _callouts(said: Statement) -> list[Callout]:
    found = [
        Callout(
            "caution", [Labelled(tr("Caution"), each.fact), Labelled(tr("What to do"), each.advice)]
        )
        for each in said.cautions
    ]
    if said.next_step and said.next_step.text:
        found.append(Callout("next-step", [Labelled(tr("Next step"), said.next_step.text)]))
    return found


def _paragraphs(passages: Sequence[str]) -> list[Block]:
    return [Paragraph(text) for text in passages if text]


def _add_part(document: Document, title: str, blocks: Sequence[Block]) -> None:
    if blocks:
        document.add(Heading(title, 3), *blocks)


def _result(subject: Subject, said: Statement) -> list[Block]:
    blocks = [*_paragraphs(said.figures), _bars(subject.leading.ranking, said)]
    if criteria.is_on_first_page(subject):
        blocks += criteria.weights_table(subject.ranking)
    return blocks


def bar_rows(ranking: Ranking) -> tuple[float, int]:
    """The height of a row of the first page's chart, and how many options have room there."""
    names = [ranking.names[k] for k in ranking.order[:15]]
    row = bars.row_for(names, WIDTH, 24 if len(names) <= 8 else 18)
    return row, max(2, int(_BARS_HEIGHT // row))


def _bars(ranking: Ranking, said: Statement) -> Figures:
    """The top of the ranking, with the name of its percentages above them."""
    row, most = bar_rows(ranking)
    chart = ranking_chart.overall(ranking, WIDTH, LIGHT, row, most=most)
    scene = Scene(WIDTH, chart.height + 16, chart.description)
    scene.add(Text(WIDTH - 1, 7, total_name(ranking), LIGHT.muted, 12, "end", bold=True))
    scene.place(chart, 0, 16)
    notes = [cut_note(most, len(ranking.options))]
    if not any(total_meaning(ranking) in passage for passage in said.figures):
        notes.append(total_meaning(ranking))
    if ranking.criteria and ranking.is_additive:
        notes.append(
            tr(
                "Each colour is what one criterion adds. The longer it is, the better the option "
                "does there."
            )
        )
    return Figures([scene], note=wording.sentences(*notes))


def _why(subject: Subject, said: Statement) -> list[Block]:
    blocks = _paragraphs([_procedure(subject.ranking), *said.why])
    has_room = len(said.cautions) < 2
    is_a_race = not (subject.outcome.funding or subject.outcome.is_of_criteria)
    if said.why and has_room and is_a_race and subject.ranking.is_additive:
        blocks.append(_duel(subject.ranking))
    return blocks


def _procedure(ranking: Ranking) -> str:
    """How the totals were reached, for a reader who does not know the method."""
    structure = ranking.structure
    if structure.alternatives and len(structure.goal.children) > 1:
        by_weight = sorted(structure.goal.children, key=lambda node: -ranking.local[node.id])
        weighed = [with_figure(n.name, wording.percent(ranking.local[n.id])) for n in by_weight]
        said = tr(
            "Each option was judged under these criteria, which have these weights: {criteria}.",
            criteria=wording.listed(weighed, 8),
        )
        return wording.sentences(said, _lower_is_better(structure))
    if structure.goal.id in structure.compared and len(structure.items[structure.goal.id]) > 1:
        return tr(
            "The items were compared two at a time, and these figures are the ones that fit the "
            "answers best."
        )
    return ""


def _lower_is_better(structure: Structure) -> str:
    names = [
        structure.labels[key]
        for key, scale in structure.scored.items()
        if isinstance(scale, Measured) and scale.best < scale.worst
    ]
    return (
        tr("A lower figure is better for {names}.", names=wording.listed(names, 6)) if names else ""
    )


def _duel(ranking: Ranking) -> Figures:
    first, second = ranking.order[:2]
    names = [ranking.structure.labels[e.criterion.id] for e in edges(ranking, first, second)]
    row = bars.row_for(names, WIDTH, 19)
    most = _MOST_EDGES if row < 34 else 3
    return Figures(
        [ranking_chart.duel(ranking, second, WIDTH, LIGHT, row, most)],
        note=tr("Each bar points to the option that does better, and says by how many points."),
    )
