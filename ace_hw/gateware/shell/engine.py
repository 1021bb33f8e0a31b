"""Video in, video and verdicts out: everything in the core but its control bus."""

from typing import Any

from amaranth import Module, ResetInserter, Signal
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS, SCORE_BITS, Architecture, require_between
from ...model.model import Model
from ..datapath import SETTINGS_LAYOUT, Datapath
from ..stage import Block, Timing, delayed, join
from ..stages.results import VERDICT_LAYOUT, Picture, Verdict
from ..stages.window import SHORTEST_LINE_CYCLES
from .framer import FAULTS_LAYOUT, START_CYCLES, Framer
from .registers import MAX_WIDTH, REGISTERS, model_values
from .video import OutputBuffer, SkidBuffer, video


class Pipeline(Block):
    """A frame takes `settings` as they are when it starts, or the last frame's while `hold`."""

    def __init__(
        self, architecture: Architecture, *, max_width: int, model: Model | None, reloadable: bool
    ) -> None:
        require_between("max width", max_width, 1, MAX_WIDTH)
        datapath = Datapath(architecture, max_width=max_width, model=model, reloadable=reloadable)
        super().__init__(
            {
                "i": In(video(PIXEL_BITS)),
                "o": Out(video(SCORE_BITS)),
                "settings": In(SETTINGS_LAYOUT),
                "verdict": Out(VERDICT_LAYOUT),
                "faults": Out(FAULTS_LAYOUT),
                **dict.fromkeys(("reset", "run", "hold", "abort"), In(1)),
                **dict.fromkeys(("busy", "has_verdict"), Out(1)),
                **{n: m for n, m in datapath.signature.members.items() if n.startswith("access_")},
            }
        )
        self.architecture, self.reloadable = architecture, reloadable
        self.initial_settings = {} if model is None else model_values(model.settings)
        has_window = architecture.illumination == "level" or architecture.smoothing > 1
        self.skid = self.add("skid", SkidBuffer(video(PIXEL_BITS)))
        self.framer = self.add("framer", Framer(max_width=max_width, paced=has_window))
        self.datapath = self.add("datapath", datapath)
        self.judge = self.add("judge", Verdict(max_width=max_width))
        self.picture = self.add("picture", Picture())
        #: From the framer's decision to send a beat to the output buffer's input.
        self._inner_latency = 1 + datapath.latency + 1 + self.picture.latency
        # `has_room` is two registers behind the buffer's level when the framer acts on it.
        buffer = OutputBuffer(bits=SCORE_BITS, in_flight=self._inner_latency + 2)
        self.buffer = self.add("buffer", buffer)

    def latency(self, width: int) -> int:
        """Cycles from a frame's first pixel to its first score, from idle and with no stalls."""
        entering = 2 + START_CYCLES
        return entering + self._beat_time(width, 0) + self._inner_latency + self.buffer.latency

    def frame_cycles(self, width: int, height: int) -> int:
        """Cycles from a lone frame's first pixel to its last score, both included."""
        last = self._beat_time(width, width * height - 1) - self._beat_time(width, 0)
        return self.latency(width) + last + 1

    def frame_period(self, width: int, height: int) -> int:
        """Cycles from one frame to the next, back to back."""
        flushing = self._beat_time(width, width * height) + self._inner_latency + 2
        return flushing + Datapath.CLEAR_CYCLES + 1 + START_CYCLES

    def _beat_time(self, width: int, index: int) -> int:
        """When the framer sends the beat that pushes score `index` out."""
        ahead = self.architecture.lookahead_rows * width + self.architecture.reach()[1]
        is_slow = self.framer.paced and width < SHORTEST_LINE_CYCLES
        return (index + ahead) * (SHORTEST_LINE_CYCLES if is_slow else 1)

    def elaborate(self, platform: Any) -> Module:
        m = self.module({name: self.reset for name in self.parts if name != "datapath"})
        framer, datapath, judge, picture = self.framer, self.datapath, self.judge, self.picture
        settings = Signal(
            SETTINGS_LAYOUT, name="current", init=self.initial_settings, reset_less=True
        )
        # The framer needs the new mode in its first idle cycle, so catching starts in the clear.
        is_between_frames = framer.is_idle | framer.clear
        with m.If(delayed(m, is_between_frames & ~self.hold | self.reset, "catches_settings")):
            m.d.sync += settings.eq(self.settings)
        mode = {flag: settings.mode[bit] for bit, flag in enumerate(REGISTERS["mode"].flags)}

        wiring.connect(m, wiring.flipped(self.i), self.skid.i)
        wiring.connect(m, self.skid.o, framer.i)
        join(m, framer.o, datapath.i)
        wiring.connect(m, self.buffer.o, wiring.flipped(self.o))
        m.d.comb += [
            framer.width.eq(settings.width),
            framer.height.eq(settings.height),
            framer.line_scan.eq(mode["line_scan"]),
            framer.run.eq(self.run),
            framer.abort.eq(self.abort),
            framer.has_room.eq(self.buffer.has_room),
            self.busy.eq(framer.busy),
            self.faults.eq(framer.faults),
            datapath.settings.eq(settings),
            datapath.clear.eq(framer.clear),
            datapath.reset.eq(self.reset),
            judge.height.eq(settings.height),
            judge.threshold.eq(settings.threshold),
            self.verdict.eq(judge.verdict),
            self.has_verdict.eq(judge.is_new),
            picture.enabled.eq(mode["picture"]),
            picture.black.eq(settings.picture_black),
            picture.shift.eq(settings.picture_shift),
        ]
        if self.reloadable:
            m.d.comb += datapath.access_in.eq(self.access_in)
            m.d.comb += self.access_out.eq(datapath.access_out)
        m.submodules.ends = ResetInserter(self.reset)(self._ends())
        return m

    def _ends(self) -> Module:
        """Hands the scores on, marks a frame's first, and tells the framer when padding is out."""
        m, scores, shown, out = Module(), self.datapath.o, self.picture.o, self.buffer.i
        join(m, scores, self.judge.i)
        Timing.of(scores).after(m, 1).drive(m, self.picture.i, delayed(m, scores.p.data, "score"))
        follows_padding = Signal(init=1)
        with m.If(shown.valid):
            m.d.sync += follows_padding.eq(shown.p.pad)
        m.d.sync += self.framer.flushed.eq(shown.valid & shown.p.pad & ~follows_padding)
        m.d.comb += [
            out.valid.eq(shown.valid & ~shown.p.pad),
            out.p.data.eq(shown.p.data),
            out.p.frame_start.eq(follows_padding),
            out.p.line_end.eq(shown.p.line_end),
        ]
        return m
