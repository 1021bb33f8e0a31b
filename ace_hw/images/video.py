"""MP4, MOV, AVI and MKV files through PyAV, one frame at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, MissingToolError
from ..model.model import Array
from .containers import Container, is_cut_short
from .decode import check_samples, check_size


class Shot(NamedTuple):
    """A video's frame, not yet converted, since training passes over most."""

    #: Seconds since the first frame, and frames a second, if the video says.
    time: float | None
    rate: Fraction | None
    #: Rows × columns × channels, given whether colour is wanted. Without, YUV gives just its luma.
    samples: Callable[[bool], Array]


def pyav(purpose: str) -> Any:
    try:
        return import_module("av")
    except ImportError:
        raise MissingToolError(
            f"{purpose} needs PyAV, which is the extra `video`; get it with: pip install av"
        ) from None


def count_frames(path: Path, container: Container) -> int:
    """Without decoding any, so it is quick."""
    with _opened(path, container) as (video, stream):
        return sum(bool(packet.size) and not packet.is_discard for packet in video.demux(stream))


def shots(path: Path, container: Container) -> Iterator[Shot]:
    """The frames that a file has, and then an `InputError` if it should have had more."""
    count, start = 0, None
    with _opened(path, container) as (video, stream):
        rate = stream.guessed_rate or stream.average_rate
        convert = Converter()
        for frame in _decoded(video, stream):
            if frame is None or frame.is_corrupt:
                raise InputError(f"damaged or truncated after {count} frames")
            start = frame.time if start is None else start
            time = count / rate if rate else None
            # An AVI's stamps are those of decoding, and so out of order where frames are.
            if frame.time is not None and not (container == "avi" and stream.has_b_frames):
                time = frame.time - start
            yield Shot(time and float(time), rate, partial(convert, frame))
            count += 1
    with path.open("rb") as file:
        if is_cut_short(file, container):
            raise InputError(f"truncated after {count} frames")
    if not count:
        raise InputError("the video has no frames")


def _decoded(video: Any, stream: Any) -> Iterator[Any]:
    """Frames in order. At damage, those that the decoder still holds, and then None."""
    from av import FFmpegError

    with suppress(FFmpegError):
        for packet in video.demux(stream):
            if packet.is_corrupt:
                break
            yield from packet.decode()
        else:
            return
    with suppress(FFmpegError):
        for frame in stream.decode(None):
            frame.time_base = stream.time_base
            yield frame
    yield None


@contextmanager
def _opened(path: Path, container: Container) -> Iterator[tuple[Any, Any]]:
    av = pyav(f"{path}: reading video")
    # Given a name, FFmpeg would take whatever comes before a colon for a protocol.
    with path.open("rb") as file:
        try:
            video = av.open(file, format=container, metadata_errors="ignore")
        except (av.FFmpegError, OSError) as error:
            index = ", as when a recording stops before it writes its index"
            raise InputError(
                f"damaged or truncated: no frame can be found{index * (container == 'mov')}"
            ) from error
        with video:
            if (stream := video.streams.best("video")) is None:
                raise InputError("it holds no video, or is truncated before its first frame")
            if stream.codec_context is None:
                raise InputError("damaged or truncated, or PyAV has no decoder for its codec")
            if stream.width:
                check_size(stream.height, stream.width)
            yield video, stream


class Converter:
    """PyAV's frames to upright samples. Grey and RGB keep every bit; YUV comes out as 8 bits."""

    def __init__(self) -> None:
        from av.video.reformatter import VideoReformatter

        self._reformat = VideoReformatter().reformat

    def __call__(self, frame: Any, colour: bool) -> Array:
        layout = frame.format
        bits = layout.components[0].bits
        if layout.name.startswith("gray") and bits <= 16 and "f" not in layout.name:
            # As stored: a conversion would stretch 12 bits to 16.
            word = "u1" if bits == 8 else ">u2" if layout.is_big_endian else "<u2"
            rows = np.frombuffer(frame.planes[0], word).reshape(frame.height, -1)
            samples = rows[:, : frame.width]
        else:
            if layout.is_rgb or layout.has_palette or layout.is_bayer:
                wanted = "rgb48le" if bits > 8 else "rgb24"
            else:
                wanted = "rgb24" if colour and len(layout.components) > 2 else "gray"
            samples = self._reformat(frame, format=wanted).to_ndarray()
        return check_samples(np.rot90(samples, round(frame.rotation / 90)))
