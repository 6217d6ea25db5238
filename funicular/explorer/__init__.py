"""Any problem, live in the browser. The page only points and shows; every sheet is solved and drawn here."""

import threading
import webbrowser
from contextlib import suppress

from funicular.explorer.ports import usual_port
from funicular.explorer.server import Server
from funicular.explorer.start import offered
from funicular.model.errors import ProblemError

__all__ = ["serve"]


def serve(path: str | None, port: int, *, open_browser: bool) -> None:
    """Serve the page on the loopback address until Ctrl-C. Port 0 is the file's usual one, or else any that is free."""
    with suppress(KeyboardInterrupt), _listening(path, port) as server:
        print(f"Exploring at {server.address}\nPress Ctrl-C to stop.", flush=True)
        if not port and server.port != (usual := usual_port(path)):
            print(f"Its usual port, {usual}, is taken. To find this page and its unsaved edits again,", end=" ")
            print(f"start it with --port {server.port}.", flush=True)
        if open_browser:  # a browser in the terminal would not return until it is closed
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.serve_forever()


def _listening(path: str | None, port: int) -> Server:
    offers = offered(path)
    if not port:
        with suppress(ProblemError):
            return Server(usual_port(path), offers)
    return Server(port, offers)
