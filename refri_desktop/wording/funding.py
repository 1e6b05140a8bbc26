"""What is said about the funded set."""

from collections.abc import Sequence

from refri_desktop.analysis.outcome.funding import Funding, PassedOver
from refri_desktop.analysis.portfolio import Portfolio
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.language import numeral, tr, trn
from refri_desktop.wording.names import listed, sentences, with_figure
from refri_desktop.wording.numbers import amount

_LONGEST_UNIT = 4


def money(decision: Decision, value: float) -> str:
    """An amount in the unit of the budget's column."""
    assert decision.budget is not None
    return amount(value, decision.structure.unit(decision.budget.column))


def short_money(decision: Decision, value: float) -> str:
    """An amount for a narrow place. A long unit is left out, so it must be said nearby."""
    assert decision.budget is not None
    unit = decision.structure.unit(decision.budget.column)
    return amount(value, unit if len(unit) <= _LONGEST_UNIT else "")


def _named(nodes: Sequence[Node], most: int = 1000) -> str:
    return listed([node.name for node in nodes], most)


def headline(decision: Decision, found: Portfolio) -> str:
    assert decision.budget is not None
    fields = {
        "cost": money(decision, found.cost),
        "budget": money(decision, decision.budget.amount),
    }
    if not found.affordable:
        return tr("What is forced in costs {cost}, which is over the budget of {budget}.", **fields)
    if not found.chosen:
        return tr("No project that has a score fits the budget of {budget}.", **fields)
    return trn(
        "{n} of {total} projects is funded, for {cost} of the budget of {budget}.",
        "{n} of {total} projects are funded, for {cost} of the budget of {budget}.",
        len(found.chosen),
        total=numeral(len(decision.structure.alternatives), ","),
        **fields,
    )


def funded(funding: Funding) -> str:
    chosen = funding.portfolio.chosen
    if not chosen or not funding.portfolio.affordable:
        return ""
    return tr("Funded: {names}.", names=_named(chosen))


def not_funded(funding: Funding) -> str:
    return (
        tr("Not funded: {names}.", names=_named(funding.not_funded)) if funding.not_funded else ""
    )


def not_scored(funding: Funding) -> str:
    if not (left_out := funding.portfolio.left_out):
        return ""
    return tr("Not considered, because something is missing: {names}.", names=_named(left_out))


def left(decision: Decision, funding: Funding) -> str:
    if not funding.portfolio.affordable:
        return ""
    if not funding.left:
        return tr("The whole budget is used.")
    return tr("{amount} of the budget is left.", amount=money(decision, funding.left))


def totals(decision: Decision, funding: Funding) -> list[tuple[str, str]]:
    """Each column's name, and what the funded set has there in the column's own terms."""
    found = []
    for each in funding.totals:
        text = amount(each.total, decision.structure.unit(each.column.id))
        if each.is_mean:
            text = tr("{figure} on average", figure=text)
        if each.missing:
            text = trn(
                "{total}, with {n} figure missing",
                "{total}, with {n} figures missing",
                each.missing,
                total=text,
            )
        found.append((each.column.name, text))
    for column, counts in funding.grades.items():
        parts = [tr("{count} × {grade}", count=count, grade=name) for name, count in counts.items()]
        if parts:
            found.append((column.name, tr(", ").join(parts)))
    return found


def together(decision: Decision, funding: Funding) -> str:
    parts = [with_figure(name, text) for name, text in totals(decision, funding)]
    return (
        tr("The funded projects add up to {totals}.", totals=listed(parts, 1000)) if parts else ""
    )


def rule(funding: Funding) -> str:
    """How the set was chosen."""
    if not (funding.portfolio.affordable and funding.portfolio.chosen):
        return ""
    if not funding.portfolio.proven:
        return tr("The search ran out of time: this is the best set found, not a proven one.")
    return tr("Of all the sets that the budget allows, this one has the highest sum of scores.")


def forced(decision: Decision) -> list[str]:
    assert decision.budget is not None
    nodes, said = decision.structure.nodes, []
    if wanted := [nodes[key] for key, is_in in decision.budget.forced if is_in]:
        said.append(tr("Forced in: {names}.", names=_named(wanted, 8)))
    if barred := [nodes[key] for key, is_in in decision.budget.forced if not is_in]:
        said.append(tr("Forced out: {names}.", names=_named(barred, 8)))
    return said


def below_cost(funding: Funding) -> str:
    if (found := funding.below_cost) is None:
        return ""
    if 1 < len(found.options) == len(funding.portfolio.chosen):
        return tr(
            "For every funded project, the cost is higher than the figure under {columns}. That "
            "is normal if the gain comes again, for example every year.",
            columns=_named(found.columns, 4),
        )
    fact = trn(
        "{names} is funded, but costs more than it brings in {columns}.",
        "{names} are funded, but each costs more than it brings in {columns}.",
        len(found.options),
        names=_named(found.options, 6),
        columns=_named(found.columns, 4),
    )
    return sentences(fact, tr("That can be right, if the gain recurs or there are other benefits."))


def passed_over(decision: Decision, found: PassedOver) -> str:
    """Why a high-ranked project is not funded, and what funding it would push out."""
    name, place = found.option.name, found.place
    if found.reason == "forced-out":
        return tr("{name} is number {place} by score, but was forced out.", name=name, place=place)
    start = tr(
        "{name} is number {place} by score, but costs {cost}.",
        name=name,
        place=place,
        cost=money(decision, found.cost),
    )
    if found.reason == "too-dear":
        return sentences(start, tr("That is more than the budget allows."))
    if not found.pushes_out:
        return sentences(start, tr("It would add nothing to the sum of scores."))
    pushed = _named(found.pushes_out, 6)
    if found.brings_in:
        effect = tr(
            "Funding it would push out {pushed}, and bring in {brought}.",
            pushed=pushed,
            brought=_named(found.brings_in, 4),
        )
    else:
        effect = tr("Funding it would push out {pushed}.", pushed=pushed)
    return sentences(start, effect)


def no_better_exchange(funding: Funding) -> str:
    """Why the exchanges that `passed_over` names were not made."""
    if funding.portfolio.proven and any(each.pushes_out for each in funding.passed_over):
        return tr("No such exchange would raise the sum of scores.")
    return ""


def firmness(funding: Funding) -> list[str]:
    """Which choices hold however the weights scatter, and which are marginal."""
    if not funding.portfolio.affordable:
        return []
    if funding.shares is None:
        return [
            tr(
                "Nothing was compared in pairs, so the set follows from the figures, grades and "
                "weights as they were entered."
            )
        ]
    chosen = [each for each in funding.portfolio.chosen if each in funding.shares]
    firm = [each for each in chosen if not funding.is_marginal(each)]
    may_go = [each for each in chosen if funding.is_marginal(each)]
    may_come = [each for each in funding.not_funded if funding.is_marginal(each)]
    said = [
        tr(
            "Answers are never exact, so the set was chosen again many times, with the weights "
            "varied as far as the answers allow."
        )
    ]
    if not may_go and not may_come:
        return [*said, tr("Every choice stayed the same at least 9 times in 10.")]
    if firm:
        said.append(
            trn(
                "{names} was funded at least 9 times in 10.",
                "{names} were funded at least 9 times in 10.",
                len(firm),
                names=_named(firm, 12),
            )
        )
    said.append(tr("A borderline choice could easily be different."))
    if may_go:
        said.append(tr("Funded, but borderline: {names}.", names=_named(may_go, 12)))
    if may_come:
        said.append(tr("Not funded, but borderline: {names}.", names=_named(may_come, 12)))
    return said


def with_more_money(decision: Decision, funding: Funding) -> str:
    """The least rise of the budget that would fund one more project with a score above 0."""
    assert decision.budget is not None
    costs, barred = decision.figures.get(decision.budget.column, {}), dict(decision.budget.forced)
    waiting = [each for each in funding.worth_funding if each.id not in barred]
    dearer = [each for each in waiting if float(costs[each.id]) > funding.left]
    if not dearer or not funding.portfolio.affordable:
        return ""
    cheapest = min(dearer, key=lambda each: float(costs[each.id]))
    more = money(decision, round(float(costs[cheapest.id]) - funding.left, 9))
    return tr(
        "With {amount} more, {name} could be funded as well. That is the cheapest addition, but "
        "other changes to the set may use the extra money better.",
        amount=more,
        name=cheapest.name,
    )
