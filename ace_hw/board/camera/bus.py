"""The bus in the camera design: the core's is shared, and the camera's registers sit above it."""

from amaranth import Cat, Const, Module, Mux, Signal, Value
from amaranth.lib import data
from amaranth.lib.wiring import In, Out

from ...gateware.shell.axi_lite import ACCESS, AXI_LITE, OKAY
from ...gateware.stage import Block, delayed
from .registers import BASE, CAMERA_REGISTERS, ENTRY_WORDS, LOG_BASE, LOG_ENTRIES, PIXELS_BASE
from .store import PIXELS, Unpacker

VALUES_LAYOUT = data.StructLayout({name: r.width for name, r in CAMERA_REGISTERS.items()})
WRITES_LAYOUT = data.StructLayout(
    {name: 1 for name, register in CAMERA_REGISTERS.items() if register.access != "read"}
)


class Arbiter(Block):
    """Makes the accesses of two parties on one AXI4-Lite bus, `first`'s before `second`'s."""

    def __init__(self) -> None:
        super().__init__({"first": In(ACCESS), "second": In(ACCESS), "bus": Out(AXI_LITE)})

    def elaborate(self, platform: object) -> Module:
        m, bus, parties = Module(), self.bus, (self.first, self.second)
        waiting, is_busy, turn = Signal(2), Signal(), Signal()
        chooses = ~is_busy & waiting.any()
        starts, is_answered = (
            delayed(m, chooses, "starts", reset_less=False),
            bus.bvalid | bus.rvalid,
        )
        m.d.sync += is_busy.eq(chooses | is_busy & ~is_answered)
        with m.If(chooses):
            m.d.sync += turn.eq(~waiting[0])

        def chosen(name: str) -> Value:
            return Mux(turn, getattr(self.second, name), getattr(self.first, name))

        is_write = chosen("is_write")
        for valid, ready, is_used in (
            (bus.awvalid, bus.awready, is_write),
            (bus.wvalid, bus.wready, is_write),
            (bus.arvalid, bus.arready, ~is_write),
        ):
            m.d.sync += valid.eq(starts & is_used | valid & ~ready)
        m.d.comb += [
            *(address.eq(chosen("address")) for address in (bus.awaddr, bus.araddr)),
            bus.wdata.eq(chosen("data")),
            bus.wstrb.eq(chosen("is_whole").replicate(len(bus.wstrb))),
            bus.bready.eq(1),
            bus.rready.eq(1),
        ]
        for number, party in enumerate(parties):
            m.d.sync += waiting[number].eq(party.start | waiting[number] & ~party.done)
            m.d.comb += [
                party.done.eq(is_answered & (turn == number)),
                party.failed.eq(Mux(is_write, bus.bresp, bus.rresp) != OKAY),
                party.reply.eq(bus.rdata),
            ]
        return m


class Decoder(Block):
    """Passes an access on to `core`, or answers it from the registers, the log or the store.

    The store's window is a queue. Each read gives the next four pixels, and one of its first
    address begins at the band's first pixel.
    """

    def __init__(self) -> None:
        super().__init__(
            {
                **{"access": In(ACCESS), "core": Out(ACCESS), "pixels": Out(PIXELS)},
                **{"values": In(VALUES_LAYOUT), "writes": Out(WRITES_LAYOUT)},
                **{"log_address": Out(range(LOG_ENTRIES * ENTRY_WORDS)), "log_data": In(32)},
            }
        )

    def elaborate(self, platform: object) -> Module:
        m, access, core, pixels = Module(), self.access, self.core, self.pixels
        address, is_read = access.address, ~access.is_write
        is_ours, is_pixels = address >= BASE, address >= PIXELS_BASE
        is_log = (address >= LOG_BASE) & (address < LOG_BASE + 4 * LOG_ENTRIES * ENTRY_WORDS)

        # Every access here takes as long as fetching four pixels does.
        steps = Signal(4 + Unpacker.latency + 1)
        m.d.sync += steps.eq(Cat(access.start & is_ours, steps))
        fetches, word = is_pixels & is_read, Signal(32)
        with m.If(steps[Unpacker.latency :][:4].any()):
            m.d.sync += word.eq(Cat(word[8:], pixels.pixel))
        m.d.comb += [
            pixels.rewind.eq(access.start & fetches & (address == PIXELS_BASE)),
            pixels.advance.eq(fetches & steps[:4].any()),
            self.log_address.eq(address[2:]),
        ]

        reply, is_allowed = Signal(32), Signal()
        with m.If(is_pixels | is_log):
            m.d.sync += [reply.eq(self.log_data), is_allowed.eq(is_read)]
        with m.Else():
            m.d.sync += [reply.eq(0), is_allowed.eq(0)]
        for name, register in CAMERA_REGISTERS.items():
            may_write = access.is_whole if register.access != "read" else Const(0)
            with m.If(address == BASE + register.address):
                m.d.sync += [reply.eq(self.values[name]), is_allowed.eq(is_read | may_write)]
                if register.access != "read":
                    m.d.comb += self.writes[name].eq(steps[0] & access.is_write & may_write)

        for name in "address", "is_write", "data", "is_whole":
            m.d.comb += getattr(core, name).eq(getattr(access, name))
        m.d.comb += [
            core.start.eq(access.start & ~is_ours),
            access.done.eq(core.done | steps[-1]),
            access.failed.eq(Mux(is_ours, ~is_allowed, core.failed)),
            access.reply.eq(Mux(is_ours, Mux(is_pixels, word, reply), core.reply)),
        ]
        return m
