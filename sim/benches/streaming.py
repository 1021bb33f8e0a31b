"""Well-formed frames: stalls, settings at frame boundaries, and starting and stopping."""

from dataclasses import replace

import cocotb

from .harness import Bench, bench_test


@bench_test
@cocotb.parametrize(idle=[0, 0.2, 0.7], back_pressure=[0, 0.2, 0.7])
async def frames_follow_back_to_back(dut, idle, back_pressure):
    bench = await Bench.start(dut, seed=round(100 * idle + 10 * back_pressure))
    bench.pause(bench.source, idle)
    bench.pause(bench.sink, back_pressure)
    setup = await bench.run(bench.setup(*bench.rng.integers((8, 6), (19, 11)).tolist()))
    bench.send(setup, bench.frame(setup), bench.frame(setup))
    await bench.check()


@bench_test
async def the_picture_comes_out_instead_of_the_scores(dut):
    bench = await Bench.start(dut)
    setup = bench.setup(17, 9, picture=True)
    setup = replace(setup, model=setup.model.with_settings(picture_black=40, picture_shift=7))
    bench.send(await bench.run(setup))
    assert len(set(bench.expected.tolist())) > 20
    await bench.check()


@bench_test
async def nothing_is_lost_when_the_sink_stalls_for_a_long_time(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup(24, 20))
    bench.send(setup, bench.frame(setup), bench.frame(setup))
    # The stalls begin in mid-frame, in the flush, and in the next frame.
    for moving in bench.pipeline.latency(setup.width) + 50, 24 * 12, 24 * 12:
        await bench.cycles(moving)
        bench.sink.pause = True
        await bench.cycles(5000)
        assert dut.m_axis_tvalid.value == 1
        bench.sink.pause = False
    await bench.check()


@bench_test
async def the_input_is_held_back_until_run(dut):
    bench = await Bench.start(dut)
    setup = bench.setup()
    await bench.write(**setup.registers())
    bench.send(setup)
    await bench.settle(setup)
    assert dut.s_axis_tready.value == 0 and bench.sink.empty() and not await bench.is_busy()
    await bench.control("run")
    await bench.check()


@bench_test
async def clearing_run_lets_the_frame_finish_and_starts_no_other(dut):
    bench = await Bench.start(dut)
    setup = await bench.run(bench.setup())
    bench.send(setup)
    waiting = bench.frame(setup)
    bench.offer(waiting)
    await bench.cycles(20)
    await bench.control()
    assert await bench.is_busy()
    await bench.check()
    await bench.control("run")
    bench.expect(setup, waiting)
    await bench.check()


@bench_test
async def settings_written_in_one_frame_take_effect_in_the_next(dut):
    bench = await Bench.start(dut)
    setups = [bench.setup(20, 12), bench.setup(13, 16, picture=True), bench.setup(9, 7)]
    await bench.run(setups[0])
    for setup in setups:
        bench.send(setup)
    for done, following in enumerate(setups[1:]):
        while await bench.read("frames") < done:
            pass
        await bench.cycles(60)
        await bench.write(**following.registers())
        assert await bench.read("frames") == done
    await bench.check()


@bench_test
async def hold_keeps_the_old_settings(dut):
    bench = await Bench.start(dut)
    old, new = await bench.run(bench.setup()), bench.setup(9, 8, picture=True)
    await bench.control("run", "hold")
    await bench.write(**new.registers())
    bench.send(old, bench.frame(old), bench.frame(old))
    await bench.check()
    await bench.control("run")
    bench.send(new)
    await bench.check()
