"""Writing and reading the tables, and the lock on them."""

from cocotbext.axi import AxiResp

from ace_hw.cosim.script import write_tables
from ace_hw.gateware.shell.registers import table_entries
from ace_hw.model.untrained import random_model

from ..traffic import with_some_words
from .harness import Bench, VideoBench, bench_test


def last_words(bench):
    words = dict(write_tables(bench.model))
    for table in table_entries(bench.architecture):
        address = table.address + (4 << table.index_bits) - 4
        yield table, address, words[address]


async def assert_locked(bench):
    for _, address, word in last_words(bench):
        assert await bench.store(address, word ^ 1) == AxiResp.SLVERR
        assert await bench.load(address) == (AxiResp.SLVERR, 0)


async def assert_open_and_unchanged(bench):
    for _, address, word in last_words(bench):
        assert await bench.load(address) == (AxiResp.OKAY, word)


@bench_test
async def tables_are_locked_while_the_core_runs_or_is_busy(dut):
    bench = await Bench.start(dut)
    await assert_open_and_unchanged(bench)
    setup = await bench.run(bench.setup(16, 12))
    await assert_locked(bench)

    bench.sink.pause = True
    bench.send(setup)
    await bench.cycles(30)
    await bench.control()
    await assert_locked(bench)
    assert await bench.is_busy()
    bench.sink.pause = False
    await bench.check()
    await assert_open_and_unchanged(bench)


@bench_test
async def a_table_takes_only_whole_words_and_keeps_only_its_own_bits(dut):
    bench = await Bench.start(dut)
    for table, address, word in last_words(bench):
        assert await bench.store(address, word ^ 1, size=2) == AxiResp.SLVERR
        assert await bench.load(address) == (AxiResp.OKAY, word)
        assert await bench.store(address, 2**32 - 1) == AxiResp.OKAY
        assert await bench.load(address) == (AxiResp.OKAY, 2**table.word_bits - 1)
        assert await bench.store(address, word) == AxiResp.OKAY


@bench_test
async def a_model_is_swapped_between_frames_while_the_next_one_waits(dut):
    bench = await Bench.start(dut)
    old = await bench.run(bench.setup(16, 10))
    bench.send(old)
    donor = random_model(bench.architecture, 1, "extreme")
    VideoBench.model, tables = with_some_words(bench.rng, bench.model, donor, most=32)
    new = bench.setup(19, 9)
    bench.send(new)
    await bench.cycles(30)
    await bench.control()
    while await bench.is_busy():
        pass

    writes = [write for table in tables for write in table]
    for write in writes:
        assert await bench.store(*write) == AxiResp.OKAY
    for address, word in writes:
        assert await bench.load(address) == (AxiResp.OKAY, word), hex(address)
    assert await bench.read("frames") == 1
    await bench.run(new)
    await bench.check()
