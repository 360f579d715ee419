"""Parts a typed list of dates, any of which may hold a space or a comma: `1979, février 1983`."""

import re
from itertools import combinations, pairwise

from xl_tsa.errors import BadInput
from xl_tsa.numerals import plain
from xl_tsa.time.labels import read_label
from xl_tsa.time.placing import readings_of

# Parted at its comma, `March 15, 2020` would be March 2015 and the year 2020.
_COMMA_IN_A_DATE = re.compile(r"((?:^|,) ?[^\W\d]+\.? \d\d?), ?(?=\d{4} ?(?:,|$))")
_MOST_WORDS = 12  # between two commas: every way of parting them is tried
_MONTHS = 12


def dates_in(text: str) -> list[str]:
    dates: list[str] = []
    for item in re.split("[;؛]", " ".join(plain(text).split())):
        pieces = [piece.split() for piece in _COMMA_IN_A_DATE.sub(r"\1 ", item).split(",")]
        found = [date for words in pieces if words for date in _parted(words)]
        is_one = not all(map(_is_date, found)) and _is_date(item)  # as `2020, Q2` is
        dates += [item.strip()] if is_one else found
    return dates


def _is_date(text: str) -> bool:
    return bool(readings_of(text, _MONTHS) or read_label(text, "dmy"))


def _parted(words: list[str]) -> list[str]:
    """Into the fewest dates. What is no date stays whole, so that its refusal quotes it."""
    if all(word.isdecimal() for word in words) or len(words) > _MOST_WORDS:
        return words
    for count in range(len(words)):
        cuts = combinations(range(1, len(words)), count)
        ways = ([" ".join(words[start:end]) for start, end in pairwise([0, *at, None])] for at in cuts)
        readable = [way for way in ways if all(map(_is_date, way))]
        if len(readable) > 1:
            raise BadInput("cli.unclear_dates", one="; ".join(readable[0]), other="; ".join(readable[1]))
        if readable:
            return readable[0]
    return [" ".join(words)]
