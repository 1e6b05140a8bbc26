"""Whether higher or lower is better, where a table does not say: the question and the notes."""

from collections.abc import Sequence

from refri_desktop import wording
from refri_desktop.decision.model import Decision
from refri_desktop.decision.names import name_key
from refri_desktop.importing.findings import FileQuestion, Findings, Weight, how_to_change
from refri_desktop.importing.scores import headings, intake
from refri_desktop.importing.scores.model import Column, ScoreTable
from refri_desktop.language import tr


def notes_on(guessed: Sequence[tuple[Column, intake.Use]]) -> list[str]:
    """The notes for columns whose direction is a guess."""
    higher = [column.name for column, use in guessed if use.role == "higher"]
    lower = [column.name for column, use in guessed if use.role == "lower"]
    notes = []
    if higher:
        told = tr(
            "Higher was taken as better under {names}. That is a guess, since the table does not "
            "say.",
            names=wording.listed(higher, 12),
        )
        notes.append(wording.sentences(told, how_to_change("--lower-is-better COLUMN")))
    if lower:
        told = tr(
            "Lower was taken as better under {names}. That is a guess from the heading.",
            names=wording.listed(lower, 12),
        )
        notes.append(wording.sentences(told, how_to_change("--choose better=higher")))
    return notes


def key_of(heading: str) -> str:
    """The key of the question whether higher or lower is better in a column."""
    return f"better:{name_key(Column(heading, []).name)}"


def _without_empty_columns(found: ScoreTable, uses: list[intake.Use]) -> list[intake.Use]:
    """An empty column with no weight becomes data, since it would leave every row unscored."""
    if not any(column.filled for column in found.columns):
        return uses
    return [
        use if column.filled or column.extra.get("weight") else intake.Use("data")
        for column, use in zip(found.columns, uses, strict=True)
    ]


def asked(decision: Decision, found: ScoreTable, findings: Findings) -> list[intake.Use]:
    """Each column's use. Where the table does not say which way is better, that is asked."""
    uses = _without_empty_columns(found, intake.suggest(decision, found))
    guessed = []
    for k, (column, use) in enumerate(zip(found.columns, uses, strict=True)):
        key = key_of(column.heading)
        is_open = intake.is_direction_open(decision, column, use)
        can_be_chosen = use.role != "data" and not all(column.ends)
        if not is_open and not (can_be_chosen and key in findings.choices):
            continue
        if is_open and headings.is_burden(column.heading):
            use = use._replace(role="lower")
        options = {"higher": tr("Higher is better"), "lower": tr("Lower is better")}
        if use.role == "lower":
            options = dict(reversed(options.items()))  # the first option is the default
        text = tr("Which is better under “{name}”?", name=column.heading)
        chosen = findings.ask(FileQuestion(key, text, options, needed=False))
        uses[k] = use._replace(role="lower" if chosen == "lower" else "higher")
        if key not in findings.answered:
            guessed.append((column, uses[k]))
    for told in notes_on(guessed):
        findings.note(told, weight=Weight.WEIGHTY)
    return uses
