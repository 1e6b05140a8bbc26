"""THIRD-PARTY-NOTICES.txt: the licence of everything that went into the application."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_LICENCE_FOLDERS = ("/usr/share/common-licenses", "/usr/share/licenses/spdx")
_INTRODUCTION = """Refri includes the software below.

Qt and PySide6 are used unchanged under the GNU Lesser General Public License, version 3 (see the
end of this file). They are separate shared libraries in this application, and you may replace
them. Their source, with the notices of the code that Qt includes, is at https://code.qt.io.
"""

Notice = tuple[str, str]


def _read(path: Path) -> str:
    return path.read_text("utf-8", errors="replace").strip()


def _python() -> Notice:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    texts = (_read(p / "LICENSE.txt") for p in places if (p / "LICENSE.txt").is_file())
    return f"Python {platform.python_version()}", next(texts, "Licence: PSF-2.0")


def _libraries(sources: Sequence[Path]) -> Iterator[Notice]:
    included = set(sources)
    for library in sorted(metadata.distributions(), key=lambda found: found.name.lower()):
        files = [Path(str(library.locate_file(file))) for file in library.files or ()]
        # PyInstaller's own part, the program that starts Python, is not among the sources.
        if library.name == "pyinstaller" or included.intersection(files):
            licences = library.metadata.get_all("License-Expression") or []
            texts = [f"Licence: {expression}" for expression in licences]
            texts += [
                _read(file)
                for file in files
                if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
            ]
            texts = texts or library.metadata.get_all("License") or []
            yield f"{library.name} {library.version}", "\n\n".join(texts)


def _system_libraries(sources: Sequence[Path]) -> Iterator[Notice]:
    """The libraries copied from a Linux system. Only Debian's family records their licences."""
    names = sorted({s.name for s in sources if re.match(r"(/usr)?/lib.*/lib[^/]*\.so", str(s))})
    if not names:
        return
    yield "System libraries", "\n".join(names)
    if shutil.which("dpkg-query"):
        command = ["dpkg-query", "--search", *(f"*/{name}" for name in names)]
        owners = subprocess.run(command, capture_output=True, text=True).stdout
        for package in sorted(set(re.findall(r"^([^\s:]+):", owners, re.MULTILINE))):
            if (file := Path("/usr/share/doc", package, "copyright")).is_file():
                yield package, _read(file)


def _gnu_licence(name: str) -> Notice:
    """PySide6 does not bring its licence's text, so it comes from the build machine."""
    for folder in filter(None, (os.environ.get("REFRI_LICENCES"), *_LICENCE_FOLDERS)):
        if found := sorted(Path(folder).glob(f"{name}*")):
            return name, _read(found[0])
    address = f"https://www.gnu.org/licenses/{name.lower()}.0.txt"
    print(
        f"The notices only link to {name}. Before you hand the application out, save {address} "
        f"as {name}.txt in a folder, name that folder in REFRI_LICENCES, and build again.",
        file=sys.stderr,
    )
    return name, address


def compose(sources: Sequence[Path]) -> str:
    """`sources` are the files that PyInstaller took."""
    notices = [_python(), *_libraries(sources), *_system_libraries(sources)]
    notices += map(_gnu_licence, ("LGPL-3", "GPL-3"))
    rule = "=" * 79
    return _INTRODUCTION + "".join(f"\n{rule}\n{n}\n{rule}\n\n{text}\n" for n, text in notices)
