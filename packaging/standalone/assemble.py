"""Build the stand-alone application for this system into dist/, and an archive of it."""

import json
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import icons
import notices

from refri_desktop import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD, DIST = ROOT / "build", ROOT / "dist"
SVG = ROOT / "resources" / "icons" / "refri.svg"


def freeze() -> None:
    options = ["--noconfirm", "--log-level=WARN", f"--workpath={BUILD}", f"--distpath={DIST}"]
    if subprocess.call([sys.executable, "-m", "PyInstaller", *options, HERE / "refri.spec"]):
        sys.exit("PyInstaller failed, as it says above.")


def furnish(folder: Path) -> None:
    """Adds the notices, and what ties the application to this system's desktop."""
    sources = [Path(source) for source in json.loads((BUILD / "sources.json").read_text("utf-8"))]
    if sys.platform == "darwin":  # beside the application, since a change would break its seal
        shutil.rmtree(folder)
        folder.mkdir()
        (DIST / "Refri.app").rename(folder / "Refri.app")
    elif sys.platform == "win32":
        shutil.copytree(HERE / "windows", folder, dirs_exist_ok=True)
    else:
        shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
        for icon in (SVG, BUILD / "icons" / "refri.png"):
            shutil.copy(icon, folder / "desktop")
    (folder / "THIRD-PARTY-NOTICES.txt").write_text(notices.compose(sources), "utf-8")


def main() -> None:
    folder = DIST / "Refri"
    icons.write_all(SVG, BUILD / "icons")
    freeze()
    furnish(folder)
    name = f"Refri-{__version__}-{platform.system()}-{platform.machine()}"
    kind = "zip" if sys.platform == "win32" else "gztar"
    archive = Path(shutil.make_archive(str(DIST / name), kind, DIST, folder.name))
    print(f"Built {folder} and {archive.name} ({archive.stat().st_size / 1e6:.0f} MB).")


if __name__ == "__main__":
    main()
