"""Chooses who does the mathematics: a service, or the engine in this package."""

import json
import os
from http.client import HTTPException
from urllib.error import HTTPError

from . import _service
from ._transport import opener_for

LOCAL = "local"
PROBE_SECONDS = 0.5
# What a service says to a call without its key, or when it is overloaded.
REFUSALS = ("unauthorized", "rate-limited", "busy")


def service_url(url: str | None) -> str | None:
    """That of the service to use, or None for the engine."""
    url = url or os.environ.get("HETEROCHEB_URL")
    if url:
        return None if url == LOCAL else url
    return _service.DEFAULT_URL if _is_service(_service.DEFAULT_URL) else None


def _is_service(url: str) -> bool:
    """Many other programs use the same port, so the answer must be one that only ours gives. No key is sent."""
    try:
        try:
            response = opener_for(url).open(f"{url}/presets", timeout=PROBE_SECONDS)
        except HTTPError as error:
            response = error
        with response:
            reply = json.loads(response.read(2**20))
        return bool(reply["code"] in REFUSALS and "detail" in reply if isinstance(reply, dict) else reply[0]["sigma"])
    except (OSError, HTTPException, ValueError, LookupError, TypeError):
        return False
