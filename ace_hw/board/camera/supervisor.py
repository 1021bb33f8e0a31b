"""Does what a processor would: starts the core, and collects each of its verdicts."""

from amaranth import Cat, Module, Signal, signed
from amaranth.lib import memory
from amaranth.lib.wiring import In, Out
from amaranth.utils import exact_log2

from ...architecture import LEFT_OUT, SCORE_BITS
from ...gateware.shell.axi_lite import ACCESS
from ...gateware.shell.registers import FAULTS, REGISTERS
from ...gateware.stage import Block
from .ov7670 import Sensor
from .registers import ENTRY_WORDS, LOG_ENTRIES, LOGGED

_EVENTS = REGISTERS["events"]


class VerdictLog(Block):
    """The last `LOG_ENTRIES` verdicts, so that a slow host misses none. `commit` ends an entry."""

    def __init__(self) -> None:
        super().__init__(
            {
                **{
                    "write": In(1),
                    "place": In(range(ENTRY_WORDS)),
                    "word": In(32),
                    "commit": In(1),
                },
                **{"address": In(range(LOG_ENTRIES * ENTRY_WORDS)), "data": Out(32)},
                "count": Out(32),
            }
        )

    def elaborate(self, platform: object) -> Module:
        m = Module()
        m.submodules.words = words = memory.Memory(
            shape=32, depth=LOG_ENTRIES * ENTRY_WORDS, init=[]
        )
        read, write = words.read_port(), words.write_port()
        m.d.comb += [
            write.addr.eq(Cat(self.place, self.count[: exact_log2(LOG_ENTRIES)])),
            write.data.eq(self.word),
            write.en.eq(self.write),
            read.addr.eq(self.address),
            self.data.eq(read.data),
        ]
        m.d.sync += self.count.eq(self.count + self.commit)
        return m


class Supervisor(Block):
    """It must be reset while `enable` is low. The threshold is read again after each frame.

    Members:
        irq: the core's.
        is_whole: the frame that is being judged came whole from the camera.
        is_running: the core is ready for frames.
        judges, passes: a pulse for each verdict, and whether the latest was a sound frame's pass.
        write, place, word: for the log, which `judges` commits.
    """

    def __init__(self, sensor: Sensor) -> None:
        self.sensor = sensor
        super().__init__(
            {
                **{"access": Out(ACCESS), "enable": In(1), "irq": In(1), "is_whole": In(1)},
                **dict.fromkeys(("is_running", "judges", "passes", "write"), Out(1)),
                **dict.fromkeys(("threshold", "usual"), Out(signed(SCORE_BITS))),
                **{"place": Out(range(ENTRY_WORDS)), "word": Out(32)},
            }
        )

    def elaborate(self, platform: object) -> Module:
        m, access = Module(), self.access
        events, status = Signal(_EVENTS.width), Signal(REGISTERS["status"].width)
        lowest = Signal(signed(SCORE_BITS))
        kept = {"events": events, "status": status, "lowest": lowest}
        kept |= {"threshold": self.threshold, "picture_black": self.usual}
        starting = {
            "width": self.sensor.width,
            "height": self.sensor.height,
            "mode": 0,
            "interrupt_enable": _EVENTS.mask("verdict"),
            "events": _EVENTS.encode(-1),
            "control": REGISTERS["control"].mask("run"),
        }
        # Each step is a register, and the value to write to it or None to read it.
        before = [*starting.items(), ("threshold", None), ("picture_black", None)]
        after = [*((name, None) for name in LOGGED), ("events", events)]
        steps = [*before, *after]

        index, is_asking = Signal(range(len(steps))), Signal()
        is_waiting = index == len(before)
        m.d.comb += access.start.eq(self.enable & ~is_asking & (~is_waiting | self.irq))
        m.d.comb += access.is_whole.eq(1)
        m.d.sync += is_asking.eq(access.start | is_asking & ~access.done)
        with m.If(is_waiting):
            m.d.sync += self.is_running.eq(1)
        with m.If(access.done):
            m.d.sync += index.eq(index + 1)

        with m.Switch(index):
            for number, (name, value) in enumerate(steps):
                with m.Case(number):
                    m.d.comb += access.address.eq(REGISTERS[name].address)
                    if value is not None:
                        m.d.comb += [access.is_write.eq(1), access.data.eq(value)]
                    elif name in kept:
                        with m.If(access.done):
                            m.d.sync += kept[name].eq(access.reply)

        is_sound = self.is_whole & (events & _EVENTS.mask(*FAULTS) == 0)
        is_last = index == len(steps) - 1
        m.d.comb += [
            self.place.eq(index - len(before)),
            self.word.eq(access.reply),
            self.write.eq(access.done & (index >= len(before))),
        ]
        with m.If(access.done & is_last):
            m.d.comb += [self.word.eq(is_sound), self.judges.eq(1)]
            # A frame of which no pixel was judged raises no alarm in the core, but is no pass.
            is_clear = (status & REGISTERS["status"].mask("alarm") == 0) & (lowest != LEFT_OUT)
            m.d.sync += self.passes.eq(is_sound & is_clear)
            m.d.sync += index.eq(len(starting))
        return m
