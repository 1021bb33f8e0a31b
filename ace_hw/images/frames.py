"""Finding images, and reading them one frame at a time."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import overload

import numpy as np
from PIL import Image, ImageOps

from ..errors import InputError
from ..files import StrPath
from ..model.model import Array
from .decode import check_samples, decode, explained, list_pages, pillow_samples
from .grey import InputRange, check_input_range, choose_input_range, is_coloured, to_pixels

ImageLike = StrPath | Array | Image.Image

SUFFIXES = frozenset(
    {".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp", ".npy"}
    | {".pbm", ".pgm", ".ppm", ".pnm"}
)


@dataclass(frozen=True, eq=False)
class Frame:
    """One picture that has not been read yet: a file, a page of one, or an array."""

    source: Path | Array
    #: For messages, and for naming outputs.
    name: str
    stem: str
    page: int = 0

    def samples(self) -> Array:
        return decode(self.source, self.page) if isinstance(self.source, Path) else self.source

    def read(self, input_range: InputRange | None = None, colour: bool = False) -> Array:
        return to_pixels(self.samples(), check_input_range(input_range), self.name, colour)


@dataclass(frozen=True)
class Frames(Sequence[Array]):
    """Frames as 8-bit arrays, grey or RGB. Each is read when asked for, and none is kept."""

    frames: Sequence[Frame]
    input_range: InputRange | None = None
    colour: bool = False
    #: Whether any source is really in colour, however it is read. `training_frames` finds out.
    has_colour: bool = False

    @property
    def names(self) -> list[str]:
        return [frame.name for frame in self.frames]

    def __len__(self) -> int:
        return len(self.frames)

    @overload
    def __getitem__(self, index: int) -> Array: ...
    @overload
    def __getitem__(self, index: slice) -> "Frames": ...
    def __getitem__(self, index: int | slice) -> "Array | Frames":
        if isinstance(index, slice):
            return replace(self, frames=self.frames[index])
        return self.frames[index].read(self.input_range, self.colour)


def find_images(
    paths: StrPath | Iterable[StrPath], skip: StrPath | None = None, *, good_only: bool = False
) -> list[Path]:
    """Files as given, and each folder's images in order of name.

    A folder with no images of its own stands for its subfolders, except the one called `skip`.
    With `good_only` a data set stands for its train/good, and not for its defects and masks.
    """
    found = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises.
            found.append(path)
        elif inside := _images_under(path, {Path(skip).resolve()} if skip else set(), good_only):
            found += inside
        else:
            raise InputError(f"{path}: the folder holds no images")
    return found


def _images_under(folder: Path, visited: set[Path], good_only: bool) -> list[Path]:
    if good_only and os.path.isdir(good := folder / "train" / "good"):  # noqa: PTH112
        folder = good
    visited.add(folder.resolve())
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
        folders = [entry for entry in entries if entry.is_dir()]
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}") from error
    files = sorted(set(entries) - set(folders))
    return [file for file in files if file.suffix.lower() in SUFFIXES] or [
        image
        for inner in folders
        if inner.resolve() not in visited
        for image in _images_under(inner, visited, good_only)
    ]


def frames_of(image: ImageLike, name: str = "array") -> list[Frame]:
    """The frames of one file, or the one frame of an array, which is called `name`."""
    if isinstance(image, str | os.PathLike):
        path = Path(image)
        pages = list_pages(path)
        if len(pages) == 1:
            return [Frame(path, str(path), path.stem, pages[0])]
        return [
            Frame(path, f"{path}[{number}]", f"{path.stem}-{number:04}", page)
            for number, page in enumerate(pages)
        ]
    if isinstance(image, Image.Image):
        with explained(name):  # Pillow may not have read its file yet.
            image = pillow_samples(ImageOps.exif_transpose(image))
    try:
        return [Frame(check_samples(np.asarray(image)), name, name)]
    except ValueError as error:
        raise InputError(f"{name}: {error}") from error


def list_frames(images: ImageLike | Iterable[ImageLike], *, good_only: bool = False) -> list[Frame]:
    """Every frame of one or many files, folders and arrays. `good_only` is `find_images`'s."""
    is_stack = isinstance(images, np.ndarray) and (
        images.ndim == 4 or (images.ndim == 3 and images.shape[2] > 4)
    )
    is_single = isinstance(images, str | np.ndarray) or not isinstance(images, Iterable)
    items: Iterable[ImageLike] = [images] if is_single and not is_stack else images  # type: ignore[list-item, assignment]
    frames = []
    for index, item in enumerate(items):
        sources: Sequence[ImageLike] = [item]
        if isinstance(item, str | os.PathLike):
            sources = find_images(item, good_only=good_only)
        frames += [frame for source in sources for frame in frames_of(source, f"array {index}")]
    if not frames:
        raise InputError("no images were given")
    return frames


def open_frames(
    images: ImageLike | Iterable[ImageLike],
    input_range: InputRange | None = None,
    colour: bool = False,
    *,
    good_only: bool = False,
) -> Frames:
    """Frames for a model that has this `input_range` and `colour`."""
    return Frames(list_frames(images, good_only=good_only), check_input_range(input_range), colour)


def training_frames(
    images: ImageLike | Iterable[ImageLike],
    input_range: InputRange | None = None,
    colour: bool = False,
) -> Frames:
    """Frames on one scale: `input_range`, or else the one that their samples call for."""
    frames = list_frames(images, good_only=True)
    has_colour = False

    def survey() -> Iterator[tuple[str, Array]]:
        nonlocal has_colour
        for frame in frames:
            samples = frame.samples()
            has_colour = has_colour or is_coloured(samples)
            yield frame.name, samples

    chosen = choose_input_range(survey())
    return Frames(frames, check_input_range(input_range) or chosen, colour, has_colour)


def read_image(
    image: ImageLike, input_range: InputRange | None = None, colour: bool = False
) -> Array:
    """One frame as uint8, 2-D or RGB. Do not write to it: it may be the caller's own."""
    return only_frame(image).read(input_range, colour)


def only_frame(image: ImageLike) -> Frame:
    first, *others = frames_of(image)
    if others:
        raise InputError(f"{first.source}: holds {len(others) + 1} frames, where one is expected")
    return first
