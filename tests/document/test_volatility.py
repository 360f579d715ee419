"""A GARCH model's mean equation has its part in the document, and only if it was asked for."""

from tests.document.reading import Written, sheet_of

ESTIMATES, RETURNS = "Estimates of the variance model", "Forecasts of the returns, with 95% intervals"


def test_a_constant_mean_has_no_part():
    written = Written(sheet_of("volatility", mean_equation="0,0,0"))
    assert len(written.equations) == 1 and RETURNS not in written.tables
    assert "Lilien" not in written.text and "premium" not in written.text


def test_a_typed_mean_has_its_rows_its_equation_its_verdict_its_forecasts_and_its_source():
    written = Written(sheet_of("volatility", mean_equation="1,0,0 in-mean", horizon=3))
    assert [row[0] for row in written.tables[ESTIMATES][1:5]] == ["Constant", "φ1", "λ", "ω"]
    assert written.equations[0].startswith("yt=") and "√ht+et" in written.equations[0]
    assert "The risk premium is not significant" in written.text  # the lesson's returns have none
    assert len(written.tables[RETURNS]) == 1 + 3 and "Lilien" in written.text
