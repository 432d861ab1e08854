"""A server on loopback for `trial` to test a key with."""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

INSTITUTION = "01TRIAL_INST"
_GENERAL = f"<general><institution>{INSTITUTION}</institution><environment_type>sandbox</environment_type></general>"


@contextmanager
def serving_catalog() -> Iterator[str]:
    """Within this the server runs, at the host and port that are given."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Catalog) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class _Catalog(BaseHTTPRequestHandler):
    """As much of Alma as the test of a key asks for."""

    def handle(self) -> None:
        if self.connection.recv(1, socket.MSG_PEEK).isalpha():
            super().handle()
        else:  # the greeting of https, which need not have a line's end to wait for
            self.connection.recv(1 << 16)
            self.wfile.write(b"HTTP/1.0 400 Bad Request\r\n\r\n")

    def do_GET(self) -> None:
        body = (_GENERAL if "/conf/" in self.path else "<test>OK</test>").encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/xml")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_GET

    def log_message(self, *_: object) -> None:
        pass
