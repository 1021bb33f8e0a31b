"""A labelled data set, in whichever of the usual layouts it comes."""

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..files import StrPath
from ..images import Frame, InputRange, InputWarning, Source, find_images
from ..images.folders import good_for_training
from ..images.masks import check_fit, marked, names_tried
from ..images.names import Content, meaning_of
from ..images.problems import Problems
from ..images.tree import Entry, Tree
from ..model.model import Array
from ..progress import track

Folders = StrPath | Sequence[StrPath]

GOOD = "good"
#: The kind of a defect that no folder names.
_ANY_KIND = "defect"
_HOW_TO_NAME = "name its folders with --good, --faults and --masks"


@dataclass(frozen=True)
class Dataset:
    """The paths of a data set's files. Any of these may be empty, but not all the test images."""

    root: Path
    train: list[Path]
    good: list[Path]
    #: The defective test images, by the name of their folder.
    defects: dict[str, list[Path]]
    #: The mask of each defective image that has one.
    masks: dict[Path, Path]
    #: What was assumed or left out in reading the layout.
    notes: list[str] = field(default_factory=list)

    def tests(self) -> list[tuple[str, Path]]:
        folders = {GOOD: self.good, **self.defects}
        return [(kind, path) for kind, paths in folders.items() for path in paths]


class Case(NamedTuple):
    """A test frame, read."""

    frame: Frame
    pixels: Array
    mask: Array | None


def find_dataset(
    path: StrPath | Dataset,
    *,
    train: Folders = (),
    good: Folders = (),
    faults: Folders = (),
    masks: Folders = (),
) -> Dataset:
    """Tell a data set's parts by their names. The keywords name folders in place of those."""
    if isinstance(path, Dataset):
        return path
    root = Path(path)
    if not root.is_dir():
        raise InputError(f"{root}: a data set is a folder, and there is none of this name")
    stated: dict[Content, Folders] = {"good": good, "faulty": faults, "mask": masks}
    named: dict[Path, Content] = {}
    for content, folders in stated.items():
        for folder in _inside(root, folders):
            if named.setdefault(folder, content) != content:
                raise InputError(f"{folder}: is named by two of --good, --faults and --masks")
    training_folders = _inside(root, train)
    tree = Tree(root, training_folders, named)
    for folder in named:
        if not any(entry.data_set == folder for entry in (*tree.images, *tree.masks)):
            raise InputError(f"{folder}: the folder holds no images")
    training = find_images(training_folders, good_only=True)
    if not train:
        with suppress(InputError):  # Only a sweep needs them, and it says so.
            training = good_for_training(tree)[0]
    return _sort_out(tree, _test_entries(tree), training)


def _inside(root: Path, names: Folders) -> list[Path]:
    folders = []
    for name in [names] if isinstance(names, str | os.PathLike) else names:
        if not (found := [folder for folder in (root / name, Path(name)) if folder.is_dir()]):
            raise InputError(f"{name}: there is no such folder in {root}, nor in the current one")
        folders.append(found[0])
    return folders


def _test_entries(tree: Tree) -> list[Entry]:
    """Those that the user named, and for any content not named, the tree's own test images."""
    named = [entry for entry in tree.images if entry.is_named]
    rest = [entry for entry in tree.images if not entry.is_named]
    own = [entry for entry in rest if entry.split == "test"]
    own = own or [entry for entry in rest if entry.split == "validation"]
    if not own:
        own = [entry for entry in rest if entry.split is None]
    elif all(entry.content == "good" for entry in own):  # normal/, normal_test/ and abnormal/.
        own += [entry for entry in rest if entry.split is None and entry.content == "faulty"]
    if "good" in tree.named.values():
        own = [entry for entry in own if entry.content != "good"]
    if "faulty" in tree.named.values():
        own = [entry for entry in own if entry.content == "good"]
    if len(sets := {entry.data_set for entry in own if entry.data_set}) > 1:
        names = ", ".join(sorted(map(str, sets)))
        raise InputError(f"{tree.root}: holds several data sets; give one of {names}")
    return named + own


def _sort_out(tree: Tree, entries: list[Entry], training: list[Path]) -> Dataset:
    _refuse_unknown_good(tree, entries)
    entries, notes = _told_by_masks(tree, entries)
    # In a test folder any other name is a kind of defect. Elsewhere it takes masks to show that.
    masked = {entry.kind for entry in entries if entry.path in tree.pairs}
    good, left_out = [], []
    defects: dict[str, list[Path]] = {}
    for entry in entries:
        if entry.content == "good":
            good.append(entry.path)
        elif entry.content or (entry.kind and (entry.split or entry.kind in masked)):
            defects.setdefault(_kind(entry.kind), []).append(entry.path)
        else:
            left_out.append(entry)
    if not (good or defects) or (left_out and not (good and defects)):
        raise _no_data_set(tree)

    faulty = [path for paths in defects.values() for path in paths]
    masks = {path: tree.pairs[path] for path in faulty if path in tree.pairs}
    if left_out:
        notes.append(
            f"The images in {tree.seen(left_out)} are left out, since nothing says whether they "
            "are good; --good and --faults can."
        )
    if unmasked := [path for path in faulty if path not in masks]:
        why = names_tried(unmasked[0]) if tree.masks else "none were found; name them with --masks"
        notes.append(
            f"The pixel figures leave out {len(unmasked)} defective images with no mask: {why}."
        )
    if {*good} & {*training}:
        notes.append(
            "The good images are those that `train` takes from this folder too. If the model "
            "learnt from them, its false alarms are understated; name others with --good."
        )
    return Dataset(tree.root, training, good, dict(sorted(defects.items())), masks, notes)


def _told_by_masks(tree: Tree, entries: list[Entry]) -> tuple[list[Entry], list[str]]:
    """Where no folder says which images are good, a blank mask does, or the lack of one."""
    unfiled = [each for each in entries if not (each.content or (each.split and each.kind))]
    masked = [entry for entry in unfiled if entry.path in tree.pairs]
    if not masked or any(entry.content == "good" for entry in entries):
        return entries, []
    bare = [entry for entry in unfiled if entry.path not in tree.pairs and entry.kind is None]
    if bare and tree.stray_masks:
        raise _unclear(tree, f"no image has the name of the mask {tree.stray_masks[0]}")
    faulty = tree.with_defects(masked)
    told = {
        entry: replace(entry, content="faulty" if entry.path in faulty else "good", kind=None)
        for entry in masked + bare
    }
    notes = [f"The {len(bare)} images that have no mask are taken to be good."] * bool(bare)
    notes += ["Every mask is blank, so every image is taken to be good."] * (not faulty)
    return [told.get(entry, entry) for entry in entries], notes


def _kind(name: str | None) -> str:
    return _ANY_KIND if name is None or name == GOOD else name


def _refuse_unknown_good(tree: Tree, entries: list[Entry]) -> None:
    """A test folder with the name of the training folder is hardly a kind of defect."""
    trained_on = {entry.kind for entry in tree.images if entry.split == "train"}
    if len(trained_on) == 1 and not any(entry.content == "good" for entry in entries):
        for entry in entries:
            if entry.content is None and entry.kind and {entry.kind} == trained_on:
                raise _unclear(tree, f"it is not clear whether {entry.kind!r} means good")


def _no_data_set(tree: Tree) -> InputError:
    if tree.images or tree.masks:
        return _unclear(tree, "it is not clear which are its good and its faulty test images")
    if tests := [path for path in tree.root.iterdir() if meaning_of(path.name).split == "test"]:
        return InputError(f"{tests[0]}: there are no images in it, nor in any folder of it")
    return InputError(
        f"{tree.root}: not a data set in the MVTec AD layout or another: "
        "it has no test folder, and no images"
    )


def _unclear(tree: Tree, why: str) -> InputError:
    return InputError(f"{tree.root}: {why}. It holds {tree.seen()}; {_HOW_TO_NAME}")


def read_cases(
    path: Path, mask_path: Path | None, input_range: InputRange | None, colour: bool
) -> Iterator[Case]:
    """A test file's frames, one at a time. The mask of a video is a video or stack as long."""
    masks: Iterable[Frame] = ()
    with Problems() as problems:
        with problems.noting():
            frames = Source(path).frames(colour)
        with problems.noting():
            masks = Source(mask_path).frames() if mask_path else ()
    for frame, drawn in zip_longest(frames, masks):
        if frame is None or (mask_path and drawn is None):
            raise InputError(f"{mask_path}: has not one mask for each frame of {path}")
        with Problems() as problems:
            with problems.noting():
                pixels = frame.read(input_range, colour)
            with problems.noting():
                mask = marked(drawn.samples(), drawn.name) if drawn else None
        if mask is not None:
            check_fit(mask, pixels, drawn.name)
        yield Case(frame, pixels, mask)


def check_tests(dataset: Dataset, input_range: InputRange | None, colour: bool = False) -> None:
    """Refuse the test images and masks that an evaluation would."""
    with Problems() as problems:
        for _, path in track(dataset.tests(), "Checking"):
            with problems.noting():
                for _ in read_cases(path, dataset.masks.get(path), input_range, colour):
                    pass
    for note in dataset.notes:
        warnings.warn(note, InputWarning, stacklevel=2)
