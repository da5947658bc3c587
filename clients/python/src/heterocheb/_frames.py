"""Data frames, whose columns are taken by name."""

import datetime
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._dates import parse_date, without_dates
from ._service import Json
from ._values import is_list, is_missing, is_numeral, value_of


@dataclass
class Column:
    """Numbers or, if it has `choices`, strings. None where there is no value."""

    name: Any
    values: list[Any]
    is_date: bool = False
    choices: list[str] | None = None


def read_column(series: Any, choices: list[str] | None = None) -> Column:
    """As in a table, dates are Unix seconds and words are choices. So are categories, even of numbers."""
    name, dtype = series.name, series.dtype
    if choices is None and dtype.kind in "Mmfiub":
        numbers = without_dates(series).tolist()
        is_whole = dtype == "float64" and math.isfinite(sum(numbers))
        return Column(name, numbers if is_whole else [value_of(each) for each in numbers], dtype.kind == "M")
    cells = [None if is_missing(cell) else cell for cell in series.tolist()]
    given = [cell for cell in cells if cell is not None]
    texts = [cell for cell in given if isinstance(cell, str)]
    if choices is None and dtype.name != "category":
        if given and all(isinstance(cell, datetime.date) or parse_date(str(cell)) is not None for cell in given):
            return Column(name, [parse_date(cell) if isinstance(cell, str) else value_of(cell) for cell in cells], True)
        if all(map(is_numeral, texts)):
            return Column(name, [value_of(cell) for cell in cells])
        if odd := next((text for text in texts if re.match(r"\s*[+-]?[.,]?\d", text) and not is_numeral(text)), None):
            raise ValueError(
                f"Column {name!r} has {odd!r}, which is no number, ISO date or word. "
                'Convert it with pandas.to_numeric, pandas.to_datetime or astype("category").'
            )
    words = [None if cell is None else str(cell) for cell in cells]
    return Column(name, words, choices=choices or sorted({word for word in words if word is not None}))


def columns_for(frame: Any, names: Sequence[str], headers: Sequence[Any] = ()) -> list[Any]:
    """The column for each name, or for the header that it came from. Order counts only if the frame has none."""
    labels = _labels_for(list(frame.columns), names, headers)
    return [frame.iloc[:, j] for j in range(len(names))] if labels is None else [frame[label] for label in labels]


def in_order(point: Any, result: Json) -> Any:
    """A dict, or a row of a frame, as the values of a result's variables. Any other x is left as it is."""
    if "variables" not in result or not hasattr(point, "keys"):
        return point
    labels = _labels_for(list(point.keys()), *_names_in(result))
    return point if labels is None else [point[label] for label in labels]


def _labels_for(labels: list[Any], names: Sequence[str], headers: Sequence[Any]) -> list[Any] | None:
    found = []
    for j, name in enumerate(names):
        exact = [label for label in labels if label == name or label in headers[j:j + 1]]
        found.append(exact or [label for label in labels if as_name(label) == name])
    if not any(found) and len(labels) == len(names):
        return None
    for name, alike in zip(names, found):
        if len(alike) != 1:
            raise ValueError(
                f"There must be one column for each variable: [{', '.join(names)}]. "
                f"{name} has {len(alike)} among {labels}."
            )
    return [label for (label,) in found]


def _names_in(region: Json) -> tuple[list[str], list[Any]]:
    """Those of its variables, and the headers that they came from."""
    headers = region.get("columns", {}).get("x", [])
    names = [variable["name"] for variable in region.get("variables") or [{"name": "x"}]]
    return names, headers if is_list(headers) else [headers]


def points_in(frame: Any, region: Json) -> list[Any]:
    """A frame's rows, as the x of a request or a result."""
    variables, series = region.get("variables"), columns_for(frame, *_names_in(region))
    columns = [read_column(own, variable.get("choices")) for own, variable in zip(series, variables or [{}])]
    return [list(row) for row in zip(*(column.values for column in columns))] if variables else columns[0].values


def as_name(header: object) -> str:
    return re.sub(r"\W+", "_", str(header), flags=re.ASCII).strip("_")


def as_names(headers: list[Any], letter: str) -> list[str]:
    """As a table's: if any header makes no name, they are all numbered."""
    names = [as_name(header) for header in headers]
    are_names = len(set(names)) == len(names) and all(re.fullmatch(r"[A-Za-z]\w{0,62}", name) for name in names)
    return names if are_names else [f"{letter}{j + 1}" for j in range(len(names))]
