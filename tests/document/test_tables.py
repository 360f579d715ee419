"""Each number stands in its own place, with the right stars, by an independent fit."""

import re

import numpy as np
import pytest
from scipy import stats
from statsmodels.tsa.ardl import ARDL
from statsmodels.tsa.vector_ar.var_model import VAR

from tests.document.reading import Written, number_in, sheet_of
from xl_tsa.document import figures, word_document
from xl_tsa.document.outlines import OUTLINES
from xl_tsa.locales import Text, say
from xl_tsa.locales.bidi import has_right_to_left
from xl_tsa.samples import Dataset, sample
from xl_tsa.sheets.analyses import ANALYSES


def values_of(data):
    return np.array(list(data.series.values())).T


def assert_prints(cell, value, p_value=None):
    printed, margin = number_in(cell)
    assert abs(printed - value) <= margin
    if p_value is not None:
        assert cell.count("*") == (
            3 if p_value < 0.01 else 2 if p_value < 0.05 else 1 if p_value < 0.1 else 0
        )


@pytest.fixture(scope="module")
def ardl():
    return Written(sheet_of("ardl"))


def test_the_ardl_in_levels_has_its_coefficients_then_its_fit(ardl):
    data = values_of(sample("us_annual"))
    fit = ARDL(data[:, 0], 1, data[:, 1:], 1).fit(use_t=True)
    rows = ardl.tables["The ARDL model in levels"][1:]
    for row, estimate, error, p_value in zip(rows, fit.params, fit.bse, fit.pvalues, strict=False):
        assert_prints(row[1], estimate, p_value)
        assert_prints(row[2], error)
    assert {row[1].count("*") for row in rows[:6]} == {0, 1, 2, 3}
    assert rows[1][4] == "<0.001" and rows[-1][:2] == ["Observations", "39"]
    slopes = fit.params[2:].reshape(2, 2).sum(axis=1) / (1 - fit.params[1])
    for row, slope in zip(ardl.tables["Long-run coefficients"][1:], slopes, strict=True):
        assert_prints(row[1], slope)


def test_the_bounds_are_pesarans_at_each_level(ardl):
    """Table CI(iii) of Pesaran, Shin and Smith (2001), for two regressors."""
    rows = ardl.tables["The bounds test for a long-run relation"]
    assert rows[0][2:] == ["10%", "5%", "1%"]
    asymptotic = [number_in(cell)[0] for cell in rows[-2][2:]]
    assert asymptotic == pytest.approx([3.17, 4.14, 3.79, 4.85, 5.15, 6.36], rel=0.015)


def test_the_sentences_are_the_sheets_and_its_equation_is_native(ardl):
    verdict = sheet_of("ardl").findings_text().removeprefix("•  ").partition(". ")[0]
    assert ardl.text.count(verdict) == 2  # under its table, and in the summary
    assert "log consumption=1.046⋅log income−0.006036⋅inflation+EC" in ardl.equations
    assert [each[:7] for each in ardl.styled("Bibliography")].count("Pesaran") == 1
    assert not [each for each in ardl.styled("Bibliography") if "Bollerslev" in each or "Perron, P" in each]
    assert any(
        "Perron, P" in each for each in Written(sheet_of("ardl", unit_root_test="pp")).styled("Bibliography")
    )


def test_an_arabic_name_is_a_letter_in_an_equation_and_keeps_its_coefficient():
    names = ["الدخل الكلي", "الدخل", "inflation"]
    data = Dataset(dict(zip(names, sample("us_annual").series.values(), strict=True)))
    written = Written(sheet_of("ardl", "ar", data))
    assert (
        "Y=1.046⋅X1−0.006036⋅inflation+EC\nحيث يرمز Y إلى «الدخل الكلي»، يرمز X1 إلى «الدخل»." in written.text
    )
    assert not any(map(has_right_to_left, written.equations))


def test_a_var_has_a_column_for_each_equation():
    written = Written(sheet_of("var", system_differences=0, system_lags=2))
    fit = VAR(values_of(sample(*ANALYSES["var"].example))).fit(2)
    header, *rows = written.tables["Estimates of the VAR"]
    assert header[1:] == ["inflation", "unemployment", "interest"]
    p_values = 2 * stats.t.sf(abs(fit.tvalues), fit.df_resid)
    for term in range(7):
        for equation in range(3):
            assert_prints(rows[2 * term][1 + equation], fit.params[term, equation], p_values[term, equation])
            assert_prints(rows[2 * term + 1][1 + equation], fit.stderr[term, equation])
    assert (
        "Toda-Yamamoto causality tests" in written.tables and "Granger causality tests" not in written.tables
    )


def test_grangers_test_is_shown_for_stationary_series_and_a_dummy_has_no_equation():
    noise = np.random.RandomState(0).standard_normal((2, 80)).tolist()
    data = Dataset({"a": noise[0], "crisis": [float(t > 50) for t in range(80)], "b": noise[1]})
    tables = Written(sheet_of("var", data=data)).tables
    assert "Granger causality tests" in tables and "Toda-Yamamoto causality tests" not in tables
    assert tables["Estimates of the VAR"][0][1:] == ["a", "b"]


def test_a_vecm_is_shown_only_for_a_relation():
    caption = say("document.table_VECM", "en")
    walks = np.random.RandomState(2).standard_normal((2, 100)).cumsum(axis=1).tolist()
    assert caption in Written(sheet_of("cointegration")).tables
    assert (
        caption
        not in Written(sheet_of("cointegration", data=Dataset(dict(zip("ab", walks, strict=True))))).tables
    )


def test_stars_follow_the_side_on_which_each_test_rejects():
    rows = Written(sheet_of("unit-root")).tables[say("document.table_UnitRootTests", "en")]
    tests = [row for row in rows if row[0] in ("ADF", "KPSS")]
    # Log GDP has a unit root, and its growth has none.
    assert [row[3].count("*") for row in tests] == [0, 0, 0, 3, 3, 3, 3, 3, 0, 0]
    assert tests[4][4:7] == ["0.347", "0.463", "0.739"]  # Kwiatkowski et al. (1992), table 1


@pytest.mark.parametrize(
    ("values", "written"),
    [
        ([0.0006565, -0.006, 1.046], ["0.00066", "−0.00600", "1.04600"]),
        ([2.5e-9, 1500.0], ["2.50×10⁻⁹", "1.50×10³"]),
        ([123456.7, -20.0], ["123457", "−20"]),
    ],
)
def test_a_column_has_one_notation(values, written):
    notation = figures.fitting(values, each_matters=True)
    assert [notation.written(value, "en") for value in values] == written


def test_filled_gaps_are_disclosed_and_the_readers_hints_are_not():
    nile, filled = sample("nile"), Text("file.gaps_skipped", count=1, labels="1900")
    hint = Text("term.verbatim", text="Use --column.")
    text = Written(
        sheet_of("correlogram", data=Dataset(nile.series, "year", nile.times, (filled, hint)))
    ).text
    assert (
        "from 1871 to 1970" in text and filled.render("en", advice=False) in text and "--column" not in text
    )


def test_chapters_of_one_analysis_are_named_and_share_their_references():
    written = Written(
        word_document([sheet_of("correlogram", data=sample(each)) for each in ("nile", "sunspots")])
    )
    assert written.styled("Heading 1") == ["Correlogram: flow", "Correlogram: sunspots", "References"]
    assert len(set(written.styled("Bibliography"))) == len(written.styled("Bibliography"))


def test_every_outline_is_of_an_analysis():
    assert set(OUTLINES) < set(ANALYSES)


def test_the_summary_says_which_restriction_was_tested():
    summary = Written(sheet_of("regression", restrictions="b1=1")).text.partition("Summary of the results")[2]
    assert re.search(r"null hypothesis is\s+β\(.*income\)\s*=\s*1.*The Wald test", summary, re.DOTALL)
