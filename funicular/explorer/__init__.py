"""Any problem, live in the browser. The page only points and shows; every sheet is solved and drawn here."""

import threading
import webbrowser
from contextlib import suppress

from funicular.explorer.server import Server
from funicular.explorer.start import offered

__all__ = ["serve"]


def serve(path: str | None, port: int, *, open_browser: bool) -> None:
    """Serve the page on the loopback address until Ctrl-C. Port 0 is any that is free."""
    with suppress(KeyboardInterrupt), Server(port, offered(path)) as server:
        print(f"Exploring at {server.address}\nPress Ctrl-C to stop.", flush=True)
        if open_browser:  # a browser in the terminal would not return until it is closed
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.serve_forever()
