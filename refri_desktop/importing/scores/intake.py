"""Bringing a table of scores into a decision: what each column is for, and applying that."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from refri_desktop import wording
from refri_desktop.core.errors import RefriError
from refri_desktop.decision import outline, scoring
from refri_desktop.decision.ids import ALTERNATIVES, GROUP
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import name_key
from refri_desktop.decision.score_types import Figure, Given, Measured, Rated
from refri_desktop.decision.soundness import MOST_GRADES
from refri_desktop.decision.structure import Node
from refri_desktop.importing.scores import ends, grades, headings
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.importing.values import figures
from refri_desktop.importing.values.figures import Mark
from refri_desktop.language import tr

Role = Literal["higher", "lower", "data", "skip"]
"""The first two make a column a criterion, on which higher or lower is better."""


class Use(NamedTuple):
    """What one column of the table is for."""

    role: Role
    target: str | None = None
    """The id of the criterion or data column that it fills; None for a new one."""
    grading: grades.Grading | None = None
    """For a column of words, the grades that they stand for. None leaves that to the words."""


class Doubt(NamedTuple):
    """A cell that the decimal mark decides."""

    text: str
    place: str
    readings: Mapping[Mark, float]


@dataclass
class Taken:
    """The decision with a table's scores in it, and what the user should be told."""

    decision: Decision
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Bad cells. Among figures they are kept as text; a word that is no grade changes nothing."""


def named(nodes: Collection[Node], *names: str) -> Node | None:
    """The node with the first of these names that any has. An exact name wins over a match."""
    for name in names:
        alike = [node for node in nodes if name_key(node.name) == name_key(name)]
        if alike:
            return next((node for node in alike if node.name == name), alike[0])
    return None


def criteria(decision: Decision) -> list[Node]:
    """The lowest criteria, each under its label, which tells namesakes apart."""
    structure = decision.structure
    lowest = [node for node in structure.lowest if node is not structure.goal]
    return [replace(node, name=structure.labels[node.id]) for node in lowest]


def _ends(column: Column, mark: Mark) -> list[float | None]:
    return figures.read_column([*column.ends, *column.cells], mark).values[:2]


def _names_to_match(table: ScoreTable, column: Column) -> list[str]:
    """A column's heading, and the same without its unit unless another column is headed so."""
    others = {name_key(other.heading) for other in table.columns if other is not column}
    return [column.heading] if name_key(column.name) in others else [column.heading, column.name]


def _is_lower_better(
    node: Node | None, column: Column, worst: float | None, best: float | None
) -> bool:
    """Whether less is better: by the table's ends or directions, or else by the criterion's own."""
    if worst is not None and best is not None:
        return best < worst
    if column.direction:
        return column.direction == "lower"
    if node and isinstance(node.scoring, Measured):
        return node.scoring.best < node.scoring.worst
    return False


def _can_be_criterion(table: ScoreTable, column: Column, best: float | None) -> bool:
    """Whether a column holds figures or known grades. If others have a weight, it needs one too,
    and so do figures a best."""
    if any("weight" in each.extra for each in table.columns):
        has_weight = figures.parse(column.extra.get("weight", "")) is not None
        return has_weight and not column.is_bookkeeping
    if column.is_numeric and any("best" in each.extra for each in table.columns):
        return best is not None
    if column.is_numeric:
        return not column.is_bookkeeping and not headings.is_rank(column.name)
    return grades.of(column.filled, misspelt=True).is_ordered


def propose(decision: Decision, table: ScoreTable) -> list[Use]:
    """A use for each column, by its name. In a decision with no criteria, they become those."""
    lowest = criteria(decision)
    uses: list[Use] = []
    for column in table.columns:
        free = [node for node in lowest if node.id not in (use.target for use in uses)]
        names = _names_to_match(table, column)
        node = named(free, *names)
        worst, best = _ends(column, _mark(table, column) or "point")
        role: Role = "lower" if _is_lower_better(node, column, worst, best) else "higher"
        if node:
            uses.append(Use(role, node.id))
        elif not lowest and _can_be_criterion(table, column, best):
            uses.append(Use(role))
        else:
            data = named(decision.structure.data, *names)
            uses.append(Use("data", data.id if data else None))
    return uses


def _node(decision: Decision, use: Use) -> Node | None:
    return decision.structure.columns[use.target] if use.target else None


def grading_for(decision: Decision, column: Column, use: Use) -> grades.Grading | None:
    """The grades to suggest for a column. None if it holds figures, or nothing."""
    node = _node(decision, use)
    scale = node.scoring if node else None
    if column.is_numeric or not column.filled or isinstance(scale, Measured):
        return None
    if isinstance(scale, Rated):
        return grades.onto([grade.name for grade in scale.grades], column.filled)
    return grades.of(column.filled, misspelt=True)


def is_direction_open(decision: Decision, column: Column, use: Use) -> bool:
    """Whether it matters which way is better, and neither the table nor the decision says."""
    node = _node(decision, use)
    if use.role in ("data", "skip") or (node and isinstance(node.scoring, Measured | Rated)):
        return False
    if column.direction or any(column.ends) or len(set(column.filled)) < 2:
        return False
    return column.is_numeric or (use.grading or grades.of(column.filled)).says_how_much


def suggest(decision: Decision, table: ScoreTable) -> list[Use]:
    """As `propose`, for a user to look over: a new criterion such as a cost counts downwards, and
    a misspelt word stands for its grade."""
    uses = []
    for use, column in zip(propose(decision, table), table.columns, strict=True):
        graded = use._replace(grading=grading_for(decision, column, use))
        is_open = use.target is None and is_direction_open(decision, column, graded)
        if is_open and headings.is_burden(column.heading):
            graded = graded._replace(role="lower")
        uses.append(graded)
    return uses


def lowered(table: ScoreTable, uses: Sequence[Use], names: Sequence[str]) -> list[Use]:
    """The uses, with less being better in the columns of these names."""
    result = list(uses)
    criteria = [k for k, use in enumerate(uses) if use.role != "data"]
    for name in names:
        columns = ((k, table.columns[k]) for k in criteria)
        found = (k for k, c in columns if name_key(name) in map(name_key, (c.heading, c.name)))
        if (k := next(found, None)) is None:
            known = wording.listed([table.columns[k].heading for k in criteria], 12)
            raise RefriError(
                tr(
                    "no criterion has a column “{name}”. There are: {names}.",
                    name=name,
                    names=known,
                )
            )
        if {"best", "worst"} <= table.columns[k].extra.keys() and uses[k].role != "lower":
            raise RefriError(tr("the best of “{name}” is above its worst.", name=name))
        result[k] = uses[k]._replace(role="lower")
    return result


def _mark(table: ScoreTable, column: Column) -> Mark | None:
    """The decimal mark that the column shows; else the whole table; else its kind of file."""
    if own := figures.mark_shown(column.figure_texts):
        return own
    no_commas = not any("," in text for text in column.figure_texts)
    shown = figures.mark_shown(text for each in table.columns for text in each.figure_texts)
    mark = shown or (table.usual_mark if no_commas else None)
    return None if mark and figures.look_grouped(column.figure_texts, mark) else mark


def doubt(table: ScoreTable, uses: Sequence[Use]) -> Doubt | None:
    for column, use in zip(table.columns, uses, strict=True):
        if use.role != "skip" and _mark(table, column) is None:
            for k, text in enumerate(column.figure_texts):
                if (cell := figures.parse(text)) and cell.is_ambiguous:
                    return Doubt(text, column.place(k), cell.readings)
    return None


def apply(
    decision: Decision, table: ScoreTable, uses: Sequence[Use], who: str, mark: Mark | None = None
) -> Taken:
    """The decision with the table's scores. Ratings become those of `who`.

    `mark` settles what the table itself leaves in doubt.
    """
    taken = Taken(decision, [*table.guesses, *table.notes])
    rows = _take_alternatives(taken, table.names)
    weights = {}
    for column, use in zip(table.columns, uses, strict=True):
        if use.role == "skip":
            continue
        target = use.target or _created(taken, table, column, use)
        node = taken.decision.structure.columns[target]
        chosen = figures.mark_shown(column.figure_texts) or mark or _mark(table, column) or "point"
        if use.role == "data" or _is_measured(node, column):
            _take_figures(taken, node, column, rows, use.role, chosen)
        elif column.filled or node.id in taken.decision.structure.rated or not use.target:
            _take_ratings(taken, node, column, rows, use, who)
        weights[target] = figures.read_column([column.extra.get("weight", "")], chosen).values[0]
    _take_weights(taken, {key: w for key, w in weights.items() if w is not None}, decision)
    return taken


def _take_alternatives(taken: Taken, names: list[str]) -> list[str]:
    """Add the alternatives that are new, and give the ids of all that are named."""
    known = taken.decision.structure.alternatives
    if new := [outline.Draft(name) for name in names if not named(known, name)]:
        taken.decision = outline.add(taken.decision, ALTERNATIVES, new)
    nodes = (named(taken.decision.structure.alternatives, name) for name in names)
    return [node.id for node in nodes if node]


def _is_measured(node: Node, column: Column) -> bool:
    if isinstance(node.scoring, Measured):
        return True
    return column.is_numeric and not isinstance(node.scoring, Rated)


def _created(taken: Taken, table: ScoreTable, column: Column, use: Use) -> str:
    """Add a criterion or a data column for this column, and give its id."""
    alike = sum(name_key(other.name) == name_key(column.name) for other in table.columns) > 1
    name = column.heading if alike else column.name
    if use.role == "data":
        unit = column.unit
        if not unit and column.is_numeric:
            unit = figures.read_column(column.cells, "point").unit
        taken.decision = scoring.add_column(taken.decision, name, unit)
        return taken.decision.structure.data[-1].id
    goal = taken.decision.structure.goal.id
    taken.decision = outline.add(taken.decision, goal, [outline.Draft(name)])
    return taken.decision.structure.goal.children[-1].id


def _take_weights(taken: Taken, weights: Mapping[str, float], before: Decision) -> None:
    goal = taken.decision.structure.goal
    if weights and not before.structure.goal.children:
        taken.decision = scoring.set_scoring(taken.decision, goal.id, Given(tuple(weights.items())))
    elif weights:
        taken.notes.append(tr("The row of weights was not used: the decision has its own."))


def _take_figures(
    taken: Taken, node: Node, column: Column, rows: Sequence[str], role: Role, mark: Mark
) -> None:
    if role == "data" and not column.is_numeric:
        words = {row: text or None for row, text in zip(rows, column.cells, strict=True)}
        taken.decision = scoring.set_figures(taken.decision, node.id, words)
        return
    old = node.scoring if isinstance(node.scoring, Measured) else None
    if role == "data":
        read = figures.read_column(column.cells, mark, old.unit if old else node.description)
    else:
        read = figures.read_column([*column.cells, *column.ends], mark, old.unit if old else "")
        *values, worst, best = read.values
        scale = _scale(taken, node, [v for v in values if v is not None], worst, best, role)
        scale = replace(scale, unit=read.unit or column.unit)
        if scale != old:
            taken.decision = scoring.set_scoring(taken.decision, node.id, scale)
    cells: dict[str, Figure | None] = dict(zip(rows, read.values, strict=False))
    for k, fault in read.faults.items():
        if k < len(rows):
            cells[rows[k]] = column.cells[k]
        if role != "data":
            taken.faults.append(f"{column.place(k)}: {fault}")
    taken.decision = scoring.set_figures(taken.decision, node.id, cells)


def _scale(
    taken: Taken,
    node: Node,
    values: list[float],
    worst: float | None,
    best: float | None,
    role: Role,
) -> Measured:
    """A criterion's scale. An end that is not given stays as it was, or is the table's extreme."""
    old = node.scoring if isinstance(node.scoring, Measured) else None
    if worst is not None and best is not None:
        return Measured(worst, best, curve=old.curve if old else ())
    if old:
        low, high = sorted((old.worst, old.best))
        return Measured(*ends.completed(worst, best, low, high, role == "lower"), curve=old.curve)
    low, high = min(values, default=0), max(values, default=1)
    is_constant = len(values) > 1 and low == high
    lower_is_better = role == "lower" or ends.show_lower_is_better(worst, best, low, high)
    worst, best = ends.completed(worst, best, low, high, lower_is_better)
    if is_constant:
        taken.notes.append(_constant_note(node))
        return Measured(worst, best)
    taken.notes.append(
        tr(
            "{name} runs from {worst} as the worst to {best} as the best, as in the table.",
            name=node.name,
            worst=wording.figure(worst),
            best=wording.figure(best),
        )
    )
    return Measured(worst, best)


def _constant_note(node: Node) -> str:
    return tr("{name} is the same for all, so it decides nothing.", name=node.name)


def _take_ratings(
    taken: Taken, node: Node, column: Column, rows: Sequence[str], use: Use, who: str
) -> None:
    scale, grading = node.scoring, use.grading
    if not isinstance(scale, Rated):
        grading = grading or grades.of(column.filled)
        scale = _new_grades(taken, node, column, grading, use.role)
        taken.decision = scoring.set_scoring(taken.decision, node.id, scale)
    ids = {name_key(grade.name): grade.id for grade in scale.grades}
    for word, grade in grading.same.items() if grading else ():
        ids[name_key(word)] = ids[name_key(grade)]
        told = tr(
            "Under {name}, “{word}” counts as {grade}.", name=node.name, word=word, grade=grade
        )
        taken.notes.append(told)
    ratings = []
    for k, (row, text) in enumerate(zip(rows, column.cells, strict=True)):
        if name_key(text) in ids or figures.is_missing(text):
            ratings.append((row, ids.get(name_key(text))))
        else:
            names = wording.listed([grade.name for grade in scale.grades], MOST_GRADES)
            fault = tr("“{text}” is not one of the grades {grades}.", text=text[:40], grades=names)
            taken.faults.append(f"{column.place(k)}: {fault}")
    taken.decision = scoring.rate(taken.decision, who, node.id, ratings)
    if who == GROUP and column.filled:
        told = tr(
            "The grades under {name} count as agreed, so nobody is asked for them.", name=node.name
        )
        taken.notes.append(told)


def _new_grades(
    taken: Taken, node: Node, column: Column, grading: grades.Grading, role: Role
) -> Rated:
    names = list(grading.names)
    if len(column.filled) > 1 and len(grades.distinct_words(column.filled)) == 1:
        taken.notes.append(_constant_note(node))
        return Rated(scoring.grades(names if names[1:] else [*names, tr("Other")]))
    if grading.is_ordered:
        if role == "lower":
            names.reverse()
        note = tr(
            "{name} is rated in even steps from {best} as the best to {worst} as the worst.",
            name=node.name,
            best=names[0],
            worst=names[-1],
        )
        taken.notes.append(note)
        return Rated(scoring.grades(names))
    if not 2 <= len(names) <= MOST_GRADES:
        raise RefriError(
            tr(
                "{place}: “{text}” is not a figure, nor one of 2 to {most} grades.",
                place=column.place(column.cells.index(names[0])),
                text=names[0][:40],
                most=MOST_GRADES,
            )
        )
    taken.notes.append(
        tr(
            "The worth of the grades of {name} is not known: compare them, or type it in.",
            name=node.name,
        )
    )
    return Rated(scoring.grades(names), compared=True)
