"""The ways to score a frame. All give the same integers, except "float", which gives nats."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Literal, get_args

from .architecture import require_one_of
from .errors import InputError

if TYPE_CHECKING:
    from .model.model import Array, Model

Backend = Literal["fast", "golden", "float", "rtl", "board"]

_MODULES = {
    "fast": ".model.fast",
    "golden": ".model.golden",
    "float": ".model.reference",
    "rtl": ".cosim.native",
}
_PIXELS_BEFORE_NUMBA = 1 << 19


@contextmanager
def open_backend(
    model: "Model", backend: Backend, port: str | None = None
) -> Iterator[Callable[["Array"], "Array"]]:
    """A function from 8-bit frames to `model`'s scores. A board is loaded once for them all."""
    require_one_of("the back end", backend, get_args(Backend))
    if backend != "board":
        if port is not None:
            raise InputError(f'a port goes with the back end "board", not "{backend}"')
        score = import_module(_MODULES[backend], __package__).score
        yield lambda pixels: score(model, pixels)
        return
    if port is None:
        raise InputError('the back end "board" needs its serial port, such as --port /dev/ttyUSB0')
    from .host.driver import Board

    with Board.open(port) as board:
        board.load(model)
        yield board.score


def quickest(model: "Model") -> Callable[["Array"], "Array"]:
    """The fast back end, for a process that may be given only one small frame.

    The golden model scores the first few pixels in less time than Numba takes to load.
    """
    pixels_seen = 0

    def score(pixels: "Array") -> "Array":
        nonlocal pixels_seen
        pixels_seen += pixels.size
        module = _MODULES["fast" if pixels_seen > _PIXELS_BEFORE_NUMBA else "golden"]
        return import_module(module, __package__).score(model, pixels)

    return score
