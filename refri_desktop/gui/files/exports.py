"""Exporting and copying. Each works from a fresh, final assessment of what is on screen."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLocale
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from refri_desktop import language, wording
from refri_desktop.analysis import first_place, portfolio
from refri_desktop.analysis.evaluation import Evaluation, Evaluator
from refri_desktop.analysis.ranking import rank
from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.decision.model import Decision
from refri_desktop.exporting import clipboard, scores, tables, weights
from refri_desktop.exporting.shown import of_values
from refri_desktop.gui import copying, dialogs
from refri_desktop.gui.commands import Command
from refri_desktop.gui.drawing import fonts
from refri_desktop.gui.session import Session
from refri_desktop.language import tr
from refri_desktop.storage import files
from refri_desktop.wording import standings
from refri_desktop.wording.numbers import fixed


class TableExport(NamedTuple):
    """Something that can be exported as CSV or copied."""

    export: str
    copy: str
    """The texts of those two commands."""
    file_name: str
    rows: Callable[[Checkpoint], list[tables.Row]]
    remark: str = ""
    written: Callable[[float], str] = partial(fixed, digits=4)
    """How a figure reads where the copy is pasted as a table."""


def write_file(
    window: QWidget,
    session: Session,
    path: Path,
    content: Callable[[Checkpoint], bytes],
    remark: str = "",
    spoken: str = "",
) -> None:
    """Write a file in the background, in the language that is `spoken` or else in the window's."""

    def task(checkpoint: Checkpoint) -> bool:
        with language.speaking(spoken or language.current()):
            data = content(checkpoint)
        files.write_atomically(path, data)
        return True

    sample = language.available().get(spoken, "") + repr(session.decision.structure)
    if path.suffix.lower() in (".pdf", ".docx") and (advice := fonts.lacking(sample)):
        dialogs.warn(window, advice)

    if dialogs.wait_for(window, tr("Writing {file}…", file=path.name), task):
        session.messages.tell(wording.sentences(tr("Exported {file}.", file=path.name), remark))


def _weighed(decision: Decision, checkpoint: Checkpoint) -> Evaluation:
    """An evaluation for its weights, with exact thresholds only where they decide who counts."""
    return Evaluator().evaluate(decision, checkpoint, simulate=decision.exclude_above is not None)


class Exports:
    def __init__(self, window: QWidget, session: Session, copy_scores: Callable[[], None]) -> None:
        self._window, self._session = window, session
        self._copy_scores = copy_scores

    def declared(self) -> list[Command]:
        def of(table: Callable[[], TableExport]) -> Callable[[], None]:
            return lambda: self._csv(table())

        return [
            Command(
                "export",
                lambda: self._in_view().export,
                of(self._in_view),
                ["Ctrl+E"],
                short=tr("Export CSV"),
            ),
            Command(
                "export-matrix",
                tr("Export the completed &matrix (CSV)…"),
                of(self._matrix),
                shown=lambda: (
                    self._session.place.page not in ("matrix", "questions")
                    and self._session.matrix.is_compared
                ),
            ),
            Command(
                "export-ranking",
                tr("Export the ran&king (CSV)…"),
                self.ranking,
                shown=lambda: self._session.place.page != "results",
            ),
            Command(
                "export-weights", tr("Export the wei&ghts, as for a GIS (CSV)…"), self._weights
            ),
            Command("export-answers", tr("Export all answers (&CSV)…"), self._judgements),
            Command("export-workbook", tr("Export a &workbook (XLSX)…"), self.workbook),
            Command(
                "export-formulas",
                tr("Export a workbook with &formulas (XLSX)…"),
                lambda: self._report(".xlsx"),
            ),
            Command("export-report", tr("Export a repor&t…"), self.report, ["Ctrl+P"]),
            Command(
                "copy", lambda: self._in_view().copy, self._copy, [QKeySequence.StandardKey.Copy]
            ),
        ]

    def _in_view(self) -> TableExport:
        """The table that Export and Copy mean at the present place."""
        place, matrix = self._session.place, self._session.matrix
        if place.is_on_tab("progress"):
            return self._progress()
        if place.is_on_tab("round", "discussion"):
            return self._votes()
        if place.page == "group":
            return self._respondents()
        if place.page == "scores":
            return self._scores()
        if place.page == "results":
            return self._ranking()
        if matrix.is_compared:
            return self._matrix()
        if matrix.node in matrix.decision.structure.scored:
            return self._scores()
        return self._ranking()

    def _scores(self) -> TableExport:
        matrix = self._session.matrix
        return TableExport(
            tr("&Export the scores (CSV)…"),
            tr("&Copy the scores"),
            tr("{title} scores", title=matrix.decision.title),
            lambda _: scores.table_rows(matrix.decision, matrix.who),
        )

    def portfolio(self) -> None:
        decision, who = self._session.decision, self._session.matrix.who
        outcome = self._session.analysis.outcome  # another search might end on another set
        shown = outcome.funding.portfolio if outcome and outcome.funding else None

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            evaluation = _weighed(decision, checkpoint)
            ranking = rank(evaluation, who, decision.structure.goal.id)
            found = shown or portfolio.choose(decision, ranking)
            if found is None:
                raise RefriError(standings.missing(ranking))
            return scores.portfolio_rows(decision, ranking, found)

        self._csv(TableExport("", "", tr("{title} funded set", title=decision.title), rows))

    def _matrix(self) -> TableExport:
        matrix = self._session.matrix

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            place = (matrix.decision, matrix.who, matrix.node)
            exact = matrix.decision.exclude_above is not None
            return tables.completed_rows(
                matrix, Evaluator().assess(*place, checkpoint, simulate=exact)
            )

        name = tr("{title} completed", title=matrix.name)
        return TableExport(
            tr("&Export the completed matrix (CSV)…"),
            tr("&Copy the completed matrix"),
            name,
            rows,
            written=wording.ratio,
        )

    def _ranking(self) -> TableExport:
        decision, matrix = self._session.decision, self._session.matrix

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            evaluation = _weighed(decision, checkpoint)
            ranking = rank(evaluation, matrix.who, matrix.node)
            return tables.ranking_rows(ranking, first_place.of(evaluation, matrix.who, ranking))

        name = tr("{title} ranking", title=decision.title)
        return TableExport(
            tr("&Export this ranking (CSV)…"),
            tr("&Copy the ranking"),
            name,
            rows,
            written=wording.percent,
        )

    def _weights(self) -> None:
        matrix = self._session.matrix

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            return weights.rows(_weighed(matrix.decision, checkpoint), matrix.who, matrix.node)

        self._csv(TableExport("", "", tr("{title} weights", title=matrix.decision.title), rows))

    def _progress(self) -> TableExport:
        decision = self._session.decision
        return TableExport(
            tr("&Export the progress (CSV)…"),
            tr("&Copy the progress"),
            tr("{title} progress", title=decision.title),
            lambda _: tables.progress_rows(decision),
        )

    def _respondents(self) -> TableExport:
        decision = self._session.decision

        def rows(checkpoint: Checkpoint) -> list[tables.Row]:
            from refri_desktop.analysis import camps
            from refri_desktop.exporting import respondents

            evaluation = Evaluator().evaluate(decision, checkpoint)
            return respondents.rows(evaluation, camps.views_of(evaluation, checkpoint))

        name = tr("{title} respondents", title=decision.title)
        return TableExport(
            tr("&Export the respondents (CSV)…"), tr("&Copy the respondents"), name, rows
        )

    def respondents(self) -> None:
        self._csv(self._respondents())

    def _votes(self) -> TableExport:
        matrix = self._session.matrix
        return TableExport(
            tr("&Export this part's votes (CSV)…"),
            tr("&Copy this part's votes"),
            tr("{title} votes", title=matrix.name),
            lambda _: tables.vote_rows(matrix),
            written=wording.ratio,
        )

    def _csv(self, table: TableExport) -> None:
        """Export a table. Its rows come first, so that no refusal follows the choice of a file."""
        rows = dialogs.wait_for(self._window, tr("Working…"), table.rows)
        if not rows:
            return
        commas, semicolons = tr("CSV with commas"), tr("CSV with semicolons and decimal commas")
        order = [semicolons, commas] if QLocale().decimalPoint() == "," else [commas, semicolons]
        kinds = dict.fromkeys(order, ".csv")
        if chosen := dialogs.pick_to_save(self._window, tr("Export"), table.file_name, kinds):
            data = tables.csv_bytes(rows, chosen[1] == semicolons)
            write_file(self._window, self._session, chosen[0], lambda _: data, table.remark)

    def _judgements(self) -> None:
        decision = self._session.decision
        name, remark = tr("{title} answers", title=decision.title), tables.left_out(decision)
        self._csv(
            TableExport("", "", name, lambda _: list(tables.judgement_rows(decision)), remark)
        )

    def ranking(self) -> None:
        self._csv(self._ranking())

    def _copy(self) -> None:
        """Copy with all digits, so that the text pastes back into Refri."""
        if self._session.place.page == "scores":
            self._copy_scores()
            return
        table = self._in_view()
        point = "," if QLocale().decimalPoint() == "," else "."

        def text_and_html(checkpoint: Checkpoint) -> tuple[str, str]:
            rows = table.rows(checkpoint)
            html = clipboard.html(of_values(rows, table.written))
            return tables.delimited(rows, "\t", point), html

        if copy := dialogs.wait_for(self._window, tr("Working…"), text_and_html):
            copying.put(*copy)
            self._session.messages.tell(tr("Copied. It pastes into any spreadsheet."))

    def workbook(self) -> None:
        decision = self._session.decision
        if chosen := dialogs.pick_to_save(
            self._window,
            tr("Export a workbook"),
            tr("{title} results", title=decision.title),
            {tr("Excel workbook"): ".xlsx"},
        ):
            from refri_desktop.exporting import workbook

            write_file(
                self._window,
                self._session,
                chosen[0],
                lambda check: workbook.write(Evaluator().evaluate(decision, check)),
                tables.left_out(decision),
            )

    def report(self) -> None:
        self._report(".pdf")

    def _report(self, suffix: str) -> None:
        from refri_desktop.gui.files.report_form import ReportForm
        from refri_desktop.gui.files.report_formats import FORMATS, Request

        decision = self._session.decision
        form = ReportForm(self._window, decision, suffix)
        if not dialogs.run_modal(form):
            return
        hidden, short, sections = not form.names.isChecked(), form.is_short, form.sections
        spoken, title = form.language.currentData(), form.title
        name = tr("{title} report", title=title)
        chosen = dialogs.pick_to_save(self._window, tr("Export a report"), name, form.kinds)
        if not chosen:
            return

        def content(checkpoint: Checkpoint) -> bytes:
            evaluation = Evaluator().evaluate(decision, checkpoint)
            request = Request(evaluation, hidden, short, sections, checkpoint, title)
            return FORMATS[chosen[0].suffix.lower()].write(request).data

        write_file(self._window, self._session, chosen[0], content, spoken=spoken)
