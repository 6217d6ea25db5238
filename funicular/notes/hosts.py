"""Which page Python-Markdown is converting. It does not say, but MkDocs and Zensical each leave a trace."""

import atexit
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

MARK = "data-funicular"  # in the HTML of every page that has a figure, a table or a cited result

_STORED_WITHIN = 1.0  # seconds


class Host(NamedTuple):
    name: str  # of the page
    folder: Path  # the page's
    root: Path  # the folder of all the pages
    home: Path  # the folder of the site's settings
    source: str = ""  # the page as it is saved, where that is known
    counts_warnings: bool = False  # so that the build can go on after a mistake, and still fail
    converted: Callable[[], None] = lambda: None  # to be called when the page's figures are drawn


def host_of(md: Any, base: Path) -> Host:
    if "rendering_context" in md.preprocessors:
        context = md.preprocessors["rendering_context"]
        home = Path(context.config["root_dir"])
        root = home / context.config["docs_dir"]
        return _at(context.page.path, root / context.page.path, root, home)._replace(
            converted=_cache_in(home / ".cache").forget_soon
        )
    links = md.treeprocessors["relpath"] if "relpath" in md.treeprocessors else None  # noqa: SIM401
    file = getattr(links, "file", None)
    config = getattr(links, "config", None)
    if file is None or config is None:
        return Host("the page", base, base, base)
    root = Path(config["docs_dir"])
    path = Path(file.abs_src_path or root / file.src_uri)  # a generated page has no file
    home = Path(config["config_file_path"] or root).parent
    return _at(file.src_uri, path, root, home)._replace(counts_warnings=True)


def _at(name: str, path: Path, root: Path, home: Path) -> Host:
    return Host(name, path.parent, root, home, path.read_text("utf-8-sig", "replace") if path.is_file() else "")


class _ZensicalCache:
    """Zensical keeps a page until the page's own text changes, and cannot be told what else it depends on. So that
    no build shows the answer to a problem that has since been edited, our pages are taken out of its cache.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.timer: threading.Timer | None = None
        atexit.register(self.forget)

    def forget_soon(self) -> None:
        """The page is stored only after it is converted. An interrupted `zensical serve` runs nothing at its exit."""
        if self.timer is not None:
            self.timer.cancel()
        self.timer = threading.Timer(_STORED_WITHIN, self.forget)
        self.timer.daemon = True
        self.timer.start()

    def forget(self) -> None:
        for entry in self.folder.glob("[0-9]*"):
            with suppress(OSError):
                if entry.name.isdigit() and MARK.encode() in entry.read_bytes():
                    entry.unlink()


_cache_in = cache(_ZensicalCache)
