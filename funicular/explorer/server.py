"""HTTP on the loopback address, for the page alone."""

import errno
import socket
import sys
import threading
import time
import traceback
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import PurePosixPath
from socketserver import ThreadingTCPServer
from typing import Any, NamedTuple

import msgspec

from funicular.explorer.messages import MOST_BYTES, Request, Save
from funicular.explorer.own_file import ConflictError, LossError
from funicular.explorer.start import Offers
from funicular.language.messages import Wording, said
from funicular.model.errors import CrossCheckError, ProblemError

HOST = "127.0.0.1"
DRAIN_SECONDS = 2

_JSON = "application/json"
_PAGE_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_DOWNLOADS = {"/sheet.svg": "image/svg+xml", "/sheet.pdf": "application/pdf", "/sheet.png": "image/png"}
_HEADERS = {
    "Cache-Control": "no-store",
    # The page evaluates no strings, but programs that drive a browser do. Inline scripts stay forbidden.
    "Content-Security-Policy": "default-src 'self'; script-src 'self' 'unsafe-eval'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Reply(NamedTuple):
    body: bytes
    media: str = _JSON
    status: HTTPStatus = HTTPStatus.OK


def _refusal(status: HTTPStatus, message: str) -> Reply:
    return Reply(msgspec.json.encode({"error": message}), _JSON, status)


def _as_text(wording: Wording) -> str:
    """msgspec knows neither a message nor a subclass of str, such as a table's numbers are."""
    return str(said(wording))


def _page() -> dict[str, Reply]:
    """Read once, so that no part of a request ever reaches the file system."""
    found = {
        f"/{file.name}": Reply(file.read_bytes(), f"{media}; charset=utf-8")
        for file in files("funicular.explorer").joinpath("page").iterdir()
        if (media := _PAGE_TYPES.get(PurePosixPath(file.name).suffix))
    }
    return {**found, "/": found["/index.html"]}


class Server(ThreadingTCPServer):
    daemon_threads = True  # a browser keeps its connections open, and Ctrl-C must not wait for it
    allow_reuse_address = sys.platform != "win32"  # where it would let two servers share a port
    request_queue_size = 32

    def __init__(self, port: int, offers: Offers) -> None:
        try:
            super().__init__((HOST, port), Handler)
        except OSError as error:
            why = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
            raise ProblemError("--port", f"{port} {why}; choose another, or leave it out", "explore") from None
        self.port: int = self.server_address[1]
        self.address = f"http://{HOST}:{self.port}/"
        names = (HOST, "localhost")
        self.hosts = {f"{name}:{self.port}" for name in names} | set(names if self.port == 80 else ())
        self.fixed = _page()
        self.own = offers.own
        self.engine = threading.Lock()  # matplotlib and pint are not made for threads

    def handle_error(self, request: Any, client_address: Any) -> None:
        """The page hangs up on a reply that it no longer wants."""
        if not isinstance(sys.exception(), (ConnectionError, TimeoutError)):
            super().handle_error(request, client_address)


class Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True  # or each reply's body waits 40 ms behind its headers
    timeout = 60

    def do_GET(self) -> None:
        missing = _refusal(HTTPStatus.NOT_FOUND, "there is no such page")
        route = self.path.partition("?")[0]
        if refusal := self._refuse_other_origin():
            self._send(refusal)
        else:
            self._send(self._offers() if route == "/start" else self.server.fixed.get(route, missing))

    def do_POST(self) -> None:
        if refusal := self._refuse_other_origin() or self._refuse_malformed():
            self._send(refusal, close=True)
            self._drain_request()
        else:
            self._send(self._answer(self.rfile.read(int(self.headers["Content-Length"]))))

    def _offers(self) -> Reply:
        with self.server.engine:
            return Reply(msgspec.json.encode(Offers(self.server.own)))

    def _refuse_other_origin(self) -> Reply | None:
        """Another site may post here from the user's own browser, or point its own name at this address."""
        hosts = self.headers.get_all("Host", [])
        origins = self.headers.get_all("Origin", [])
        if len(hosts) == 1 and hosts[0] in self.server.hosts and origins in ([], [f"http://{hosts[0]}"]):
            return None
        return _refusal(HTTPStatus.FORBIDDEN, f"only the page at {self.server.address} is served")

    def _refuse_malformed(self) -> Reply | None:
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdecimal()):
            return _refusal(HTTPStatus.LENGTH_REQUIRED, "a request must state its length")
        if len(length) > 12 or int(length) > MOST_BYTES:
            message = f"the problem is too large to explore; the limit is {MOST_BYTES:,} bytes"
            return _refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, message)
        if self.path not in ("/sheet", "/save", *_DOWNLOADS):
            return _refusal(HTTPStatus.NOT_FOUND, "there is no such page")
        if self.headers.get_content_type() != _JSON:
            return _refusal(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "a request must be JSON")
        return None

    def _answer(self, body: bytes) -> Reply:
        try:
            request: Save | Request = msgspec.json.decode(body, type=Save if self.path == "/save" else Request)
        except (msgspec.DecodeError, UnicodeError) as error:
            return _refusal(HTTPStatus.BAD_REQUEST, f"the request cannot be read: {error}")
        try:
            with self.server.engine:
                return self._saved(request) if isinstance(request, Save) else self._drawn(request)
        except (ProblemError, CrossCheckError) as error:
            # An impossible state is an ordinary answer to the page, which would otherwise log each as a failure.
            return _refusal(HTTPStatus.OK if self.path == "/sheet" else HTTPStatus.BAD_REQUEST, str(error))
        except Exception:
            traceback.print_exc()
            return _refusal(HTTPStatus.INTERNAL_SERVER_ERROR, "funicular failed on this problem; see its terminal")

    def _saved(self, request: Save) -> Reply:
        if self.server.own is None:
            return _refusal(HTTPStatus.CONFLICT, "funicular was started without a file; download the problem instead")
        try:
            return Reply(msgspec.json.encode({"saved": self.server.own.save(request)}))
        except LossError as loss:
            return Reply(msgspec.json.encode({"loss": str(loss)}))
        except ConflictError as conflict:
            return _refusal(HTTPStatus.CONFLICT, str(conflict))

    def _drawn(self, request: Request) -> Reply:
        from funicular.explorer import scenes  # not before the address is printed

        if self.path in _DOWNLOADS:
            return Reply(scenes.download(request, self.path.rpartition(".")[2]), _DOWNLOADS[self.path])
        return Reply(msgspec.json.encode(scenes.sheet(request), enc_hook=_as_text))

    def _send(self, reply: Reply, close: bool = False) -> None:
        self.send_response(reply.status)
        own = {"Content-Type": reply.media, "Content-Length": str(len(reply.body))}
        for name, value in (own | _HEADERS | ({"Connection": "close"} if close else {})).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(reply.body)

    def _drain_request(self) -> None:
        """Closing on unread bytes resets the connection, and the sender would never see why it was refused."""
        deadline = time.monotonic() + DRAIN_SECONDS
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_WR)
            self.connection.settimeout(1)
            while time.monotonic() < deadline and self.connection.recv(1 << 16):
                pass

    def log_message(self, format: str, *args: Any) -> None:
        """A drag is dozens of requests a second."""
