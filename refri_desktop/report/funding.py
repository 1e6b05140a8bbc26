"""What a report shows of a budget: the funded set, every project by score, and the firmness."""

from refri_desktop import wording
from refri_desktop.analysis.outcome.funding import DRAWS, Funding
from refri_desktop.charts import frontier
from refri_desktop.charts.palette import LIGHT
from refri_desktop.decision.model import Budget
from refri_desktop.decision.structure import Node
from refri_desktop.language import tr, trn
from refri_desktop.report import scores, tables
from refri_desktop.report.blocks import (
    WIDTH,
    Block,
    Document,
    Figures,
    Heading,
    Paragraph,
    Table,
    TableCell,
)
from refri_desktop.report.subject import Subject, cut_note
from refri_desktop.wording import funding as funding_words
from refri_desktop.wording.standings import total_meaning, total_name

_MOST_ROWS, _ROWS_IF_CUT = 20, 8
"""Of the funded set on the first page. Where its table is cut, a sentence names them all."""


def _funding_and_budget(subject: Subject) -> tuple[Funding, Budget]:
    assert subject.outcome.funding is not None and subject.decision.budget is not None
    return subject.outcome.funding, subject.decision.budget


def on_first_page(subject: Subject) -> list[Block]:
    """The funded set as a table, and the names of all the other projects."""
    funding, _ = _funding_and_budget(subject)
    chosen = funding.portfolio.chosen
    passages = [funding_words.not_funded(funding), funding_words.not_scored(funding)]
    blocks: list[Block] = []
    if len(chosen) > _MOST_ROWS:
        blocks.append(_widest_table(subject, chosen[:_ROWS_IF_CUT]))
        passages.insert(0, funding_words.funded(funding))
    elif chosen:
        blocks.append(_widest_table(subject, chosen))
    return [*blocks, *(Paragraph(text) for text in passages if text)]


def _totals(subject: Subject) -> dict[Node, str]:
    """What the funded set has in each column, in the column's own terms."""
    funding, _ = _funding_and_budget(subject)
    columns = [each.column for each in funding.totals]
    columns += [column for column, counts in funding.grades.items() if counts]
    texts = (text for _, text in funding_words.totals(subject.decision, funding))
    return dict(zip(columns, texts, strict=True))


def _widest_table(subject: Subject, shown: tuple[Node, ...]) -> Table:
    """The funded set with its cost, and as many of the weightiest columns as fit the page."""
    _, budget = _funding_and_budget(subject)
    cost = subject.decision.structure.columns[budget.column]
    others = [column for column in _totals(subject) if column != cost]
    others.sort(key=lambda column: -subject.ranking.overall.get(column.id, 0))
    del others[6:]
    while len(found := _funded_table(subject, shown, [cost, *others])) > 1 and others:
        others.pop()
    return found[0]


def _funded_table(subject: Subject, shown: tuple[Node, ...], columns: list[Node]) -> list[Table]:
    """The first column is the cost. Totals that have no place in the table are in its note."""
    funding, _ = _funding_and_budget(subject)
    structure, totals = subject.decision.structure, _totals(subject)
    cells = [scores.entries(subject, column) for column in columns]
    headings = [tr("Project"), *(structure.labels.get(c.id, c.name) for c in columns)]
    rows = [[TableCell(each.name), *(column[each] for column in cells)] for each in shown]
    marks = [_firmness(subject, each) for each in shown]
    if any(mark.text for mark in marks):
        headings.append(tr("Choice"))
        rows = [[*row, mark] for row, mark in zip(rows, marks, strict=True)]
    if more := len(funding.portfolio.chosen) - len(shown):
        rows.append([TableCell(trn("{n} more", "{n} more", more), "muted")])
    summed = [column for column in columns if column.id not in structure.rated]
    rows.append(
        tables.strong_row(tr("Together"), *(totals[c] if c in summed else "" for c in columns))
    )
    remainder = tr("Left of the budget") if funding.left >= 0 else tr("Over the budget")
    rows.append(tables.row(remainder, funding_words.money(subject.decision, abs(funding.left))))
    rest = [
        tr("{name}: {total}.", name=column.name, total=text)
        for column, text in totals.items()
        if column not in summed
    ]
    whole_rows = [row + [TableCell("")] * (len(headings) - len(row)) for row in rows]
    note = wording.sentences(*rest, scores.grades_note(subject, columns), _firm_means(funding))
    return tables.fitted(headings, whole_rows, total_rows=2, note=note)


def _firmness(subject: Subject, option: Node) -> TableCell:
    """Whether funding the project, or not funding it, was forced, is firm or is marginal."""
    funding, budget = _funding_and_budget(subject)
    forced = dict(budget.forced)
    if option in funding.portfolio.left_out:
        return TableCell("")
    if option.id in forced:
        return TableCell(tr("Forced in") if forced[option.id] else tr("Forced out"))
    if funding.shares is None:
        return TableCell("")
    if funding.is_marginal(option):
        return TableCell(tr("Borderline"), "strong")
    return TableCell(tr("Firm"))


def _firm_means(funding: Funding) -> str:
    if not funding.shares:
        return ""
    return tr(
        "A choice is firm if it stays the same at least 9 times in 10 with other weights that "
        "fit the answers."
    )


def status(funding: Funding, option: Node) -> TableCell:
    """A cell for a column that is headed "Funded"."""
    if option in funding.portfolio.chosen:
        return TableCell(tr("Yes"), "strong")
    if option in funding.portfolio.left_out:
        return TableCell(tr("Not considered"), "muted")
    return TableCell(tr("No"))


def add_portfolio(document: Document, subject: Subject) -> None:
    if subject.outcome.funding is None:
        return
    funding, budget = _funding_and_budget(subject)
    unit = subject.decision.structure.unit(budget.column)
    chart = Figures(
        [frontier.frontier(funding.portfolio, budget.amount, unit, WIDTH, 150, LIGHT)],
        tr("The highest sum of scores that each budget would buy. The dot is the funded set."),
        tr("A score of 100 % counts as 1 here."),
    )
    document.add(Heading(tr("Within the budget")), *_every_project(subject), chart)


def _every_project(subject: Subject) -> list[Table]:
    funding, budget = _funding_and_budget(subject)
    ranking, cost = subject.ranking, subject.decision.structure.columns[budget.column]
    costs = scores.entries(subject, cost)
    rows = []
    for option in (*(ranking.options[k] for k in ranking.order), *ranking.unscored):
        figures = tables.row("–", "–")
        if standing := ranking.standing(option):
            figures = tables.row(str(standing[1]), wording.percent(standing[0]))
        choice = [status(funding, option), _firmness(subject, option)]
        rows.append([TableCell(option.name), *figures, costs[option], *choice])
    headings = [tr("Project"), tr("Place"), total_name(ranking), cost.name, tr("Funded")]
    if any(row[-1].text for row in rows):
        headings.append(tr("Choice"))
    caption = tr("Every project, in the order of its score. Funding depends on the cost as well.")
    rows = [row[: len(headings)] for row in rows]
    note = wording.sentences(total_meaning(ranking), _firm_means(funding))
    return tables.fitted(headings, rows, caption=caption, note=note)


def add_sensitivity(document: Document, subject: Subject) -> None:
    """The projects that went the other way in some of the draws of the weights."""
    funding, _ = _funding_and_budget(subject)
    shares = funding.shares or {}
    changing = [
        each for each, share in shares.items() if share != float(each in funding.portfolio.chosen)
    ]
    if not changing:
        return
    changing.sort(key=lambda each: abs(shares[each] - 0.5))
    most = subject.most(max(6, sum(map(funding.is_marginal, changing))))
    rows = [
        [
            TableCell(each.name),
            status(funding, each),
            _firmness(subject, each),
            TableCell(wording.percent(shares[each])),
        ]
        for each in changing[:most]
    ]
    headings = [tr("Project"), tr("Funded"), tr("Choice"), tr("Trials in which it was funded")]
    caption = tr(
        "The set was chosen again in {count} trials, with the weights changed as far as the "
        "answers allow. The table has the projects whose choice changed most often.",
        count=DRAWS,
    )
    document.add(
        Heading(tr("Sensitivity")),
        *tables.fitted(headings, rows, caption=caption, note=cut_note(len(rows), len(changing))),
    )
