"""JSON over HTTP, with retries."""

import json
import os
import time
import uuid
from collections.abc import Mapping
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urljoin
from urllib.request import Request

from ._dates import without_dates
from ._transport import opener_for

Json = dict[str, Any]

DEFAULT_URL = "http://127.0.0.1:3000"
# The service is silent while it fits, or plans a round.
DEFAULT_TIMEOUT = 300.0
# Together long enough for a service to restart.
RETRY_DELAYS = (0.25, 0.5, 1, 2, 4, 8, 16, 32)
TRANSIENT_STATUSES = (429, 502, 503, 504)


class ServiceError(Exception):
    """A request was refused, a run failed, no service answered (`unreachable`), or Node is missing (`no-node`)."""

    def __init__(self, problem: Json) -> None:
        super().__init__(problem)
        self.problem = problem
        self.code: str = problem.get("code", "internal")

    def __str__(self) -> str:
        return str(self.problem.get("detail", self.code))


def camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word[:1].upper() + word[1:] for word in rest)


def request_fields(fields: Mapping[str, object]) -> Json:
    request = {camel_case(name): value for name, value in fields.items() if value is not None}
    if isinstance(request.get("goal"), str):
        request["goal"] = {"type": request["goal"]}
    return request


def encode(body: object) -> bytes:
    return json.dumps(body, allow_nan=False, default=_plain).encode()


class Service:
    def __init__(self, url: str, api_key: str | None, timeout: float | None) -> None:
        self.url = url.rstrip("/")
        self._api_key = api_key or os.environ.get("HETEROCHEB_API_KEY")
        self._timeout = timeout
        self._opener = opener_for(self.url)
        self._has_answered = False

    def call(self, path: str, body: Json | None = None) -> Any:
        """GETs, or POSTs `body`. Repeating either does no harm."""
        request = Request(self.url + path, None if body is None else encode(body))
        request.add_header("Content-Type", "application/json")
        request.add_header("Idempotency-Key", uuid.uuid4().hex)
        if self._api_key:
            request.add_unredirected_header("Authorization", f"Bearer {self._api_key}")

        delays, has_timed_out = iter(RETRY_DELAYS), False
        while True:
            try:
                with self._opener.open(request, timeout=self._timeout) as response:
                    is_code = path == "/export"
                    reply = response.read().decode() if is_code else json.load(response)
                self._has_answered = True
                return reply
            except HTTPError as error:
                problem, is_transient = self._problem_in(error), error.code in TRANSIENT_STATUSES
                pause = error.headers.get("Retry-After", "")
            except (OSError, HTTPException, json.JSONDecodeError) as error:
                detail = f"No service answers at {self.url} ({error}). Run `heterocheb serve`, or correct `url`."
                # A service that has never answered is likelier absent than restarting.
                problem, is_transient, pause = {"code": "unreachable", "detail": detail}, self._has_answered, ""
                if isinstance(getattr(error, "reason", error), TimeoutError) and self._timeout is not None:
                    detail = f"{self.url} gave no answer in {self._timeout:g} s. If it is only busy, raise `timeout`."
                    problem = {**problem, "detail": detail}
                    # A second try gets past a dead connection. More would only multiply the wait.
                    is_transient, has_timed_out = is_transient and not has_timed_out, True
            delay = next(delays, None)
            if delay is None or not is_transient:
                raise ServiceError(problem)
            time.sleep(int(pause) if pause.isdecimal() else delay)

    def _problem_in(self, error: HTTPError) -> Json:
        try:
            with error:
                problem = json.load(error)
        except (OSError, HTTPException, ValueError):
            problem = None
        if isinstance(problem, dict) and "code" in problem:
            return problem
        remedy = "Check `url`."
        if location := error.headers.get("Location"):
            remedy = f"It points to {urljoin(error.url, location)}. If the service is there, correct `url`."
        return {"code": "unreachable", "detail": f"{self.url} answered {error.code} {error.reason}. {remedy}"}


def _plain(value: Any) -> object:
    """What JSON has for numpy's arrays and numbers, and for dates."""
    value = without_dates(value)
    if isinstance(value, float):
        return value
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{value!r} cannot be sent as JSON. Give numbers, strings, lists or dicts.")
