"""Keeps the full run under twenty minutes, by leaving some repeats of a test to `pytest -m exhaustive`."""

import pytest


def mainly(values, *main):
    """Parameters, of which those not among `main` are exhaustive."""

    def exhaustive(each):
        return pytest.param(*each if isinstance(each, tuple) else [each], marks=pytest.mark.exhaustive)

    return [each if each in main else exhaustive(each) for each in values]
