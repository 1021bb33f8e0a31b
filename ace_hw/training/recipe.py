"""How the tables are filled. The circuit is the same for every recipe."""

from dataclasses import dataclass

from ..errors import InputError


@dataclass(frozen=True)
class Recipe:
    """Each switch is one departure from the paper. With all off, training is the paper's."""

    #: The tone table spends its codes where the greys are, instead of evenly.
    companding: bool = False
    #: Maps measure distances between the patches that codes stand for, not between code numbers.
    patch_distances: bool = False
    #: Log tables hold log P(good) - log P(faulty), the faults being planted in the training images.
    planted_faults: bool = False
    #: Maps also tell patches apart by mean, by roughness and by how often they are faulty.
    patch_features: bool = False
    #: All log tables are fitted together, by logistic regression through the cascade.
    joint_fit: bool = False
    #: Whole images are mirrored, turned, stretched and zoomed, and still count as good.
    varied_poses: bool = False
    #: They are also dimmed, blurred and given noise, as a camera's are when it drifts.
    drift: bool = False

    def __post_init__(self) -> None:
        if self.joint_fit and not self.planted_faults:
            raise InputError("the joint fit needs planted faults to fit to")
        if self.patch_features and not self.patch_distances:
            raise InputError("patch features add to patch distances, and need them")


_EVERYTHING = Recipe(
    companding=True,
    patch_distances=True,
    planted_faults=True,
    patch_features=True,
    joint_fit=True,
    varied_poses=True,
    drift=True,
)
RECIPES = {"line": _EVERYTHING, "inspect": _EVERYTHING, "paper": Recipe(), "tiny": _EVERYTHING}
