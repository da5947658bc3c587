"""Works through the samples of a job, here or on an executor."""

from concurrent.futures import FIRST_EXCEPTION, Executor, Future, wait

from ._function import Sampler
from ._job import Job
from ._service import Json

# Seconds for each pending call, since each look goes through all of them.
LEAST_WAIT = 5e-5


def take_all(job: Job, sampler: Sampler, batch_size: int, executor: Executor | None) -> None:
    try:
        while samples := job.ask():
            batches = [samples[first:first + batch_size] for first in range(0, len(samples), batch_size)]
            if executor is None:
                _take_here(job, sampler, batches)
            else:
                _take_on(executor, job, sampler, batches)
    finally:
        job.tell()


def _take_here(job: Job, sampler: Sampler, batches: list[list[Json]]) -> None:
    for batch in batches:
        job.keep(sampler(batch))
        job.tell_if_due()


def _take_on(executor: Executor, job: Job, sampler: Sampler, batches: list[list[Json]]) -> None:
    """After a failure nothing new starts, but what is under way is waited for, since it is being paid for."""
    pending: set[Future[list[Json]]] = set()

    def keep_finished() -> None:
        for future in [future for future in pending if future.done() and not future.cancelled()]:
            if future.exception() is None:
                job.keep(future.result())
                pending.remove(future)

    try:
        for batch in batches:
            pending.add(executor.submit(sampler, batch))
        while pending:
            for future in wait(pending, max(job.tell_every, LEAST_WAIT * len(pending)), FIRST_EXCEPTION).done:
                future.result()
            keep_finished()
            job.tell_if_due()
    finally:
        try:
            wait([future for future in pending if not future.cancel()])
        finally:
            keep_finished()
