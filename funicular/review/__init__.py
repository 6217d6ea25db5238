"""Confirming and correcting, in the browser, what was read from pictures."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from funicular.explorer.guarded import listening, serve_page
from funicular.files.decoding import FilePath
from funicular.marking.stack import Stack
from funicular.review.desk import Desk
from funicular.review.server import ReviewServer

__all__ = ["serve"]


def serve(stack: Stack, files: Sequence[FilePath], folder: Path, port: int, *, open_browser: bool) -> None:
    """Mark the files into the folder, and then serve the page on the loopback address until Ctrl-C."""
    with suppress(KeyboardInterrupt), TemporaryDirectory(prefix="funicular-") as drawer:
        desk = Desk(stack, files, folder, Path(drawer))
        with listening(lambda port: ReviewServer(port, desk), port, str(folder)) as server:
            print(
                f"Reviewing at {server.address}\nPress Ctrl-C to stop. Every change is saved as it is made.", flush=True
            )
            serve_page(server, open_browser=open_browser)
