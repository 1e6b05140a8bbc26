"""Where the bundled tables and resources are: inside an installed package, or beside a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TABLES = _ROOT / "tables"
RESOURCES = _ROOT / "resources"
