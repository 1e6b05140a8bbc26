"""Type names and limits shared by the whole engine."""

from typing import Literal, NamedTuple, SupportsFloat, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from refri_desktop.core.errors import LimitError, RefriError
from refri_desktop.language import numeral, tr

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Random: TypeAlias = "np.random.Generator"
"""In quotes, so that the window need not load NumPy's random numbers before it opens."""
Pair = tuple[int, int]

Method = Literal["bounded", "unbounded", "discrete"]
METHODS: tuple[Method, ...] = get_args(Method)

MAX_ITEMS = 200
MAX_RATIO = 10**6
DEFAULT_LIMIT = 0.1
DEFAULT_WEIGHTING = "eigenvector"

IndexChoice = Literal["graph", "saaty-1980"]
INDEX_CHOICES: tuple[IndexChoice, ...] = get_args(IndexChoice)


class Rules(NamedTuple):
    """How a matrix is completed, weighed and judged."""

    method: Method = "bounded"
    limit: float = DEFAULT_LIMIT
    weighting: str = DEFAULT_WEIGHTING
    """A key of `core.weighting.table.WEIGHTINGS`."""
    random_index: IndexChoice = "graph"
    """For a complete matrix. Any other has the index of its own graph."""


def checked_method(name: str) -> Method:
    for method in METHODS:
        if name == method:
            return method
    raise RefriError(
        tr(
            "There is no method {name}. Choose {methods}.",
            name=repr(name),
            methods=", ".join(METHODS),
        )
    )


def checked_number(value: object, name: str) -> float:
    if not isinstance(value, SupportsFloat):
        raise RefriError(
            f"The {name} must be a number, not {value!r}."  # only a program can get here
        )
    return float(value)


def checked_limit(limit: float) -> float:
    if not 0 < (limit := checked_number(limit, "limit")) <= 1:
        raise RefriError(
            tr(
                "The limit must be above 0 and at most 1 (0.1 is 10 %), not {limit}.",
                limit=numeral(limit, "g"),
            )
        )
    return limit


def check_item_count(count: int) -> None:
    if count > MAX_ITEMS:
        raise LimitError(
            tr(
                "There are too many items: the limit is {max_items} items in a matrix.",
                max_items=MAX_ITEMS,
            )
        )
