import pytest

from ace_hw.training import examples, fitting, trial


@pytest.fixture
def brief(monkeypatch):
    """Every step of training, at a small share of its usual length."""
    monkeypatch.setattr(examples, "MOST_EXAMPLES", 12)
    monkeypatch.setattr(fitting, "STEPS", 30)
    monkeypatch.setattr(trial, "FAULTS", 4)
