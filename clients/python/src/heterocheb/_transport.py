"""Where a call, and the key that it carries, may go."""

import socket
from http.client import HTTPMessage
from ipaddress import IPv6Address, ip_address
from typing import IO
from urllib.parse import urlsplit
from urllib.request import HTTPRedirectHandler, OpenerDirector, ProxyHandler, Request, build_opener


def opener_for(url: str) -> OpenerDirector:
    """To a proxy, this machine's address means the proxy's own, so such a call goes direct."""
    return build_opener(ProxyHandler({} if _is_local(urlsplit(url).hostname or "") else None), _SameOriginRedirects)


class _SameOriginRedirects(HTTPRedirectHandler):
    """Repeats a call as it was, where urllib would make it a GET. Any other redirect is left as an `HTTPError`."""

    http_error_308 = HTTPRedirectHandler.http_error_307  # Python 3.10 lacks it.

    def redirect_request(
        self, req: Request, fp: IO[bytes], code: int, msg: str, headers: HTTPMessage, newurl: str
    ) -> Request | None:
        if code == 303 or _origin(newurl) != _origin(req.full_url):
            return None
        return Request(newurl, req.data, dict(req.header_items()))


def _origin(url: str) -> tuple[str, str | None, int]:
    parts = urlsplit(url)
    return parts.scheme, parts.hostname, parts.port or (443 if parts.scheme == "https" else 80)


def _is_local(host: str) -> bool:
    try:
        # inet_aton also knows short forms, such as 127.1.
        address = ip_address(host if ":" in host else socket.inet_aton(host))
    except (OSError, ValueError):
        return f".{host.rstrip('.')}".endswith(".localhost")
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or address
    return address.is_loopback or address.is_unspecified
