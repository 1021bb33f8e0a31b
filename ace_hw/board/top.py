"""The top of a bitstream: its PLL, its reset and its pins, around `ace_core.v` and the link."""

from typing import Any

from amaranth import ClockDomain, Elaboratable, Module, Signal, Value
from amaranth.build import Platform
from amaranth.hdl import IOValue, ValueLike
from amaranth.lib import cdc, io
from amaranth.vendor import LatticeICE40Platform

from ..errors import InputError
from ..gateware import Core
from ..gateware.verilog import CoreInstance
from .clocks import Ecp5Pll, Ice40Pll
from .link import BoardDesign
from .protocol import BAUD

#: How far the UART's rate may be from the host's.
_BAUD_TOLERANCE = 0.02


def uart_divisor(mhz: float) -> int:
    divisor = round(mhz * 1e6 / BAUD)
    if abs(mhz * 1e6 / divisor / BAUD - 1) > _BAUD_TOLERANCE:
        raise InputError(f"a clock of {mhz:g} MHz cannot be divided to {BAUD} baud")
    return divisor


def drive(m: Module, port: io.PortLike, value: ValueLike, *, enable: ValueLike = 1) -> None:
    m.submodules += (buffer := io.Buffer("o", port))
    m.d.comb += [buffer.o.eq(value), buffer.oe.eq(enable)]


def sense(m: Module, port: io.PortLike) -> Signal:
    m.submodules += (buffer := io.Buffer("i", port))
    return buffer.i


class Top(Elaboratable):
    """What every bitstream has: a UART, an LED for the alarm, and a reset that waits for a PLL."""

    # The flow makes one to see which clocks it gets.
    _MustUse__silence = True

    #: The MHz of each clock domain. The core's is "sync".
    clocks: dict[str, float]
    #: Whether every clock has so much slack that nextpnr's quicker router will do.
    is_relaxed = False

    def __init__(self, platform: Platform) -> None:
        self.platform = platform
        self.reference_mhz = platform.default_clk_frequency / 1e6

    def sources(self) -> dict[str, str]:
        """The Verilog files that it needs besides the core's."""
        return {}

    def module(self, design: Any, locked: Value) -> Module:
        m, platform = Module(), self.platform
        m.domains += [ClockDomain(name, reset_less=True) for name in self.clocks]
        m.submodules.design = design
        m.submodules.lock = cdc.FFSynchronizer(~locked, design.reset, init=1, stages=3)

        uart = platform.request("uart", dir="-")
        m.d.comb += design.rx.eq(sense(m, uart.rx))
        drive(m, uart.tx, design.tx)
        if ("led", 0) in platform.resources:
            drive(m, platform.request("led", dir="-"), design.alarm)
        else:
            drive(m, platform.request("rgb_led", dir="-").r, design.alarm)

        if ("esp32", 0) in platform.resources:
            # A ULX3S's ESP32 takes the FPGA over if its GPIO0 stays low. From v3.1.6 that signal is
            # on the pin that used to be its enable, where a pull-up suits both revisions.
            esp32 = platform.request("esp32", dir="-")
            drive(m, esp32.gpio0, 1)
            drive(m, esp32.en, 1, enable=0)
        return m

    def reference(self) -> IOValue:
        return self.platform.request(self.platform.default_clk, dir="-").io


class SerialTop(Top):
    """The core behind a serial port, at the clock nearest to `mhz`."""

    def __init__(self, platform: Platform, core: Core, mhz: float) -> None:
        super().__init__(platform)
        kind = Ice40Pll if isinstance(platform, LatticeICE40Platform) else Ecp5Pll
        self.pll = kind.nearest(self.reference_mhz, sync=mhz)
        self.clocks = self.pll.mhz
        self.design = BoardDesign(CoreInstance(core), divisor=uart_divisor(self.clocks["sync"]))

    def elaborate(self, platform: object) -> Module:
        locked = Signal()
        m = self.module(self.design, locked)
        m.submodules.pll = self.pll.instance(self.reference(), locked)
        return m
