"""Plays a script in Amaranth's own simulator: slow, but it needs no other program."""

from collections.abc import Sequence
from typing import Any

from amaranth.sim import Simulator

from ..gateware import Core
from .beats import Port
from .script import (
    BUS_PATIENCE,
    UNANSWERED,
    Read,
    Reply,
    Reset,
    Result,
    Step,
    Stream,
    Streamed,
    StreamRun,
    Write,
)


def run(core: Core, steps: Sequence[Step]) -> list[Result]:
    results: list[Result] = []

    async def bench(context: Any) -> None:
        for step in steps:
            if isinstance(step, Stream):
                results.append(await _stream(context, core, step))
            elif isinstance(step, Reset):
                context.set(core.reset, 1)
                await context.tick().repeat(step.cycles)
                context.set(core.reset, 0)
                results.append(Reply(0))
            else:
                results.append(await _access(context, core.bus, step))

    simulator = Simulator(core)
    simulator.add_clock(1e-8)
    simulator.add_testbench(bench)
    simulator.run()
    return results


async def _access(context: Any, bus: Any, step: Read | Write) -> Reply:
    is_write = isinstance(step, Write)
    request = [bus.awvalid, bus.wvalid] if is_write else [bus.arvalid]
    driven = {"awaddr": step[0], "araddr": step[0], "wdata": step[-1], "wstrb": 15}
    for name, value in (driven | {"bready": 1, "rready": 1}).items():
        context.set(getattr(bus, name), value)
    is_pending = True
    for _ in range(BUS_PATIENCE):
        for valid in request:
            context.set(valid, is_pending)
        watched = (bus.bvalid, bus.bresp, 0) if is_write else (bus.rvalid, bus.rresp, bus.rdata)
        *_, is_taken, is_done, response, value = await context.tick().sample(
            bus.awready | bus.arready, *watched
        )
        if is_done:
            return Reply(response, value)
        is_pending &= not is_taken
    return Reply(UNANSWERED)


async def _stream(context: Any, core: Core, step: Stream) -> Streamed:
    run = StreamRun(step, *Port.pair(len(core.i.p.data), len(core.o.p.data)))
    while run.prepare():
        context.set(core.i.p.as_value(), run.offered or 0)
        context.set(core.i.valid, run.offered is not None)
        context.set(core.o.ready, run.is_ready)
        *_, was_taken, has_arrived, arrived = await context.tick().sample(
            core.i.valid & core.i.ready, core.o.valid & core.o.ready, core.o.p.as_value()
        )
        run.clock(was_taken, arrived if has_arrived else None)
    context.set(core.i.valid, 0)
    context.set(core.o.ready, 0)
    return run.result()
