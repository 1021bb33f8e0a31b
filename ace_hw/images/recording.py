"""Pictures as a video that any player opens."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageOps

from ..errors import InputError
from ..files import atomic_writer
from ..model.model import Array
from .containers import container_of
from .video import pyav

_FORMATS = {".mp4": "mp4", ".mkv": "matroska", ".mov": "mov", ".avi": "avi"}
#: Frames a second, for pictures that came from no video.
_SLIDE_SHOW = Fraction(2)
#: What H.264 allows, with room to spare.
_LONGEST_SIDE = 8192
_COMMENT = "ace-hw heat map"


class Recording:
    """The first picture sets the size and the rate. The file appears on `close`, if any came."""

    def __init__(self, path: Path) -> None:
        if path.suffix.lower() not in _FORMATS:
            raise InputError(f"{path}: a video's name must end in one of {', '.join(_FORMATS)}")
        self._path, self._av = path, pyav("--video")
        self._open = ExitStack()
        self._stream: Any = None
        self._count = 0
        self._has_failed = False

    def add(self, picture: Array, rate: Fraction | None) -> None:
        """After a failure, which is raised once, this does nothing."""
        if self._has_failed:
            return
        with self._abandoning_on_failure():
            image = Image.fromarray(picture).convert("RGB")
            self._stream = self._stream or self._start(image.size, rate or _SLIDE_SHOW)
            frame = self._av.VideoFrame.from_ndarray(self._fitted(image), "rgb24")
            frame.pts, self._count = self._count, self._count + 1
            self._stream.container.mux(self._stream.encode(frame))

    def close(self) -> None:
        if self._stream and not self._has_failed:
            with self._abandoning_on_failure():
                self._stream.container.mux(self._stream.encode())
                self._open.close()

    def _start(self, size: tuple[int, int], rate: Fraction) -> Any:
        kind = _FORMATS[self._path.suffix.lower()]
        file = self._open.enter_context(atomic_writer(self._path))
        video = self._open.enter_context(self._av.open(file, "w", kind))
        video.metadata["comment"] = _COMMENT
        rate = rate.limit_denominator(1001) or _SLIDE_SHOW
        if "libx264" in self._av.codecs_available:
            stream = video.add_stream(
                "libx264", rate, {"preset": "veryfast", "crf": "18", "bf": "0"}
            )
        else:
            stream = video.add_stream("mpeg4", rate, {"qmax": "3"})
        shrink = max(*size, _LONGEST_SIDE) / _LONGEST_SIDE
        # Players want chroma at half size, and so even sides.
        stream.width, stream.height = (2 * int(np.ceil(side / shrink / 2)) for side in size)
        stream.pix_fmt = "yuv420p"
        return stream

    def _fitted(self, image: Image.Image) -> Array:
        """At the top left of a black frame, and shrunk if it must be."""
        width, height = self._stream.width, self._stream.height
        image.thumbnail((width, height))
        return np.asarray(
            ImageOps.expand(image, (0, 0, width - image.width, height - image.height))
        )

    @contextmanager
    def _abandoning_on_failure(self) -> Iterator[None]:
        try:
            yield
        except (self._av.FFmpegError, OSError, InputError) as error:
            self._has_failed = True
            with suppress(Exception):
                self._open.__exit__(type(error), error, None)
            if isinstance(error, InputError):
                raise
            raise InputError(f"{self._path}: cannot be written: {error.strerror}") from error


def is_recording(path: Path) -> bool:
    """Whether a `Recording` made this file, so that another may replace it."""
    av = pyav("--video")
    with suppress(av.FFmpegError, OSError), path.open("rb") as file:
        if container := container_of(file):
            file.seek(0)
            with av.open(file, format=container, metadata_errors="ignore") as video:
                return _COMMENT in video.metadata.values()
    return False
