"""The failures that Refri reports to its users, and the signal that abandons a computation."""

from collections.abc import Callable


class RefriError(ValueError):
    """Input that Refri cannot use. The message names the cause and is fit to show to a user."""


class LimitError(RefriError):
    """There are more items or participants than Refri takes."""


class NotConnectedError(RefriError):
    """The answers do not link all the items."""


class ConvergenceError(RefriError):
    """The solver did not reach the optimum, so it gives no result."""


class CancelledError(Exception):
    """Raised by a checkpoint when nobody waits for the result any more."""


Checkpoint = Callable[[], None]
"""Called between the steps of a long computation, which it may end by raising."""


def carry_on() -> None:
    """The checkpoint of a computation that nobody cancels."""
