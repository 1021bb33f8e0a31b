"""The camera design at its pins, at 640×480 with a real board's waits, against the golden model.

    python -m benchmarks.camera [--preset line] [-o monitor.png]

It powers up with a model of gravel, passes, gives up a frame, and fails on a patch of grass. The
picture is what the simulated monitor then shows. The photographs are scikit-image's, and CC0.
"""

import argparse
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage
from skimage import data

import ace_hw
from ace_hw.architecture import DEFAULT_PRESET
from ace_hw.board.camera.ov7670 import VGA
from ace_hw.fpga.camera_plan import fit_camera
from ace_hw.host.camera import Camera
from ace_hw.host.driver import Board
from ace_hw.host.simulated.camera_board import simulated_camera
from ace_hw.images.exposure import CameraSettings
from ace_hw.progress import show_progress
from sim.camera_rig import CHOSEN, RED, assert_in_turn, screen, verdict, verdicts


def view(photograph: np.ndarray, left: int, top: int) -> np.ndarray:
    """A frame of the photograph, which goes on in mirror images."""
    return np.pad(photograph, 512, mode="symmetric")[top:, left:][: VGA.height, : VGA.width]


def with_patch(frame: np.ndarray) -> np.ndarray:
    y, x = np.ogrid[: VGA.height, : VGA.width]
    share = ndimage.gaussian_filter((np.hypot((x - 410) / 60, (y - 200) / 44) < 1) * 1.0, 3)
    return np.rint(frame * (1 - share) + view(data.grass(), 300, 400) * share).astype(np.uint8)


def main(preset: str, output: Path) -> None:
    places = np.random.default_rng(0).integers(800, size=(9, 2))
    *training, unseen = (view(data.gravel(), *place) for place in places)
    model = ace_hw.train(training, preset=preset)
    model = replace(model, provenance={"camera": CHOSEN.to_dict()})
    # The good frames that are played are the two that the model likes best.
    good = sorted(training, key=lambda frame: -verdict(frame, model).lowest)[:2]
    images = [*good, with_patch(unseen)]
    assert [verdict(image, model).alarm for image in images] == [False, False, True]
    station = fit_camera(model, "ulx3s-85f", CameraSettings()).station

    with simulated_camera(model, images, station) as bench:
        started = time.monotonic()
        bench.show(range(2))
        with Board.open(bench.port, timeout=60) as board:
            camera = Camera(board)
            if camera.bands > 1:
                bench.show(range(1))
            captured = camera.capture()
            assert any(np.array_equal(captured, image) for image in good)
            print(
                f"A capture in {camera.bands} band(s) equals an image that was played.", flush=True
            )

            while not (pins := bench.wait(0.01)).passing:
                assert pins.microseconds < 2e6, "the pass pin never rose"
            rose = pins.microseconds / 1e6 - pins.passing_nanoseconds / 1e9
            print(f"The pass pin rose {rose:.2f} s after power-up.", flush=True)

            bench.show(range(3))
            found = verdicts(camera.watch(model), 4)
            assert_in_turn(found, [verdict(image, model) for image in images])
            print(f"{len(found)} verdicts in a row equal the golden model's: {found}", flush=True)

        bench.show(range(2, 3))
        assert bench.wait(2.2 * VGA.frame_seconds).alarm
        shown = bench.look()
        seconds = bench.wait().microseconds / 1e6
    Image.fromarray(shown.picture).save(output, optimize=True)
    np.testing.assert_array_equal(shown.picture, screen(images[2], RED, model, station.step))
    print(f"Each pixel of the screen is right. Across: {shown.across}. Down: {shown.down}.")
    print(f"The greatest disparity was {shown.disparity} bits.")
    print(f"{seconds:.2f} s of the board's time took {time.monotonic() - started:.0f} s.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--preset", default=DEFAULT_PRESET)
    parser.add_argument("-o", "--output", type=Path, default=Path("monitor.png"))
    args = parser.parse_args()
    show_progress()
    main(args.preset, args.output)
