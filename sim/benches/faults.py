"""Malformed input, aborts and resets. A good frame follows each, and must be bit-exact."""

from dataclasses import replace

import cocotb
import numpy as np
from cocotbext.axi import AxiResp

from ace_hw.cosim.script import write_tables
from ace_hw.gateware.shell.registers import MAX_WIDTH, REGISTERS

from .harness import Bench, bench_test
from .registers import after_reset

WIDTH, HEIGHT = 9, 4


def malformed(lines):
    """Input for frames of 9×4 beats, with the heights that get scored and its faults."""
    whole = [WIDTH] * HEIGHT
    stray = lines(4, WIDTH, WIDTH, starts_frame=False)
    return [
        (lines(9, 5, 9, 9), [4], {"early_eol": 1}),
        (lines(1, 9, 9, 8), [4], {"early_eol": 2}),
        (lines(9, 10, 9, 9), [4], {"late_eol": 1}),
        (lines(30, 9, 9, 300), [4], {"late_eol": 2}),
        (lines(*whole, ends_line=False), [4], {"late_eol": 1}),
        (lines(9, 12, ends_line=False), [2], {"late_eol": 1, "early_sof": 1}),
        (lines(9, 9, 9), [3], {"early_sof": 1}),
        (lines(9, 9, 4, ends_line=False), [3], {"early_sof": 1}),
        (lines(9, 9, 9, 8, ends_line=False), [4], {"early_sof": 1}),
        (lines(1, ends_line=False), [1], {"early_sof": 1}),
        (lines(*whole, 9, 9), [4], {"late_sof": 1}),
        (np.concatenate([stray, lines(*whole), stray]), [4], {"late_sof": 2}),
    ]


@bench_test
@cocotb.parametrize(stalls=[0, 0.4])
async def each_fault_is_repaired_flagged_and_counted(dut, stalls):
    bench = await Bench.start(dut)
    bench.pause(bench.source, stalls)
    bench.pause(bench.sink, stalls)
    setup = await bench.run(bench.setup(WIDTH, HEIGHT))
    for beats, heights, faults in malformed(bench.lines):
        before = bench.oracle.faults.copy()
        bench.send(setup, beats, bench.frame(setup))
        assert len(bench.expected) == setup.width * (sum(heights) + HEIGHT)
        assert bench.oracle.faults - before == faults
        await bench.check()
        await bench.write(events=-1)
        bench.oracle.events.clear()


@bench_test
async def joining_in_mid_frame_drops_the_rest_of_it(dut):
    bench = await Bench.start(dut)
    setup = bench.setup()
    bench.send(setup, bench.frame(setup)[17 * bench.lanes :], bench.frame(setup))
    await bench.run(setup)
    await bench.check()
    assert bench.oracle.faults == {"late_sof": 1}


@bench_test
async def a_frame_under_an_illegal_size_is_dropped(dut):
    bench = await Bench.start(dut)
    setup = bench.setup(WIDTH, HEIGHT)
    widths = 0, bench.max_width + bench.lanes, 2 * MAX_WIDTH + setup.width, *range(1, bench.lanes)
    for size in {"height": 0}, *({"width": width} for width in widths):
        bench.send(await bench.run(replace(setup, **size)), bench.frame(setup), bench.frame(setup))
        await bench.source.wait()
        await bench.check()
        bench.send(await bench.run(setup))
        await bench.check()
    assert bench.oracle.faults == {"illegal_size": 2 * (1 + len(widths))}


@bench_test
async def a_run_of_random_damage_does_not_wedge_the_core(dut):
    bench = await Bench.start(dut)
    for width, height in (1, 3), (2, 2), (10, 3):
        setup = await bench.run(bench.setup(width, height))
        frames = [bench.traffic.damaged(bench.frame(setup)) for _ in range(5)]
        bench.send(setup, *frames, bench.frame(setup))
        await bench.check()


@bench_test
async def abort_ends_a_frame_whose_source_has_gone_quiet(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(WIDTH, HEIGHT))
    bench.send(setup, bench.lines(WIDTH, WIDTH))
    await bench.settle(setup)
    assert await bench.is_busy()
    await bench.control("run", "abort")
    waiting = bench.frame(setup)
    await bench.check()
    bench.offer(waiting)
    await bench.settle(setup)
    await bench.check()
    await bench.control("run")
    bench.expect(setup, waiting)
    await bench.check()


@bench_test
async def abort_ends_a_frame_at_a_line_end_while_pixels_flow(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(WIDTH, 40))
    beats = bench.frame(setup)
    bench.offer(beats)
    await bench.cycles(50)
    await bench.control("run", "abort")
    await bench.settle(setup)
    taken = bench.taken
    assert 40 < taken / bench.lanes < 120
    bench.expect(setup, beats[:taken])
    await bench.check()

    await bench.control("run")
    bench.expect(setup, beats[taken:])
    bench.send(setup)
    await bench.check()
    assert bench.oracle.faults == {"late_sof": 1}


@bench_test
async def abort_spares_the_first_beat_of_a_frame_that_waits_for_room(dut):
    bench = await Bench.start(dut)
    bench.sink.pause = True
    setup = await bench.run(bench.setup(1, 1))
    for _ in range(bench.pipeline.buffer.limit + 8):
        bench.send(setup)
        await bench.settle(setup)
    assert await bench.is_busy()
    await bench.control("run", "abort")
    await bench.control("run")
    bench.sink.pause = False
    await bench.check()


@bench_test
async def a_reset_in_a_bus_access_restores_the_registers_and_keeps_the_tables(dut):
    bench = await Bench.start(dut)
    words, height = write_tables(bench.model), REGISTERS["height"].address
    first, last = words[0], words[-1]
    for delay in range(40):
        # The last word is given its own value, so it is the same whether or not the write lands.
        bench.bus.init_write(last.address, last.value.to_bytes(4, "little"))
        bench.bus.init_write(height, bytes([7, 0, 0, 0]))
        bench.bus.init_read(first.address, 4)
        await bench.cycles(delay)
        await bench.reset()
        assert await bench.load(last.address) == (AxiResp.OKAY, last.value), delay
    assert await bench.read_all() == after_reset(bench)
    bench.send(await bench.run(bench.setup(16, 12)))
    await bench.check()


@bench_test
async def a_reset_in_a_frame_leaves_nothing_behind(dut):
    """The native loop tries every cycle; this takes a sample."""
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(WIDTH, HEIGHT))
    period = bench.pipeline.frame_period(setup.width, HEIGHT)
    for delay in range(3, period, period // 7):
        bench.send(setup)
        await bench.cycles(delay)
        await bench.reset()
        bench.send(await bench.run(setup))
        await bench.check()
