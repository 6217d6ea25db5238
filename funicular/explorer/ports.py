"""Where the explorer listens unless it is told."""

import os
import zlib

# Above the ports that browsers refuse, and below those that systems hand out to outgoing connections.
USUAL_PORTS = range(20_000, 32_768)


def usual_port(path: str | None) -> int:
    """The same each time for a file, since an open page and the edits that a browser keeps belong to an address."""
    name = b"" if path is None else os.fsencode(os.path.realpath(path))
    return USUAL_PORTS[zlib.crc32(name) % len(USUAL_PORTS)]
