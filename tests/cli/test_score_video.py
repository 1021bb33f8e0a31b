import io
import json
import os
import signal
import subprocess
import sys
import threading
import tracemalloc
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image

import ace_hw
from ace_hw.model.plane import Plane
from ace_hw.model.untrained import random_model
from tests.video import read_video, write_video, y4m, y4m_frame, y4m_header
from tests.weave import holed, save, small_model, weave

FRAMES = [weave(1), weave(2), holed(3), weave(4)]


def saved_scores(document):
    return [np.load(image["scores"]) for image in document["images"]]


@pytest.mark.parametrize("given", ["web.mkv", "web.npy", "-"])
def test_a_video_scores_as_its_frames_do(cli, workshop, monkeypatch, given):
    write_video(workshop / "web.mkv", FRAMES)
    np.save("web.npy", FRAMES)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(y4m(FRAMES))))
    document = cli("score", "model.npz", given, "-o", "out", "--json").document
    assert_array_equal(saved_scores(document), [ace_hw.score(small_model(), f) for f in FRAMES])
    times = [None] * 4 if given == "web.npy" else [0, 0.04, 0.08, 0.12]
    assert [(each["frame"], each["time"]) for each in document["images"]] == [*enumerate(times)]


def test_a_truncated_video_keeps_its_verdicts_and_the_next_file_is_scored(cli, workshop):
    path = write_video(workshop / "web.mkv", FRAMES)
    path.write_bytes(path.read_bytes()[:-1000])
    status, out, err = cli("score", "model.npz", "web.mkv", "clean.png")
    assert (status, err) == (2, "ace-hw: error: web.mkv: truncated after 3 frames\n")
    assert "FAIL  web.mkv[2] at 0.080 s: lowest" in out and "pass  clean.png" in out


def test_a_videos_outputs_replace_no_other_output_and_no_input(cli, workshop):
    write_video(workshop / "web.mkv", FRAMES)
    before = save(workshop / "in/web-0001.png", weave(9)).read_bytes()
    document = cli("score", "model.npz", "web.mkv", "in", "-o", "out", "--json").document
    assert len({image["scores"] for image in document["images"]}) == 5
    (workshop / "in/web-0001.png").rename("in/clean.png")
    (workshop / "out/web-0002.png").hardlink_to("in/clean.png")
    assert "is an input" in cli("score", "model.npz", "web.mkv", "in", "-o", "out").err
    assert (workshop / "out/web-0002.png").read_bytes() == before


def test_a_pipe_is_answered_frame_by_frame_until_it_is_stopped(workshop):
    command = [sys.executable, "-m", "ace_hw", "score", "model.npz", "-", "--json-lines"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*command, "--video", "heat.mp4"], **pipes) as process:
        process.stdin.write(y4m_header(FRAMES[0]))
        for number, pixels in enumerate(FRAMES):
            process.stdin.write(y4m_frame(pixels))
            process.stdin.flush()
            result = json.loads(process.stdout.readline())
            assert (result["frame"], result["alarm"]) == (number, number == 2)
        process.terminate()
        assert process.wait() == 128 + signal.SIGTERM
    assert len(read_video("heat.mp4")) == 4


def test_a_named_pipe_is_read_like_standard_input(cli, workshop):
    os.mkfifo("camera")
    threading.Thread(target=(workshop / "camera").write_bytes, args=[y4m(FRAMES)]).start()
    assert "FAIL  camera[2] at 0.080 s" in cli("score", "model.npz", "camera").out


def test_ten_times_the_length_takes_the_same_memory(workshop, monkeypatch):
    def peak(count):
        write_video(workshop / "web.mkv", [weave(shape=(16, 64))] * count)
        tracemalloc.start()
        assert ace_hw.cli.main(["score", "model.npz", "web.mkv", "--line-scan"]) == 0
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    monkeypatch.setattr(sys, "stdout", SimpleNamespace(write=len, flush=int, isatty=bool))
    ace_hw.score(small_model(), weave())
    _, short, long = map(peak, (2, 50, 500))
    assert long < short + 100_000  # The further frames are 460 kB, and their scores twice that.


@pytest.mark.parametrize("rows", [1, 3, 64])
def test_line_scan_scores_the_frames_as_one_web(cli, workshop, rows):
    web = np.vstack(FRAMES)[: rows * 4]
    np.save("web.npy", web.reshape(4, rows, -1))
    document = cli("score", "model.npz", "web.npy", "--line-scan", "-o", "out", "--json").document
    expected = np.split(ace_hw.score(small_model(), web, "golden"), 4)
    assert_array_equal(saved_scores(document), expected)
    assert document["warnings"] == []
    for number, (image, block) in enumerate(zip(document["images"], expected, strict=True)):
        assert image.items() >= ace_hw.verdict(small_model(), block)._asdict().items()
        assert image["web_row"] == number * rows


def test_a_web_runs_across_files_until_one_is_unreadable_or_of_another_width(cli, workshop):
    frames = [*FRAMES, weave(5, (64, 60))]
    for name, pixels in zip("abdef", frames, strict=True):
        save(workshop / "in" / f"{name}.png", pixels)
    (workshop / "in/c.png").write_bytes((workshop / "clean.png").read_bytes()[:900])
    document = cli("score", "model.npz", "in", "--line-scan", "-o", "out", "--json").document
    assert [image["web_row"] for image in document["images"]] == [0, 64, 0, 64, 0]
    expected = ace_hw.score(small_model(), np.vstack(FRAMES[2:]))
    assert_array_equal(np.vstack(saved_scores(document)[2:4]), expected)
    assert "starts a new web" in document["warnings"][0]


def test_a_file_that_cannot_be_opened_breaks_the_web_too(cli, workshop):
    (workshop / "empty.png").touch()
    files = "clean.png", "empty.png", "holed.png"
    images = cli("score", "model.npz", *files, "--line-scan", "--json").document["images"]
    assert [image["web_row"] for image in images] == [0, 0]


def test_a_web_loses_the_wedge_across_it_but_not_along_it(cli, workshop):
    model = random_model(ace_hw.PRESETS["paper"].adjusted(layers=2, bits=5, hist_bits=5), 0)
    model.save("wedge.npz")
    y, x = np.indices((9, 40))
    np.save("web.npy", frames := [(50 + 2 * x + 3 * y).astype(np.uint8)] * 3)
    document = cli("score", "wedge.npz", "web.npy", "--line-scan", "-o", "out", "--json").document
    origin, step_x, step_y = ace_hw.fit_plane(frames[0])
    scorer = ace_hw.StreamingScorer(model, 40, plane=Plane(origin + 4 * step_y, step_x, 0))
    expected = np.vstack([scorer.push(np.vstack(frames)), scorer.finish()])
    assert_array_equal(np.vstack(saved_scores(document)), expected)


@pytest.mark.parametrize("name", ["heat.mp4", "heat.mkv", "heat.mov", "heat.AVI"])
def test_the_video_shows_the_pictures(cli, workshop, name):
    write_video(workshop / "in/a.mkv", [pixels[:63, :79].copy() for pixels in FRAMES])
    save(workshop / "in/b.png", weave(shape=(90, 90)))
    for _ in range(2):  # The second run must not take the first one's video for an input.
        result = cli("score", "model.npz", "in", "-o", "out", "--video", f"in/{name}", "--json")
        assert result.status == 0
    shown = np.array(read_video(f"in/{name}"), int)
    assert shown.shape == (5, 64, 80, 3)
    pictures = [np.asarray(Image.open(each["picture"])) for each in result.document["images"][:4]]
    errors = np.abs(shown[:4, np.newaxis, :63, :79] - pictures).mean(axis=(2, 3, 4))
    assert errors.diagonal().max() < 8 and [*errors.argmin(axis=1)] == [0, 1, 2, 3]


def test_the_video_never_replaces_a_recording_of_the_users(cli, workshop):
    before = write_video(workshop / "in/a.mkv", FRAMES).read_bytes()
    assert "is an input" in cli("score", "model.npz", "in", "--video", "in/a.mkv").err
    assert (workshop / "in/a.mkv").read_bytes() == before
