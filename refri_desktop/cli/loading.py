"""Loading modules makes many objects and no garbage, so collecting meanwhile only costs time."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    was_on, loaded = gc.isenabled(), len(sys.modules)
    gc.disable()
    try:
        yield
    finally:
        if len(sys.modules) > loaded:
            gc.freeze()  # they last, so later collections can pass them by
        if was_on:
            gc.enable()
