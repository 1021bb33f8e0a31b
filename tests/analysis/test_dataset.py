from pathlib import Path

import pytest
from numpy.testing import assert_array_equal

from ace_hw.analysis import packing
from ace_hw.analysis.dataset import find_dataset
from ace_hw.errors import InputError
from ace_hw.images import InputWarning, find_images, read_image
from tests.layouts import FAULTY, GOOD, LAYOUTS, MASK, MVTEC, UNSPLIT, write_layout
from tests.weave import save, weave, write_dataset


def test_images_with_one_stem_in_two_subfolders_each_get_their_own_mask(tmp_path):
    expected = {
        save(tmp_path / "test/hole" / batch / "0.png", weave()): save(
            tmp_path / "ground_truth/hole" / batch / "0_mask.png", weave()
        )
        for batch in ("monday", "tuesday")
    }
    assert find_dataset(tmp_path).masks == expected


def test_an_unreadable_folder_is_not_taken_for_an_empty_one(tmp_path, monkeypatch):
    def iterdir(folder, usual=Path.iterdir):
        if folder.name == "hole":
            raise PermissionError(13, "Permission denied")
        return usual(folder)

    write_dataset(tmp_path)
    monkeypatch.setattr(Path, "iterdir", iterdir)
    with pytest.raises(InputError, match="hole: cannot be read"):
        find_dataset(tmp_path)


def assert_is_the_data_set(dataset):
    (faulty,) = dataset.defects.values()
    assert_array_equal([read_image(path) for path in dataset.good], GOOD)
    assert_array_equal([read_image(path) for path in faulty], FAULTY)
    assert_array_equal([read_image(dataset.masks[path]) for path in faulty], [MASK] * 3)
    assert all(image.stem in mask.stem for image, mask in dataset.masks.items())


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_data_set(tmp_path, name):
    dataset = find_dataset(write_layout(tmp_path, *LAYOUTS[name]))
    assert_is_the_data_set(dataset)
    assert len(dataset.notes) == (name == "DAGM")


@pytest.mark.parametrize("name", UNSPLIT)
def test_good_images_that_may_have_been_trained_on_are_used_with_a_warning(tmp_path, name):
    dataset = find_dataset(write_layout(tmp_path, *UNSPLIT[name]))
    assert_is_the_data_set(dataset)
    assert ["false alarms are understated" in note for note in dataset.notes] == [True]


def test_folders_of_any_name_and_place_can_be_named(tmp_path):
    write_layout(tmp_path, "set/lernen/{}.png", "set/heil/{}.png", "set/riss/{}.png", "wo/{}.png")
    with pytest.raises(InputError, match=r"heil/ \(3\), lernen/ \(3\), riss/ \(3\).*--good"):
        find_dataset(tmp_path / "set")
    named = {"train": ["lernen"], "good": ["heil"], "faults": ["riss"], "masks": [tmp_path / "wo"]}
    dataset = find_dataset(tmp_path / "set", **named)
    assert_is_the_data_set(dataset)
    assert (len(dataset.train), [*dataset.defects], dataset.notes) == (3, ["riss"], [])
    with packing.unpacked(packing.pack(dataset)) as copy:
        assert_is_the_data_set(copy)
    swapped = find_dataset(tmp_path / "set", **named | {"train": ["heil"], "good": ["lernen"]})
    assert packing.digest(swapped) != packing.digest(dataset)
    with pytest.raises(InputError, match="hiel: there is no such folder"):
        find_dataset(tmp_path / "set", good=["hiel"])


def test_an_unusual_name_for_good_is_not_taken_for_a_kind_of_defect(tmp_path):
    write_layout(tmp_path, "train/sound/{}.png", "test/sound/{}.png", *MVTEC[2:])
    with pytest.raises(InputError, match=r"whether 'sound' means good.*--good"):
        find_dataset(tmp_path)
    assert_is_the_data_set(find_dataset(tmp_path, good=["test/sound"]))


def test_several_data_sets_are_not_pooled(tmp_path):
    for name in "tile", "wood":
        write_layout(tmp_path / name, *MVTEC)
    with pytest.raises(InputError, match=r"several data sets.*tile.*wood"):
        find_dataset(tmp_path)


@pytest.mark.parametrize("mask", ["ground_truth/cut/{}_drawn.png", "ground_truth/hole/{}_mask.png"])
def test_an_unmatched_mask_gives_the_names_tried(tmp_path, mask):
    dataset = find_dataset(write_layout(tmp_path, *MVTEC[:3], mask))
    assert not dataset.masks and "names tried were 0_mask, 0_label" in dataset.notes[0]


def test_a_mask_that_suits_two_images_goes_to_neither(tmp_path):
    write_layout(tmp_path, *MVTEC[:3], "masks/{}.png")
    save(tmp_path / "test/hole/0.png", FAULTY[0])
    assert sorted(mask.name for mask in find_dataset(tmp_path).masks.values()) == ["1.png", "2.png"]


def test_blank_masks_do_not_make_every_image_good_in_silence(tmp_path):
    write_layout(tmp_path / "beside", None, None, "{}.png", None, ["{}_GT.png"])
    assert "Every mask is blank" in find_dataset(tmp_path / "beside").notes[0]
    with pytest.warns(InputWarning, match="every mask is blank"):
        find_images(tmp_path / "beside", good_only=True)
    write_layout(tmp_path / "filed", None, None, MVTEC[2], None, [MVTEC[3]])
    assert find_dataset(tmp_path / "filed").good == []


@pytest.mark.parametrize(("folder", "named"), [("bad", {}), ("torn", {"faults": "torn"})])
def test_other_pictures_of_the_same_name_do_not_take_a_faulty_images_mask(tmp_path, folder, named):
    write_layout(tmp_path, "scores/{}.png", "good/{}.png", folder + "/{}.png", "masks/{}.png")
    assert_is_the_data_set(find_dataset(tmp_path, **named))
