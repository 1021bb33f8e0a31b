"""Using the core, and one of its stages, in an Amaranth design of your own.

Run it to simulate the design and hold it to the golden model.
"""

import numpy as np
from amaranth import Module
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out
from amaranth.sim import Simulator
from skimage import data

import ace_hw
from ace_hw.gateware import FixedCore, Picture

WIDTH, HEIGHT = 24, 16


class Inspector(wiring.Component):
    """Pixels in; a lamp for the verdict, and the scores as greys for a display."""

    def __init__(self, model: ace_hw.Model) -> None:
        self.model, self.core = model, FixedCore(model, max_width=WIDTH)
        pixels = self.core.signature.members["i"].signature.flip()
        super().__init__({"pixels": In(pixels), "lamp": Out(1), "grey": Out(8), "shows": Out(1)})

    def elaborate(self, platform):
        m = Module()
        m.submodules.core = core = self.core
        m.submodules.picture = picture = Picture()
        wiring.connect(m, wiring.flipped(self.pixels), core.i)
        m.d.comb += [
            core.width.eq(WIDTH),
            core.height.eq(HEIGHT),
            self.lamp.eq(core.verdict.alarm),
            # A stage never stalls, so it has no ready signal to wait for.
            core.o.ready.eq(1),
            picture.i.valid.eq(core.o.valid),
            picture.i.payload.data.eq(core.o.payload.data),
            picture.enabled.eq(1),
            picture.black.eq(self.model.settings.picture_black),
            picture.shift.eq(self.model.settings.picture_shift),
            self.grey.eq(picture.o.payload.data),
            self.shows.eq(picture.o.valid),
        ]
        return m


def simulate(model: ace_hw.Model, image: np.ndarray) -> tuple[np.ndarray, bool]:
    inspector, greys, lamp = Inspector(model), [], []

    async def camera(context):
        context.set(inspector.pixels.valid, 1)
        for (y, x), pixel in np.ndenumerate(image):
            beat = {"data": int(pixel), "frame_start": x == y == 0, "line_end": x == WIDTH - 1}
            context.set(inspector.pixels.payload, beat)
            await context.tick().until(inspector.pixels.ready)
        context.set(inspector.pixels.valid, 0)

    async def display(context):
        while len(greys) < image.size:
            greys.extend(await context.tick().sample(inspector.grey).until(inspector.shows))
        lamp.append(context.get(inspector.lamp))

    simulator = Simulator(inspector)
    simulator.add_clock(1e-8)
    simulator.add_testbench(camera)
    simulator.add_testbench(display)
    simulator.run_until(1e-4)
    return np.reshape(greys, image.shape), bool(lamp[0])


if __name__ == "__main__":
    gravel = data.gravel()
    model = ace_hw.train(gravel[:256, :256], preset="tiny")
    image = gravel[300 : 300 + HEIGHT, 300 : 300 + WIDTH].copy()
    image[2:14, 4:20] = np.indices((12, 16)).sum(axis=0) % 2 * 255
    greys, lamp = simulate(model, image)

    scores, settings = ace_hw.score(model, image).astype(int), model.settings
    expected = ((settings.picture_black - scores) * 16 >> settings.picture_shift).clip(0, 255)
    print(f"{np.count_nonzero(greys != expected)} of {greys.size} greys differ")
    print(f"the lamp is {'on' if lamp else 'off'}")
