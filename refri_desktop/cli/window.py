"""`refri [FILE]`: open the window."""

import os
import sys
from argparse import ArgumentParser, Namespace

from refri_desktop.cli import options
from refri_desktop.cli.loading import loading
from refri_desktop.core.errors import RefriError
from refri_desktop.decision.model import Decision
from refri_desktop.gui import missing
from refri_desktop.language import mark, tr
from refri_desktop.storage import files

NO_DISPLAY = mark(
    "There is no display, so the window cannot open. `refri check FILE` gives the "
    "consistency, the weights and advice without a window."
)


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser, required=False)


def run(arguments: Namespace) -> int:
    options.with_settings(Decision(), arguments)  # refuse a bad option before any window opens
    if arguments.file and not arguments.file.exists():
        if arguments.file.suffix:  # meant as a file, so the system's reason says more
            files.read_bytes(arguments.file)
        raise RefriError(
            tr("“{file}” is neither a file nor a command. See refri --help.", file=arguments.file)
        )
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, screens)):
        raise RefriError(tr(NO_DISPLAY))
    try:
        with loading():
            # PySide reads the source of each module that loads after it, so these come first.
            import refri_desktop.analysis.stages
            import refri_desktop.exporting.tables  # noqa: F401
            from refri_desktop.gui import application
    except ImportError as error:
        raise RefriError(
            missing.explanation()
            or tr("Qt cannot be loaded: {cause}. `refri check FILE` works without it.", cause=error)
        ) from None
    return application.run(
        arguments.file,
        options.mapping(arguments) if arguments.file else None,
        lambda decision, notes: options.adjusted(decision, arguments, notes),
        tr(NO_DISPLAY),
        arguments.language,
    )
