"""Reads a GARCH model's `mean`: orders such as `1,0,1` or `AR(1)`, `in-mean` or `GARCH-M`, or both."""

import re
from typing import Annotated

from xl_tsa import limits
from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.volatility.mean import Mean
from xl_tsa.udf_base.cells import describe, is_blank
from xl_tsa.udf_base.columns import one_line
from xl_tsa.udf_base.model_text import read_model

_PREMIUM = re.compile(r"[\s,;+]*(?:with |and )?(?:(?:garch[-_ ]?)?in[-_ ]?mean|garch[-_ ]?m\b)[\s,;+]*")
_NO_TERMS = ("", "constant", "none")
_DIFFERENCED, _SEASONAL = "problem.mean_differenced", "problem.mean_seasonal"
_UNREADABLE, _TOO_LARGE = "problem.mean_unreadable", "problem.mean_too_large"
_OUT_OF_RANGE = {"p": _TOO_LARGE, "q": _TOO_LARGE, "d": _DIFFERENCED} | dict.fromkeys("PDQs", _SEASONAL)


def _orders(text: str, argument: str) -> Model | str:
    """Or the key of the sentence that refuses them."""
    try:
        arma = Model() if text in _NO_TERMS else read_model(text, argument) or Model()
    except BadInput as problem:
        return _OUT_OF_RANGE.get(str(problem.text.facts.get("argument")), _UNREADABLE)
    if arma.lost:
        return _DIFFERENCED
    if arma.period > 1 or arma.term:
        return _SEASONAL
    return _TOO_LARGE if arma.terms > limits.GARCH_MEAN_TERMS else arma


def read_mean(value: object, argument: str) -> Mean | None:
    """Several cells read as if they were typed in one, with commas between them."""
    cells = [cell for cell in one_line(value, argument) if not is_blank(cell)]
    if not cells:
        return None
    typed = ",".join(f"{cell:.15g}" if isinstance(cell, float) else str(cell) for cell in cells)
    text, premiums = _PREMIUM.subn(" ", plain(typed).lower())
    arma = _orders(text.strip(), argument)
    if isinstance(arma, str):
        found = describe(cells[0] if len(cells) == 1 else typed)
        raise BadInput(arma, found=found, most=limits.GARCH_MEAN_TERMS, longest=limits.ARIMA_ORDER)
    return Mean(arma, has_premium=premiums > 0)


MeanText = Annotated[Mean, read_mean, "garch"]
