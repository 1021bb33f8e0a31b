"""The top of a bitstream: a PLL, a reset, and the serial link around `ace_core.v`."""

import re
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from amaranth import ClockDomain, ClockSignal, Elaboratable, Instance, Module, Signal
from amaranth.lib import cdc, io

from ..board.link import BoardDesign
from ..board.protocol import BAUD
from ..errors import InputError
from ..gateware import Core
from ..gateware.verilog import CoreInstance
from . import toolchain
from .boards import Board

#: How far the UART's rate may be from the host's.
_BAUD_TOLERANCE = 0.02


class Pll(NamedTuple):
    verilog: str
    mhz: float

    @property
    def divisor(self) -> int:
        return round(self.mhz * 1e6 / BAUD)


def platform_of(board: Board) -> Any:
    module, name = board.platform.split(".")
    return getattr(import_module(f"amaranth_boards.{module}"), name)()


def design_pll(board: Board, mhz: float, folder: Path) -> Pll:
    """The PLL that comes nearest to `mhz`, from the family's own calculator."""
    reference = platform_of(board).default_clk_frequency / 1e6
    options = ("-i", f"{reference:g}", "-o", f"{mhz:g}", "-n", "pll", "-f", "pll.v")
    if board.family == "ecp5":
        said = toolchain.run("ecppll", *options, folder=folder)
    else:
        said = toolchain.run("icepll", *options, "-m", "-p", folder=folder)
    (achieved,) = re.findall(r"clkout0 frequency: ([\d.]+)|([\d.]+) MHz \(achieved\)", said)
    pll = Pll((folder / "pll.v").read_text(), float("".join(achieved)))
    if abs(pll.mhz * 1e6 / max(pll.divisor, 1) / BAUD - 1) > _BAUD_TOLERANCE:
        raise InputError(f"a clock of {pll.mhz:g} MHz cannot be divided to {BAUD} baud")
    return pll


class Top(Elaboratable):
    def __init__(self, core: Core, board: Board, pll: Pll) -> None:
        self.board, self.design = board, BoardDesign(CoreInstance(core), divisor=pll.divisor)

    def elaborate(self, platform: Any) -> Module:
        m = Module()
        m.domains.sync = ClockDomain(reset_less=True)
        m.submodules.design = design = self.design
        reference, locked = platform.request(platform.default_clk, dir="-").io, Signal()
        if self.board.family == "ecp5":
            clocks = {"i_clkin": reference, "o_clkout0": ClockSignal()}
        else:
            clocks = {"i_clock_in": reference, "o_clock_out": ClockSignal()}
        m.submodules.pll = Instance("pll", **clocks, o_locked=locked)
        m.submodules.lock = cdc.FFSynchronizer(~locked, design.reset, init=1, stages=3)

        uart = platform.request("uart", dir="-")
        m.submodules.rx = rx = io.Buffer("i", uart.rx)
        m.submodules.tx = tx = io.Buffer("o", uart.tx)
        m.d.comb += [design.rx.eq(rx.i), tx.o.eq(design.tx)]
        return m
