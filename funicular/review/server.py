"""The routes of the review page."""

from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus

import msgspec

from funicular.local_server import GuardedHandler, GuardedServer, Reply, as_text, page_in, refusal
from funicular.model.errors import ProblemError
from funicular.review.desk import Desk
from funicular.review.messages import MOST_BYTES, Correction


class ReviewServer(GuardedServer):
    def __init__(self, port: int, desk: Desk) -> None:
        icon = {"/icon.svg": page_in("funicular.explorer")["/icon.svg"]}
        super().__init__(port, ReviewHandler, page_in("funicular.review") | icon, "review")
        self.desk = desk


class ReviewHandler(GuardedHandler):
    server: ReviewServer
    routes = ("/change",)
    most_bytes = MOST_BYTES

    def got(self, route: str) -> Reply | None:
        desk = self.server.desk
        folder, _, name = route.rpartition("/")
        number = next((number for number in desk.sheets if str(number) == name), None)
        with self.server.engine:
            if route == "/sheets":
                return _json(desk.listed())
            if number is not None and folder == "/sheets":
                return _answer(lambda: desk.opened(number))
            if number is not None and folder == "/pictures":
                with suppress(ProblemError):  # the findings say all that a figure would
                    picture = desk.picture(number)
                    return picture and Reply(*picture)
        return None

    def posted(self, body: bytes) -> Reply:
        change = msgspec.json.decode(body, type=Correction)
        return _answer(lambda: self.server.desk.changed(change))


def _answer(make: Callable[[], object]) -> Reply:
    try:
        return _json(make())
    except ProblemError as error:  # a draft that cannot be checked yet is an ordinary answer to the page
        return refusal(HTTPStatus.OK, str(error))


def _json(value: object) -> Reply:
    return Reply(msgspec.json.encode(value, enc_hook=as_text))
