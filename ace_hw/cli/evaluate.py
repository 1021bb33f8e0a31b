"""`ace-hw evaluate`."""

import warnings
from argparse import ArgumentParser, Namespace

from . import options
from .datasets import add_dataset, dataset_from
from .outcome import Outcome, table
from .outputs import check_outputs


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add_dataset(parser)
    options.add_threshold(parser)
    options.add_input_range(parser)
    options.add_report(parser)


def run(args: Namespace) -> Outcome:
    from ..analysis import summaries
    from ..analysis.evaluation import evaluate
    from ..analysis.packing import dataset_files
    from ..model import fast

    model, dataset = options.load_model(args), dataset_from(args)
    check_outputs([args.report], [args.model, *dataset_files(dataset)])
    evaluation = evaluate(model, dataset, fast.score)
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
