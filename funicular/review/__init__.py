"""Going through a class's work in the browser: correcting what was read, and having the last word on the marks."""

from funicular.local_server import listening, serve_page
from funicular.review.desk import Desk
from funicular.review.server import ReviewServer

__all__ = ["serve"]


def serve(desk: Desk, port: int, *, open_browser: bool) -> None:
    """Serve the page on the loopback address until Ctrl-C."""
    with listening(lambda port: ReviewServer(port, desk), port, str(desk.folder.path)) as server:
        print(f"Reviewing at {server.address}\nPress Ctrl-C to stop. Every change is saved as it is made.", flush=True)
        serve_page(server, open_browser=open_browser)
