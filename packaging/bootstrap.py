#!/usr/bin/env python3
"""Run, test or package Refri from a checkout, with nothing installed but Python 3.11 to 3.15.

    python3 packaging/bootstrap.py COMMAND [ARGUMENTS]

commands:
  run [ARGUMENTS]         start Refri; the arguments go to `refri`
  test [ARGUMENTS]        run the tests, with no display; the arguments go to pytest
  browser                 install Chromium, without which the phones' page is not tested
  lint                    run ruff, mypy and import-linter, and validate GitHub's workflow
  wheel                   build the wheel into dist/ and check it outside the checkout
  bundle                  build the stand-alone application, and on Windows its installer
  bench NAME [ARGUMENTS]  run the benchmark tests/benchmarks/NAME.py
  screenshots             regenerate the manual's screenshots
  translations [CODE]     bring the catalogues up to date, and list what they lack
  setup                   only prepare .venv and the system libraries for the window

Each installs what it needs into .venv, at the versions in packaging/pins.
"""

from __future__ import annotations  # so that an older Python gets as far as being told so

import compileall
import hashlib
import importlib.util
import json
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 15)


class SetupError(Exception):
    """Something that the person at the keyboard has to put right."""


def say(text: str) -> None:
    """To standard error, since standard output belongs to the command that follows."""
    print(f"bootstrap: {text}", file=sys.stderr, flush=True)


# What the pinned libraries are built for


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)[:2]))


def obstacle(python: tuple[int, ...], system: str, release: str, build: str) -> str:
    """Why the pins cannot be installed, if so. `release` is that of macOS's kernel, of Windows or
    of Linux's C library, and `build` the platform that this Python was built for."""
    version = _numbers(release)
    arm = build.endswith(("aarch64", "arm64"))
    if not OLDEST_PYTHON <= python <= NEWEST_PYTHON:
        return "Refri needs Python 3.11 to 3.15, not {}.{}.".format(*python)
    if not (arm or build.endswith(("x86_64", "amd64", "universal2"))):
        return f"Refri needs a 64-bit Python for x86 or ARM, and this one is for {build}."
    if system == "darwin" and version < (22,):
        return "Refri needs macOS 13 or newer."
    if system == "darwin" and version < (23,) and python >= (3, 15):
        return "On macOS 13, Refri needs Python 3.11 to 3.14."
    if system == "win32" and version < (10,):
        return "Refri needs Windows 10 or newer."
    if system == "win32" and arm and not (3, 12) <= python <= (3, 14):
        return "On Windows for ARM, Refri needs Python 3.12 to 3.14."
    least = (2, 39) if arm else (2, 34)
    if system == "linux" and version < least:
        has = f"has {release}" if release else "has another C library"
        return "Refri needs glibc {}.{} or newer, and this system {}.".format(*least, has)
    return ""


def check_system() -> None:
    release = platform.version() if sys.platform == "win32" else platform.release()
    if sys.platform == "linux":
        name, release = platform.libc_ver()
        if name != "glibc":
            release = ""
    why = obstacle(sys.version_info[:2], sys.platform, release, sysconfig.get_platform())
    if why:
        raise SetupError(why)
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        raise SetupError("Refri needs an ordinary Python, not a free-threaded one.")


# System libraries on Linux

FONT = "a font"
BROWSER = "chromium"
ENSUREPIP = "Python's ensurepip module"

_DEBIAN = {
    FONT: "fonts-dejavu-core",
    BROWSER: BROWSER,
    ENSUREPIP: "python{}.{}-venv".format(*sys.version_info),
    "libGLdispatch.so.0": "libglvnd0",
    "libbrotlicommon.so.1": "libbrotli1",
    "libbrotlidec.so.1": "libbrotli1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}
_ARCH = {  # by the start of the name; the first match counts
    FONT: "ttf-dejavu",
    "libxcb-cursor": "xcb-util-cursor",
    "libxcb-icccm": "xcb-util-wm",
    "libxcb-image": "xcb-util-image",
    "libxcb-keysyms": "xcb-util-keysyms",
    "libxcb-render-util": "xcb-util-renderutil",
    "libxcb-util": "xcb-util",
    "libxcb": "libxcb",
    "libX11": "libx11",
    "libEGL": "libglvnd",
    "libGL": "libglvnd",
    "libdbus": "dbus",
    "libfontconfig": "fontconfig",
    "libfreetype": "freetype2",
    "libglib": "glib2",
    "libgthread": "glib2",
}


def debian_package(need: str) -> str:
    """Debian names a library's package after its file: libEGL.so.1 is in libegl1."""
    if need in _DEBIAN:
        return _DEBIAN[need]
    name, _, version = need.lower().replace("_", "-").partition(".so.")
    return f"{name}-{version}" if name[-1].isdigit() else name + version


def _rpm_package(need: str, font: str) -> str:
    return {FONT: font, BROWSER: BROWSER}.get(need, f"{need}()(64bit)")


def _arch_package(need: str) -> str:
    matches = (package for start, package in _ARCH.items() if need.startswith(start))
    return next(matches, need.partition(".so")[0].lower())


_MANAGERS: dict[str, tuple[str, Callable[[str], str]]] = {
    "apt-get": ("install -y --no-install-recommends", debian_package),
    "dnf": ("install -y", lambda need: _rpm_package(need, "dejavu-sans-fonts")),
    "zypper": ("install -y", lambda need: _rpm_package(need, "dejavu-fonts")),
    "pacman": ("-S --needed --noconfirm", _arch_package),
}


def install_commands(needs: Sequence[str]) -> list[list[str]]:
    """What root would run to install them. Nothing, if the package manager is not a known one."""
    for manager, (words, package) in _MANAGERS.items():
        if shutil.which(manager):
            refresh = [[manager, "update"]] if manager == "apt-get" else []
            return [*refresh, [manager, *words.split(), *sorted(set(map(package, needs)))]]
    return []


def _agrees(question: str) -> bool:
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return False
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def install_on_system(needs: Sequence[str]) -> bool:
    """Installs as root, or with sudo after asking. Otherwise prints the line that would."""
    say(f"This system lacks {', '.join(needs)}.")
    commands = install_commands(needs)
    if not commands:
        say("Install that with the system's package manager.")
        return False
    if not _is_root():
        commands = [["sudo", *command] for command in commands]
    line = " && ".join(map(shlex.join, commands))
    if _is_root() or (shutil.which("sudo") and _agrees(f"Run `{line}`?")):
        variables = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        # One stale source fails the refresh but not the installation, so only the last counts.
        statuses = [subprocess.call(command, stdout=2, env=variables) for command in commands]
        if statuses[-1] == 0:
            return True
    say(f"This line installs it:\n\n    {line}\n")
    return False


def _has_font() -> bool:
    folders = ("/usr/share/fonts", "/usr/local/share/fonts")
    if any(any(Path(folder).rglob("*.[ot]t[fc]")) for folder in folders):
        return True
    return bool(shutil.which("fc-list") and _output("fc-list"))


def _output(*command: str | Path) -> str:
    variables = {**os.environ, "LC_ALL": "C"}
    return subprocess.run(command, capture_output=True, env=variables).stdout.decode("latin-1")


def missing_for_qt(packages: Path, platforms: Sequence[str]) -> list[str]:
    """What these Qt platform plugins need and the system does not have."""
    plugins = [packages / f"PySide6/Qt/plugins/platforms/libq{name}.so" for name in platforms]
    listing = _output("ldd", *plugins) if shutil.which("ldd") else ""
    libraries = sorted(set(re.findall(r"(\S+) => not found", listing)))
    return libraries if _has_font() else [*libraries, FONT]


def provide_qt(packages: Path, window: bool) -> None:
    """Never stops the command: Refri itself says so if Qt then cannot start."""
    both = ("offscreen", "xcb")
    if sys.platform == "linux" and missing_for_qt(packages, both if window else both[:1]):
        install_on_system(missing_for_qt(packages, both))


# The virtual environment


class Environment:
    """A checkout's .venv, with a record of what was installed there and from which pins."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.folder = root / ".venv"
        self._record = self.folder / "bootstrap.json"
        self.python = self.program("python")

    def program(self, name: str) -> Path:
        return self.folder / (f"Scripts/{name}.exe" if sys.platform == "win32" else f"bin/{name}")

    @property
    def packages(self) -> Path:
        library = "Lib" if sys.platform == "win32" else "lib/python*"
        return next(self.folder.glob(f"{library}/site-packages"), self.folder)

    def prepare(self, *extra_groups: str) -> None:
        """Makes sure of the application and of these further groups of pins."""
        with self._lock():
            installed = self._installed()
            wanted = [group for group in ("run", "build", *extra_groups) if group not in installed]
            if not wanted:
                return
            say(f"Installing into {self.folder}: {', '.join(wanted)}. This happens once.")
            if not installed:
                self._create()
            self._record.unlink(missing_ok=True)  # an interrupted installation is not trusted
            try:
                self.pip(*(f"--requirement={self._pins(group)}" for group in wanted))
            except SetupError:
                if installed:  # being offline must not cost what already works
                    self._remember(installed)
                raise
            if not installed:
                self.pip("--no-deps", "--no-build-isolation", "--editable", str(self.root))
                # pip compiles no editable package, and Python may be set never to.
                compileall.compile_dir(self.root / "refri_desktop", quiet=2)
            self._remember([*installed, *wanted])

    def pip(self, *arguments: str) -> None:
        quietly = ("--quiet", "--disable-pip-version-check", "--no-warn-script-location")
        command = [str(self.python), "-I", "-m", "pip", "install", *quietly, *arguments]
        if subprocess.call(command, stdin=subprocess.DEVNULL, stdout=2):
            raise SetupError("pip failed, as it says above. Installing needs a network connection.")

    def _create(self) -> None:
        import venv

        has_pip = importlib.util.find_spec("ensurepip")  # Debian packages it separately
        if not has_pip and not (shutil.which("apt-get") and install_on_system([ENSUREPIP])):
            raise SetupError("This Python cannot make a virtual environment without ensurepip.")
        try:
            venv.create(self.folder, clear=True, symlinks=sys.platform != "win32", with_pip=True)
        except subprocess.CalledProcessError as error:
            raise SetupError(f"pip could not be put into {self.folder}: {error}") from None

    def _pins(self, group: str) -> Path:
        return self.root / "packaging" / "pins" / f"{group}.txt"

    def _fingerprint(self, groups: Sequence[str]) -> str:
        """Changes with the pins, the project's metadata, the checkout's place and the Python."""
        import tomllib

        project = tomllib.loads((self.root / "pyproject.toml").read_text("utf-8")).get("project")
        pins = [self._pins(group).read_bytes() for group in groups]
        facts = (pins, project, str(self.root), sys.version_info[:2])
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    def _remember(self, groups: Sequence[str]) -> None:
        contents = sorted({path.name for path in self.packages.iterdir()} - {"__pycache__"})
        record = {"groups": groups, "fingerprint": self._fingerprint(groups), "contents": contents}
        self._record.write_text(json.dumps(record), "utf-8")

    def _installed(self) -> list[str]:
        """The groups in place. None, if the environment is out of date, moved or damaged."""
        is_virtual = "import sys; print(sys.prefix != sys.base_prefix)"
        with suppress(OSError, ValueError, KeyError, TypeError):
            record = json.loads(self._record.read_text("utf-8"))
            if (
                record["fingerprint"] == self._fingerprint(record["groups"])
                and set(record["contents"]) <= {path.name for path in self.packages.iterdir()}
                and self.program("refri").exists()
                and _output(self.python, "-Ic", is_virtual).strip() == "True"
            ):
                return list(record["groups"])
        return []

    @contextmanager
    def _lock(self) -> Iterator[None]:
        """A second start waits for the first one's installation, instead of clearing it."""
        with (self.root / ".venv.lock").open("a") as file:
            if sys.platform == "win32":
                import msvcrt

                while True:
                    with suppress(OSError):  # each attempt waits for ten seconds
                        msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
                        break
            else:
                import fcntl

                with suppress(OSError):  # some network file systems have no locks
                    fcntl.flock(file, fcntl.LOCK_EX)
            yield

    def call(self, *arguments: str, **variables: str) -> int:
        """Runs the environment's Python at the top of the checkout, with `refri` on the PATH."""
        path = os.pathsep.join([str(self.python.parent), os.environ.get("PATH", os.defpath)])
        variables = {**os.environ, "PATH": path, **variables}
        return subprocess.call([str(self.python), *arguments], cwd=self.root, env=variables)


# Commands

WINDOWLESS = {
    "check",
    "complete",
    "threshold",
    "plan",
    "convert",
    "report",
    "questionnaire",
    "merge",
    "inspect",
    "serve",
    "tables",
}


def qt_platform(arguments: Sequence[str]) -> str | None:
    """Which Qt platform `refri` will load for these arguments, if any."""
    if {"-h", "--help", "--version"} & set(arguments):
        return None
    if arguments and arguments[0] in WINDOWLESS:
        is_painted = any(a.lower().endswith((".pdf", ".docx")) for a in arguments)
        return "offscreen" if arguments[0] in ("report", "questionnaire") and is_painted else None
    has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    return os.environ.get("QT_QPA_PLATFORM") or ("xcb" if has_display else None)


def run(environment: Environment, arguments: list[str]) -> int:
    environment.prepare()
    plugin = qt_platform(arguments)
    if plugin:
        provide_qt(environment.packages, window=plugin != "offscreen")
    command = [str(environment.program("refri")), *arguments]
    if sys.platform != "win32":
        os.execv(command[0], command)
    return subprocess.call(command)


def test(environment: Environment, arguments: list[str]) -> int:
    environment.prepare("test")
    provide_qt(environment.packages, window=False)
    # Three processes keep two cores busy, since many tests wait for a timer or a browser.
    return environment.call("-m", "pytest", *(arguments or ["-n", "3", "--dist", "worksteal"]))


def browser(environment: Environment, arguments: list[str]) -> int:
    present = shutil.which("chromium") or shutil.which("chromium-browser")
    return 0 if present or install_on_system([BROWSER]) else 1


def lint(environment: Environment, arguments: list[str]) -> int:
    environment.prepare("test", "lint")
    checks = (
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy", "--strict"],
        ["lint-imports"],
        ["check-jsonschema", "--builtin-schema=github-workflows", ".github/workflows/build.yml"],
    )
    failed = []
    for name, *words in checks:
        say(shlex.join([name, *words]))
        if subprocess.call([str(environment.program(name)), *words], cwd=environment.root):
            failed.append(shlex.join([name, *words]))
    if failed:
        say(f"Failed: {'; '.join(failed)}")
    return 1 if failed else 0


def wheel(environment: Environment, arguments: list[str]) -> int:
    environment.prepare()
    provide_qt(environment.packages, window=False)
    return environment.call("packaging/check_wheel.py")


def bundle(environment: Environment, arguments: list[str]) -> int:
    environment.prepare("bundle")
    provide_qt(environment.packages, window=True)  # they are copied into the application
    if sys.platform == "linux" and not shutil.which("objdump"):
        raise SetupError("PyInstaller needs objdump: install the system's binutils package.")
    return environment.call("packaging/standalone/assemble.py")


def bench(environment: Environment, arguments: list[str]) -> int:
    sources = (environment.root / "tests" / "benchmarks").glob("[!_]*.py")
    names = sorted(path.stem for path in sources)
    if not arguments or arguments[0] not in names:
        raise SetupError(f"Name a benchmark: {', '.join(names)}.")
    environment.prepare("test", "bench")
    provide_qt(environment.packages, window=False)
    return environment.call("-m", f"tests.benchmarks.{arguments[0]}", *arguments[1:])


def screenshots(environment: Environment, arguments: list[str]) -> int:
    environment.prepare("test")
    provide_qt(environment.packages, window=False)
    return environment.call("packaging/screenshots.py", *arguments)


def translations(environment: Environment, arguments: list[str]) -> int:
    environment.prepare()
    return environment.call("packaging/catalogues.py", *arguments)


def setup(environment: Environment, arguments: list[str]) -> int:
    environment.prepare()
    provide_qt(environment.packages, window=True)
    say(f"The command is {environment.program('refri')}")
    return 0


COMMANDS = {
    f.__name__: f
    for f in (run, test, browser, lint, wheel, bundle, bench, screenshots, translations, setup)
}


def main(words: Sequence[str]) -> int:
    try:
        if not words or words[0] not in COMMANDS:
            asked = bool(words) and words[0] in ("-h", "--help")
            print(__doc__, end="", file=sys.stdout if asked else sys.stderr)
            return 0 if asked else 2
        command = COMMANDS[words[0]]
        if words[1:] and command in (browser, lint, wheel, bundle, setup):
            raise SetupError(f"`{words[0]}` takes no arguments.")
        check_system()
        return command(Environment(ROOT), list(words[1:]))
    except (SetupError, OSError) as error:
        say(str(error))
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
