"""What Refri remembers between runs, and where."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings

from refri_desktop.paths import settings_folder

_RECENT = 8


def store() -> QSettings:
    return QSettings(str(settings_folder() / "settings.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    names = store().value("recent") or []
    paths = [Path(str(name)) for name in (names if isinstance(names, list) else [names])]
    return [path for path in paths if os.path.isfile(path)]  # noqa: PTH113 (this form never raises)


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    store().setValue("recent", [str(each) for each in paths][:_RECENT])


def appearance() -> str:
    return str(store().value("appearance", "system"))
