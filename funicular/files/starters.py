"""The commented first file of each kind."""

from importlib.resources import files


def starter(kind: str) -> str:
    """The text of `starters/<kind>.toml`."""
    return files("funicular").joinpath(f"starters/{kind}.toml").read_text(encoding="utf-8")
