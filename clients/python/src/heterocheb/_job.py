"""An ask-tell job that one process drives."""

import json
import re
import time
from collections import Counter
from collections.abc import Callable
from typing import Any, Protocol
from urllib.parse import quote

from ._service import Json, Service, ServiceError, encode

# The one worker asks only when it holds nothing. So leases would guard nothing, and after a crash they would only have
# to be waited out.
ORACLE: Json = {"type": "ask-tell", "leaseSeconds": 0.001}
MOST_ASKED = 10_000
TELL_EVERY_SECONDS = 1.0
ENDED = ("succeeded", "failed", "cancelled")


class Backend(Protocol):
    def call(self, path: str, body: Json | None = None) -> Any: ...


class Job:
    def __init__(
        self, backend: Backend, job_id: str, path: str, on_progress: Callable[[Json], None], tell_every: float
    ) -> None:
        self.id = job_id
        self.tell_every = tell_every
        # How often each exception was counted as a failed run.
        self.caught: Counter[str] = Counter()
        self._backend = backend
        self._path = path
        self._on_progress = on_progress
        self._untold: list[Json] = []
        self._mistake: Exception | None = None
        self._told_at = time.monotonic()

    def ask(self) -> list[Json]:
        """The next samples to take; none once the job has ended."""
        self.tell()
        while True:
            reply = self._backend.call(f"{self._path}/ask", {"count": MOST_ASKED})
            samples: list[Json] = reply["samples"]
            if samples or reply["status"] in ENDED:
                return samples
            time.sleep(0.2)

    def keep(self, samples: list[Json]) -> None:
        for sample in samples:
            if "mistake" in sample:
                self._mistake = self._mistake or sample["mistake"]
            else:
                if "caught" in sample:
                    self.caught[sample.pop("caught")] += 1
                self._untold.append(sample)

    def tell_if_due(self) -> None:
        if self._mistake or time.monotonic() - self._told_at >= self.tell_every:
            self.tell()

    def tell(self) -> None:
        """Stores every value that is taken, and only then raises for the first that was no sample."""
        while self._untold:
            try:
                reply = self._backend.call(f"{self._path}/tell", {"samples": self._untold})
            except ServiceError as error:
                if not (refused := _refused_in(error)):
                    raise
                self._untold = [sample for i, sample in enumerate(self._untold) if i not in refused]
                self._mistake = self._mistake or _with_the_rest_kept(error)
            else:
                # Only now, so that a tell that is interrupted is made again.
                self._untold = []
                self._told_at = time.monotonic()
                self._on_progress(reply["progress"])
        mistake, self._mistake = self._mistake, None
        if mistake:
            raise mistake

    def result(self) -> Json:
        job = self._backend.call(self._path)
        if job["status"] != "succeeded":
            raise ServiceError(job.get("error") or {"code": "conflict", "detail": f"The job was {job['status']}."})
        return {**job["result"], "id": self.id}


def served_job(service: Service, request: Json, earlier: Json | None, on_progress: Callable[[Json], None]) -> Job:
    job_id = _start(service, request) if earlier is None else _go_on(service, earlier, request)
    return Job(service, job_id, _path_of(job_id), on_progress, TELL_EVERY_SECONDS)


def _start(service: Service, request: Json) -> str:
    # Only a goal gains from the small rounds that a program can afford.
    oracle: Json = {**ORACLE, "byHand": False} if "goal" in request else ORACLE
    return str(service.call("/approximate", {**request, "oracle": oracle})["id"])


def find(service: Service, job_id: str) -> Json:
    job: Json = service.call(_path_of(job_id))
    return job


def changes_to(job: Json, request: Json) -> Json:
    """The fields in which a request differs from that of the job that it goes on from."""
    known: Json = {"tolerance": None, "goal": None, "outputs": None, "start": None, **job["request"]}
    known.pop("label", None)
    if "variables" in known and "variables" in request:
        known["variables"] = _as_given(known["variables"])
        request = {**request, "variables": _as_given(request["variables"])}
    if request.get("method") == "auto":
        known.pop("method", None)
    changes = {name: value for name, value in request.items() if name in known and _differs(value, known[name])}
    if fixed := changes.keys() - {"budget", "tolerance", "goal"}:
        raise ValueError(f"Job {job['id']} was started with another {min(fixed)}. Leave out `job` to start a new one.")
    return changes


def _go_on(service: Service, job: Json, request: Json) -> str:
    """The job itself, or a new one that starts from its samples if it has stopped or is asked for more."""
    job_id: str = job["id"]
    path, changes = _path_of(job_id), changes_to(job, request)
    if not changes and job["status"] not in ("failed", "cancelled"):
        return job_id
    if job["status"] not in ENDED:
        service.call(f"{path}/cancel", {})
    label = {"label": request["label"]} if "label" in request else {}
    return str(service.call(f"{path}/resume", {**changes, **label})["id"])


def _as_given(variables: list[Json]) -> list[Json]:
    """Without the domain and step that the service gives to a variable with choices."""
    return [{"name": each.get("name"), "choices": each["choices"]} if "choices" in each else each for each in variables]


def _refused_in(error: ServiceError) -> set[int]:
    """The service takes all of a tell or none, and points at the samples that are to blame."""
    pointers = (re.match(r"/samples/(\d+)/", each["pointer"]) for each in error.problem.get("errors", []))
    return {int(pointer[1]) for pointer in pointers if pointer}


def _with_the_rest_kept(error: ServiceError) -> ServiceError:
    cause = error.problem["errors"][0]["detail"]
    return ServiceError({**error.problem, "detail": f"{cause} The other values are kept."})


def _differs(value: object, known: object) -> bool:
    return bool(json.loads(encode(value)) != known)


def _path_of(job_id: str) -> str:
    return f"/jobs/{quote(job_id, safe='')}"
