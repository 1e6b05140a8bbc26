"""What Refri remembers between runs, and where."""

import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

_RECENT = 8


def _folder(usual: Path) -> Path:
    """REFRI_HOME puts everything in one folder, for a portable copy or a test."""
    return Path(os.environ.get("REFRI_HOME") or usual)


def state_folder() -> Path:
    return _folder(platformdirs.user_state_path("refri", appauthor=False))


def store() -> QSettings:
    path = _folder(platformdirs.user_config_path("refri", appauthor=False)) / "settings.ini"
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
