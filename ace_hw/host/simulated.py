"""A board for those who have none: the design under Verilator, behind a pseudo-terminal."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.resources import files

from ..board.link import BoardDesign
from ..board.protocol import MIN_DIVISOR
from ..cosim.designs import generated
from ..cosim.simulators import Design, verilate
from ..errors import MissingToolError
from ..gateware import Core
from ..gateware.memories.ram import VerilogTarget
from ..gateware.verilog import CoreInstance, convert
from ..model.model import Model
from ..tools import running, workspace

_TOP = "ace_board"


@contextmanager
def simulated_board(model: Model, *, max_width: int = 256) -> Iterator[str]:
    """The serial port of a board that starts with `model`'s tables, and takes any of its kind."""
    with board_process(model, max_width) as (port, _):
        yield port


@contextmanager
def board_process(model: Model, max_width: int) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    if os.name != "posix":
        raise MissingToolError("the simulated board needs pseudo-terminals; use Linux, or WSL")
    import tty

    core = generated(model, max_width).design
    link = BoardDesign(
        CoreInstance(Core(model.architecture, max_width=max_width)), divisor=MIN_DIVISOR
    )
    verilog = core.verilog + convert(link, name=_TOP, platform=VerilogTarget())
    program = verilate(Design(verilog, _TOP), (files(__package__) / "simulated.cpp").read_text())
    with ExitStack() as stack:
        folder = stack.enter_context(workspace())
        core.write_files(folder)
        board_end, host_end = os.openpty()
        # While we hold the host's end open, the board outlives each host that comes and goes.
        stack.callback(os.close, host_end)
        with os.fdopen(board_end, "rb", buffering=0) as pins:
            tty.setraw(host_end)
            command = [str(program), str(MIN_DIVISOR)]
            process = stack.enter_context(running(command, cwd=folder, stdin=pins))
        yield os.ttyname(host_end), process
