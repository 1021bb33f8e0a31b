"""`ace-hw simulate-board`."""

from argparse import ArgumentParser, Namespace

from ..errors import CheckError
from ..progress import announce
from . import hardware, options
from .outcome import Outcome


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    hardware.add_max_width(parser, hardware.DEFAULT_WIDTH)


def run(args: Namespace) -> Outcome:
    from ..host.simulated import board_process

    with board_process(options.load_model(args), args.max_width) as (port, process):
        try:
            # The port is of no use once the command has ended, so it cannot wait for the outcome.
            print(port, flush=True)
            announce(f"Serving until Ctrl-C. Try: ace-hw verify {args.model} --port {port}")
            status = process.wait()
        except KeyboardInterrupt:
            return Outcome({"port": port, "max_width": args.max_width}, "")
    raise CheckError(f"the simulator stopped with status {status}")
