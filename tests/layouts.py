"""One small data set, written in each of the layouts that people use."""

import numpy as np

from tests.weave import HOLE, holed, save, weave

MASK = np.zeros_like(weave())
MASK[HOLE] = 255
TRAIN = [weave(100 + index) for index in range(3)]
GOOD = [weave(index) for index in range(3)]
FAULTY = [holed(10 + index) for index in range(3)]


def write_layout(root, train, good, faulty, mask, blank=None):
    """Each is a path with {} for the image's number, or None. `blank`s go with the good images."""
    parts = [(train, TRAIN), (good, GOOD), (faulty, FAULTY), (mask, [MASK] * 3)]
    parts += [(form, [MASK * 0] * 3) for form in blank or ()]
    for form, images in parts:
        for index, pixels in enumerate(images if form else ()):
            save(root / form.format(index), pixels)
    return root


MVTEC = "train/good/{}.png", "test/good/{}.png", "test/cut/{}.png", "ground_truth/cut/{}_mask.png"
LAYOUTS = {
    "MVTec AD": MVTEC,
    "BTAD": ("train/ok/{}.bmp", "test/ok/{}.bmp", "test/ko/{}.bmp", "ground_truth/ko/{}.png"),
    "capitals": ("Train/Good/{}.png", "TEST/OK/{}.png", "TEST/NG/{}.png", "GT/ng/{}_GT.png"),
    "numbered": (
        "training/0.normal/{}.png",
        "val/0.normal/{}.png",
        "val/1.bad/{}.png",
        "masks/{}.png",
    ),
    "bare train": ("train/{}.png", "test/good/{}.png", "test/bad/{}.png", "test/bad/{}_mask.png"),
    "label first": ("good/train/{}.png", "good/test/{}.png", "bad/test/{}.png", "mask/test/{}.png"),
    "anomalib": ("normal/{}.png", "normal_test/{}.png", "abnormal/{}.png", "mask/{}.png"),
    "blank masks for the good": (*MVTEC, ["ground_truth/good/{}_mask.png"]),
    "KolektorSDD2": (
        *("train/1{}.png", "test/2{}.png", "test/3{}.png", "test/3{}_GT.png"),
        ["train/1{}_GT.png", "test/2{}_GT.png"],
    ),
    "DAGM": ("Train/1{}.PNG", "Test/2{}.PNG", "Test/3{}.PNG", "Test/Label/3{}_label.PNG"),
}
#: These have no split, so the good images serve both to train and to test.
UNSPLIT = {
    "anomalib": (None, "normal/{}.png", "abnormal/{}.png", "mask/{}.png"),
    "VisA": (
        None,
        *("Data/Images/Normal/{}.png", "Data/Images/Anomaly/{}.png", "Data/Masks/Anomaly/{}.png"),
    ),
    "AITEX": (None, "NODefect_images/a/{}.png", "Defect_images/{}.png", "Mask_images/{}_mask.png"),
    "KolektorSDD": (
        *(None, "kos0{}/Part0.png", "kos0{}/Part1.png", "kos0{}/Part1_label.bmp"),
        ["kos0{}/Part0_label.bmp"],
    ),
    "kinds beside good": (None, "good/{}.png", "cut/{}.png", "masks/cut/{}.png"),
}
