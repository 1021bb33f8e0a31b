"""SCCB, the two-wire bus of OmniVision's cameras. It is I²C with no need of acknowledgements."""

from enum import IntEnum
from math import ceil

from amaranth import Cat, Const, Module, Signal, Value
from amaranth.lib.wiring import In, Out

from ...gateware.stage import Block, counted
from .ov7670 import ADDRESS

#: A start, three bytes with their ninth bits, and the two symbols of a stop.
_LONGEST = 30


class Transfer(IntEnum):
    """A register is read in two transfers, with a stop between them."""

    WRITE = 0
    SELECT = 1
    READ = 2


def _symbols(*octets: Value | None) -> tuple[Value, Value, Value]:
    """For each symbol, the first lowest: the data's level, whether we drive it, and whether the
    clock falls. A start and a stop are changes of the data while it does not. None is read.
    """
    levels, driven = [Const(0, 1)], [1]
    for octet in octets:
        levels += [Const(0, 8) if octet is None else octet[::-1], Const(1, 1)]
        driven += [0] * 8 + [1] if octet is None else [1] * 8 + [0]
    clocked = [0] + [1] * len(driven) + [0]
    return Cat(*levels, 0, 1), Cat(*driven, 1, 1), Cat(*clocked)


class Sccb(Block):
    """Begins a transfer if `start` comes while `is_idle`, which then falls in the next cycle."""

    def __init__(self, *, mhz: float, khz: float) -> None:
        self.quarter_cycles = ceil(mhz * 1000 / khz / 4)
        super().__init__(
            {
                **{"start": In(1), "transfer": In(Transfer), "register": In(8), "value": In(8)},
                **{"is_idle": Out(1), "reply": Out(8)},
                **{
                    "sioc": Out(1, init=1),
                    "siod": Out(1, init=1),
                    "drives": Out(1),
                    "heard": In(1),
                },
            }
        )

    def elaborate(self, platform: object) -> Module:
        m = Module()
        levels, driven, clocked = (
            Signal(_LONGEST, name=n) for n in ("levels", "driven", "clocked")
        )
        samples, quarter, steps = Signal(10), Signal(2), Signal()
        is_due = counted(m, self.quarter_cycles - 1, 1, "cycles_left", restart=steps | self.is_idle)
        # The last symbol is driven, so nothing is left when no driven one is.
        m.d.comb += [self.is_idle.eq(driven == 0), steps.eq(is_due), self.reply.eq(samples[2:])]

        with m.If(self.is_idle):
            m.d.sync += self.drives.eq(0)
            writer, reader = Const(ADDRESS, 8), Const(ADDRESS | 1, 8)
            for transfer, octets in {
                Transfer.WRITE: (writer, self.register, self.value),
                Transfer.SELECT: (writer, self.register),
                Transfer.READ: (reader, None),
            }.items():
                with m.If(self.start & (self.transfer == transfer)):
                    pairs = zip((levels, driven, clocked), _symbols(*octets), strict=True)
                    m.d.sync += [register.eq(value) for register, value in pairs]
        with m.Elif(steps):
            m.d.sync += quarter.eq(quarter + 1)
            with m.If(quarter == 0):
                # The camera may take the line as soon as the clock falls.
                m.d.sync += [self.sioc.eq(~clocked[0]), self.drives.eq(self.drives & driven[0])]
            with m.Elif(quarter == 1):
                m.d.sync += [self.siod.eq(levels[0]), self.drives.eq(driven[0])]
            with m.Elif(quarter == 2):
                m.d.sync += self.sioc.eq(1)
            with m.Else():
                m.d.sync += [register.eq(register >> 1) for register in (levels, driven, clocked)]
                with m.If(clocked[0]):
                    m.d.sync += samples.eq(Cat(self.heard, samples))
        return m
