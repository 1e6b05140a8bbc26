"""Sharing a long list of independent jobs among the computer's cores."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from refri_desktop import language
from refri_desktop.analysis.evaluation import Evaluation, Evaluator
from refri_desktop.cli import progress
from refri_desktop.core import graphs
from refri_desktop.core.threshold import lookup
from refri_desktop.core.threshold.index import RandomIndex
from refri_desktop.core.types import Bools, Method
from refri_desktop.decision.model import Decision

Job = TypeVar("Job")
Result = TypeVar("Result")

_TRIAL = 0.15
"""Seconds of work from which the rest is estimated."""
WORTHWHILE = 0.4 if sys.platform == "linux" else 3.0
"""Seconds of work left that repay starting processes, which only Linux does quickly."""

_task: tuple[Callable[[Any], Any], Sequence[Any]]


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 32)


def _begin(task: Any, spoken: str, thresholds: Any) -> None:
    global _task
    _task = task
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the work
    language.set_default(spoken)
    lookup.given.update(thresholds)


def _do(numbers: range) -> list[Any]:
    function, jobs = _task
    return [function(jobs[k]) for k in numbers]


def each(function: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """The results in order. Short lists are done here, and so is any where processes fail."""
    results: list[Result] = []
    start, may_share = time.monotonic(), _cores() > 1
    while (done := len(results)) < len(jobs):
        progress.count(done, len(jobs))
        spent = time.monotonic() - start
        if (
            may_share
            and done
            and spent > _TRIAL
            and spent / done * (len(jobs) - done - 1) > WORTHWHILE
        ):
            may_share = False
            _share(function, jobs, results)
        else:
            results.append(function(jobs[done]))
    progress.count(0, 0)
    return results


def _share(function: Callable[[Job], Result], jobs: Sequence[Job], results: list[Result]) -> None:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    left = range(len(results), len(jobs))
    size = max(1, min(16, len(left) // (8 * _cores())))
    chunks = [left[k : k + size] for k in range(0, len(left), size)]
    pool = None
    try:
        with progress.paused():
            way = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
            setting = ((function, jobs), language.current(), lookup.given)
            context = multiprocessing.get_context(way)
            pool = ProcessPoolExecutor(min(_cores(), len(chunks)), context, _begin, setting)
            parts = pool.map(_do, chunks)
        for part in parts:
            results += part
            progress.count(len(results), len(jobs))
    except (OSError, NotImplementedError, BrokenExecutor):
        pass
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _threshold(job: tuple[Bools, Method]) -> RandomIndex:
    return lookup.index(*job)


def evaluate(decision: Decision) -> Evaluation:
    """As the evaluator's own, with the simulations of different graphs shared out."""
    evaluator, wanted = Evaluator(), {}
    for found in evaluator.evaluate(decision, simulate=False).assessments.values():
        for part in (part for part in found.parts or (found,) if part.provisional):
            graph = graphs.of_matrix(part.judgements)
            wanted[lookup.key(graph, part.method)] = (graph, part.method)
    lookup.given.update(zip(wanted, each(_threshold, list(wanted.values())), strict=True))
    return evaluator.evaluate(decision)
