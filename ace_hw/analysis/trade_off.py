"""Misses against false alarms, as the threshold moves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model import fast
from ..model.model import Array, Model
from ..progress import track

#: The false-alarm rates, and the miss rates, at which a threshold is offered.
RATES = 0, 0.02, 0.05, 0.1, 0.2, 0.5


class Trade(NamedTuple):
    threshold: int
    false_alarm_rate: float
    miss_rate: float


def trade_off(model: Model, good: Sequence[Array], faulty: Sequence[Array]) -> list[Trade]:
    """The model's own threshold, and others that no listed one beats on both counts."""
    sound, bad = (
        np.sort([int(fast.score(model, pixels).min()) for pixels in track(frames, "Scoring")])
        for frames in (good, faulty)
    )
    own = model.settings.threshold
    offered = {int(sound[int(rate * len(sound))]) for rate in RATES}
    offered |= {int(bad[-1 - int(rate * len(bad))]) + 1 for rate in RATES}
    trades: list[Trade] = []
    for threshold in sorted(offered | {own}):
        trade = Trade(
            threshold, float(np.mean(sound < threshold)), float(np.mean(bad >= threshold))
        )
        if trades and trades[-1].threshold != own and trades[-1][1] == trade.false_alarm_rate:
            trades.pop()
        if not trades or threshold == own or trade.miss_rate < trades[-1].miss_rate:
            trades.append(trade)
    return trades
