"""Line-scan mode: one endless frame."""

from dataclasses import replace

import cocotb

from ace_hw.cosim.beats import FRAME_START
from ace_hw.gateware.shell.registers import REGISTERS, VERDICT

from .harness import Bench, bench_test


async def stop(bench):
    await bench.source.wait()
    await bench.cycles(2 * bench.pipeline.frame_period(bench.lanes, 1))
    await bench.control()
    await bench.check()


@bench_test
async def any_beat_starts_the_frame_and_each_block_of_rows_has_a_verdict(dut):
    bench = await Bench.start(dut)
    bench.pause(bench.source, 0.2)
    setup = await bench.run(bench.setup(24, 7, line_scan=True))
    await bench.write(interrupt_enable=REGISTERS["events"].mask("verdict"))
    verdicts = []

    async def serve_interrupts():
        while True:
            await dut.irq.rising_edge
            await bench.write(events=REGISTERS["events"].mask("verdict"))
            verdicts.append([REGISTERS[name].decode(await bench.read(name)) for name in VERDICT])

    cocotb.start_soon(serve_interrupts())
    bench.send(setup, bench.lines(*[24] * 31, starts_frame=False))
    assert (bench.expected & FRAME_START).nonzero()[0].tolist() == [0]
    bench.oracle.events.remove("verdict")
    await stop(bench)
    assert len(verdicts) == 5
    assert verdicts == [list(verdict[: len(VERDICT)]) for verdict in bench.oracle.verdicts]


@bench_test
async def clearing_run_ends_the_frame_at_a_line_end_and_run_resumes(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(11, 4, line_scan=True))
    beats = bench.frame(setup, rows=24)
    bench.offer(beats)
    await bench.cycles(70)
    await bench.control()
    await bench.settle(setup)
    taken = bench.taken
    assert 60 < taken / bench.lanes < 140
    bench.expect(setup, beats[:taken])
    await bench.check()

    await bench.control("run")
    bench.expect(setup, beats[taken:])
    await stop(bench)
    assert not bench.oracle.faults


@bench_test
async def tuser_restarts_the_frame_and_is_a_fault_only_in_mid_line(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(9, 2, line_scan=True))
    bench.send(
        setup, bench.lines(9, 9, 9), bench.lines(9, 4, ends_line=False), bench.lines(9, 3, 12, 9)
    )
    await stop(bench)
    assert bench.oracle.faults == {"early_sof": 1, "early_eol": 1, "late_eol": 1}


@bench_test
async def line_scan_chosen_during_a_frame_takes_the_very_next_beat(dut):
    bench = await Bench.start(dut)
    framed = await bench.run(bench.setup())
    endless = replace(framed, line_scan=True)
    bench.send(framed)
    bench.send(endless, bench.lines(*[framed.width // bench.lanes] * 5, starts_frame=False))
    await bench.cycles(20)
    await bench.write(mode=endless.registers()["mode"])
    await stop(bench)


@bench_test
async def frame_mode_chosen_during_the_flush_waits_for_tuser(dut):
    bench = await Bench.start(dut)
    endless = await bench.run(bench.setup(24, 3, line_scan=True))
    framed = replace(endless, line_scan=False)
    bench.send(endless)
    await bench.source.wait()
    await bench.cycles(10)
    await bench.control()
    await bench.write(mode=framed.registers()["mode"])
    await bench.control("run")
    bench.send(framed, bench.lines(24, starts_frame=False), bench.frame(framed))
    assert await bench.is_busy()
    await bench.check()
