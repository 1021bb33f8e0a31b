"""From a camera's parallel video, on its own clock, to AXI4-Stream video on the core's."""

from amaranth import ClockDomain, Module, Signal
from amaranth.back import verilog
from amaranth.lib import cdc, fifo
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS
from ...gateware.shell.video import video
from ...gateware.stage import Block

_HEADER = """\
// ace_video_in: parallel video to AXI4-Stream video, across two clocks. Written by ace-hw.
//
// On pclk:  vsync is high between frames, and href while data is valid. Tie luma_only high to keep
//           the first of every two samples, which is the Y of YUYV.
// On aclk:  m_axis has tuser on a frame's first pixel, and tlast on a line's last. A pixel that
//           finds the queue of {depth} full is lost with the rest of its frame, and overflow then
//           stays high until clear.
// Registers start from their power-up values, so there is no reset.
"""


class VideoInput(Block):
    """Takes samples in the domain "pclk", which may stop at any time.

    Members:
        data, href, vsync: `href` is high while `data` is valid, and `vsync` between frames.
        luma_only: keep the first of every two samples. It must be steady.
        o: the pixels, in "sync".
        overflow: a pixel was lost, and with it the rest of its frame. High until `clear`.
    """

    def __init__(self, *, bits: int = PIXEL_BITS, depth: int = 32) -> None:
        self.depth = depth
        controls = dict.fromkeys(("href", "vsync", "luma_only", "clear"), In(1))
        super().__init__({"data": In(bits), **controls, "o": Out(video(bits)), "overflow": Out(1)})

    def elaborate(self, platform: object) -> Module:
        m = Module()
        # A pixel is held until the next sample shows whether it ends its line.
        held, is_held = Signal(self.o.p.shape()), Signal()
        m.submodules.queue = queue = fifo.AsyncFIFO(
            width=len(held.as_value()), depth=self.depth, w_domain="pclk", r_domain="sync"
        )
        data, href, vsync, was_vsync = Signal.like(self.data), Signal(), Signal(), Signal()
        is_chroma, is_first, is_dropping = Signal(), Signal(), Signal()
        m.d.pclk += [data.eq(self.data), href.eq(self.href), vsync.eq(self.vsync)]
        m.d.pclk += [was_vsync.eq(vsync), is_chroma.eq(self.luma_only & href & ~is_chroma)]

        has_pixel = href & ~vsync & ~is_chroma
        passes_on = is_held & (has_pixel | ~href)
        with m.If(passes_on):
            m.d.pclk += is_held.eq(0)
        with m.If(vsync):
            m.d.pclk += is_first.eq(1)
        with m.If(has_pixel):
            m.d.pclk += [held.data.eq(data), held.frame_start.eq(is_first)]
            m.d.pclk += [is_held.eq(1), is_first.eq(0)]
        with m.If(queue.w_en & ~queue.w_rdy):
            m.d.pclk += is_dropping.eq(1)
        with m.If(was_vsync & ~vsync):
            m.d.pclk += is_dropping.eq(0)

        beat = Signal.like(held)
        m.d.comb += [
            beat.eq(held),
            beat.line_end.eq(~href),
            queue.w_data.eq(beat),
            queue.w_en.eq(passes_on & ~is_dropping),
            self.o.p.eq(queue.r_data),
            self.o.valid.eq(queue.r_rdy),
            queue.r_en.eq(self.o.ready),
        ]
        # `is_dropping` lasts through a whole pulse of `vsync`, so the other clock cannot miss it.
        has_dropped = Signal()
        m.submodules.dropped = cdc.FFSynchronizer(is_dropping, has_dropped)
        m.d.sync += self.overflow.eq(has_dropped | self.overflow & ~self.clear)
        return m


def adapter_verilog(bits: int = PIXEL_BITS) -> str:
    """`ace_video_in.v`, for a core whose `s_axis_tdata` has `bits`."""
    m, adapter = Module(), VideoInput(bits=bits)
    m.submodules.adapter = adapter
    m.domains.pclk = pclk = ClockDomain(reset_less=True)
    m.domains.sync = sync = ClockDomain(reset_less=True)
    stream = adapter.o
    inputs = {name: getattr(adapter, name) for name in ("data", "href", "vsync", "luma_only")}
    inputs = {"pclk": pclk.clk, **inputs, "aclk": sync.clk, "clear": adapter.clear}
    inputs["m_axis_tready"] = stream.ready
    outputs = {
        "m_axis_tdata": stream.p.data,
        "m_axis_tvalid": stream.valid,
        "m_axis_tuser": stream.p.frame_start,
        "m_axis_tlast": stream.p.line_end,
        "overflow": adapter.overflow,
    }
    ports = {name: Signal(len(inner), name=name) for name, inner in (inputs | outputs).items()}
    m.d.comb += [inner.eq(ports[name]) for name, inner in inputs.items()]
    m.d.comb += [ports[name].eq(inner) for name, inner in outputs.items()]
    text = verilog.convert(
        m,
        name="ace_video_in",
        ports=list(ports.values()),
        emit_src=False,
        strip_internal_attrs=True,
    )
    return _HEADER.format(depth=adapter.depth) + text
