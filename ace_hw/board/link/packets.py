"""Packets: flags, escapes and the CRC, with a buffer each way. The CRC takes a bit a cycle."""

from amaranth import Cat, Module, Mux, ResetInserter, Signal, Value
from amaranth.lib import wiring
from amaranth.lib.crc import Processor, catalog
from amaranth.lib.wiring import In, Out

from ...gateware.memories.ram import Ram
from ...gateware.stage import Block, counted, delayed
from ..protocol import BUFFER_BYTES, CRC_BYTES, ESCAPE, ESCAPED_BIT, FLAG, HEADER, crc_of
from .states import States
from .uart import UartReceiver, UartTransmitter

#: A sound request, as its holder sees it. It is held from `is_held` until a pulse on `release`. A
#: pulse on `take` moves `byte` on; `has_byte` and `is_exhausted` are both low until it has.
REQUEST = wiring.Signature(
    {
        **dict.fromkeys(("is_held", "has_byte", "is_exhausted"), Out(1)),
        **{"byte": Out(8), "take": In(1), "release": In(1)},
    }
)

#: A response, as its writer sees it. It is kept until `clear`, and can be sent many times.
RESPONSE = wiring.Signature(
    {
        **dict.fromkeys(("clear", "push", "send"), Out(1)),
        **{"byte": Out(8), "is_full": In(1), "is_idle": In(1)},
    }
)

#: A response counts as full while it still has room for a word and its last two bytes.
_SPARE_BITS = 3
#: The CRC of any bytes that end with their own.
_RESIDUE = int.from_bytes(crc_of(crc_of(b"")), "little")


def _serial_crc(m: Module, restart: Value) -> Processor:
    crc = catalog.CRC32_ISO_HDLC(data_width=1).create()
    m.submodules.crc = ResetInserter(restart)(crc)
    return crc


def _is_zero(m: Module, value: Value, step: int, name: str) -> Value:
    """A cycle late, with a register for every `step` bits to keep the logic shallow."""
    parts = Cat(value[start : start + step] == 0 for start in range(0, len(value), step))
    return delayed(m, parts, name).all()


class PacketReceiver(Block):
    """Holds each packet that has a header and a right CRC. Meanwhile it is deaf."""

    def __init__(self, *, divisor: int) -> None:
        super().__init__({"rx": In(1, init=1), "request": Out(REQUEST)})
        self.uart = self.add("uart", UartReceiver(divisor=divisor))
        self.ram = self.add("ram", Ram(width=8, depth=BUFFER_BYTES))

    def elaborate(self, platform: object) -> Module:
        m, uart, ram, request = self.module(), self.uart, self.ram, self.request
        m.d.comb += uart.rx.eq(self.rx)
        is_flag = delayed(m, uart.data == FLAG, "is_flag")
        is_escape = delayed(m, uart.data == ESCAPE, "is_escape")
        hears = uart.valid & ~request.is_held
        stores = delayed(m, hears & ~is_flag & ~is_escape, "stores", reset_less=False)
        ends = delayed(m, hears & is_flag, "ends", reset_less=False)
        restarts = Signal(init=1)

        crc = _serial_crc(m, restarts)
        octet = Signal(8, reset_less=True)
        follows_escape = Signal()
        is_summed = counted(m, len(octet), crc.valid, "bits_left", restart=stores)
        is_summing = Signal()
        m.d.sync += is_summing.eq(stores | is_summing & ~is_summed)
        m.d.comb += [crc.data.eq(octet[0]), crc.valid.eq(is_summing & ~is_summed)]
        with m.If(uart.valid):
            m.d.sync += octet.eq(uart.data ^ Mux(follows_escape, ESCAPED_BIT, 0))
            m.d.sync += follows_escape.eq(is_escape)
        with m.Elif(crc.valid):
            m.d.sync += octet.eq(octet >> 1)

        # One address serves for filling and then for reading. Its top bit means overflow.
        address = Signal(range(2 * BUFFER_BYTES), reset_less=True)
        # The bytes that are not the CRC, less one, so that the sign means none.
        unread = Signal(range(-1 - CRC_BYTES, BUFFER_BYTES), reset_less=True)
        steps = delayed(m, stores | request.take, "steps")
        is_too_long = Signal()
        has_header = counted(m, HEADER.size + CRC_BYTES, stores, "header_left", restart=restarts)
        is_sound = _is_zero(m, crc.crc ^ _RESIDUE, 8, "crc_matches") & has_header & ~is_too_long
        accepts = delayed(m, ends & is_sound, "accepts", reset_less=False)
        m.d.sync += restarts.eq(ends & ~is_sound | request.release)
        with m.If(steps):
            m.d.sync += address.eq(address + 1)
            m.d.sync += unread.eq(unread + Cat(1, request.is_held).as_signed())
        with m.If(stores & address[-1]):
            m.d.sync += is_too_long.eq(1)
        with m.If(accepts):
            m.d.sync += [request.is_held.eq(1), address.eq(0)]
        with m.If(restarts):
            m.d.sync += [request.is_held.eq(0), address.eq(0), is_too_long.eq(0)]
            m.d.sync += unread.eq(-1 - CRC_BYTES)

        is_settled = counted(m, ram.latency, 1, "settling", restart=request.take | ~request.is_held)
        may_read = is_settled & ~request.take
        m.d.sync += [
            request.has_byte.eq(may_read & ~unread[-1]),
            request.is_exhausted.eq(may_read & unread[-1]),
        ]
        m.d.comb += [
            ram.write_address.eq(address),
            ram.write_enable.eq(stores),
            ram.write_data.eq(octet),
            ram.read_address.eq(address),
            request.byte.eq(ram.read_data),
        ]
        return m


class PacketTransmitter(Block):
    def __init__(self, *, divisor: int) -> None:
        super().__init__({"response": In(RESPONSE), "tx": Out(1, init=1)})
        self.uart = self.add("uart", UartTransmitter(divisor=divisor))
        self.ram = self.add("ram", Ram(width=8, depth=BUFFER_BYTES))

    def elaborate(self, platform: object) -> Module:
        m, uart, ram, response = self.module(), self.uart, self.ram, self.response
        s = States(
            m,
            "idle awaiting_flag flagging choosing loading summing classifying "
            "awaiting_escape escaping awaiting_byte putting",
        )
        length = Signal(range(BUFFER_BYTES))
        with m.If(response.push):
            m.d.sync += length.eq(length + 1)
        with m.If(response.clear):
            m.d.sync += length.eq(0)
        m.d.sync += response.is_full.eq(length[_SPARE_BITS:].all())

        address = Signal.like(length, reset_less=True)
        at_end = _is_zero(m, address ^ length, 5, "at_end")
        in_crc = Signal(reset_less=True)
        octet = Signal(8, reset_less=True)
        crc = _serial_crc(m, s.idle)
        # Fed its own lowest bit, the CRC's register merely shifts, and so comes out bit by bit.
        m.d.comb += [crc.data.eq(Mux(in_crc, ~crc.crc[0], octet[0])), crc.valid.eq(s.summing)]
        with m.If(s.loading):
            m.d.sync += [octet.eq(ram.read_data), in_crc.eq(at_end)]
        with m.If(s.summing):
            m.d.sync += octet.eq(Cat(octet[1:], Mux(in_crc, crc.crc[0], octet[0])))
        with m.If(s.loading & ~at_end):
            m.d.sync += address.eq(address + 1)
        with m.If(s.idle):
            m.d.sync += address.eq(0)

        at_last_bit = counted(m, len(octet) - 1, 1, "bits_left", restart=~s.summing)
        is_over = counted(m, CRC_BYTES, s.loading & at_end, "crc_bytes_left", restart=s.idle)
        is_special = delayed(m, (octet == FLAG) | (octet == ESCAPE), "is_special")
        s.leave(s.idle, (response.send, s.awaiting_flag))
        s.leave(s.awaiting_flag, (uart.is_idle, s.flagging))
        s.leave(s.flagging, (is_over, s.idle), to=s.choosing)
        s.leave(s.choosing, (is_over, s.awaiting_flag), to=s.loading)
        s.leave(s.loading, to=s.summing)
        s.leave(s.summing, (at_last_bit, s.classifying))
        s.leave(s.classifying, to=s.awaiting_escape)
        s.leave(s.awaiting_escape, (~is_special, s.awaiting_byte), (uart.is_idle, s.escaping))
        s.leave(s.escaping, to=s.awaiting_byte)
        s.leave(s.awaiting_byte, (uart.is_idle, s.putting))
        s.leave(s.putting, to=s.choosing)
        s.connect()

        plain = octet ^ Mux(is_special, ESCAPED_BIT, 0)
        m.d.comb += [
            uart.data.eq(Mux(s.putting, plain, Mux(s.escaping, ESCAPE, FLAG))),
            uart.start.eq(s.flagging | s.escaping | s.putting),
            self.tx.eq(uart.tx),
            response.is_idle.eq(s.idle),
            ram.write_address.eq(length),
            ram.write_enable.eq(response.push),
            ram.write_data.eq(response.byte),
            ram.read_address.eq(address),
        ]
        return m
