"""The files that `score` writes: each frame's scores and picture, and the pictures as a video."""

import io
import re
from argparse import Namespace
from pathlib import Path
from typing import Self

import numpy as np

from ...analysis import inspection, pictures
from ...analysis.inspection import Defect
from ...files import write_atomically
from ...images import Source
from ...images.recording import Recording
from ...images.sources import numbered
from ...model.model import Array, Model
from ..outputs import Inputs, check_outputs, distinct_stems
from .inputs import Job


class Writer:
    def __init__(self, model: Model, args: Namespace, sources: list[Source]) -> None:
        self._model, self._folder = model, args.output
        self._is_heat_map = args.scale == "model" or (not args.scale and args.only_layer is None)
        self._stems = _stems(sources)
        # The arguments too, since a file that could not be read is still the user's.
        inputs = [args.model, *args.images, *(source.path for source in sources)]
        self._inputs = Inputs(inputs)
        firsts = [
            numbered(stem, 0 if each.is_series else None) for each, stem in self._stems.items()
        ]
        outputs = [path for stem in firsts for path in self._paths(stem)]
        check_outputs([*outputs, args.video], inputs)
        self._recording = Recording(args.video) if args.video else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_details: object) -> None:
        """Ctrl-C is how a live camera's run ends, so the video is kept however this one did."""
        if self._recording:
            self._recording.close()

    def write(self, job: Job, scores: Array, defects: list[Defect]) -> dict[str, Path]:
        if not (self._folder or self._recording):
            return {}
        if self._is_heat_map:
            picture = pictures.overlay(self._model, job.pixels, scores, defects)
        else:
            picture = pictures.anomaly_image(scores, inspection.left_out(self._model, scores))
        if self._recording:
            self._recording.add(picture, job.frame.rate)
        if not self._folder:
            return {}
        scores_path, picture_path = self._paths(numbered(self._stems[job.source], job.frame.number))
        self._inputs.protect(scores_path, picture_path)
        # Given a real file, NumPy would report a full disk without saying so.
        with io.BytesIO() as content:
            np.save(content, scores)
            write_atomically(scores_path, content.getvalue())
        write_atomically(picture_path, pictures.png(picture))
        return {"scores": scores_path, "picture": picture_path}

    def _paths(self, stem: str) -> list[Path]:
        return [self._folder / f"{stem}{end}" for end in (".npy", ".png") if self._folder]


def _stems(sources: list[Source]) -> dict[Source, str]:
    """Distinct stems, though it is not known yet how many frames will be numbered after each."""
    single = [source for source in sources if not source.is_series]
    series = [source for source in sources if source.is_series]
    stems = distinct_stems([source.stem for source in single])
    taken = [match[1] for stem in stems if (match := re.fullmatch(r"(?s)(.*)-\d{4,}", stem))]
    stems += distinct_stems([*taken, *(source.stem for source in series)])[len(taken) :]
    return dict(zip(single + series, stems, strict=True))
