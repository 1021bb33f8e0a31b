"""From good images to a model: the maps, the log tables and the threshold."""

from .calibration import requantise
from .recipe import RECIPES, Recipe
from .topographic import MapTraining
from .trainer import train

__all__ = ["RECIPES", "MapTraining", "Recipe", "requantise", "train"]
