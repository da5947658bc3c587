"""Dates and times are Unix seconds, and durations are seconds. A time without a zone is in UTC, as in a table."""

import datetime
import math
from typing import Any


def without_dates(value: Any) -> Any:
    """A date, or an array or a series of them, as seconds. Anything else is left as it is."""
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, datetime.date):
        return _seconds_of(value)
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    if kind not in ("M", "m"):
        return value

    import numpy

    # With pandas, `values` is in UTC whatever the zone.
    times = numpy.asarray(getattr(value, "values", value))
    return ((times - numpy.datetime64(0, "s") if kind == "M" else times) / numpy.timedelta64(1, "s"))[()]


def parse_date(text: str) -> float | None:
    """Only ISO 8601 is read, since 1/2/2024 may be either of two days."""
    if text[4:5] != "-":
        return None
    try:
        return _seconds_of(datetime.datetime.fromisoformat(text.strip().replace("Z", "+00:00")))
    except ValueError:
        return None


def _seconds_of(date: datetime.date) -> float:
    if date != date:  # pandas' NaT
        return math.nan
    moment = date if isinstance(date, datetime.datetime) else datetime.datetime(date.year, date.month, date.day)
    return (moment if moment.tzinfo else moment.replace(tzinfo=datetime.timezone.utc)).timestamp()
