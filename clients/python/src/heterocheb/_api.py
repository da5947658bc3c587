"""The package's functions."""

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

from ._function import Sampler
from ._job import Job, find, go_on, start
from ._progress import Progress
from ._result import Result, ResultWarning
from ._sampling import take_here, take_on
from ._service import DEFAULT_TIMEOUT, Json, Service, request_fields
from ._surface import with_variables_listed
from ._values import output_names, samples_of, start_of, with_outputs_listed


def approximate(
    f: Callable[..., Any],
    *,
    url: str | None = None,
    api_key: str | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    vectorized: bool = False,
    batch_size: int = 1000,
    executor: Executor | None = None,
    progress: bool | None = None,
    job: str | None = None,
    **fields: object,
) -> Result:
    """Approximates the mean of `f(x)` or `f(x, seed)`. `fields` are those of POST /approximate, in snake case.

    With `variables`, x is a list with a value for each, and a `vectorized` f gets a row for each point.
    A variable with `choices` has one of its strings there.
    With `outputs`, f returns a sequence in their order or a dict. `start` is a pair (x, y), as `fit` takes them.

    A `vectorized` f takes up to `batch_size` x at once. If f raises or the run is interrupted, the values so far are
    stored first, and the exception's `heterocheb_job` is the `job` from which to go on.
    """
    if batch_size < 1:
        raise ValueError("batch_size must be at least 1.")
    service, request, bar = Service(url, api_key, timeout), _request_of(fields), Progress(progress)
    earlier = None if job is None else find(service, job)
    known = request if earlier is None else earlier["request"]
    outputs = output_names(known)
    if "start" in request:
        request["start"] = start_of(request["start"], known)
    sampler, size = Sampler(f, vectorized, outputs), batch_size if vectorized else 1
    running = Job(service, start(service, request) if earlier is None else go_on(service, earlier, request), bar.show)
    try:
        try:
            while samples := running.ask():
                batches = [samples[first:first + size] for first in range(0, len(samples), size)]
                if executor is None:
                    take_here(running, sampler, batches)
                else:
                    take_on(executor, running, sampler, batches)
        finally:
            running.tell()
        result = running.result()
    except BaseException as error:
        _name_job(error, running.id)
        raise
    finally:
        bar.end()
    return _announced(result)


def fit(
    x: Iterable[float] | Iterable[Iterable[float]],
    y: Iterable[float | Iterable[float | None] | Mapping[str, float | None] | None] | Mapping[str, Any],
    *,
    url: str | None = None,
    api_key: str | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    **fields: object,
) -> Result:
    """Fits samples that exist already. `fields` are those of POST /fit, in snake case.

    In several variables, x has a row for each sample. With `outputs` so has y, or it is a dict of columns.
    """
    request = _request_of(fields)
    samples = samples_of(x, y, request)
    return _announced(Service(url, api_key, timeout).call("/fit", {**request, **samples}))


def _request_of(fields: Mapping[str, object]) -> Json:
    return with_outputs_listed(with_variables_listed(request_fields(fields)))


def _name_job(error: BaseException, job_id: str) -> None:
    vars(error)["heterocheb_job"] = job_id
    note = f'To go on from the samples that the service has, call approximate again with job="{job_id}".'
    if sys.version_info >= (3, 11):
        error.add_note(note)
    else:
        print(note, file=sys.stderr)


def _announced(fields: Json) -> Result:
    result = Result(fields)
    for warning in result.warnings:
        warnings.warn(f"{warning['code']}: {warning['message']}", ResultWarning, stacklevel=3)
    return result
