"""From a model to a bitstream, with Yosys, nextpnr and the family's packer."""

import hashlib
import json
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from ..architecture import require_between, require_one_of
from ..board.protocol import BAUD
from ..errors import InputError
from ..files import write_atomically
from ..gateware import Core
from ..gateware.memories.ram import VerilogTarget
from ..gateware.memories.table_files import table_files
from ..gateware.verilog import core_verilog
from ..model.model import Model
from ..progress import announce
from ..tools import core_count, stopping_tools, workspace
from . import toolchain
from .boards import BOARDS, Board
from .estimate import default_width, require_fit
from .loader import REPORT_FILE
from .timing import Placement, read_placement
from .top import Pll, Top, design_pll, platform_of

CLOCK_RANGE_MHZ = 25, 400
#: A second try runs this much below the first one's Fmax, since no two placements are alike.
_MARGIN = 0.92


def core_files(core: Core, model: Model, board: Board) -> dict[str, str]:
    """`ace_core.v` and its tables, as they go into a bitstream for `board`."""
    target = VerilogTarget("ecp5" if board.family == "ecp5" else "portable", table_files=True)
    return {"ace_core.v": core_verilog(core, target), **table_files(model)}


def build(
    model: Model,
    output: Path,
    board_name: str,
    *,
    max_width: int | None = None,
    clock_mhz: float | None = None,
    seeds: int = 1,
) -> dict[str, Any]:
    """Write the report and the logs to `output`, and the bitstream if timing is met.

    Without `clock_mhz` the board's own is tried, and then one that the design can meet.
    """
    require_one_of("the board", board_name, list(BOARDS))
    require_between("seeds", seeds, 1, 64)
    if clock_mhz is not None and not CLOCK_RANGE_MHZ[0] <= clock_mhz <= CLOCK_RANGE_MHZ[1]:
        raise InputError("the clock must be from {} to {} MHz".format(*CLOCK_RANGE_MHZ))
    board, started = BOARDS[board_name], time.monotonic()
    max_width = default_width(model.architecture, board_name) if max_width is None else max_width
    cost = require_fit(model.architecture, max_width, board_name)
    toolchain.require_toolchain(board.family)

    logs, core = output / "logs", Core(model, max_width=max_width)
    logs.mkdir(parents=True, exist_ok=True)
    with workspace() as folder:
        for name, text in core_files(core, model, board).items():
            (folder / name).write_text(text)
        pll = design_pll(board, clock_mhz or board.clock_mhz, folder)
        placements = _implement(core, board, pll, seeds, folder, logs)
        best = max(placements, key=lambda placement: placement.fmax_mhz)
        if best.fmax_mhz < pll.mhz and clock_mhz is None:
            announce(f"{best.fmax_mhz:g} MHz is short of {pll.mhz:g}, so trying a slower clock")
            pll = design_pll(board, _slower_clock(board, best.fmax_mhz), folder)
            placements = _implement(core, board, pll, seeds, folder, logs)
            best = max(placements, key=lambda placement: placement.fmax_mhz)
        bitstream = _pack(board, best.seed, folder, logs) if best.fmax_mhz >= pll.mhz else None

    name = board.bitstream_name
    report = {
        "board": board_name,
        "fingerprint": f"{model.architecture.fingerprint:08x}",
        "max_width": max_width,
        "fmax_mhz": best.fmax_mhz,
        "clock_mhz": pll.mhz,
        "timing_met": bitstream is not None,
        **best.resources,
        "estimated_block_rams": cost.block_rams,
        "baud": BAUD,
        "seed": best.seed,
        "fmax_mhz_by_seed": {placement.seed: placement.fmax_mhz for placement in placements},
        "critical_path": [{"net": net, "ns": ns} for net, ns in best.critical_path],
        "bitstream": bitstream and name,
        "sha256": bitstream and hashlib.sha256(bitstream).hexdigest(),
        "seconds": round(time.monotonic() - started),
    }
    if bitstream is not None:
        write_atomically(output / name, bitstream)
    write_atomically(output / REPORT_FILE, json.dumps(report, indent=2) + "\n")
    return report


def _slower_clock(board: Board, fmax_mhz: float) -> float:
    """In steps that the PLL makes exactly, with its phase detector at 10 MHz or more."""
    step = 12.5 if board.family == "ecp5" else 3
    return max(fmax_mhz * _MARGIN // step * step, 24)


def synthesise(core: Core, board: Board, pll: Pll, folder: Path, logs: Path) -> str:
    """Make `top.json` in `folder`, which has the core's files. Returns the pin file's name."""
    pins = "top.lpf" if board.family == "ecp5" else "top.pcf"
    plan = platform_of(board).prepare(Top(core, board, pll), "top", emit_src=False)
    for name in "top.il", pins:
        (folder / name).write_text(plan.files[name])

    announce(f"Synthesising for {pll.mhz:g} MHz with Yosys")
    reading = "read_verilog -defer ace_core.v pll.v; read_rtlil top.il"
    script = (
        f"{reading}; {toolchain.SYNTHESIS[board.family].format(top='top')}; write_json top.json"
    )
    toolchain.run("yosys", "-p", script, folder=folder, log=logs / "yosys.log")
    return pins


def _implement(
    core: Core, board: Board, pll: Pll, seeds: int, folder: Path, logs: Path
) -> list[Placement]:
    is_ecp5, pins = board.family == "ecp5", synthesise(core, board, pll, folder, logs)

    def place(seed: int) -> Placement:
        toolchain.run(
            f"nextpnr-{board.family}",
            *board.device.split(),
            # The default placer scatters the block RAMs of one memory across the chip.
            *("--placer", "static"),
            *("--json", "top.json", "--lpf" if is_ecp5 else "--pcf", pins),
            *("--textcfg" if is_ecp5 else "--asc", f"routed{seed}.txt"),
            *("--freq", f"{pll.mhz:g}", "--timing-allow-fail", "--seed", str(seed)),
            *("--report", f"timing{seed}.json"),
            folder=folder,
            log=logs / f"nextpnr-seed{seed}.log",
        )
        placement = read_placement(folder / f"timing{seed}.json", seed)
        announce(f"Seed {seed}: {placement.fmax_mhz:g} MHz")
        return placement

    announce(f"Placing and routing with nextpnr, which can take minutes; its logs are in {logs}")
    with ThreadPoolExecutor(min(seeds, core_count())) as pool, stopping_tools(pool):
        return list(pool.map(place, range(1, seeds + 1)))


def _pack(board: Board, seed: int, folder: Path, logs: Path) -> bytes:
    packer = ["ecppack", "--compress"] if board.family == "ecp5" else ["icepack"]
    log = logs / f"{packer[0]}.log"
    toolchain.run(*packer, f"routed{seed}.txt", "bitstream", folder=folder, log=log)
    return (folder / "bitstream").read_bytes()
