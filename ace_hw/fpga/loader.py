"""Putting a bitstream on a board, with openFPGALoader."""

import hashlib
import json
import re
import warnings
from pathlib import Path

from ..architecture import require_one_of
from ..errors import InputError
from ..tools import require_program, run_tool, tool_failure, workspace
from .boards import BOARDS

REPORT_FILE = "report.json"
#: The word ends a line that tells of a step, and may have one of its own.
_FAILURE = re.compile(r"(?:^| )(?:Fail|FAIL)\s*$", re.MULTILINE)


def built_bitstream(folder: Path) -> tuple[Path, str]:
    """The bitstream that `build` left in `folder`, and the board that it is for."""
    path = folder / REPORT_FILE
    try:
        report = json.loads(path.read_bytes())
        board, is_met, digest = report["board"], report["timing_met"], report["sha256"]
        bitstream = folder / BOARDS[board].bitstream_name
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}: is not a report from `ace-hw build`") from error
    if not is_met:
        raise InputError(f"{path}: that build missed its timing, so it has no bitstream")
    if not bitstream.is_file() or hashlib.sha256(bitstream.read_bytes()).hexdigest() != digest:
        raise InputError(f"{bitstream}: is not the bitstream that {REPORT_FILE} describes")
    return bitstream, board


def program(
    bitstream: Path, board_name: str, *, flash: bool = False, cable: str | None = None
) -> list[str]:
    """Returns the command that was run. `cable` replaces the board's usual JTAG adapter."""
    require_one_of("the board", board_name, list(BOARDS))
    if not bitstream.is_file():
        raise InputError(f"{bitstream}: no such file")
    if cable is not None and not re.fullmatch(r"\w[\w.+-]*", cable):
        raise InputError(f"{cable!r} is no cable's name; see `openFPGALoader --list-cables`")
    board = BOARDS[board_name]
    options = ["-b", board.loader, *(["-c", cable] if cable else []), *["-f"] * flash]
    command = [require_program("openFPGALoader"), *options, str(bitstream.absolute())]
    if board.family == "ice40" and not flash:
        warnings.warn(
            f"{board_name} is always programmed through its flash, so this replaces what it held",
            stacklevel=2,
        )
    with workspace() as folder:
        said = run_tool("openFPGALoader", command, folder=folder, timeout=600)
        # Its exit status is 0 even when an iCE40 does not raise CDONE.
        if _FAILURE.search(re.sub(r"\x1b\[[\d;]*m", "", said)):
            summary = "openFPGALoader reported a failure, so the FPGA is not configured"
            raise tool_failure(summary, folder / "openFPGALoader.log", is_kept=False)
    return command
