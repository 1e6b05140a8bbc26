"""Adding a table of scores and a budget to a decision, as the options say."""

from argparse import Namespace
from dataclasses import replace
from typing import TYPE_CHECKING

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import scoring
from refri_desktop.decision.model import Decision
from refri_desktop.decision.structure import Node
from refri_desktop.importing.scores import alone, directions, intake
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.scores.source import read_scores
from refri_desktop.importing.values import figures
from refri_desktop.language import tr
from refri_desktop.storage import files

if TYPE_CHECKING:
    from refri_desktop.importing.reading import Reading


def _uses(decision: Decision, table: ScoreTable, lower: list[str]) -> list[intake.Use]:
    uses = intake.propose(decision, table)
    criteria = [k for k, use in enumerate(uses) if use.role != "data"]
    if not criteria and not decision.structure.alternatives:
        names = wording.listed([node.name for node in intake.criteria(decision)], 12)
        raise RefriError(
            tr("No column has the name of a criterion. The criteria are: {names}.", names=names)
        )
    try:
        return intake.lowered(table, uses, lower)
    except RefriError as error:
        raise RefriError(f"--lower-is-better: {error}") from None


def _with_table(decision: Decision, arguments: Namespace, notes: list[str]) -> Decision:
    data, choices = files.read_bytes(arguments.scores), {"encoding": arguments.encoding or ""}
    table = read_scores(data, decision, choices)
    uses = _uses(decision, table, arguments.lower_is_better)
    if not arguments.decimal_mark and (doubt := intake.doubt(table, uses)):
        raise RefriError(
            tr(
                "{place}: “{text}” can be read in two ways. Give --decimal-mark point "
                "({point}) or --decimal-mark comma ({comma}).",
                place=doubt.place,
                text=doubt.text,
                point=f"{doubt.readings['point']:.15g}",
                comma=f"{doubt.readings['comma']:.15g}",
            )
        )
    taken = intake.apply(decision, table, uses, decision.decider, arguments.decimal_mark)
    if taken.faults:
        raise RefriError(wording.sentences(*taken.faults[:10]))
    filled = {use.target for use in uses}
    if bare := [node.name for node in intake.criteria(decision) if node.id not in filled]:
        notes.append(tr("The scores have no column for {names}.", names=wording.listed(bare)))
    said = set(map(directions.key_of, arguments.lower_is_better))
    guessed = [
        (column, use)
        for column, use in zip(table.columns, uses, strict=True)
        if intake.is_direction_open(decision, column, use)
        and directions.key_of(column.heading) not in said
    ]
    notes += [*taken.notes, *directions.notes_on(guessed)]
    return taken.decision


def of_own_table(reading: "Reading", arguments: Namespace) -> tuple["Reading", Namespace]:
    """The reading of a FILE with its own table of scores, and the options still to apply."""
    from refri_desktop.importing import reader

    if arguments.scores and arguments.scores.resolve() != arguments.file.resolve():
        return reading, arguments
    said = {directions.key_of(name): "lower" for name in arguments.lower_is_better}
    if arguments.decimal_mark:
        said[alone.DECIMAL_MARK] = arguments.decimal_mark
    if said:
        blocks = () if reading.is_scores else reading.draft.blocks
        mapping = replace(reading.draft, blocks=blocks, choices=reading.draft.choices | said)
        reading = reader.read_file(arguments.file, mapping)
    for name in arguments.lower_is_better:
        if not reading.problem and directions.key_of(name) not in reading.findings.answered:
            cause = tr(
                "“{name}” is not a criterion, or the table already gives its best and worst "
                "values.",
                name=name,
            )
            raise RefriError(f"--lower-is-better: {cause}")
    return reading, Namespace(**vars(arguments) | {"scores": None, "lower_is_better": []})


def _column(columns: list[Node], name: str) -> str:
    """The id of the column that --cost names."""
    if column := intake.named(columns, name, Column(name, []).name):
        return column.id
    names = wording.listed([each.name for each in columns], 12) or "–"
    raise RefriError(
        tr("--cost: there is no column “{name}”. There are: {names}.", name=name, names=names)
    )


def _with_budget(decision: Decision, arguments: Namespace) -> Decision:
    structure, old = decision.structure, decision.budget
    if not old and (arguments.cost is None or arguments.budget is None):
        raise RefriError(tr("A portfolio needs both --cost COLUMN and --budget X."))
    columns = list(structure.figure_columns.values())
    key = old.column if old and arguments.cost is None else _column(columns, arguments.cost)
    for row, cell in decision.figures.get(key, {}).items():
        if isinstance(cell, str):
            raise RefriError(
                tr(
                    "The cost of {name}, “{text}”, is not a figure.",
                    name=structure.nodes[row].name,
                    text=cell,
                )
            )
    if old and arguments.budget is None:
        return scoring.set_budget(decision, key, old.amount)
    amount = figures.typed(arguments.budget, structure.unit(key), arguments.decimal_mark)
    return scoring.set_budget(decision, key, amount)


def applied(decision: Decision, arguments: Namespace, notes: list[str]) -> Decision:
    if arguments.scores:
        try:
            decision = _with_table(decision, arguments, notes)
        except RefriError as error:
            raise RefriError(f"{arguments.scores.name}: {error}") from None
    elif arguments.lower_is_better:
        raise RefriError(tr("--lower-is-better needs --scores."))
    wanted = arguments.cost is not None or arguments.budget is not None
    return _with_budget(decision, arguments) if wanted else decision
