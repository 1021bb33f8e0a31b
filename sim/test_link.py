"""The link's gateware against what no driver would send."""

import random

import pytest
import serial
from amaranth.sim import Simulator

from ace_hw.board.link import BoardDesign, link_rams
from ace_hw.board.link.commands import Commands
from ace_hw.board.link.uart import UartReceiver
from ace_hw.board.protocol import (
    BUFFER_BYTES,
    BUS_PATIENCE_CYCLES,
    CRC_BYTES,
    ESCAPE,
    FLAG,
    HEADER,
    MAX_DATA_BYTES,
    VERSION,
    Decoder,
    Operation,
    Request,
    Response,
    Status,
    encode,
    frame_size,
)
from ace_hw.gateware import Core
from ace_hw.gateware.memories.ram import Ram
from ace_hw.gateware.shell.registers import IDENTITY, REGISTERS, table_entries
from sim.board_rig import ARCHITECTURE, FAULTS, LAST_REGISTER, board_port, spoilt
from tests.hardware import needs_verilator

pytestmark = pytest.mark.timeout(180)
#: A register that keeps all that is written to it, and the one after it does too.
SCRATCH = REGISTERS["wedge_origin"].address
TABLE = table_entries(ARCHITECTURE)[0].address


class Wire:
    """No retries: a request that the board misses fails the test."""

    def __init__(self, line):
        self.line, self.decoder, self.sequence = line, Decoder(), 0

    def packet(self, request):
        self.sequence = (self.sequence + 1) % 256
        return encode(request.payload(self.sequence))

    def send(self, data):
        """The first response after `data`."""
        self.line.write(data)
        while byte := self.line.read(1):
            for payload in self.decoder.feed(byte):
                assert self.decoder.damaged == 0
                return Response.parse(payload)
        pytest.fail("the board did not respond")

    def ask(self, request, *, after=b""):
        response = self.send(after + self.packet(request))
        assert response[:2] == (self.sequence, request.command)
        return response

    def word(self, address, *, after=b""):
        response = self.ask(Request(Operation.READ, address, 1, b"", 4), after=after)
        return int.from_bytes(response.data, "little")


def write(value, padding=b""):
    return Request(Operation.WRITE, SCRATCH, 1, value.to_bytes(4, "little") + padding, 4)


@pytest.fixture(scope="module")
def line():
    with board_port() as port, serial.Serial(port, timeout=30) as opened:
        yield opened


@pytest.fixture
def wire(line):
    wire = Wire(line)
    assert wire.ask(Request(Operation.HELLO)).data == bytes([VERSION])
    wire.ask(Request(Operation.RESET))
    return wire


@needs_verilator
class TestBoard:
    @pytest.mark.parametrize("fault", FAULTS)
    def test_a_fault_at_any_byte_voids_the_packet_and_no_other(self, wire, fault):
        rng, voided = random.Random(0), 0
        for value in 0x7E7D_7D7E, 0x5E00_FF5D, 0x1234_5678:
            for at in range(len(encode(write(value).payload(0)))):
                sound = wire.packet(write(value))
                at = min(at, len(sound) - 1)
                packet = (
                    sound[:at] + spoilt(sound[at], fault, rng) + sound[at + 1 :] + bytes([FLAG])
                )
                # A fault beside a flag can leave the packet whole.
                if Decoder().feed(packet):
                    assert wire.send(packet).status == Status.DONE
                    assert wire.word(SCRATCH) == value
                    wire.ask(write(0))
                else:
                    voided += 1
                    assert wire.word(SCRATCH, after=packet) == 0
        assert voided > 40

    def test_garbage_is_never_answered_and_writes_nothing(self, wire):
        rng = random.Random(1)
        wire.ask(write(0xC0FFEE))
        for _ in range(60):
            pieces = [
                bytes([FLAG]),
                bytes([ESCAPE]),
                rng.randbytes(rng.randrange(20)),
                bytes([rng.choice([0, 255, ESCAPE])]) * rng.randrange(300),
                wire.packet(write(1))[: -rng.randrange(3, 12)],
            ]
            garbage = b"".join(rng.choices(pieces, k=rng.randrange(1, 12)))
            assert wire.word(SCRATCH, after=garbage) == 0xC0FFEE

    def test_the_shortest_and_the_longest_packet(self, wire):
        for length in range(HEADER.size):
            stub = encode(Request(Operation.RESET).payload(200)[:length])
            assert wire.word(0, after=stub) == IDENTITY
        room = BUFFER_BYTES - CRC_BYTES - HEADER.size - 4
        assert wire.ask(write(7, bytes(room))).status == Status.DONE
        # The longer ones take the buffer's address all the way round.
        for excess in 1, 2, BUFFER_BYTES, 2 * BUFFER_BYTES:
            too_long = wire.packet(write(8, bytes(room + excess)))
            assert wire.word(SCRATCH, after=too_long) == 7

    def test_any_sound_packet_is_answered(self, wire):
        rng, statuses = random.Random(2), set()
        places = [0, 0x0C, 0x40, TABLE, frame_size(5, 4)]
        for _ in range(400):
            command = rng.randrange(16) << 4 | rng.choice([*Operation, rng.randrange(16)])
            argument = rng.choice([*places, rng.getrandbits(32)])
            items = rng.choice([0, 1, 2, 255, rng.randrange(256)])
            data = rng.randbytes(rng.choice([0, 3, 8, rng.randrange(MAX_DATA_BYTES)]))
            response = wire.ask(Request(command, argument, items, data))
            assert response.left <= items and len(response.data) <= BUFFER_BYTES - 4
            assert (response.status == Status.UNKNOWN_OPERATION) == (command & 15 > max(Operation))
            statuses.add(response.status)
        assert statuses == set(Status) - {Status.BUS_TIMEOUT}
        wire.ask(Request(Operation.RESET))
        assert wire.word(0) == IDENTITY

    def test_a_retry_gets_the_same_response_and_has_no_effect(self, wire):
        first = wire.ask(write(1))
        for _ in range(2):
            assert wire.send(encode(write(2).payload(wire.sequence))) == first
        assert wire.word(SCRATCH) == 1
        greeting = wire.send(encode(Request(Operation.HELLO).payload(wire.sequence)))
        assert greeting.data == bytes([VERSION])

    def test_bursts_say_where_they_stopped(self, wire):
        short = wire.ask(Request(Operation.WRITE, SCRATCH, 2, bytes([1, 2, 3, 4, 5]), 3))
        assert (short.left, short.status) == (1, Status.DATA_MISSING)
        assert (wire.word(SCRATCH), wire.word(SCRATCH + 4)) == (0x030201, 0)
        refused = wire.ask(Request(Operation.READ, LAST_REGISTER - 4, 5, b"", 1))
        assert refused[2:] == (bytes(2), 3, Status.BUS_ERROR)
        full = wire.ask(Request(Operation.READ, TABLE, 255, b"", 4))
        assert full.status == Status.DONE
        assert MAX_DATA_BYTES <= len(full.data) == 4 * (255 - full.left)


@pytest.mark.parametrize("divisor", [24, 33])
@pytest.mark.parametrize("rate", [0.97, 1.03])
def test_the_uart_bears_a_wrong_rate_and_a_glitch(divisor, rate):
    uart, sent, heard = UartReceiver(divisor=divisor), [0x00, 0xFF, 0x55, 0x80, 0x01, FLAG], []
    bits = [(0x200 | byte << 1) >> bit & 1 for byte in sent for bit in range(10)]
    levels = [bits[int(cycle * rate / divisor)] for cycle in range(int(len(bits) * divisor / rate))]

    async def bench(ctx):
        for level in [1, 0, 0, *[1] * 2 * divisor, *levels, *[1] * 2 * divisor]:
            ctx.set(uart.rx, level)
            *_, valid, data = await ctx.tick().sample(uart.valid, uart.data)
            heard.extend([data] * valid)

    simulator = Simulator(uart)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    assert heard == sent


def test_a_bus_that_never_answers_is_given_up_and_the_core_reset():
    commands, answer, resets = Commands(), bytearray(), []
    unread = list(Request(Operation.READ, 0x10, 2, b"", 4).payload(7))

    async def bench(ctx):
        request, response = commands.request, commands.response
        for signal in request.is_held, request.has_byte, response.is_idle:
            ctx.set(signal, 1)
        for cycle in range(2 * BUS_PATIENCE_CYCLES):
            ctx.set(request.byte, unread[0] if unread else 0)
            if ctx.get(response.push):
                answer.append(ctx.get(response.byte))
            if ctx.get(response.send):
                ctx.set(request.is_held, 0)
            resets.extend([cycle] * ctx.get(commands.resets_core))
            del unread[: ctx.get(request.take)]
            await ctx.tick()
        assert ctx.get(commands.is_idle) and not ctx.get(commands.bus.arvalid)

    simulator = Simulator(commands)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    assert Response.parse(bytes(answer)) == (7, 0xF2, b"", 2, Status.BUS_TIMEOUT)
    assert len(resets) == 1 and resets[0] > BUS_PATIENCE_CYCLES


def test_the_memories_that_are_counted_are_those_that_are_built():
    design = BoardDesign(Core(ARCHITECTURE, max_width=16), divisor=100)
    built = [(part.width, part.depth) for part in design.walk() if isinstance(part, Ram)]
    assert built == [(ram.width, ram.depth) for ram in link_rams()] == [(8, 512)] * 2
