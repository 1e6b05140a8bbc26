"""The options that several commands share."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from refri_desktop.cli import scores
from refri_desktop.core.errors import RefriError
from refri_desktop.core.types import METHODS, checked_limit
from refri_desktop.decision.model import AGGREGATIONS, SYNTHESES, Decision
from refri_desktop.formats import reader
from refri_desktop.formats.reading.findings import Choices


def add_input(parser: ArgumentParser, required: bool = True) -> None:
    add = parser.add_argument
    add(
        "file",
        type=Path,
        nargs=None if required else "?",
        metavar="FILE",
        help="a decision, a table or a workbook",
    )
    add("--method", choices=METHODS, help="how unanswered pairs are estimated (default: bounded)")
    add("--limit", type=float, help="the greatest acceptable consistency ratio (default: 0.1)")
    add(
        "--aggregate",
        choices=AGGREGATIONS,
        help="what a group's result averages (default: judgements)",
    )
    add(
        "--trust", choices=("upper", "lower"), help="which of two disagreeing mirror cells is right"
    )
    add(
        "--negative-means",
        choices=("left", "right"),
        help="which item a negative number, or 1/9 on a rising scale, favours",
    )
    add("--numbers", choices=("ratios", "positions"), help="what a survey's 1 to 9 or 17 are")
    add("--encoding", help="the code page of a text file that is not Unicode, such as cp1250")
    add(
        "--as-people",
        action="store_true",
        help="read matrices with the same items as different people's",
    )
    add("--synthesis", choices=SYNTHESES, help="how the criteria's scores are added up")
    scores.add_options(parser)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_semicolons(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--semicolons", action="store_true", help="write CSV with ; and decimal commas"
    )


def choices(arguments: Namespace) -> Choices:
    return Choices(
        arguments.trust,
        arguments.negative_means,
        arguments.encoding,
        arguments.as_people,
        numbers=arguments.numbers,
    )


def with_settings(decision: Decision, arguments: Namespace) -> Decision:
    """An option that is not given leaves the decision's own setting."""
    return replace(
        decision,
        method=arguments.method or decision.method,
        limit=decision.limit if arguments.limit is None else checked_limit(arguments.limit),
        aggregation=arguments.aggregate or decision.aggregation,
        synthesis=arguments.synthesis or decision.synthesis,
    )


def adjusted(decision: Decision, arguments: Namespace, notes: list[str]) -> Decision:
    """With all that the options add to a file."""
    return with_settings(scores.applied(decision, arguments, notes), arguments)


def load(arguments: Namespace) -> tuple[Decision, list[str]]:
    reading = reader.read_file(arguments.file, choices(arguments))
    decision, notes = reading.result(), reading.notes
    return adjusted(decision, arguments, notes), notes


def output_suffix(path: Path, allowed: Sequence[str]) -> str:
    if path.suffix.lower() not in allowed:
        raise RefriError(f"{path.name}: the output's name must end in {' or '.join(allowed)}.")
    return path.suffix.lower()


def spare_the_input(arguments: Namespace) -> None:
    """For output that holds less than the input did."""
    sources, target = filter(None, (arguments.file, arguments.scores)), arguments.output
    if target.exists() and any(source.exists() and source.samefile(target) for source in sources):
        raise RefriError(f"{target.name} is the file being read. Give the output another name.")


def tell(notes: list[str]) -> None:
    """Notes go to standard error, since standard output may be the result itself."""
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, allow_nan=False))
