"""What Refri remembers between runs, and where."""

import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

_RECENT = 8


def state_folder() -> Path:
    return platformdirs.user_state_path("refri", appauthor=False)


def store() -> QSettings:
    path = platformdirs.user_config_path("refri", appauthor=False) / "settings.ini"
    return QSettings(str(path), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    names = store().value("recent") or []
    paths = [Path(str(name)) for name in (names if isinstance(names, list) else [names])]
    return [path for path in paths if os.path.isfile(path)]  # noqa: PTH113 (this form never raises)


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    store().setValue("recent", [str(each) for each in paths][:_RECENT])


def appearance() -> str:
    return str(store().value("appearance", "system"))
