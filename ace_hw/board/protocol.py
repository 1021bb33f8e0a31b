"""The serial protocol, as `docs/link.md` states it, and the host's half of its coding."""

import struct
import zlib
from enum import IntEnum
from typing import NamedTuple

VERSION = 1
BAUD = 1_000_000
#: The fewest clock cycles that a bit can last.
MIN_DIVISOR = 4

#: A packet lies between two flags. Within it, either of these bytes is sent as an escape and then
#: itself with one bit flipped.
FLAG, ESCAPE, ESCAPED_BIT = 0x7E, 0x7D, 0x20
CRC_BYTES = 4
#: Sequence number, operation and lanes, items, argument.
HEADER = struct.Struct("<BBBI")
#: The board's room for a request with its CRC, and for a response without.
BUFFER_BYTES = 512
#: The most data that always fits a request, or a response.
MAX_DATA_BYTES = 500
MAX_ITEMS = 255
#: No request with its response takes fewer of the board's cycles: twenty bytes of ten bits.
SHORTEST_EXCHANGE_CYCLES = 200 * MIN_DIVISOR
#: The core has this many cycles to answer an access. It needs fewer than a hundred.
BUS_PATIENCE_CYCLES = 1024
#: A frame's size is its last column in this many bits, and its last row in the rest of 32.
COLUMN_BITS = 12

#: The bytes of a colour pixel, as indices into RGB: UG934 has green lowest, then blue, then red.
COLOUR_ORDER = [1, 2, 0]

#: The self-test's pattern is PRBS-23: each bit is the sum of the ones this far before it.
PATTERN_TAPS = 23, 18
#: The checksum of the core's output is a signature register with the polynomial of CRC-32.
CHECKSUM_POLYNOMIAL, CHECKSUM_START = 0xEDB8_8320, 0xFFFF_FFFF


class Operation(IntEnum):
    HELLO = 0
    RESET = 1
    READ = 2
    WRITE = 3
    FRAME = 4
    STREAM = 5
    SELF_TEST = 6
    RESULTS = 7


class Status(IntEnum):
    DONE = 0
    UNKNOWN_OPERATION = 1
    DATA_MISSING = 2
    BUS_ERROR = 3
    BUS_TIMEOUT = 4


class Request(NamedTuple):
    operation: int
    argument: int = 0
    #: How many words, or bytes of pixels.
    items: int = 0
    data: bytes = b""
    #: How many of each word's low bytes travel.
    word_bytes: int = 0

    @property
    def command(self) -> int:
        return self.operation | (1 << self.word_bytes) - 1 << 4

    def payload(self, sequence: int) -> bytes:
        return HEADER.pack(sequence, self.command, self.items, self.argument) + self.data


class Response(NamedTuple):
    sequence: int
    command: int
    data: bytes
    #: How many of the request's items were not dealt with.
    left: int
    status: int

    @classmethod
    def parse(cls, payload: bytes) -> "Response | None":
        if len(payload) < 4:
            return None
        return cls(payload[0], payload[1], payload[2:-2], payload[-2], payload[-1])


def frame_size(width: int, height: int) -> int:
    """The argument of FRAME and SELF_TEST."""
    return width - 1 | height - 1 << COLUMN_BITS


def pattern_start(count: int) -> int:
    """The first `count` bits of the self-test's pattern, the earliest lowest."""
    older, newer = PATTERN_TAPS
    bits = (1 << older) - 1
    for index in range(older, count):
        bits |= ((bits >> index - older ^ bits >> index - newer) & 1) << index
    return bits & (1 << count) - 1


def crc_of(payload: bytes) -> bytes:
    return zlib.crc32(payload).to_bytes(CRC_BYTES, "little")


def encode(payload: bytes) -> bytes:
    """A packet as it goes on the wire. Its first flag ends whatever noise came before."""
    packet = payload + crc_of(payload)
    for special in ESCAPE, FLAG:
        packet = packet.replace(bytes([special]), bytes([ESCAPE, special ^ ESCAPED_BIT]))
    return bytes([FLAG, *packet, FLAG])


class Decoder:
    """Finds the sound packets in whatever bytes arrive, in bounded memory."""

    _LONGEST = BUFFER_BYTES + CRC_BYTES

    def __init__(self) -> None:
        self._packet = bytearray()
        self._flip = 0
        #: How many runs of bytes between flags were no packet.
        self.damaged = 0

    def feed(self, received: bytes) -> list[bytes]:
        """The payloads of the packets that these bytes complete."""
        payloads = []
        for byte in received:
            if byte == FLAG:
                packet, self._packet = bytes(self._packet), bytearray()
                payload, crc = packet[:-CRC_BYTES], packet[-CRC_BYTES:]
                if payload and len(packet) <= self._LONGEST and crc == crc_of(payload):
                    payloads.append(payload)
                elif packet:
                    self.damaged += 1
            elif byte != ESCAPE and len(self._packet) <= self._LONGEST:
                self._packet.append(byte ^ self._flip)
            self._flip = ESCAPED_BIT if byte == ESCAPE else 0
        return payloads
