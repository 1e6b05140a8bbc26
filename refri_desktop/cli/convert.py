"""`refri convert`: any readable file to a decision, a workbook or the judgements table."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from refri_desktop.analysis.evaluation import Evaluator
from refri_desktop.cli import options
from refri_desktop.formats import files, native
from refri_desktop.formats.writing import tables, workbook


def configure(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_semicolons(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT")


def run(arguments: Namespace) -> int:
    suffix = options.output_suffix(arguments.output, (native.SUFFIX, ".xlsx", ".csv"))
    decision, notes = options.load(arguments)
    if suffix != native.SUFFIX:
        options.spare_the_input(arguments)
        notes += filter(None, [tables.left_out(decision)])
    if suffix == native.SUFFIX:
        data = native.write(decision)
    elif suffix == ".xlsx":
        data = workbook.write(Evaluator().evaluate(decision))
    else:
        data = tables.csv_bytes(tables.judgement_rows(decision), arguments.semicolons)
    files.write_atomically(arguments.output, data)
    options.tell(notes)
    return 0
