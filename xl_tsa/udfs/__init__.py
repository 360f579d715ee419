"""The worksheet functions: cells in, the table that Excel spills out. An ordinary xlwings UDF module.

>>> ACF([22, 24, 25, 26, 23, 28, 30, 29, 32, 34], 1, lang="fr")[0]
['Retard', 'FAC', 'Borne inf.', 'Borne sup.']
"""

from collections.abc import Callable
from importlib import import_module

from xl_tsa.udf_base.contents import Contents
from xl_tsa.udf_base.dataframes import to_frame as to_frame
from xl_tsa.udf_base.tables import Rows

CHAPTERS = (
    "data",
    "correlation",
    "trend_and_season",
    "smoothing",
    "processes",
    "estimation",
    "order",
    "worked_steps",
    "diagnosis",
    "unit_roots",
    "breaks",
    "box_jenkins",
    "arima_with_regressors",
    "intervention",
    "forecasting",
    "opening_tables",
    "spurious_regression",
    "regression_checks",
    "restrictions",
    "cointegration",
    "long_run_estimates",
    "bounds_test",
    "asymmetry",
    "vector_autoregression",
    "structural_var",
    "volatility",
    "findings_one_series",
    "findings_several_series",
    "support",
)

DECLARATIONS = Contents(__name__, CHAPTERS)
_IN_PYTHON_ALONE = {"Event": "EventDummy"}  # a VBA function cannot be named with that keyword


def __dir__() -> list[str]:
    return ["CHAPTERS", "DECLARATIONS", "to_frame", *DECLARATIONS]


def __getattr__(name: str) -> Callable[..., Rows]:
    if name == "__all__":
        return __dir__()  # type: ignore[return-value]
    name = _IN_PYTHON_ALONE.get(name, name)
    if not name[:1].isupper() or name not in DECLARATIONS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    function: Callable[..., Rows] = getattr(import_module(DECLARATIONS[name].body.__module__), name)
    return function
