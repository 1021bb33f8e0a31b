import numpy as np
import pytest

from ace_hw.training.material import Sides, agreed, find_sides
from tests.weave import twill


def web(left, right, background):
    pixels = twill(0, (64, 640))
    pixels[:, :left] = pixels[:, 640 - right :] = background
    return pixels


@pytest.mark.parametrize("background", [0, 128, 255])
@pytest.mark.parametrize(("left", "right"), [(100, 0), (0, 30), (200, 150)])
def test_background_of_any_grey_is_found_on_either_side(left, right, background):
    assert find_sides(web(left, right, background))[:2] == pytest.approx((left, right), abs=12)


def test_uneven_light_and_a_band_in_the_middle_are_no_background():
    light = 1.2 - 0.7 * np.linspace(-1, 1, 640) ** 2
    pixels = np.rint(twill(0, (64, 640)) * light).astype(np.uint8)
    assert find_sides(pixels) == (0, 0, 640)
    pixels[:, 160:200] = 255
    assert find_sides(pixels) == (0, 0, 640)


def test_a_band_that_only_one_frame_has_is_no_background():
    found = [Sides(50, 0, 640)] * 9 + [Sides(50, 70, 640)]
    assert agreed(found) == [Sides(50, 0, 640)] * 10
