"""`ace-hw program`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError
from ..fpga.boards import BOARDS
from .outcome import Outcome


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("build", type=Path, help="the folder that `build` wrote, or a bitstream")
    parser.add_argument("--board", choices=BOARDS, help="default: the one that it was built for")
    parser.add_argument("--flash", action="store_true", help="keep it when the power goes off")
    parser.add_argument(
        "--cable",
        metavar="NAME",
        help="openFPGALoader's name for the JTAG adapter, such as ft4232 for an ECPIX-5 R03",
    )


def run(args: Namespace) -> Outcome:
    from ..fpga.loader import REPORT_FILE, built_bitstream, program

    bitstream, board = args.build, args.board
    if not bitstream.exists():
        raise InputError(f"{bitstream}: no such file or folder")
    is_described = bitstream.stem == "ace" and bitstream.with_name(REPORT_FILE).exists()
    if bitstream.is_dir() or is_described:
        bitstream, board = built_bitstream(bitstream if bitstream.is_dir() else bitstream.parent)
        if args.board not in (None, board):
            raise InputError(f"{bitstream}: was built for {board}, not {args.board}")
    elif board is None:
        raise InputError(f"{bitstream}: has no {REPORT_FILE} beside it, so give --board")
    command = program(bitstream, board, flash=args.flash, cable=args.cable)
    document = {"bitstream": bitstream, "board": board, "command": command}
    return Outcome(document, f"openFPGALoader has loaded {bitstream}.")
