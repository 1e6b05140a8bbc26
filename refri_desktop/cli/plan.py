"""`refri plan`: the best pairs to ask."""

from argparse import ArgumentParser, Namespace

from refri_desktop.cli import options
from refri_desktop.core.advice import plans


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--items", type=int, required=True, metavar="N")
    parser.add_argument("--questions", type=int, required=True, metavar="K")
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    pairs = [[i + 1, j + 1] for i, j in plans.plan(arguments.items, arguments.questions)]
    if arguments.json:
        options.print_json({"pairs": pairs})
    else:
        print(",".join(f"{i}-{j}" for i, j in pairs))
    return 0
