"""`ace-hw score` on video: its rate from a pipe, and its memory at ten times the length.

    python benchmarks/video.py [--preset NAME]

The rate is a ratio to `ace_hw.score` on the same 1920×1080 arrays, timed in turn with it.
"""

import argparse
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from pathlib import Path
from statistics import median

import av
import numpy as np
from skimage import data

import ace_hw
from ace_hw.architecture import DEFAULT_PRESET
from ace_hw.cli.outcome import table
from ace_hw.model.model import Array

HEIGHT, WIDTH = 1080, 1920
WARM_UP, TIMED, ROUNDS = 3, 20, 3
SCORE = [sys.executable, "-m", "ace_hw", "score"]
#: A child's `ru_maxrss` starts at its parent's, so it has to tell its own peak.
WITH_STATUS = (
    "from ace_hw.cli import main; assert main() == 0; print(open('/proc/self/status').read())"
)


def y4m(pixels: Array, layout: str) -> tuple[bytes, bytes]:
    """A header and a frame. 4:2:0 has video's narrower range of luma, as cameras give it."""
    header = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F25:1 C{layout}\n".encode()
    frame = av.VideoFrame.from_ndarray(pixels, "gray")
    planes = frame.to_ndarray(format="gray" if layout == "mono" else "yuv420p")
    return header, b"FRAME\n" + planes.tobytes()


def array_seconds(model: ace_hw.Model, pixels: Array) -> float:
    ace_hw.score(model, pixels)
    start = time.perf_counter()
    for _ in range(TIMED):
        ace_hw.score(model, pixels)
    return (time.perf_counter() - start) / TIMED


def pipe_seconds(model: Path, header: bytes, frame: bytes, should_fail: bool) -> float:
    """From one frame's verdict to the next's."""
    command = [*SCORE, model, "-", "--json-lines"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout

        def feed() -> None:
            with process.stdin as pipe:
                pipe.writelines([header, *[frame] * (WARM_UP + TIMED)])

        threading.Thread(target=feed).start()
        verdicts = [(time.perf_counter(), b'"alarm": true' in line) for line in process.stdout]
    times, alarms = zip(*verdicts, strict=True)
    assert alarms == (should_fail,) * (WARM_UP + TIMED)
    return (times[-1] - times[WARM_UP - 1]) / TIMED


def peak_megabytes(model: Path, pixels: Array, count: int) -> float:
    """Of scoring an H.264 file at 640×480, and writing its heat map as another."""
    path = model.with_name("web.mp4")
    with av.open(path, "w") as video:
        stream = video.add_stream("libx264", 25, {"preset": "ultrafast"}, width=640, height=480)
        for number in range(count):
            view = pixels[number % 512 :][:480, :640].copy()
            video.mux(stream.encode(av.VideoFrame.from_ndarray(view, "gray")))
        video.mux(stream.encode())
    command = [sys.executable, "-c", WITH_STATUS, "score", model, path]
    printed = subprocess.check_output([*command, "--video", model.with_name("heat.mp4")], text=True)
    return int(printed.split("VmHWM:")[1].split()[0]) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--preset", choices=ace_hw.PRESETS, default=DEFAULT_PRESET)
    preset = parser.parse_args().preset
    sound = np.pad(data.gravel(), ((0, HEIGHT), (0, WIDTH)), "symmetric")[:HEIGHT, :WIDTH].copy()
    scratched = sound.copy()
    scratched[500:508, 900:1100] = 255
    with warnings.catch_warnings(action="ignore"):
        model = ace_hw.train(np.vsplit(data.gravel(), 4), preset)
    lowest = [int(ace_hw.score(model, pixels).min()) for pixels in (sound, scratched)]
    model = model.with_settings(threshold=sum(lowest) // 2)

    rows = []
    with tempfile.TemporaryDirectory() as folder:
        model.save(path := Path(folder) / "model.npz")
        for layout, pixels in ("mono", sound), ("420jpeg", sound), ("420jpeg", scratched):
            fails = pixels is scratched
            rounds = [
                (array_seconds(model, pixels), pipe_seconds(path, *y4m(pixels, layout), fails))
                for _ in range(ROUNDS)
            ]
            rates = [f"{1 / median(seconds):.1f}" for seconds in zip(*rounds, strict=True)]
            ratio = median(on_arrays / piped for on_arrays, piped in rounds)
            rows.append((f"{layout}, {'failing' if fails else 'passing'}", *rates, f"{ratio:.2f}"))
        print(table(rows, ("Y4M frames", "arrays a second", "piped a second", "ratio")))
        for count in 50, 500:
            print(f"{count} frames: {peak_megabytes(path, sound, count):.0f} MB at most")


if __name__ == "__main__":
    main()
