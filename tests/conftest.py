import gc
import os
import uuid

import pytest

os.environ["QT_QPA_PLATFORM"] = os.environ.get("REFRI_TEST_PLATFORM", "offscreen")
if os.name == "nt":  # where Qt finds no fonts for offscreen windows by itself
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + r"\Fonts")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Parsing source and reading workbooks make millions of objects that are not garbage.
gc.set_threshold(50_000)


def pytest_collection_finish():
    """Spare the garbage collector the modules and the tests, which stay to the end."""
    gc.freeze()


@pytest.fixture(autouse=True)
def _private_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's settings or recovery files.

    The folder is only named here, since most tests never need it.
    """
    home = tmp_path_factory.getbasetemp() / "homes" / uuid.uuid4().hex[:12]
    monkeypatch.setenv("REFRI_HOME", str(home))
    return home


@pytest.fixture
def private_folders(_private_home):
    _private_home.mkdir(parents=True, exist_ok=True)
    return _private_home
