"""`ace-hw build`."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..errors import InputError
from ..fpga.boards import BOARDS
from . import camera_options, hardware, options
from .outcome import Outcome, table
from .outputs import check_outputs

if TYPE_CHECKING:
    from ..fpga.flow import Plan


def add_arguments(parser: ArgumentParser) -> None:
    hardware.add_design(parser)
    hardware.add_folder(parser)
    parser.add_argument("--board", choices=BOARDS, required=True)
    hardware.add_max_width(parser, None, "the board's usual width, or less if that does not fit")
    hardware.add_pixels_per_clock(parser)
    options.add_threshold(parser)
    parser.add_argument(
        "--clock",
        type=float,
        metavar="MHZ",
        help="default: the board's, or a slower one if the design misses that",
    )
    parser.add_argument(
        "--seeds", type=int, default=1, metavar="N", help="try N placements, and keep the fastest"
    )
    parser.add_argument(
        "--camera", choices=("ov7670",), help="inspect this camera's frames, and drive a monitor"
    )
    camera_options.add_settings(parser, "the training frames'")


def _plan(args: Namespace) -> "Plan":
    from ..fpga.camera_plan import camera_plan
    from ..fpga.flow import serial_plan
    from ..images.exposure import CameraSettings

    if args.model is None and args.threshold is not None:
        raise InputError("--threshold needs a model")
    design, settings = hardware.design_from(args), camera_options.settings_from(args)
    if not args.camera:
        if settings != CameraSettings():
            raise InputError("--exposure, --gain and --white-balance go with --camera")
        return serial_plan(design, args.board, args.max_width, args.pixels_per_clock)
    if args.max_width not in (None, 640) or args.pixels_per_clock != 1:
        raise InputError("the camera design is 640 wide, and takes one pixel a clock")
    return camera_plan(design, args.board, settings)


def run(args: Namespace) -> Outcome:
    from ..fpga import flow
    from ..fpga.loader import REPORT_FILE

    products = [args.output / REPORT_FILE, args.output / BOARDS[args.board].bitstream_name]
    check_outputs(products, filter(None, [args.model]))
    report = flow.carry_out(_plan(args), args.output, clock_mhz=args.clock, seeds=args.seeds)
    others = {name: clock for name, clock in report["clocks"].items() if name != "core"}
    facts = [
        ("widest frame", report["max_width"]),
        ("pixels a clock", report["pixels_per_clock"]),
        ("clock", f"{report['clock_mhz']:g} MHz"),
        ("Fmax", f"{report['fmax_mhz']:g} MHz"),
        *(
            (f"{name} clock", "{mhz:g} MHz, Fmax {fmax_mhz:g}".format(**clock))
            for name, clock in others.items()
        ),
        ("block RAMs", f"{report['block_rams']} of {BOARDS[args.board].block_rams}"),
        ("LUTs", report["luts"]),
        ("multipliers", report["multipliers"]),
    ]
    if report["timing_met"]:
        return Outcome(report, f"{table(facts)}\nWrote {products[1]} and {products[0]}.")
    path = table(
        [(step["net"], step["ns"]) for step in report["critical_path"]], ("critical path", "ns")
    )
    advice = "Timing was missed, so no bitstream was written. Try more --seeds or a slower --clock."
    return Outcome(report, f"{table(facts)}\n\n{path}\n\n{advice}", 1)
