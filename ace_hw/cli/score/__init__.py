"""`ace-hw score`."""

import warnings
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from ...backends import Backend
from ...errors import InputError
from .. import options
from ..outcome import FAILURES, Outcome

if TYPE_CHECKING:
    from ...model.model import Model


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "images",
        nargs="+",
        type=Path,
        metavar="IMAGES",
        help="images, videos or folders; or - for Y4M video on standard input",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="DIR",
        help="write each frame's scores and picture here, as STEM.npy and STEM.png",
    )
    parser.add_argument(
        "--video",
        type=Path,
        metavar="FILE",
        help="write the pictures as one video: .mp4, .mkv, .mov or .avi",
    )
    parser.add_argument(
        "--line-scan",
        action="store_true",
        help="join successive frames into one web, with a verdict for each frame's rows",
    )
    options.add_threshold(parser)
    parser.add_argument("--backend", choices=get_args(Backend), help="default: fast")
    parser.add_argument("--port", help="the board's serial port, for --backend board")
    parser.add_argument(
        "--only-layer",
        type=int,
        metavar="L",
        help="switch off every other layer, counting from 0; there is then no pass or fail",
    )
    parser.add_argument(
        "--scale",
        choices=("model", "image"),
        help="the picture: a heat map on the model's fixed scale (the default), or the paper's "
        "greys stretched over each image's own range (the default with --only-layer)",
    )
    parser.add_argument(
        "--fail-on-alarm", action="store_true", help="exit with status 1 if any frame fails"
    )
    parser.add_argument(
        "--json-lines", action="store_true", help="print each frame as it comes, as a line of JSON"
    )
    options.add_input_range(parser)


def run(args: Namespace) -> Outcome:
    from .inputs import find_sources, read_frames
    from .report import Report
    from .scoring import open_scorer
    from .writer import Writer

    model = _model(args)
    report = Report(model, args)
    sources = find_sources(args.images, args.output, args.video, report)
    writer = Writer(model, args, [source for source in sources if source])
    with open_scorer(model, args, report) as scorer:
        try:
            with writer:
                for job, scores in scorer(read_frames(sources, model, report)):
                    with report.excusing(job.frame.name):
                        result = report.judge(job, scores)
                        try:
                            result |= writer.write(job, scores, result["defects"])
                        finally:  # A full disk loses the picture, but not the verdict.
                            report.add(result)
        except FAILURES as failure:
            return report.outcome(failure)
    return report.outcome()


def _model(args: Namespace) -> "Model":
    if args.json and args.json_lines:
        raise InputError("--json and --json-lines do not go together")
    model = options.load_model(args)
    if args.only_layer is None:
        return model
    if args.fail_on_alarm:
        raise InputError("--only-layer gives no pass or fail, so --fail-on-alarm cannot work")
    model = model.only_layer(args.only_layer)
    if model.architecture.layers[args.only_layer].hist_bits == 0:
        message = f"Layer {args.only_layer} has no log table, so all its scores are 0."
        warnings.warn(message, stacklevel=1)
    return model
