"""`ace-hw evaluate`."""

import warnings
from argparse import ArgumentParser, Namespace

from . import options
from .outcome import Outcome, table
from .outputs import check_outputs


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_dataset(parser)
    options.add_input_range(parser)
    options.add_report(parser)


def run(args: Namespace) -> Outcome:
    from .. import api
    from ..analysis import summaries
    from ..analysis.dataset import find_dataset
    from ..analysis.packing import dataset_files

    model = options.load_model(args)
    check_outputs([args.report], [args.model, *dataset_files(find_dataset(args.dataset))])
    evaluation = api.evaluate(model, args.dataset)
    for message in evaluation.warnings:
        warnings.warn(message, stacklevel=1)
    if args.report:
        from ..analysis.reports import write_evaluation_report

        write_evaluation_report(args.report, model, evaluation)
    text = (
        f"{table(*summaries.detection(evaluation))}\n"
        f"Against {evaluation.good_images} good images, at the threshold of {evaluation.threshold}."
    )
    return Outcome(evaluation.to_dict(), text)
