"""Reading a file within the size limit, and replacing one so that it is never half written."""

import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from refri_desktop.core.errors import RefriError
from refri_desktop.formats.native import SIGNATURE
from refri_desktop.language import tr

MAX_BYTES = 20 * 2**20
MAX_NATIVE_BYTES = 200 * 2**20
"""Refri spells a decision out, so its own files can outgrow the survey that they came from."""


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
            limit = MAX_NATIVE_BYTES if data.startswith(SIGNATURE) else MAX_BYTES
            if MAX_BYTES < len(data) <= limit:
                data += file.read(limit - MAX_BYTES)
    except OSError as error:
        raise RefriError(
            tr("{path} cannot be opened: {cause}.", path=path, cause=error.strerror or error)
        ) from None
    if len(data) > limit:
        raise RefriError(
            tr(
                "{name} is too large: the limit is {limit} MB a file.",
                name=path.name,
                limit=limit // 2**20,
            )
        )
    return data


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, flush to the disk, then swap. On failure the old file is untouched."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".refri-{uuid.uuid4().hex[:12]}.tmp"
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be swapped
            path.write_bytes(data)
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, tr("the file is read-only"))
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise RefriError(
            tr("{path} could not be written: {cause}.", path=path, cause=error.strerror or error)
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
