"""Exporting and copying. Each works from a fresh, final assessment of what is on screen."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from refri_desktop.core.errors import Checkpoint
from refri_desktop.decision.evaluation import Evaluator
from refri_desktop.decision.ranking import rank
from refri_desktop.formats import files
from refri_desktop.formats.writing import tables, workbook
from refri_desktop.gui import dialogs
from refri_desktop.gui.drawing import pdf
from refri_desktop.gui.session import Session
from refri_desktop.report import html, results

_COMMAS, _SEMICOLONS = "CSV with commas", "CSV with semicolons and decimal commas"

Rows = Callable[[Checkpoint], list[tables.Row]]


def write_file(
    window: QWidget,
    session: Session,
    path: Path,
    content: Callable[[Checkpoint], bytes],
    remark: str = "",
) -> None:
    def task(checkpoint: Checkpoint) -> bool:
        files.write_atomically(path, content(checkpoint))
        return True

    if dialogs.wait_for(window, f"Writing {path.name}…", task):
        session.told.emit(f"Exported {path.name}. {remark}".strip())


class Exports:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session = window, session

    def _completed(self, checkpoint: Checkpoint) -> list[tables.Row]:
        matrix = self._session.matrix
        assessment = Evaluator().assess(
            matrix.decision, matrix.who, matrix.node, checkpoint, simulate=False
        )
        return tables.completed_rows(matrix, assessment)

    def _csv(self, title: str, name: str, make: Rows, remark: str = "") -> None:
        """The rows come first, so that a refusal does not follow the choice of a file."""
        rows = dialogs.wait_for(self._window, "Working…", make)
        kinds = (
            [_SEMICOLONS, _COMMAS] if QLocale().decimalPoint() == "," else [_COMMAS, _SEMICOLONS]
        )
        if rows and (
            chosen := dialogs.pick_to_save(self._window, title, name, dict.fromkeys(kinds, ".csv"))
        ):
            write_file(
                self._window,
                self._session,
                chosen[0],
                lambda _: tables.csv_bytes(rows, chosen[1] == _SEMICOLONS),
                remark,
            )

    def completed_matrix(self) -> None:
        self._csv(
            "Export the completed matrix", f"{self._session.matrix.name} completed", self._completed
        )

    def judgements(self) -> None:
        decision = self._session.decision
        self._csv(
            "Export the answers",
            f"{decision.title} answers",
            lambda _: list(tables.judgement_rows(decision)),
            tables.left_out(decision),
        )

    def ranking(self) -> None:
        decision, matrix = self._session.decision, self._session.matrix

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            evaluation = Evaluator().evaluate(decision, checkpoint, simulate=False)
            return tables.ranking_rows(rank(evaluation, matrix.who, matrix.node))

        self._csv("Export the ranking", f"{decision.title} ranking", rows)

    def copy(self) -> None:
        if rows := dialogs.wait_for(self._window, "Working…", self._completed):
            mark = "," if QLocale().decimalPoint() == "," else "."
            QGuiApplication.clipboard().setText(tables.delimited(rows, "\t", mark))
            self._session.told.emit("Copied the completed matrix. It pastes into any spreadsheet.")

    def workbook(self) -> None:
        decision = self._session.decision
        if chosen := dialogs.pick_to_save(
            self._window,
            "Export a workbook",
            f"{decision.title} results",
            {"Excel workbook": ".xlsx"},
        ):
            write_file(
                self._window,
                self._session,
                chosen[0],
                lambda check: workbook.write(Evaluator().evaluate(decision, check)),
                tables.left_out(decision),
            )

    def report(self) -> None:
        decision, names = self._session.decision, "Show names"
        if decision.is_workshop:
            text = "Should the report name the participants, or number them?"
            names = dialogs.choose(self._window, text, ["Show names", "Hide names", "Cancel"])
        kinds = {"PDF": ".pdf", "Web page": ".html"}
        if names == "Cancel" or not (
            chosen := dialogs.pick_to_save(
                self._window, "Export a report", f"{decision.title} report", kinds
            )
        ):
            return

        def content(checkpoint: Checkpoint) -> bytes:
            document = results.compose(
                Evaluator().evaluate(decision, checkpoint), names == "Hide names", checkpoint
            )
            return (
                pdf.render(document, checkpoint)
                if chosen[0].suffix.lower() == ".pdf"
                else html.render(document)
            )

        write_file(self._window, self._session, chosen[0], content)
