"""A camera's settings, from its frames to a model's provenance."""

import json

import numpy as np
import pytest
from PIL import Image

from ace_hw.errors import InputError
from ace_hw.images import InputWarning, open_frames, read_image
from ace_hw.images.exposure import CameraSettings, camera_provenance, frame_png

PIXELS = np.arange(256, dtype=np.uint8).reshape(16, 16)
USUAL, DIM = CameraSettings(400, 3, (1, 2, 3)), CameraSettings(100, 3, (1, 2, 3))


def test_frames_keep_their_pixels_and_their_settings(tmp_path):
    Image.fromarray(PIXELS).save(tmp_path / "other.png")
    Image.fromarray(PIXELS).save(tmp_path / "other.bmp")
    assert (
        camera_provenance(open_frames(tmp_path)) == camera_provenance(open_frames([PIXELS])) == {}
    )

    for name in "bc":
        (tmp_path / f"{name}.png").write_bytes(frame_png(PIXELS, USUAL))
    assert np.array_equal(read_image(tmp_path / "b.png"), PIXELS)
    provenance = json.loads(json.dumps(camera_provenance(open_frames(tmp_path))))
    assert CameraSettings.from_dict(provenance["camera"]) == USUAL

    (tmp_path / "a.png").write_bytes(frame_png(PIXELS, DIM))
    with pytest.warns(InputWarning, match=r"a\.png: was captured with exposure 100.*1 of 3 frames"):
        assert camera_provenance(open_frames(tmp_path)) == provenance


def test_what_is_given_comes_first():
    assert CameraSettings(exposure=100).over(USUAL) == DIM
    assert CameraSettings(gain=0).over(CameraSettings()).automatic == ["exposure", "white_balance"]


@pytest.mark.parametrize(
    "description",
    [{"exposure": -1}, {"gain": 256}, {"gain": "1"}, {"white_balance": [1, 2]}, {"iris": 1}, 7],
)
def test_bad_settings_are_refused(description):
    with pytest.raises(InputError):
        CameraSettings.from_dict(description)
