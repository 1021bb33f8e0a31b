import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image

import ace_hw
from ace_hw.cli.outputs import distinct_stems
from ace_hw.model import golden
from ace_hw.model.untrained import random_model
from tests.weave import holed, save, small_model, weave


@pytest.mark.parametrize("backend", [None, "fast", "golden", "float"])
def test_the_saved_scores_are_the_back_ends_own(cli, workshop, backend):
    flags = ["--backend", backend] if backend else []
    assert cli("score", "model.npz", "holed.png", "-o", "out dir", *flags).status == 0
    expected = ace_hw.score(small_model(), holed(1), backend or "fast")
    assert_array_equal(np.load("out dir/holed.npy"), expected, strict=True)


def test_a_defect_is_a_result_unless_the_caller_wants_it_to_be_a_failure(cli, workshop):
    status, out, _ = cli("score", "model.npz", "clean.png", "holed.png")
    assert status == 0
    assert [line.split()[0] for line in out.splitlines()] == ["pass", "FAIL", "defect", "1"]
    assert cli("score", "model.npz", "clean.png", "--fail-on-alarm").status == 0
    result = cli("score", "model.npz", "holed.png", "--fail-on-alarm", "--json")
    (defect,) = result.document["images"][0]["defects"]
    assert result.status == 1 and 36 <= defect["x"] < 52 and 16 <= defect["y"] < 32


def test_one_layer_alone_gets_the_papers_picture_and_no_verdict(cli, workshop):
    result = cli("score", "model.npz", "holed.png", "-o", "out", "--only-layer", 3, "--json")
    assert result.document["images"][0]["alarm"] is None
    scores, picture = np.load("out/holed.npy"), np.asarray(Image.open("out/holed.png"))
    assert_array_equal(scores, ace_hw.score(small_model(), holed(1), only_layer=3))
    assert (picture.flat[scores.argmin()], picture.flat[scores.argmax()]) == (255, 0)


def test_bad_files_are_reported_and_the_rest_are_scored(cli, workshop):
    (workshop / "a-empty.png").touch()
    (workshop / "b-cut.png").write_bytes((workshop / "clean.png").read_bytes()[:900])
    result = cli("score", "model.npz", "absent.png", ".", "-o", "out", "--json")
    assert result.status == 2 and len(result.err.splitlines()) == 3
    failed = [error["image"] for error in result.document["errors"]]
    assert failed == ["absent.png", "a-empty.png", "b-cut.png"]
    assert sorted(path.stem for path in workshop.glob("out/*.npy")) == ["clean", "holed"]


def test_inputs_with_one_stem_and_pages_of_one_file_each_get_their_own_output(cli, workshop):
    frames = [weave(seed) for seed in range(4)]
    save(workshop / "in/a/x.png", frames[0])
    save(workshop / "in/b/x.bmp", frames[1])
    save(
        workshop / "in/b/x.tif",
        frames[2],
        save_all=True,
        append_images=[Image.fromarray(frames[3])],
    )
    for _ in range(2):  # The second run must not take the first one's outputs for inputs.
        images = cli("score", "model.npz", "in", "-o", "in/out", "--json").document["images"]
        for image, pixels in zip(images, frames, strict=True):
            assert_array_equal(np.load(image["scores"]), ace_hw.score(small_model(), pixels))


def test_numbered_stems_avoid_the_stems_of_other_inputs():
    assert distinct_stems(["x", "X", "x-2", "x", "x-2"]) == ["x", "X-3", "x-2", "x-4", "x-2-2"]


def test_a_deep_image_on_an_unknown_scale_warns_until_the_flag_names_it(cli, workshop):
    save(workshop / "deep.png", holed(1).astype(np.uint16) * 16)
    result = cli("score", "model.npz", "deep.png", "--json")
    assert result.err == f"ace-hw: warning: {result.document['warnings'][0]}\n"
    assert cli("score", "model.npz", "deep.png", "-o", "out", "--input-range", 0, 4095).err == ""
    assert_array_equal(np.load("out/deep.npy"), ace_hw.score(small_model(), holed(1)))


def test_a_frame_too_small_for_the_last_layer_does_not_pass_in_silence(cli, workshop):
    save(workshop / "sliver.png", weave(shape=(3, 80)))
    save(workshop / "enough.png", weave(shape=(4, 4)))
    (warning,) = cli("score", "model.npz", "sliver.png", "enough.png", "--json").document[
        "warnings"
    ]
    assert warning.startswith("sliver.png: smaller than the 4×4 field")


def test_a_layer_without_a_table_says_why_its_picture_is_empty(cli, workshop):
    random_model(ace_hw.PRESETS["tiny"], 0).save("tiny.npz")
    assert "no log table" in cli("score", "tiny.npz", "clean.png", "--only-layer", 0).err
    assert cli("score", "tiny.npz", "clean.png", "--only-layer", 1).err == ""


def test_no_image_in_a_subfolder_goes_unscored(cli, workshop):
    save(workshop / "lot/reference.png", weave(1))
    save(workshop / "lot/shift1/bad.png", holed(1))
    assert cli("score", "model.npz", "lot", "--fail-on-alarm", "-o", "lot/monday").status == 1
    again = cli("score", "model.npz", "lot", "--json").document
    assert len(again["images"]) == 2 and "heat maps in monday/ (4)" in again["warnings"][0]


def test_the_threshold_can_be_set_for_one_run(cli, workshop):
    lowest = cli("score", "model.npz", "clean.png", "--json").document["images"][0]["lowest"]
    command = "score", "model.npz", "clean.png", "--fail-on-alarm", "--threshold"
    assert [cli(*command, threshold).status for threshold in (lowest, lowest + 1)] == [0, 1]


def test_a_files_name_cannot_fake_a_line(cli, workshop):
    name = "a\npass  b\r\x1b[2K\u2028\u202e.png"
    save(workshop / "in" / name, holed(1))
    (workshop / "in" / f"empty{name}").touch()
    _, out, err = cli("score", "model.npz", "in")
    assert [line.split()[0] for line in out.splitlines()] == ["FAIL", "defect", "0"]
    assert all(r"a\npass  b\r\x1b[2K\u2028\u202e.png" in text for text in (out, err))
    assert cli("score", "model.npz", "in", "--json").document["images"][0]["image"] == f"in/{name}"


@pytest.mark.parametrize(
    ("failures", "scored", "unscored", "status"),
    [
        ({1: MemoryError()}, "acdef", "b", 2),
        ({1: ace_hw.CheckError("the board stalled")}, "acdef", "b", 1),
        (dict.fromkeys(range(1, 9), ace_hw.CheckError("the board stalled")), "a", "bcdef", 1),
        ({2: KeyboardInterrupt()}, "ab", "", 130),
    ],
)
def test_a_batch_that_meets_trouble_keeps_its_verdicts(
    cli, workshop, monkeypatch, failures, scored, unscored, status
):
    calls, usual = [], golden.score

    def score(model, pixels):
        calls.append(pixels)
        if failure := failures.get(len(calls) - 1):
            raise failure
        return usual(model, pixels)

    names = [save(workshop / f"{name}.png", weave()).name for name in "abcdef"]
    monkeypatch.setattr(golden, "score", score)
    result = cli("score", "model.npz", *names, "--backend", "golden", "--json")
    assert result.status == status
    assert "".join(image["image"][0] for image in result.document["images"]) == scored
    assert "".join(error["error"][0] for error in result.document["errors"]) == unscored
    assert len(calls) == len(scored) + min(len(failures), 3)


def test_a_picture_that_cannot_be_written_does_not_lose_its_verdict(cli, workshop):
    np.save("web.npy", [weave(1), holed(1), weave(2)])
    (workshop / "out/web-0001.png").mkdir(parents=True)
    result = cli("score", "model.npz", "web.npy", "-o", "out", "--json")
    assert [image["alarm"] for image in result.document["images"]] == [False, True, False]
    assert result.status == 2 and "web-0001.png: cannot be written" in result.err
