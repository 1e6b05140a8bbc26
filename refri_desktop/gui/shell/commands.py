"""The commands that belong to the window as a whole: undo, the views, the look and the settings."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from refri_desktop import language
from refri_desktop.gui import dialogs, languages, settings, theme, widgets
from refri_desktop.gui.commands import Command, Condition, always
from refri_desktop.gui.session import Page, Session
from refri_desktop.gui.shell.options import OptionsDialog
from refri_desktop.language import tr


def _history(session: Session) -> list[Command]:
    def undo_text() -> str:
        step = session.to_undo
        return tr("&Undo: {change}", change=widgets.caption(step.text)) if step else tr("&Undo")

    def redo_text() -> str:
        step = session.to_redo
        return tr("&Redo: {change}", change=widgets.caption(step.text)) if step else tr("&Redo")

    own = partial(Command, for_participants=True)
    undo_keys, redo_keys = [QKeySequence.StandardKey.Undo], ["Ctrl+Shift+Z", "Ctrl+Y"]
    return [
        own("undo", undo_text, session.undo, undo_keys, lambda: session.to_undo, tr("Undo")),
        own("redo", redo_text, session.redo, redo_keys, lambda: session.to_redo, tr("Redo")),
    ]


def _pages(session: Session) -> list[Command]:
    def page(name: Page, text: str, keys: str) -> Command:
        def go() -> None:
            overall = name in ("scores", "group", "results") and session.page != name
            session.go(session.decision.decider if overall else None, page=name)

        def shown() -> bool:
            needs = {"group": session.decision.is_workshop, "scores": session.decision.has_scores}
            return needs.get(name, True)

        return Command(name, text, go, [keys], checked=lambda: session.page == name, shown=shown)

    return [
        page("matrix", tr("&Matrix"), "Ctrl+1"),
        page("questions", tr("&Questions"), "Ctrl+2"),
        page("results", tr("&Results"), "Ctrl+3"),
        page("group", tr("&Group"), "Ctrl+4"),
        page("scores", tr("&Scores"), "Ctrl+5"),
    ]


def _looks(session: Session) -> list[Command]:
    appearance = settings.appearance()

    def option(name: str, text: str) -> Command:
        def toggle() -> None:
            setattr(session, name, on := not getattr(session, name))
            settings.store().setValue(name, on)
            session.changed.emit()

        setattr(session, name, settings.store().value(name, getattr(session, name), bool))
        return Command(name, text, toggle, applies=always, checked=lambda: getattr(session, name))

    def look(name: str, text: str) -> Command:
        def choose() -> None:
            nonlocal appearance
            settings.store().setValue("appearance", appearance := name)
            theme.apply(name)
            session.changed.emit()

        return Command(name, text, choose, applies=always, checked=lambda: appearance == name)

    return [
        option("show_estimates", tr("Show &estimates")),
        option("show_hints", tr("&Hint at acceptable values")),
        look("system", tr("Follow the system")),
        look("light", tr("Light")),
        look("dark", tr("Dark")),
    ]


def of_languages(
    session: Session, speak: Callable[[str], None], applies: Condition
) -> list[Command]:
    chosen = languages.chosen()

    def command(code: str, name: str) -> Command:
        def choose() -> None:
            nonlocal chosen
            speak(code)
            chosen = languages.chosen()
            session.changed.emit()

        key = f"language-{code or 'system'}"
        return Command(key, name, choose, applies=applies, checked=lambda: chosen == code)

    return [
        command(*each) for each in ({"": tr("Follow the system")} | language.available()).items()
    ]


def declared(window: QWidget, session: Session) -> list[Command]:
    return [
        *_history(session),
        *_pages(session),
        *_looks(session),
        Command(
            "settings",
            tr("&Settings: goal, limit, method…"),
            lambda: dialogs.run_modal(OptionsDialog(window, session)),
            ["Ctrl+,"],
        ),
        Command("quit", tr("&Quit"), window.close, ["Ctrl+Q"], always),
    ]
