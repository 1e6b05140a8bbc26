"""Sending questionnaires out, and merging the files that come back."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from refri_desktop.core.errors import Checkpoint, RefriError
from refri_desktop.decision import merge, wording
from refri_desktop.decision.model import Decision, distinct
from refri_desktop.formats import files, questionnaire, reader
from refri_desktop.gui import dialogs
from refri_desktop.gui.drawing import pdf
from refri_desktop.gui.files.exports import write_file
from refri_desktop.gui.session import Session
from refri_desktop.report import questionnaire as printable


def merge_files(decision: Decision, paths: Sequence[Path], checkpoint: Checkpoint) -> merge.Merged:
    """A file that cannot be read is reported, and the rest still come in."""
    total = merge.Merged(decision)
    for path in paths:
        checkpoint()
        try:
            reading = reader.read_file(path)
            one = merge.merge(total.decision, reading.result(), path.stem)
        except RefriError as error:
            total.remarks.append(f"Not merged. {error}")
            continue
        remarks = [*reading.notes, *one.remarks] + ["Nothing new."] * (
            one.decision == total.decision
        )
        total.remarks += [f"{path.name}: {remark}" for remark in remarks]
        total.decision = one.decision
        total.added += one.added
        total.changed += one.changed
    return total


class Questionnaires:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session = window, session

    def save_workbooks(self) -> None:
        folder, decision = (
            dialogs.pick_folder(self._window, "Folder for the questionnaires"),
            self._session.decision,
        )
        if folder is None:
            return
        names = [dialogs.file_name(person.name) for person in decision.participants]
        # Told apart without case, as Windows and macOS do.
        endings = (
            unique[len(name.lower()) :]
            for name, unique in zip(names, distinct(map(str.lower, names)), strict=True)
        )
        paths = [
            folder / f"{name}{ending}.xlsx" for name, ending in zip(names, endings, strict=True)
        ]
        if taken := [path.name for path in paths if path.exists()]:
            text = f"The folder already holds {wording.listed(taken, 4)}, perhaps with answers."
            if dialogs.choose(self._window, text, ["Replace", "Cancel"]) != "Replace":
                return

        def write(checkpoint: Checkpoint) -> bool:
            for person, path in zip(decision.participants, paths, strict=True):
                checkpoint()
                files.write_atomically(path, questionnaire.write(decision, person.id))
            return True

        if dialogs.wait_for(self._window, "Writing the questionnaires…", write):
            saved = wording.count(len(paths), "questionnaire")
            self._session.told.emit(
                f"Saved {saved} in {folder.name}. Drop them on this window when they return."
            )

    def save_printable(self) -> None:
        decision = self._session.decision
        name = f"{decision.title} questionnaire"
        if chosen := dialogs.pick_to_save(
            self._window, "Save a questionnaire to print", name, {"PDF": ".pdf"}
        ):
            write_file(
                self._window,
                self._session,
                chosen[0],
                lambda check: pdf.render(printable.compose(decision), check),
            )

    def pick_and_merge(self) -> None:
        self.merge(
            dialogs.pick_to_open(
                self._window,
                "Merge answers",
                "Answers (*.xlsx *.ods *.xls *.refri *.csv)",
                several=True,
            )
        )

    def merge(self, paths: Sequence[Path]) -> None:
        decision = self._session.decision
        task = partial(merge_files, decision, paths)
        if paths and (merged := dialogs.wait_for(self._window, "Merging…", task)):
            self._session.apply("merging answers", lambda _: merged.decision)
            summary = (
                f"{wording.count(merged.added, 'answer')} added and {merged.changed} changed, "
                f"from {wording.count(len(paths), 'file')}."
            )
            dialogs.inform(self._window, "Merged answers", summary, merged.remarks)
