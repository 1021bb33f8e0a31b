"""AXI4-Lite, reduced to one access at a time that takes as long as it likes."""

from amaranth import Module, Mux, Signal
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ..stage import Block
from .registers import ADDRESS_BITS

OKAY, SLVERR = 0b00, 0b10

#: As the manager sees it.
AXI_LITE = wiring.Signature(
    {
        **{"awvalid": Out(1), "awready": In(1), "awaddr": Out(ADDRESS_BITS)},
        **{"wvalid": Out(1), "wready": In(1), "wdata": Out(32), "wstrb": Out(4)},
        **{"bvalid": In(1), "bready": Out(1), "bresp": In(2)},
        **{"arvalid": Out(1), "arready": In(1), "araddr": Out(ADDRESS_BITS)},
        **{"rvalid": In(1), "rready": Out(1), "rdata": In(32), "rresp": In(2)},
    }
)

#: The request is steady from the pulse on `start` to the pulse on `done`, which brings the reply.
ACCESS = wiring.Signature(
    {
        **{"start": Out(1), "address": Out(ADDRESS_BITS), "is_write": Out(1), "data": Out(32)},
        **{"is_whole": Out(1), "done": In(1), "failed": In(1), "reply": In(32)},
    }
)


class AxiLiteTarget(Block):
    """Every output is a register. A response that is not taken holds up only its own kind."""

    def __init__(self) -> None:
        super().__init__({"bus": In(AXI_LITE), "access": Out(ACCESS)})

    def elaborate(self, platform: object) -> Module:
        m, bus, access = self.module(), self.bus, self.access
        is_busy = Signal()
        is_write = Signal(reset_less=True)
        wants_write = bus.awvalid & bus.wvalid & ~bus.bvalid
        wants_read = bus.arvalid & ~bus.rvalid
        # A write's response is pending when the next choice is made, so reads get their turn.
        m.d.sync += [
            bus.awready.eq(~is_busy & wants_write),
            bus.arready.eq(~is_busy & wants_read & ~wants_write),
            access.start.eq(bus.awready | bus.arready),
        ]
        with m.If(~is_busy):
            m.d.sync += [is_busy.eq(wants_write | wants_read), is_write.eq(wants_write)]

        address = Signal.like(access.address, reset_less=True)
        data = Signal(32, reset_less=True)
        is_whole = Signal(reset_less=True)
        with m.If(bus.awready):
            m.d.sync += [address.eq(bus.awaddr), data.eq(bus.wdata), is_whole.eq(bus.wstrb.all())]
        with m.If(bus.arready):
            m.d.sync += [address.eq(bus.araddr), is_whole.eq(1)]

        reply = Signal(32, reset_less=True)
        response = Mux(access.failed, SLVERR, OKAY)
        with m.If(bus.bready):
            m.d.sync += bus.bvalid.eq(0)
        with m.If(bus.rready):
            m.d.sync += bus.rvalid.eq(0)
        with m.If(~bus.rvalid):
            m.d.sync += [reply.eq(access.reply), bus.rresp.eq(response)]
        with m.If(access.done):
            m.d.sync += is_busy.eq(0)
            with m.If(is_write):
                m.d.sync += [bus.bvalid.eq(1), bus.bresp.eq(response)]
            with m.Else():
                m.d.sync += bus.rvalid.eq(1)
        m.d.comb += [
            bus.wready.eq(bus.awready),
            bus.rdata.eq(reply),
            access.address.eq(address),
            access.is_write.eq(is_write),
            access.data.eq(data),
            access.is_whole.eq(is_whole),
        ]
        return m
