"""Seeded input for a core: pixels, settings, and the ways in which a camera goes wrong."""

from dataclasses import dataclass, replace

import numpy as np

from ace_hw.architecture import (
    MAX_PICTURE_SHIFT,
    SCORE_BITS,
    WEDGE_BITS,
    WEDGE_FRACTION_BITS,
    signed_range,
)
from ace_hw.cosim.beats import FRAME_START, LINE_END, frame_beats, words_of
from ace_hw.cosim.script import Write
from ace_hw.gateware.shell.registers import table_entries
from ace_hw.model import golden
from ace_hw.model.model import SETTING_RANGES, TRACKING_SETTINGS, Array, Model, Settings
from ace_hw.model.plane import Plane

Rng = np.random.Generator


def random_pixels(rng: Rng, height: int, width: int, colour: bool = False) -> Array:
    """Noise, or else blocks of the extremes, which drive the window sums to their limits."""
    if colour:
        return np.dstack([random_pixels(rng, height, width) for _ in range(3)])
    if rng.random() < 0.75:
        return rng.integers(256, size=(height, width), dtype=np.uint8)
    y, x = np.ogrid[:height, :width]
    rows, columns = rng.integers(1, (height + 1, width + 1))
    return ((y // rows + x // columns + rng.integers(2)) % 2 * 255).astype(np.uint8)


@dataclass
class Traffic:
    """Streams for one core's input. Whatever goes wrong in them goes wrong in whole beats."""

    rng: Rng
    lanes: int = 1
    colour: bool = False

    def frame(self, width: int, height: int) -> Array:
        return frame_beats(random_pixels(self.rng, height, width, self.colour))

    def lines(self, *lengths: int, starts_frame: bool = True, ends_line: bool = True) -> Array:
        """Lines of so many beats. Without `ends_line`, the last is left open."""
        beats = self._noise(sum(lengths))
        beats[np.cumsum(lengths if ends_line else lengths[:-1], dtype=int) - 1, -1] |= LINE_END
        beats[0, 0] |= FRAME_START * starts_frame
        return beats.ravel()

    def damaged(self, words: Array) -> Array:
        """With a flag flipped, or a stretch lost or added, at a line's end or anywhere."""
        rng, beats = self.rng, words.reshape(-1, self.lanes).copy()
        ends = np.flatnonzero(beats[:, -1] & LINE_END)
        at = int(rng.integers(len(beats)))
        if len(ends) and rng.random() < 0.5:
            at = int(rng.choice(ends) + rng.integers(2)) % len(beats)
        count = int(2 ** rng.uniform(0, 6))
        match rng.integers(5):
            case 0:
                beats[at, 0] ^= FRAME_START
            case 1:
                beats[at, -1] ^= LINE_END
            case 2:
                beats = np.concatenate([beats[: max(at, 1)], beats[at + count :]])
            case 3:
                beats = beats[at:]
            case _:
                beats = np.insert(beats, at, self._noise(count), axis=0)
        return beats.ravel()

    def misflagged(self, words: Array, chance: float) -> Array:
        """With its flags lost, and each set by chance instead; but the last beat has tlast."""
        beats = words.reshape(-1, self.lanes) & ~np.uint32(FRAME_START | LINE_END)
        beats[self.rng.random(len(beats)) < chance, 0] |= FRAME_START
        beats[self.rng.random(len(beats)) < chance, -1] |= LINE_END
        beats[-1, -1] |= LINE_END
        return beats.ravel()

    def _noise(self, beats: int) -> Array:
        """None of it is zero, which is what the core fills a short line with."""
        return words_of(self.rng.integers(1, 256, (beats, self.lanes, *[3] * self.colour)))


def random_plane(rng: Rng) -> Plane:
    """Mostly one that a frame might have; sometimes any three words, so that the sum wraps."""
    if rng.random() < 0.2:
        return Plane(*rng.integers(*signed_range(WEDGE_BITS), 3).tolist())
    limits = np.array([64, 2, 2]) << WEDGE_FRACTION_BITS
    return Plane(*rng.integers(-limits, limits).tolist())


def with_some_words(
    rng: Rng, model: Model, donor: Model, most: int
) -> tuple[Model, list[list[Write]]]:
    """`model` with up to `most` words of each table from `donor`, and each table's writes.

    Each word takes a bus access, so a large table has only some of its words replaced.
    """
    tables, writes = {name: table.copy() for name, table in model.tables().items()}, []
    for entry in table_entries(model.architecture):
        table = tables[entry.name].reshape(-1)
        places = rng.permutation(len(table))[:most]
        table[places] = donor.tables()[entry.name].flat[places]
        addresses, words = entry.address + 4 * places, entry.words(table[places])
        writes.append(list(map(Write, addresses.tolist(), words.tolist())))
    maps = tuple(tables[f"map{index}"] for index in range(len(model.maps)))
    logs = tuple(tables.get(f"log{index}", log) for index, log in enumerate(model.logs))
    tone, tint = tables.get("tone"), tables.get("tint")
    return replace(model, tone=tone, tint=tint, maps=maps, logs=logs), writes


def with_random_settings(rng: Rng, model: Model, width: int = 24, height: int = 12) -> Model:
    """For frames of that size. Levels are mostly scores that occur, so that they matter."""
    architecture = model.architecture
    count, most = len(architecture.layers), architecture.max_weight_shift
    references = ["reference_grey", *("reference_blue", "reference_red") * architecture.colour]
    model = model.with_settings(
        enabled=tuple((rng.random(count) < 0.85).tolist()),
        shifts=tuple(rng.integers(most + 1, size=count).tolist()),
        **{name: int(rng.choice([0, 255, *rng.integers(256, size=4)])) for name in references},
        **{name: getattr(Settings, name) for name in TRACKING_SETTINGS},
    )
    noise = rng.integers(256, size=(12, 24, *[3] * architecture.colour), dtype=np.uint8)
    sample = golden.score(model, noise, Plane())
    scores = [*rng.choice(sample.ravel(), 9).tolist(), int(sample.min()), *signed_range(SCORE_BITS)]
    return model.with_settings(
        threshold=int(rng.choice(scores)),
        picture_black=int(rng.choice(scores)),
        picture_shift=int(rng.integers(MAX_PICTURE_SHIFT + 1)),
        **(_random_tracking(rng, sample, width, height) if architecture.tracking else {}),
    )


def _random_tracking(rng: Rng, scores: Array, width: int, height: int) -> dict[str, int]:
    """The edges and the baseline move, and most pixels are judged. Some settings are wild."""

    def level(low: float, high: float) -> int:
        return int(np.quantile(scores, rng.uniform(low, high)))

    def place(low: float, high: float, side: int) -> int:
        return int(rng.uniform(low, high) * side) * (rng.random() < 0.6)

    top, floor = level(0.55, 0.95), level(0.05, 0.55)
    settings = {
        "region_left": place(0, 0.15, width),
        "region_top": place(0, 0.15, height),
        "region_right": place(0.85, 1.1, width),
        "region_bottom": place(0.85, 1.1, height),
        "edge_left": place(0.1, 0.5, width),
        "edge_right": place(0.5, 0.9, width),
        "edge_run": int(rng.integers(1, 5)),
        "edge_level": level(0.05, 0.5),
        "baseline_top": top,
        "baseline_floor": floor,
        "baseline_step": min((top - floor) // int(2 ** rng.uniform(1, 7)) + 1, 255),
        "lift_ceiling": level(0.3, 1),
    }
    for name in settings:
        if rng.random() < 0.04:
            low, high = SETTING_RANGES[name]
            settings[name] = int(rng.choice([low, high, *rng.integers(low, high, 2)]))
    floor, top = sorted([settings["baseline_floor"], settings["baseline_top"]])
    return settings | {"baseline_floor": floor, "baseline_top": top}
