"""Compiling a board's design, and running it with a pseudo-terminal on its UART."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any

from ...board.protocol import MIN_DIVISOR
from ...cosim.simulators import Design, verilate
from ...errors import MissingToolError
from ...tools import running

TOP = "ace_board"


def compiled(verilog: str, *sources: str) -> Path:
    """`sources` are C++ files of this package, which are joined in this order."""
    if os.name != "posix":
        raise MissingToolError("the simulated board needs pseudo-terminals; use Linux, or WSL")
    main = "".join((files(__package__) / name).read_text() for name in ("terminal.h", *sources))
    return verilate(Design(verilog, TOP), main)


@contextmanager
def serving(
    program: Path, folder: Path, arguments: Sequence[object] = (), **options: Any
) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    """The port's name, and the process behind it."""
    import tty

    with ExitStack() as stack:
        board_end, host_end = os.openpty()
        # While we hold the host's end open, the board outlives each host that comes and goes.
        stack.callback(os.close, host_end)
        with os.fdopen(board_end, "rb", buffering=0) as pins:
            tty.setraw(host_end)
            command = [str(word) for word in (program, MIN_DIVISOR, *arguments)]
            process = stack.enter_context(running(command, cwd=folder, stdin=pins, **options))
        yield os.ttyname(host_end), process
