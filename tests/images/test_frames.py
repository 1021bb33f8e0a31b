import numpy as np
import pytest
from numpy.testing import assert_array_equal

from ace_hw import InputError
from ace_hw.images import find_images, list_frames, read_mask
from tests.weave import save, weave

MARKED = np.array([[False, False], [True, True]])


def test_having_no_images_is_an_error(tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(InputError, match="holds no images"):
        find_images(tmp_path)
    with pytest.raises(InputError, match="no images were given"):
        list_frames([])


def test_one_image_or_many_can_be_given_in_any_container(tmp_path):
    grey, path = weave(), save(tmp_path / "a.png", weave())
    for single in (grey, np.dstack([grey] * 3), path, str(path), tmp_path):
        assert len(list_frames(single)) == 1
    for pair in ([grey, path], iter([tmp_path, grey]), np.stack([grey, grey])):
        assert len(list_frames(pair)) == 2


@pytest.mark.parametrize(
    "mask",
    [
        MARKED,
        MARKED.astype(np.uint8),
        MARKED * np.uint8(255),
        MARKED * np.uint16(65535),
        np.array([[0, 0], [1, 3]], np.uint8),
        np.array([[0, 127], [128, 255]], np.uint8),
        np.dstack([MARKED * 0, MARKED * 0, MARKED * 128]).astype(np.uint8),
        np.dstack([np.full((2, 2), 255), MARKED * 255]).astype(np.uint8),
    ],
    ids=["1 bit", "0/1", "0/255", "16 bits", "labels", "soft", "blue", "painted on transparency"],
)
def test_masks_of_every_convention(mask, tmp_path):
    assert_array_equal(read_mask(save(tmp_path / "mask.png", mask)), MARKED, strict=True)


def test_float_and_empty_masks():
    assert_array_equal(read_mask(np.array([[0, 0.3], [0.7, 1]])), MARKED)
    assert not read_mask(np.zeros((2, 2), np.uint8)).any()


def test_a_mask_in_label_colours_keeps_its_dark_labels():
    labels = np.array([[[0, 0, 0], [255, 0, 0], [0, 0, 100]]], np.uint8)
    assert read_mask(labels).tolist() == [[False, True, True]]
    fading = np.zeros((1, 256, 3), np.uint8)
    fading[..., 0] = np.arange(256)
    assert read_mask(fading).sum() == 128


def test_a_mask_with_nan_is_not_taken_for_an_empty_one():
    with pytest.raises(InputError, match="NaN"):
        read_mask(np.array([[np.nan, 1.0]]))
