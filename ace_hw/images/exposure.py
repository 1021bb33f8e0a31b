"""A camera's settings, which travel in the frames that it took, and from them into a model."""

import io
import json
import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from PIL import Image, PngImagePlugin

from ..architecture import require_between
from ..errors import InputError
from ..model.model import Array
from .frames import Frames
from .grey import InputWarning

#: The PNG text chunk that holds them.
_KEYWORD = "ace-hw camera"


@dataclass(frozen=True)
class CameraSettings:
    """In the camera's own units. None leaves the choice to the camera."""

    #: In rows.
    exposure: int | None = None
    gain: int | None = None
    #: The gains of red, green and blue.
    white_balance: tuple[int, int, int] | None = None

    def __post_init__(self) -> None:
        if self.exposure is not None:
            require_between("the exposure", self.exposure, 0, 0xFFFF)
        if self.gain is not None:
            require_between("the gain", self.gain, 0, 0xFF)
        if (balance := self.white_balance) is not None:
            if not isinstance(balance, list | tuple) or len(balance) != 3:
                raise InputError(f"a white balance is three gains, not {balance!r}")
            for gain in balance:
                require_between("a white balance's gain", gain, 0, 0xFF)
            object.__setattr__(self, "white_balance", tuple(balance))

    def __str__(self) -> str:
        def shown(value: Any) -> str:
            words = value if isinstance(value, tuple) else ["automatic" if value is None else value]
            return " ".join(map(str, words))

        return ", ".join(f"{k.replace('_', ' ')} {shown(v)}" for k, v in vars(self).items())

    @property
    def automatic(self) -> list[str]:
        return [name for name, value in vars(self).items() if value is None]

    def over(self, other: "CameraSettings") -> "CameraSettings":
        """These settings, with `other`'s where they leave the choice open."""
        return CameraSettings(**vars(self) | {name: vars(other)[name] for name in self.automatic})

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"white_balance": self.white_balance and list(self.white_balance)}

    @classmethod
    def from_dict(cls, description: Any) -> "CameraSettings":
        try:
            return cls(**description)
        except TypeError as error:
            raise InputError(f"these are not a camera's settings: {description!r}") from error


def frame_png(pixels: Array, settings: CameraSettings) -> bytes:
    notes, content = PngImagePlugin.PngInfo(), io.BytesIO()
    notes.add_text(_KEYWORD, json.dumps(settings.to_dict()))
    Image.fromarray(pixels).save(content, "PNG", pnginfo=notes)
    return content.getvalue()


def _settings_in(path: Path) -> CameraSettings | None:
    """None for any file that `capture` did not write. Only its header is read."""
    try:
        with PngImagePlugin.PngImageFile(path) as image:
            return CameraSettings.from_dict(json.loads(image.info[_KEYWORD]))
    except (OSError, SyntaxError, KeyError, ValueError):
        return None


def shared_settings(paths: Iterable[Path]) -> CameraSettings | None:
    """Those that most of the files have. It warns if they differ."""
    found = {path: _settings_in(path) for path in sorted(set(paths))}
    counts = Counter(filter(None, found.values()))
    if not counts:
        return None
    usual = min(counts, key=lambda settings: (-counts[settings], str(settings)))
    if others := [path for path, settings in found.items() if settings not in (None, usual)]:
        warnings.warn(
            f"{others[0]}: was captured with {found[others[0]]}, as against {usual}; "
            f"{len(others)} of {counts.total()} frames differ from those settings, which are kept",
            InputWarning,
            stacklevel=2,
        )
    return usual


def camera_provenance(frames: Frames) -> dict[str, Any]:
    """What a model made from these frames should remember of their camera."""
    sources = (frame.source for frame in frames.frames)
    settings = shared_settings(source for source in sources if isinstance(source, Path))
    return {} if settings is None else {"camera": settings.to_dict()}
