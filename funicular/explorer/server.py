"""The explorer's routes."""

from http import HTTPStatus

import msgspec

from funicular.explorer.messages import MOST_BYTES, Request, Save
from funicular.explorer.own_file import ConflictError, LossError
from funicular.explorer.start import Offers
from funicular.local_server import GuardedHandler, GuardedServer, Reply, as_text, page_in, refusal
from funicular.model.errors import CrossCheckError, ProblemError

_DOWNLOADS = {"/sheet.svg": "image/svg+xml", "/sheet.pdf": "application/pdf", "/sheet.png": "image/png"}


class Server(GuardedServer):
    def __init__(self, port: int, offers: Offers) -> None:
        super().__init__(port, Handler, page_in("funicular.explorer"), "explore")
        self.own = offers.own


class Handler(GuardedHandler):
    server: Server
    routes = ("/sheet", "/save", *_DOWNLOADS)
    most_bytes = MOST_BYTES
    too_large = "the problem is too large to explore"

    def got(self, route: str) -> Reply | None:
        if route != "/start":
            return None
        with self.server.engine:
            return Reply(msgspec.json.encode(Offers(self.server.own)))

    def posted(self, body: bytes) -> Reply:
        if self.path == "/save":
            return self._saved(msgspec.json.decode(body, type=Save))
        request = msgspec.json.decode(body, type=Request)
        try:
            return self._drawn(request)
        except (ProblemError, CrossCheckError) as error:
            # An impossible state is an ordinary answer to the page, which would otherwise log each as a failure.
            return refusal(HTTPStatus.OK if self.path == "/sheet" else HTTPStatus.BAD_REQUEST, str(error))

    def _saved(self, request: Save) -> Reply:
        if self.server.own is None:
            return refusal(HTTPStatus.CONFLICT, "funicular was started without a file; download the problem instead")
        try:
            return Reply(msgspec.json.encode({"saved": self.server.own.save(request)}))
        except LossError as loss:
            return Reply(msgspec.json.encode({"loss": str(loss)}))
        except ConflictError as conflict:
            return refusal(HTTPStatus.CONFLICT, str(conflict))

    def _drawn(self, request: Request) -> Reply:
        from funicular.explorer import scenes  # not before the address is printed

        if self.path in _DOWNLOADS:
            return Reply(scenes.download(request, self.path.rpartition(".")[2]), _DOWNLOADS[self.path])
        return Reply(msgspec.json.encode(scenes.sheet(request), enc_hook=as_text))
