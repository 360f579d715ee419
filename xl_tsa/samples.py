"""The example data of the template, the reference page and `examples/`, in the public domain or simulated."""

import csv
import io
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from hijridate import Gregorian

from xl_tsa.locales import Text


@dataclass(frozen=True)
class Dataset:
    """Named series of one length, beside their time labels."""

    series: dict[str, list[float | None]]
    time_name: str = ""
    times: list[Any] | None = None
    notes: tuple[Text, ...] = ()  # what the reader did to the data
    cautions: tuple[Text, ...] = ()  # doubts about the reading, which open the findings

    def only(self, *names: str) -> "Dataset":
        return Dataset({name: self.series[name] for name in names}, self.time_name, self.times)

    def rows(self) -> list[list[Any]]:
        """The series side by side under their names."""
        return [list(self.series), *map(list, zip(*self.series.values(), strict=True))]


def _frame(name: str) -> Any:
    return import_module(f"statsmodels.datasets.{name}").load_pandas().data


def _sales() -> Dataset:
    return Dataset({"sales": [22.0, 24.0, 25.0, 26.0, 23.0, 28.0, 30.0, 29.0, 32.0, 34.0]})


def _sunspots() -> Dataset:
    frame = _frame("sunspots")
    return Dataset({"sunspots": frame["SUNACTIVITY"].tolist()}, "year", frame["YEAR"].astype(int).tolist())


def _nile() -> Dataset:
    frame = _frame("nile")
    return Dataset({"flow": frame["volume"].tolist()}, "year", frame["year"].astype(int).tolist())


def _quarters(frame: Any) -> list[str]:
    return [f"{year:.0f}Q{part:.0f}" for year, part in zip(frame["year"], frame["quarter"], strict=True)]


def _us_macro() -> Dataset:
    frame = _frame("macrodata")
    names = {"gdp": "realgdp", "consumption": "realcons", "investment": "realinv", "income": "realdpi"}
    names |= {"cpi": "cpi", "inflation": "infl", "unemployment": "unemp", "interest": "tbilrate"}
    return Dataset(
        {name: frame[source].tolist() for name, source in names.items()}, "quarter", _quarters(frame)
    )


def _us_investment() -> Dataset:
    """Thirty years over which the Engle-Granger and Johansen tests both find cointegration."""
    frame = _frame("macrodata").head(120)
    series = {
        f"log {name}": np.log(frame[source]).round(5).tolist()
        for name, source in (("investment", "realinv"), ("gdp", "realgdp"))
    }
    return Dataset(series, "quarter", _quarters(frame))


def _co2() -> Dataset:
    monthly = _frame("co2")["co2"].loc["1990":].resample("MS").mean().round(2)
    return Dataset({"co2": monthly.tolist()}, "month", monthly.index.strftime("%YM%m").tolist())


def _returns() -> Dataset:
    """Simulated, since market prices are not in the public domain: a GARCH(1,1) with Student's shocks."""
    variance, returns = 1.0, []
    for shock in (np.random.RandomState(1).standard_t(7, 750) * (5 / 7) ** 0.5).tolist():
        error = shock * variance**0.5
        returns.append(round(0.03 + error, 4))
        variance = 0.04 + 0.12 * error * error + 0.84 * variance
    return Dataset({"simulated return": list(returns)})


def _prices() -> Dataset:
    prices = 100 * np.exp(np.cumsum([0, *_returns().series["simulated return"]]) / 100)
    days = (
        np.busday_offset(np.array(["2021-01-04"], "datetime64[D]"), np.arange(len(prices)))
        .astype(str)
        .tolist()
    )
    return Dataset({"simulated price": prices.round(2).tolist()}, "day", days)


def _us_annual() -> Dataset:
    years = _frame("macrodata").head(200).groupby("year").mean().loc[1969:]
    logs = {"log consumption": "realcons", "log income": "realdpi"}
    series = {name: np.log(years[source]).round(5).tolist() for name, source in logs.items()}
    return Dataset(
        series | {"inflation": years["infl"].round(2).tolist()}, "year", years.index.astype(int).tolist()
    )


def _monthly_sales() -> Dataset:
    """Simulated: 15% more through Ramadan, and 8% less from a tax in January 2018."""
    months = np.arange("2012-01", "2024-01", dtype="datetime64[M]")
    days = np.arange("2012-01", "2024-01", dtype="datetime64[D]")
    in_ramadan = np.array([Gregorian.fromdate(day).to_hijri().month == 9 for day in days.tolist()])
    shares = np.array([in_ramadan[days.astype(months.dtype) == month].mean() for month in months])
    t, (lasting, passing) = np.arange(len(months)), np.random.RandomState(1).standard_normal((2, len(months)))
    logs = (0.006 + 0.008 * lasting).cumsum() + 0.012 * passing + 0.05 * np.cos(2 * np.pi * (t - 7) / 12)
    sales = 400 * np.exp(logs) * 1.15**shares * np.where(months >= np.datetime64("2018-01"), 0.92, 1)
    return Dataset(
        {"simulated sales": sales.round(1).tolist()}, "month", [str(m).replace("-", "M") for m in months]
    )


SOURCES = {
    "sales": _sales,
    "sunspots": _sunspots,
    "nile": _nile,
    "us_macro": _us_macro,
    "us_investment": _us_investment,
    "co2": _co2,
    "us_annual": _us_annual,
    "returns": _returns,
    "prices": _prices,
    "monthly_sales": _monthly_sales,
}


@cache
def sample(name: str, *columns: str) -> Dataset:
    dataset = SOURCES[name]()
    return dataset.only(*columns) if columns else dataset


def example_files() -> dict[str, bytes]:
    """The samples that have time labels, as the CSV files of `examples/`, by file name."""
    files = {}
    for name in SOURCES:
        data = sample(name)
        if data.times:
            labels, text = [data.time_name, *data.times], io.StringIO()
            rows = ([label, *row] for label, row in zip(labels, data.rows(), strict=True))
            csv.writer(text, lineterminator="\n").writerows(rows)
            files[f"{name}.csv"] = text.getvalue().encode()
    return files
