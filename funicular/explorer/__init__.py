"""Any problem, live in the browser. The page only points and shows; every sheet is solved and drawn here."""

from contextlib import suppress

from funicular.explorer.server import Server
from funicular.explorer.start import offered
from funicular.local_server import listening, serve_page, usual_port

__all__ = ["serve"]


def serve(path: str | None, port: int, *, open_browser: bool) -> None:
    """Serve the page on the loopback address until Ctrl-C. Port 0 is the file's usual one, or else any that is free."""
    offers = offered(path)
    with suppress(KeyboardInterrupt), listening(lambda port: Server(port, offers), port, path) as server:
        print(f"Exploring at {server.address}\nPress Ctrl-C to stop.", flush=True)
        if not port and server.port != (usual := usual_port(path)):
            print(f"Its usual port, {usual}, is taken. To find this page and its unsaved edits again,", end=" ")
            print(f"start it with --port {server.port}.", flush=True)
        serve_page(server, open_browser=open_browser)
