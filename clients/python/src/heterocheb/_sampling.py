"""Works through the samples of one ask, here or on an executor."""

from concurrent.futures import FIRST_EXCEPTION, Executor, Future, wait

from ._function import Sampler
from ._job import TELL_EVERY_SECONDS, Job
from ._service import Json


def take_here(job: Job, sampler: Sampler, batches: list[list[Json]]) -> None:
    for batch in batches:
        job.keep(sampler(batch))
        job.tell_if_due()


def take_on(executor: Executor, job: Job, sampler: Sampler, batches: list[list[Json]]) -> None:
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
            for future in wait(pending, TELL_EVERY_SECONDS, FIRST_EXCEPTION).done:
                future.result()
            keep_finished()
            job.tell_if_due()
    finally:
        try:
            wait([future for future in pending if not future.cancel()])
        finally:
            keep_finished()
