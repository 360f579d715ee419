"""Reads one time label written as text: `2010`, `2010Q1`, `T1 2010`, `2010M01`, `janv. 2010` or a date."""

import datetime
import re
from functools import lru_cache
from typing import Literal, NamedTuple

from xl_tsa.numerals import folded, plain
from xl_tsa.time.hijri import LONGEST_MONTH, HijriDate
from xl_tsa.time.seasons import Season, season_named, without_mark
from xl_tsa.time.timeline import HIJRI_YEARS

DateOrder = Literal["dmy", "mdy"]


class Period(NamedTuple):
    """Part `part` (from 1) of a year that has `parts` of them."""

    year: int
    part: int
    parts: int


Label = Period | datetime.datetime | HijriDate

_YEAR = r"(?P<year>[12]\d{3})"
_PART = r"(?P<letter>[qtmsh])\s?(?P<part>\d\d?)"
_PARTS = {"s": 2, "h": 2, "q": 4, "t": 4, "m": 12}
_NAME = r"(?P<name>[^\W\d]+(?:[ '-]{1,2}[^\W\d]+){0,3})\.?"
_ANY_YEAR = r"(?P<year>[12]\d{3}|\d\d)"
_CLOCK = r"(?:[ t](?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d(?:\.\d+)?)?\s?(?P<half>[ap]m)?(?:z|[+-][\d:]+)?)?"
_TWO_YEARS = re.compile(rf"{_YEAR} ?[/-] ?(\d\d|\d{{4}})")
_TWO_DIGITS = re.compile(r"\d\d")
_ERA = re.compile(r"(?<=\d\d) ?(?:a\.?h\.?|h|ه|هجري[ةه]?|م|ميلادي[ةه]?)(?!\w| \d\b)")
_WORD_FOR_YEAR = re.compile(
    r"(?:\b(?:de|of|من) )?\b(?:(?:l')?annee|year|fy|exercice|ل?(?:ال)?(?:سن[ةه]|عام)) ?:? ?(?=\d{4})"
    r"|\b(?:de|of|من) (?=\d{4})"
)
_YEAR_FIRST = re.compile(rf"{_YEAR}(?!\d)[ ,:/._-]*(?P<season>.+)")
_YEAR_LAST = re.compile(rf"(?P<season>.+?)[ ,:/._-]*(?<!\d){_YEAR}")
_ONLY_YEARS = re.compile(r"\(?\d{4}(?:[ /()-]+\d{4}){1,2}\)?")
_HIJRA, _LUNAR_YEAR = 621.6, 0.9702  # the Gregorian year of Hijri year 0, and a Hijri year in Gregorian ones
_LONGEST = 80  # characters
_REMEMBERED = 8_192  # labels: some thirty years of working days
_FORMS = [
    re.compile(form)
    for form in (
        # The World Bank's `2010 [YR2010]`, and the marks of a provisional year.
        rf"{_YEAR}(?: \[yr\d{{4}}\]| ?\*+| ?\([a-z*]\)| ?[pe])?",
        rf"{_YEAR}[ :/._-]?{_PART}",
        rf"{_PART}(?:[ :/_-]| ?'){_ANY_YEAR}",
        rf"(?P<part>[1-4])(?P<letter>[qt])[ /-]?{_ANY_YEAR}",
        rf"{_YEAR}:(?P<quarter>[1-4])",
        rf"{_YEAR}[:/-](?P<month>\d\d?)",
        rf"(?P<month>\d\d?)[/-]{_YEAR}",
        rf"{_NAME}[ /-]{_ANY_YEAR}",
        rf"{_YEAR}[ /-]{_NAME}",
        rf"{_YEAR}[./-](?P<month>\d\d?)[./-](?P<day>\d\d?){_CLOCK}",
        rf"(?P<first>\d\d?)[./-](?P<second>\d\d?)[./-]{_ANY_YEAR}{_CLOCK}",
        rf"(?P<day>\d\d?)(?:er|st|nd|rd|th)?[ /-]{_NAME}[ /-]{_ANY_YEAR}{_CLOCK}",
        rf"{_NAME} (?P<day>\d\d?),? {_YEAR}{_CLOCK}",
    )
]


@lru_cache(maxsize=_REMEMBERED)  # a sheet's formulas each read the same labels
def read_label(text: str, order: DateOrder) -> Label | None:
    text = plain(text).lower()
    if label := _in_a_known_form(text, order):
        return label
    if len(text) > _LONGEST or not _TWO_DIGITS.search(text):
        return None
    bare = _bare(text)
    return _in_a_known_form(bare, order) or _year_and_season(bare) or _in_both_calendars(bare)


def _bare(text: str) -> str:
    """Without the era, the word for year, and the mark of a provisional period."""
    return " ".join(_WORD_FOR_YEAR.sub(" ", _ERA.sub("", without_mark(folded(text)))).split())


def _in_a_known_form(text: str, order: DateOrder) -> Label | None:
    for form in _FORMS:
        if (match := form.fullmatch(text)) and (label := _label(match.groupdict(), order)):
            return label
    match = _TWO_YEARS.fullmatch(text)
    return Period(int(match[1]), 1, 1) if match and _follows(match) else None


def _year_and_season(text: str) -> Period | None:
    match = _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text)
    season = season_named(match["season"]) if match else None
    if not match or not season or not suits_year(season, int(match["year"])):
        return None
    return Period(int(match["year"]), season.part, season.parts or 4)


def _in_both_calendars(text: str) -> Period | None:
    """`1436/1437 (2015)` is 2015."""
    years = [int(year) for year in re.findall(r"\d{4}", text)] if _ONLY_YEARS.fullmatch(text) else []
    gregorian = [year for year in years if year not in HIJRI_YEARS]
    if len(gregorian) != 1 or abs(_HIJRA + min(years) * _LUNAR_YEAR - gregorian[0]) > 2:
        return None
    return Period(gregorian[0], 1, 1)


def suits_year(season: Season, year: int) -> bool:
    """Ramadan 2015 is no month of 2015."""
    return year in HIJRI_YEARS or not season.is_hijri


def _follows(two_years: re.Match[str]) -> bool:
    return str(int(two_years[1]) + 1).endswith(two_years[2])


def first_of_two_years(text: str) -> int | None:
    """The year in which a fiscal or school year, `2010/11` or `2010-2011`, begins."""
    match = _TWO_YEARS.fullmatch(_bare(text))
    return int(match[1]) if match and _follows(match) else None


def _label(fields: dict[str, str], order: DateOrder) -> Label | None:
    number = {name: int(value) for name, value in fields.items() if value and value.isdecimal()}
    year = number["year"]
    season = season_named(fields["name"]) if "name" in fields else None
    if year < 100 and season and season.is_hijri:
        year += 1400
    elif year < 100:
        year += 2000 if year < 30 else 1900  # as Excel reads two digits
    if "first" in number:
        pair = number["first"], number["second"]
        number["day"], number["month"] = pair if order == "dmy" else reversed(pair)
    if "name" in fields:
        if not season or season.parts != 12 or not suits_year(season, year):
            return None
        number["month"] = season.part
    if "day" in number and year in HIJRI_YEARS:
        is_a_day = 1 <= number["month"] <= 12 and 1 <= number["day"] <= LONGEST_MONTH
        return HijriDate(year, number["month"], number["day"]) if is_a_day else None
    if "day" in number:
        hour = number.get("hour", 0)
        if fields.get("half"):
            hour = hour % 12 + 12 if fields["half"] == "pm" else hour % 12
        try:
            return datetime.datetime(year, number["month"], number["day"], hour, number.get("minute", 0))
        except ValueError:
            return None
    if "letter" in fields:
        period = Period(year, number["part"], _PARTS[fields["letter"]])
    elif "quarter" in number:
        period = Period(year, number["quarter"], 4)
    else:
        period = Period(year, number["month"], 12) if "month" in number else Period(year, 1, 1)
    return period if 1 <= period.part <= period.parts else None
