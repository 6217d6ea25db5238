"""The local web server of the explorer and of `review`. It listens on the loopback address, for one page alone."""

import errno
import os
import socket
import sys
import threading
import time
import traceback
import webbrowser
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import PurePosixPath
from socketserver import ThreadingTCPServer
from typing import Any, ClassVar, NamedTuple, TypeVar

import msgspec

from funicular.language.messages import Wording, translate
from funicular.model.errors import CrossCheckError, ProblemError

HOST = "127.0.0.1"
DRAIN_SECONDS = 2
# Above the ports that browsers refuse, and below those that systems hand out to outgoing connections.
USUAL_PORTS = range(20_000, 32_768)

Listening = TypeVar("Listening", bound="GuardedServer")

JSON = "application/json"
_PAGE_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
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
    media: str = JSON
    status: HTTPStatus = HTTPStatus.OK


def refusal(status: HTTPStatus, message: str) -> Reply:
    return Reply(msgspec.json.encode({"error": message}), JSON, status)


NO_SUCH_PAGE = refusal(HTTPStatus.NOT_FOUND, "there is no such page")


def as_text(wording: Wording) -> str:
    """msgspec knows neither a message nor a subclass of str, such as a table's numbers are."""
    return str(translate(wording))


def page_in(package: str) -> dict[str, Reply]:
    """Read once, so that no part of a request ever reaches the file system."""
    found = {
        f"/{file.name}": Reply(file.read_bytes(), f"{media}; charset=utf-8")
        for file in files(package).joinpath("page").iterdir()
        if (media := _PAGE_TYPES.get(PurePosixPath(file.name).suffix))
    }
    return {**found, "/": found["/index.html"]}


class GuardedServer(ThreadingTCPServer):
    daemon_threads = True  # a browser keeps its connections open, and Ctrl-C must not wait for it
    allow_reuse_address = sys.platform != "win32"  # where it would let two servers share a port
    request_queue_size = 32

    def __init__(self, port: int, handler: type["GuardedHandler"], fixed: Mapping[str, Reply], command: str) -> None:
        try:
            super().__init__((HOST, port), handler)
        except OSError as error:
            why = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
            raise ProblemError("--port", f"{port} {why}; choose another, or leave it out", command) from None
        self.port: int = self.server_address[1]
        self.address = f"http://{HOST}:{self.port}/"
        names = (HOST, "localhost")
        self.hosts = {f"{name}:{self.port}" for name in names} | set(names if self.port == 80 else ())
        self.fixed = fixed
        self.engine = threading.Lock()  # matplotlib and pint are not made for threads

    def handle_error(self, request: Any, client_address: Any) -> None:
        """The page hangs up on a reply that it no longer wants."""
        if not isinstance(sys.exception(), (ConnectionError, TimeoutError)):
            super().handle_error(request, client_address)


class GuardedHandler(BaseHTTPRequestHandler):
    server: GuardedServer
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True  # or each reply's body waits 40 ms behind its headers
    timeout = 60

    routes: ClassVar[tuple[str, ...]]  # to which the page may post
    most_bytes: ClassVar[int]
    too_large = "the request is too large"

    def do_GET(self) -> None:
        route = self.path.partition("?")[0]
        self._send(self._refuse_other_origin() or self.server.fixed.get(route) or self.got(route) or NO_SUCH_PAGE)

    def do_POST(self) -> None:
        if refused := self._refuse_other_origin() or self._refuse_malformed():
            self._send(refused, close=True)
            self._drain_request()
        else:
            self._send(self._answer(self.rfile.read(int(self.headers["Content-Length"]))))

    def got(self, route: str) -> Reply | None:
        """The reply to a GET of what is not fixed, if there is such a thing."""
        raise NotImplementedError

    def posted(self, body: bytes) -> Reply:
        """The reply to a POST of JSON to one of the `routes`. It is called for one request at a time."""
        raise NotImplementedError

    def _refuse_other_origin(self) -> Reply | None:
        """Another site may post here from the user's own browser, or point its own name at this address."""
        hosts = self.headers.get_all("Host", [])
        origins = self.headers.get_all("Origin", [])
        if len(hosts) == 1 and hosts[0] in self.server.hosts and origins in ([], [f"http://{hosts[0]}"]):
            return None
        return refusal(HTTPStatus.FORBIDDEN, f"only the page at {self.server.address} is served")

    def _refuse_malformed(self) -> Reply | None:
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdecimal()):
            return refusal(HTTPStatus.LENGTH_REQUIRED, "a request must state its length")
        if len(length) > 12 or int(length) > self.most_bytes:
            message = f"{self.too_large}; the limit is {self.most_bytes:,} bytes"
            return refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, message)
        if self.path not in self.routes:
            return NO_SUCH_PAGE
        if self.headers.get_content_type() != JSON:
            return refusal(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "a request must be JSON")
        return None

    def _answer(self, body: bytes) -> Reply:
        try:
            with self.server.engine:
                return self.posted(body)
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            return refusal(HTTPStatus.BAD_REQUEST, f"the request cannot be read: {error}")
        except (ProblemError, CrossCheckError) as error:
            return refusal(HTTPStatus.BAD_REQUEST, str(error))
        except Exception:
            traceback.print_exc()
            return refusal(HTTPStatus.INTERNAL_SERVER_ERROR, "funicular failed on this problem; see its terminal")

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


def listening(on: Callable[[int], Listening], port: int, path: str | None) -> Listening:
    """Port 0 is the path's usual one, or else any that is free."""
    if not port:
        with suppress(ProblemError):
            return on(usual_port(path))
    return on(port)


def serve_page(server: GuardedServer, *, open_browser: bool) -> None:
    """For ever."""
    if open_browser:  # a browser in the terminal would not return until it is closed
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    server.serve_forever()


def usual_port(path: str | None) -> int:
    """The default port for a file. It never changes, since the edits that a browser keeps belong to an address."""
    name = b"" if path is None else os.fsencode(os.path.realpath(path))
    return USUAL_PORTS[zlib.crc32(name) % len(USUAL_PORTS)]
