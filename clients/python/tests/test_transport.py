"""Tests against small servers of their own, on loopback."""

import os
import socket
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from unittest import mock

import heterocheb
from heterocheb._service import Service

Call = tuple[str, str, str | None, bytes]


class TransportTest(unittest.TestCase):
    def serve(self, status: int = 200, location: str = "") -> tuple[str, list[Call]]:
        """A server that answers /old with `status`, and the calls that it gets."""
        calls: list[Call] = []

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self) -> None:
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                calls.append((self.command, self.path, self.headers["Authorization"], body))
                self.send_response_only(status if self.path == "/old" else 200)
                self.send_header("Location", location)
                self.end_headers()
                self.wfile.write(b"{}")

            do_GET = do_POST

        server = HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}", calls

    def test_a_silent_service_times_out(self) -> None:
        with socket.create_server(("127.0.0.1", 0)) as silent:
            url = f"http://127.0.0.1:{silent.getsockname()[1]}"
            with self.assertRaisesRegex(heterocheb.ServiceError, "no answer in 0.1 s.*`timeout`"):
                heterocheb.fit([0, 1], [0, 1], url=url, timeout=0.1)
            with self.assertRaisesRegex(heterocheb.ServiceError, "no answer in 0.1 s"):
                heterocheb.approximate(abs, budget=100, url=url, timeout=0.1)
        self.assertRaisesRegex(ValueError, "timeout", heterocheb.fit, [0, 1], [0, 1], timeout=0)

    def test_only_calls_to_other_machines_go_through_a_proxy(self) -> None:
        (url, direct), (proxy, proxied) = self.serve(), self.serve()
        with mock.patch.dict(os.environ, {"http_proxy": proxy, "no_proxy": ""}):
            for host in "127.0.0.1", "localhost", "127.1":
                Service(url.replace("127.0.0.1", host), "key", 5).call("/fit", {})
            Service("http://service.invalid", None, 5).call("/fit", {})
        self.assertEqual((len(direct), proxied), (3, [("POST", "http://service.invalid/fit", None, b"{}")]))

    def test_a_redirect_keeps_the_method_and_the_body(self) -> None:
        for status in 301, 302, 307, 308:
            url, calls = self.serve(status, "/new")
            Service(url, "key", 5).call("/old", {"a": 1})
            self.assertEqual(calls[1:], [("POST", "/new", "Bearer key", b'{"a": 1}')])

    def test_nothing_follows_a_redirect_to_another_origin(self) -> None:
        other, calls = self.serve()
        url, _ = self.serve(301, f"{other}/new")
        with self.assertRaisesRegex(heterocheb.ServiceError, f"301.*{other}/new.*`url`"):
            Service(url, "key", 5).call("/old", {})
        self.assertEqual(calls, [])
