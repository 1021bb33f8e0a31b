"""A core behind a serial port: all of a bitstream but its clock."""

from amaranth import Module, Signal
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ...architecture import require_between
from ...gateware import Core
from ...gateware.memories.ram import Ram
from ...gateware.stage import Block, delayed
from ...gateware.verilog import CoreInstance
from ..protocol import MIN_DIVISOR
from .commands import Commands
from .packets import PacketReceiver, PacketTransmitter
from .streams import Streams

_MAX_DIVISOR = 1 << 20


class BoardDesign(Block):
    """`core` and the host link, at `divisor` cycles a bit. `walk` leaves the core out.

    Members:
        rx, tx: the UART's pins. `rx` may change at any time.
        reset: of the link and the core. The domain needs none.
        alarm: the core's `irq`, for a lamp. The driver makes it follow the last frame's verdict.
        busy: a request is being carried out, or the self-test's pattern is flowing.
    """

    def __init__(self, core: Core | CoreInstance, *, divisor: int) -> None:
        require_between("the cycles in a bit", divisor, MIN_DIVISOR, _MAX_DIVISOR)
        pins = {"rx": In(1, init=1), "tx": Out(1, init=1)}
        super().__init__({**pins, "reset": In(1), "alarm": Out(1), "busy": Out(1)})
        self.core = core
        self.receiver = self.add("receiver", PacketReceiver(divisor=divisor))
        self.commands = self.add("commands", Commands())
        self.streams = self.add("streams", Streams.around(core))
        self.transmitter = self.add("transmitter", PacketTransmitter(divisor=divisor))

    def elaborate(self, platform: object) -> Module:
        link_reset = Signal(init=1, reset_less=True)
        streams_reset = Signal(init=1, reset_less=True)
        m = self.module(dict.fromkeys(self.parts, link_reset) | {"streams": streams_reset})
        m.submodules.core = core = self.core
        commands, streams = self.commands, self.streams
        wiring.connect(m, self.receiver.request, commands.request)
        wiring.connect(m, commands.response, self.transmitter.response)
        wiring.connect(m, commands.frame, streams.frame)
        wiring.connect(m, commands.bus, core.bus)
        wiring.connect(m, streams.pixels, core.i)
        wiring.connect(m, core.o, streams.scores)

        # The streams' reset outlasts the core's, so that nothing of an old frame stays in either.
        core_reset = Signal(init=1, reset_less=True)
        m.d.sync += [
            link_reset.eq(self.reset),
            core_reset.eq(link_reset | commands.resets_core),
            streams_reset.eq(link_reset | commands.resets_core | core_reset),
            self.busy.eq(~commands.is_idle | streams.is_generating),
        ]
        m.d.comb += [
            core.reset.eq(core_reset),
            self.receiver.rx.eq(self.rx),
            self.tx.eq(self.transmitter.tx),
            self.alarm.eq(delayed(m, core.irq, "alarm")),
        ]
        return m


def link_rams() -> list[Ram]:
    """The memories that the link adds to any core's."""
    ends = PacketReceiver(divisor=MIN_DIVISOR), PacketTransmitter(divisor=MIN_DIVISOR)
    return [end.ram for end in ends]
