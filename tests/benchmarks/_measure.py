"""Timing and printing for the benchmarks. Times are processor time, which other work sways less."""

import time


def timed(function, *arguments, **options):
    """The seconds that a call takes, and its result."""
    start = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - start, result


def show(subject, figure, target="", met=True):
    verdict = f"  (target {target}: {'met' if met else 'MISSED'})" if target else ""
    print(f"{subject}: {figure}{verdict}", flush=True)
