"""The samples that a user has already, as `fit` and `start` take them."""

from collections.abc import Mapping
from typing import Any

from ._frames import Column, as_name, as_names, columns_for, points_in, read_column
from ._service import Json
from ._values import is_frame, is_list, output_names, samples_of

MOST_CHOICES = 20


def x_and_y(samples: tuple[Any, ...], x: Any, y: Any) -> tuple[Any, Any]:
    """Beside a data frame, x and y name its columns. x is then by default all the others."""
    if len(samples) == 1 and is_frame(samples[0]) and (x is not None or _are_headers(y)):
        (frame,) = samples
        if y is None:
            raise TypeError("fit needs y, the name of the column that holds the samples.")
        ys = list(y) if is_list(y) else [y]
        xs = [label for label in frame.columns if label not in ys] if x is None else list(x) if is_list(x) else [x]
        if unknown := [label for label in xs + ys if label not in frame.columns]:
            raise ValueError(f"The data frame has no column {unknown[0]!r}. It has {list(frame.columns)}.")
        is_curve = len(xs) == 1 and not is_list(x)
        return frame[xs[0] if is_curve else xs], frame[ys if is_list(y) else y]
    given = [*samples, *(each for each in (x, y) if each is not None)]
    if len(given) != 2 or samples and x is not None:
        raise TypeError("Call fit(x, y), or fit(frame, x=[names], y=name).")
    return given[0], given[1]


def _are_headers(y: Any) -> bool:
    return isinstance(y, str) or isinstance(y, (list, tuple)) and all(isinstance(each, str) for each in y)


def start_of(start: Any, request: Json) -> Json:
    if is_frame(start):
        x, y = _split(start, request)
    elif isinstance(start, Mapping) and start.keys() == {"x", "y"}:
        x, y = start["x"], start["y"]
    elif isinstance(start, (tuple, list)) and len(start) == 2:
        x, y = start
    else:
        raise TypeError('start must be a data frame, a pair (x, y), or {"x": x, "y": y}.')
    return samples_of(points_in(x, request) if is_frame(x) else x, y, request)


def _split(frame: Any, request: Json) -> tuple[Any, Any]:
    """Its y is in the outputs' columns, or else in one called y, or in the only one that is no variable."""
    inputs = [variable["name"] for variable in request.get("variables") or [{"name": "x"}]]
    rest = [label for label in frame.columns if label not in inputs and as_name(label) not in inputs]
    x = frame.drop(columns=rest)
    if x.shape[1] == 0:
        raise ValueError(f"start must have columns named {', '.join(inputs)}. Rename them, or give a pair (x, y).")
    if names := output_names(request):
        return x, {name: frame[label] for name in names for label in rest if name in (label, as_name(label))}
    if "y" not in rest and len(rest) != 1:
        raise ValueError(f"Which of {rest} is the y of start? Leave out the others, or give a pair (x, y).")
    return x, frame["y" if "y" in rest else rest[0]]


def fit_request(x: Any, y: Any, request: Json) -> tuple[Json, list[Json]]:
    """The body of /fit, and for each output the fields that name the columns that it came from."""
    if not hasattr(x, "iloc"):
        return {**request, **samples_of(x, y, request)}, []
    if "variables" in request and not is_frame(x):
        x = x.to_frame()
    given = request.get("variables")
    if not is_frame(x):
        columns = [read_column(x)]
    elif given:
        series = columns_for(x, [variable["name"] for variable in given])
        columns = [read_column(own, variable.get("choices")) for own, variable in zip(series, given)]
    else:
        columns = [read_column(x.iloc[:, j]) for j in range(x.shape[1])]
    is_listed = is_frame(x) or columns[0].choices is not None
    if is_listed:
        variables = given or [{"name": name} for name in as_names([column.name for column in columns], "x")]
        request = {**request, "variables": [_spanning(own, column) for own, column in zip(variables, columns)]}
    if is_frame(y) and "outputs" not in request and y.shape[1] > 1:
        request = {**request, "outputs": [{"name": name} for name in as_names(list(y.columns), "y")]}
    names = output_names(request)
    ys = [y]
    if is_frame(y):
        ys = columns_for(y, names) if names else [y.iloc[:, 0]]
        y = dict(zip(names, ys)) if names else ys[0]
    rows = list(zip(*(column.values for column in columns))) if is_listed else columns[0].values
    origins = [_origin(columns, own, is_listed) for own in ys]
    return {**request, **samples_of(rows, y, request)}, origins if len(origins) == len(names or [y]) else []


def _spanning(variable: Json, column: Column) -> Json:
    """The variable, with the domain or the choices of its column unless it has its own."""
    if "domain" in variable or "choices" in variable:
        return variable
    values = [value for value in column.values if value is not None]
    if len(set(values)) < 2:
        raise ValueError(f"Column {column.name!r} does not vary, so nothing can be learnt of it. Leave it out of x.")
    if column.choices and len(column.choices) > MOST_CHOICES:
        raise ValueError(f"Column {column.name!r} has over {MOST_CHOICES} different words. Leave it out of x.")
    return {**variable, **({"choices": column.choices} if column.choices else {"domain": [min(values), max(values)]})}


def _origin(columns: list[Column], y: Any, is_listed: bool) -> Json:
    headers = [str(column.name) for column in columns]
    if not all(isinstance(column.name, str) for column in columns):
        return {}
    y_header = y.name if isinstance(getattr(y, "name", None), str) else "y"
    dates = [header for header, column in zip(headers, columns) if column.is_date]
    dates += [y_header] if getattr(getattr(y, "dtype", None), "kind", None) == "M" else []
    origin: Json = {"columns": {"x": headers if is_listed else headers[0], "y": y_header}}
    return {**origin, "dateColumns": dates} if dates else origin
