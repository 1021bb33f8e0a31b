"""The host's packet coding, and its half of the self-test."""

import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ace_hw.board.protocol import (
    BUFFER_BYTES,
    CHECKSUM_POLYNOMIAL,
    CHECKSUM_START,
    ESCAPE,
    FLAG,
    Decoder,
    Operation,
    Request,
    Response,
    encode,
    frame_size,
)
from ace_hw.cosim.beats import frame_beats
from ace_hw.host.self_test import checksum, pattern

seeded = settings(derandomize=True, database=None, deadline=None)
_BYTE = st.sampled_from([FLAG, ESCAPE, 0x5E, 0x5D, 0]) | st.integers(0, 255)
garbage = st.lists(_BYTE, max_size=60).map(bytes)
payloads = garbage.filter(len)


def test_the_wire_format_is_fixed():
    request = Request(Operation.READ, 0x04, items=1, word_bytes=4)
    assert encode(request.payload(0x7E)).hex(" ") == "7e 7d 5e f2 01 04 00 00 00 fd 72 63 cb 7e"
    assert Response.parse(bytes.fromhex("07 12 aa bb 01 03")) == (7, 0x12, b"\xaa\xbb", 1, 3)
    assert Response.parse(bytes(3)) is None
    assert frame_size(1920, 1080) == 0x0043_777F


@seeded
@given(st.lists(payloads, max_size=5), st.integers(1, 40))
def test_packets_survive_any_division_into_reads(sent, size):
    wire, decoder = b"".join(map(encode, sent)), Decoder()
    assert wire.count(FLAG) == 2 * len(sent)
    reads = [wire[start : start + size] for start in range(0, len(wire), size)]
    assert [payload for read in reads for payload in decoder.feed(read)] == sent
    assert decoder.damaged == 0


@seeded
@given(garbage, payloads, garbage)
def test_a_packet_is_found_amid_garbage(before, payload, after):
    assert Decoder().feed(before + encode(payload) + after) == [payload]


@pytest.mark.parametrize(("removed", "added"), [(1, 0), (0, 1), (1, 1)])
def test_a_fault_never_yields_another_payload_or_costs_the_next(removed, added):
    rng, lost = random.Random(0), 0
    for _ in range(30):
        payload = bytes(rng.choices([FLAG, ESCAPE, *rng.randbytes(4)], k=rng.randrange(4, 30)))
        packet = encode(payload)
        for at in range(len(packet)):
            for byte in FLAG, ESCAPE, rng.randrange(256):
                decoder = Decoder()
                spoilt = packet[:at] + bytes([byte] * added) + packet[at + removed :]
                found = decoder.feed(spoilt + encode(b"next"))
                assert found == [payload, b"next"] or (found == [b"next"] and decoder.damaged)
                lost += payload not in found
    assert lost > 1000


def test_an_endless_packet_is_dropped():
    decoder, longest = Decoder(), bytes([FLAG]) * BUFFER_BYTES
    assert decoder.feed(encode(longest + b"!") + encode(bytes(100_000))) == []
    assert decoder.feed(encode(longest)) == [longest]
    assert decoder.damaged == 2


@pytest.mark.parametrize("shape", [(1, 1), (1, 23), (3, 8), (61, 53)])
def test_the_pattern_is_that_of_a_shift_register(shape):
    register, bits = (1 << 23) - 1, []
    for _ in range(8 * shape[0] * shape[1]):
        bits.append(register & 1)
        register = register >> 1 | ((register ^ register >> 5) & 1) << 22
    assert np.array_equal(
        pattern(*shape[::-1]), np.packbits(bits, bitorder="little").reshape(shape)
    )


@seeded
@given(st.integers(1, 12), st.integers(1, 12), st.integers(0, 1000))
def test_the_checksum_is_that_of_a_signature_register(height, width, seed):
    scores = np.random.default_rng(seed).integers(-(2**15), 2**15, (height, width), np.int16)
    register = CHECKSUM_START
    for beat in frame_beats(scores).tolist():
        register = register >> 1 ^ (CHECKSUM_POLYNOMIAL if register & 1 else 0) ^ beat
    assert checksum(scores) == register
