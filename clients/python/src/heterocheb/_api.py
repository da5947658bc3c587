"""The package's functions."""

import contextlib
import math
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

from ._backend import LOCAL, service_url
from ._engine import call_engine
from ._function import Sampler, catch_of
from ._job import Job, find, served_job
from ._local_job import find_journal, local_job, name_of
from ._progress import Progress
from ._result import Result, ResultWarning
from ._samples import fit_request, start_of, x_and_y
from ._sampling import take_all
from ._service import DEFAULT_TIMEOUT, Json, Service, request_fields
from ._surface import with_variables_listed
from ._values import output_names, with_outputs_listed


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
    journal: str | os.PathLike[str] | None = None,
    catch: type[Exception] | Iterable[type[Exception]] = (),
    **fields: object,
) -> Result:
    """Approximates the mean of `f(x)` or `f(x, seed)`. `fields` are those of POST /approximate, in snake case.

    With `variables`, x is a list with a value for each, and a `vectorized` f gets a row for each point.
    A variable with `choices` has one of its strings there. With `outputs`, f returns a sequence in their order or a
    dict. `start` is a data frame, or a pair (x, y) as `fit` takes them. A `vectorized` f takes up to `batch_size` x.

    `journal` is a file that keeps every sample, and from which the same call goes on. An exception of a class in
    `catch` counts as a failed run. On any other, or Ctrl-C, the values so far are stored first, and the exception's
    `heterocheb_job` is the `job` from which to go on.
    """
    if batch_size < 1:
        raise ValueError("batch_size must be at least 1.")
    if journal is not None and (job is not None or url not in (None, LOCAL)):
        raise ValueError("A journal is kept on this machine, and cannot go with `url` or `job`. Leave one of them out.")
    is_local = journal is not None or job is not None and os.path.isfile(job)
    service = None if is_local else _service_at(url, api_key, timeout)
    request, bar, size = _request_of(fields), Progress(progress), batch_size if vectorized else 1
    earlier = None if job is None else find(service, job) if service else find_journal(job)
    known = request if earlier is None else earlier["request"]
    if "start" in request:
        request["start"] = start_of(request["start"], known)
    sampler = Sampler(f, vectorized, output_names(known), catch_of(catch))
    oracle: Json = {"name": name_of(f), "batchSize": size, **({"journal": os.path.abspath(journal)} if journal else {})}
    opened = (
        contextlib.nullcontext(served_job(service, request, earlier, bar.show))
        if service
        else local_job(request, oracle, earlier, bar.show)
    )
    running: Job | None = None
    try:
        with opened as running:
            take_all(running, sampler, size, executor)
            result = running.result()
    except BaseException as error:
        # A journal without samples is not kept.
        if running and (service or os.path.exists(running.id)):
            _name_job(error, running.id, journal is not None)
        raise
    finally:
        bar.end()
        if running and running.caught:
            ((commonest, _),) = running.caught.most_common(1)
            message = f"{running.caught.total()} runs raised an exception and count as failed, such as {commonest}."
            warnings.warn(f"caught: {message}", ResultWarning, stacklevel=2)
    return _announced(result, service)


def fit(
    *samples: Any,
    x: Any = None,
    y: Any = None,
    url: str | None = None,
    api_key: str | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    **fields: object,
) -> Result:
    """Fits samples that exist already: `fit(x, y)`, or `fit(frame, x=[names], y=name)`.

    In several variables, x has a row for each sample. With `outputs` so has y, or it is a dict of columns. A data frame
    is read by its columns' names. `fields` are those of POST /fit, in snake case.
    """
    body, origins = fit_request(*x_and_y(samples, x, y), _request_of(fields))
    service = _service_at(url, api_key, timeout)
    result: Json = service.call("/fit", body) if service else call_engine("/fit", body)
    for output, origin in zip(result.get("outputs", {"y": result}).values(), origins):
        output.update(origin)
    return _announced(result, service)


def _service_at(url: str | None, api_key: str | None, timeout: float | None) -> Service | None:
    if timeout is not None and not 0 < timeout < math.inf:
        raise ValueError("timeout must be a positive number of seconds, or None to wait for ever.")
    chosen = service_url(url)
    return None if chosen is None else Service(chosen, api_key, timeout)


def _request_of(fields: Mapping[str, object]) -> Json:
    return with_outputs_listed(with_variables_listed(request_fields(fields)))


def _name_job(error: BaseException, job_id: str, has_journal: bool) -> None:
    vars(error)["heterocheb_job"] = job_id
    remedy = "the same journal" if has_journal else f'job="{job_id}"'
    note = f"To go on from the samples so far, call approximate again with {remedy}."
    if sys.version_info >= (3, 11):
        error.add_note(note)
    else:
        print(note, file=sys.stderr)


def _announced(fields: Json, service: Service | None) -> Result:
    result = Result(fields, service)
    for warning in result.warnings:
        warnings.warn(f"{warning['code']}: {warning['message']}", ResultWarning, stacklevel=3)
    return result
