"""A `batch` oracle from the standard library alone. Put your simulator in `sample`, and run: python3 oracle.py"""
import json
import math
import os
import random
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def sample(x: float, rng: random.Random) -> float:
    return math.sin(3 * x) + rng.gauss(0, 0.1 + x * x)


class Oracle(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        try:
            call = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            rng = random.Random(call["seed"])
            status, reply = 200, json.dumps({"y": [sample(x, rng) for x in call["x"]]})
        except Exception as error:  # The service retries a 500, and then shows its text.
            status, reply = 500, json.dumps({"error": repr(error)})
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply.encode())


ThreadingHTTPServer.request_queue_size = 256  # The default of 5 would drop connections at a high `concurrency`.
server = ThreadingHTTPServer(("127.0.0.1", int(os.environ.get("PORT", 8000))), Oracle)
print(f"Listening at http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
