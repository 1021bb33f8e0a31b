import numpy as np
import pytest

from ace_hw.analysis.finding import is_found
from ace_hw.analysis.inspection import Defect

MASK = np.zeros((256, 1024), bool)
MASK[100:110, 200:210] = MASK[0:4, 1020:1024] = True


@pytest.mark.parametrize(
    ("box", "expected"),
    [
        ((204, 104, 1, 1), True),
        ((217, 100, 5, 5), True),
        ((218, 100, 5, 5), False),
        ((188, 100, 5, 5), True),
        ((187, 100, 5, 5), False),
        ((214, 115, 3, 3), True),
        ((215, 115, 3, 3), False),
        ((163, 63, 84, 84), True),
        ((163, 63, 85, 84), False),
        ((0, 20, 1024, 236), False),
        ((1000, 0, 24, 24), True),
    ],
)
def test_a_box_must_be_near_and_tight(box, expected):
    assert is_found([Defect(0, 0, 2, 2, 1, 0), Defect(*box, 1, 0)], MASK) is expected
