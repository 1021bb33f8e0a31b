"""The compiled `crop`, `follow_edges` and `lift`.

They remember all the rows above, so they run on one thread, after the rest has run on several.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import int16

from ..architecture import EDGE_GROUP, LEFT_OUT, SETTLING_ROWS, SETTLING_SHIFT
from .kernel import compiled
from .model import TRACKING_SETTINGS, Array, Settings

_FAR = 1 << 62

_Plan = NamedTuple("_Plan", [(name, int) for name in TRACKING_SETTINGS])  # type: ignore[misc]


class Tracker:
    """Finishes a frame's rows of scores, in order and in place."""

    def __init__(self, settings: Settings) -> None:
        self._plan = _Plan(*(getattr(settings, name) for name in TRACKING_SETTINGS))
        self._rows, self._state = 0, np.zeros(6, np.int64)

    def __call__(self, scores: Array) -> Array:
        _track(self._plan, self._state, scores, self._rows)
        self._rows += len(scores)
        return scores


@compiled
def _track(plan: Any, state: Array, scores: Array, first_row: int) -> None:
    """`state` has the edges and the baseline for this row of bins, and then those for the next."""
    width = scores.shape[1]
    left_limit, right_limit = plan.edge_left // EDGE_GROUP, plan.edge_right // EDGE_GROUP
    top, bottom = (plan.region_top + 1) // 2, plan.region_bottom // 2 or _FAR
    if first_row == 0:
        state[3], state[4], state[5] = left_limit, right_limit, plan.baseline_top
    for index in range(len(scores)):
        row, y = scores[index], first_row + index
        if y % 2 == 0:
            state[0], state[1], state[2] = state[3], state[4], state[5]
        elif index:  # A bin's two rows are alike.
            above = scores[index - 1]
            for x in range(width):
                row[x] = above[x]
            continue
        left, right, now = state[0], state[1], state[2]
        start = min((plan.region_left + 1) // 2 * 2, width) if top <= y // 2 < bottom else width
        stop = min(plan.region_right // 2 * 2 or width, width)
        is_settling = y // 2 < SETTLING_ROWS + top

        if y % 2 == 0 and (left_limit or right_limit):
            groups = (
                -(-start // EDGE_GROUP),
                -(-width // EDGE_GROUP) if stop == width else stop // EDGE_GROUP,
            )
            state[3], state[4] = left_limit, right_limit
            for side in range(2):
                run, limit = 0, (left_limit, right_limit)[side]
                for count in range(groups[1] - groups[0] if limit else 0):
                    group = groups[1] - 1 - count if side else groups[0] + count
                    x = group * EDGE_GROUP
                    lowest = min(row[x], row[min(x + EDGE_GROUP, width) - 1], LEFT_OUT - 1)
                    run = run + 1 if lowest >= plan.edge_level else 0
                    if run == plan.edge_run:
                        state[3 + side] = max(group, limit) if side else min(group + 1, limit)
                        break
            if not is_settling:
                state[3], state[4] = max(state[3], left - 1), min(state[4], right + 1)

        start = min(max(start, left * EDGE_GROUP), width)
        stop = max(min(stop, right * EDGE_GROUP) if right_limit else stop, start)
        for outside in row[:start], row[stop:]:
            for x in range(len(outside)):
                outside[x] = LEFT_OUT
        judged, below, ceiling = row[start:stop], np.int32(0), int16(plan.lift_ceiling)
        lift = np.int32(2 * (plan.baseline_top - now) if now > plan.baseline_floor else 0)
        for x in range(len(judged)):
            score = min(judged[x], int16(LEFT_OUT - 1))
            below = np.int32(below + (score < int16(now)))
            judged[x] = max(score, int16(min(np.int32(score + lift), np.int32(ceiling))))
        if y % 2 == 0:
            step = plan.baseline_step << SETTLING_SHIFT * is_settling
            # Count bins: each is two pixels, but for the last of an odd row.
            if 2 * ((below + 1) // 2) > (len(judged) + 1) // 2:
                state[5] = max(now - step, plan.baseline_floor)
            else:
                state[5] = min(now + step, plan.baseline_top)
