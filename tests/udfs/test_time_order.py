"""What the functions that take `times` do with labels that are unsorted or faulty."""

import numpy as np
import pytest

from tests.tables import notes, refusal
from xl_tsa import udfs

N = 60
Y, X = np.random.RandomState(1).standard_normal((2, N)).tolist()
QUARTERS = [f"{2000 + t // 4}Q{t % 4 + 1}" for t in range(N + 4)]
SORTED = QUARTERS[:N]
WITH_NOTES = {
    "AutoForecast": (Y, 2, 4),
    "BuysBallot": (Y, 4),
    "Decompose": (Y, 4),
    "GARCHForecast": (Y, 2),
    "GARCHMeanForecast": (Y, 2),
    "SeasonalIndices": (Y, 4),
    "SeasonalityTests": (Y, 4),
    "SeasonalPeriod": (Y,),
    "Smoothing": (Y,),
    "SmoothingForecast": (Y, 2),
    "TrendFit": (Y,),
    "ZivotAndrews": (Y,),
}
ORDERED = WITH_NOTES | {
    "ChowTest": (Y, X, 30),
    "CUSUM": (Y, X),
    "DatedForecast": (Y, "1,0,0", 2),
    "DecomposeSteps": (Y, 4),
    "Diagnosis": (Y,),
    "SeasonTable": (Y, 4),
}


def call(name, times):
    return getattr(udfs, name)(*ORDERED[name], times=times)


@pytest.mark.parametrize("name", ORDERED)
def test_unsorted_labels_are_refused_and_sorted_ones_are_not(name):
    assert "newest to oldest" in refusal(call(name, SORTED[::-1]))
    assert "newest to oldest" in refusal(call(name, QUARTERS[::-1]))
    assert "sort the data" in refusal(call(name, SORTED[20:] + SORTED[:20]))
    assert len(call(name, SORTED)[0]) > 1


def test_the_summary_and_the_charts_still_answer():
    assert "newest to oldest" in notes(udfs.SeriesSummary(Y, SORTED[::-1]))[0]
    assert len(udfs.ChartPoints(Y, SORTED[::-1])) == N + 1


def test_the_numbers_of_the_seasons_are_not_to_be_sorted():
    assert "not recognised" in notes(udfs.TrendFit(Y, times=[3, 4, 1, 2] * 15))[-1]


@pytest.mark.parametrize("name", WITH_NOTES)
@pytest.mark.parametrize(
    ("times", "words"),
    [
        (QUARTERS[:30] + QUARTERS[29 : N - 1], "Repeated periods"),
        (QUARTERS[:30] + QUARTERS[34:], "Gaps in time"),
        (["soon"] * N, "not recognised"),
        (QUARTERS, "do not end where"),
    ],
)
def test_a_fault_of_the_labels_reaches_a_note(name, times, words):
    assert words in " ".join(notes(call(name, times)))
    assert words not in " ".join(notes(call(name, SORTED)))
