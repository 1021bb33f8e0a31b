"""All of the camera bitstream but its PLLs and its pins' buffers."""

import math

from amaranth import DomainRenamer, Module, ResetInserter, Signal
from amaranth.lib import cdc, wiring
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS, Architecture
from ...errors import InputError
from ...gateware import Core
from ...gateware.stage import Block
from ..link import BoardDesign
from ..monitor.dvi import LANES, Dvi
from ..monitor.screen import Screen
from .inspector import Inspector
from .ov7670 import XCLK_MHZ, Sensor
from .station import Station
from .video_ram import VideoRam

#: 800 by 525 of these make exactly 60 Hz. The serialiser sends two bits in each cycle of "shift".
PIXEL_MHZ = 25.2
#: Every domain but the core's.
CLOCKS = {"pclk": XCLK_MHZ, "pixel": PIXEL_MHZ, "shift": 5 * PIXEL_MHZ}
#: The core's clocks, in order of preference. The first is over twice the camera's pixel rate.
CORE_MHZ = 30, 50, 75, 100
#: More than the supervisor takes over a verdict.
_COLLECTING_CYCLES = 1000
_CAMERA_PINS = {
    **{"data": In(PIXEL_BITS), "href": In(1), "vsync": In(1), "reset_n": Out(1)},
    **{"sioc": Out(1), "siod_in": In(1), "siod_out": Out(1), "siod_enable": Out(1)},
}


def require_suitable(architecture: Architecture) -> None:
    if architecture.colour:
        raise InputError(
            "the camera design inspects the camera's luma alone, so it takes no colour model; "
            "train without --colour"
        )
    if architecture.illumination == "wedge":
        raise InputError(
            "the wedge needs a computer to fit each frame's plane, so the camera design cannot "
            "use it; train with another --preset, or with --illumination level"
        )


def core_clock(core: Core, sensor: Sensor, wanted: float | None = None) -> float:
    """A clock at which the core finishes each frame before the camera begins the next."""
    size = sensor.width, sensor.height
    flushing = core.pipeline.frame_period(*size) - sensor.width * sensor.height
    least = (flushing + _COLLECTING_CYCLES) / sensor.blank_seconds / 1e6
    for mhz in CORE_MHZ if wanted is None else [wanted]:
        if mhz >= least:
            return mhz
    raise InputError(
        f"this core needs a clock of {math.ceil(least)} MHz to finish a frame before the "
        f"camera begins the next, and would have {mhz:g}; give a faster --clock, or use a "
        "shorter lookahead"
    )


class CameraDesign(Block):
    """The inspector behind the link, and the screen that shows what it finds.

    Members:
        rx, tx, reset: as in `BoardDesign`, with `divisor` cycles a bit.
        data, href, vsync: from the camera, in the domain "pclk".
        reset_n, sioc, siod_*: to the camera.
        passing, alarm: each is the other's opposite.
        no_camera: for a lamp.
        tmds: two bits of each of the monitor's lanes, in the domain "shift".
    """

    def __init__(self, core: Core, station: Station, *, mhz: float, divisor: int) -> None:
        lamps = dict.fromkeys(("passing", "alarm", "no_camera"), Out(1))
        link = {"rx": In(1, init=1), "tx": Out(1, init=1), "reset": In(1)}
        super().__init__({**link, **_CAMERA_PINS, **lamps, "tmds": Out(2 * LANES)})
        self.inspector = Inspector(core, station, mhz=mhz)
        self.link = self.add("link", BoardDesign(self.inspector, divisor=divisor))
        self.screen = Screen(station.sensor, step=station.step)
        self.dvi = Dvi()

    @property
    def block_rams(self) -> int:
        """Those that it adds to the core's and the link's. The log fills one."""
        return 1 + sum(part.blocks for part in self.inspector.walk() if isinstance(part, VideoRam))

    def elaborate(self, platform: object) -> Module:
        m, link, inspector = self.module(), self.link, self.inspector
        adapter, setup, sccb = inspector.adapter, inspector.setup, inspector.setup.sccb
        m.submodules.siod = cdc.FFSynchronizer(self.siod_in, sccb.heard)
        m.d.sync += inspector.power_reset.eq(self.reset)
        m.d.comb += [
            link.reset.eq(self.reset),
            link.rx.eq(self.rx),
            self.tx.eq(link.tx),
            *(getattr(adapter, name).eq(getattr(self, name)) for name in ("data", "href", "vsync")),
            self.reset_n.eq(~setup.resets_camera),
            self.sioc.eq(sccb.sioc),
            self.siod_out.eq(sccb.siod),
            self.siod_enable.eq(sccb.drives),
            self.passing.eq(inspector.is_passing),
            self.alarm.eq(~inspector.is_passing),
            self.no_camera.eq(~inspector.guard.is_live),
        ]
        self._show(m)
        return m

    def _show(self, m: Module) -> None:
        inspector, screen, dvi = self.inspector, self.screen, self.dvi
        reset = Signal()
        m.submodules.pixel_reset = cdc.FFSynchronizer(self.reset, reset, o_domain="pixel", init=1)
        m.submodules.screen = DomainRenamer("pixel")(ResetInserter(reset)(screen))
        m.submodules.dvi = dvi
        # Each flag crosses by itself. No mixture of old and new ones shows a false pass.
        for name, flag in {
            "is_live": inspector.guard.is_live,
            "is_inspecting": inspector.is_inspecting,
            "is_passing": inspector.is_passing,
            "has_picture": inspector.store.has_picture,
        }.items():
            m.submodules[name] = cdc.FFSynchronizer(flag, screen.state[name], o_domain="pixel")
        wiring.connect(m, screen.picture, inspector.store.shown)
        m.d.comb += [
            inspector.heat.ram.shown_address.eq(screen.heat_address),
            screen.heat.eq(inspector.heat.ram.shown_data),
            dvi.reset.eq(reset),
            dvi.signal.eq(screen.signal),
            self.tmds.eq(dvi.tmds),
        ]
