"""Redraws the gallery, its index page and the manual's figures: `make gallery`, or `python gallery/build.py`."""

import re
import runpy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import funicular

ROOT = Path(__file__).resolve().parents[1]

# Each problem, and the options with which it is drawn.
SECTIONS: dict[str, dict[str, dict[str, Any]]] = {
    "Cables": {
        "three-loads": {},
        "uneven-supports": {"trial": True},
        "traffic-lights": {"joints": True},
        "inclined-loads": {},
        "parabola": {},
        "catenary": {},
        "cable-car": {},
        "winter-wire": {"exaggerate": 10},
        "many-loads": {},
    },
    "Ropes, masts and several spans": {
        "knotted-rope": {},
        "pulley": {},
        "footbridge": {},
        "side-spans": {},
        "two-vaults": {},
    },
    "Suspension bridges": {"bridge": {}, "bridge-two-hinged": {}, "bridge-moving": {}},
    "Arches": {
        "arch": {},
        "tied-arch": {},
        "masonry-arch": {},
        "funicular-arch": {"with_cable": True},
        "lines-of-action": {},
    },
    "Masonry": {"semicircle": {"force_per_cm": 50}, "stone-bridge": {}, "pointed-arch": {}},
    "Forces and bodies": {"resultant": {}, "couple": {}, "three-forces": {}, "culmann": {}},
    "Beams and frames": {"beam": {}, "gerber": {}, "portal": {}, "step-ladder": {}},
    "Trusses": {"warren": {}, "roof": {}, "constant-force": {}},
    "An author's figures": {"symbolic": {}, "half-cable": {}, "angles": {}, "cut-truss": {}},
}
ATTEMPTS = ("sound", "not-parallel", "trial-pole-as-final")
BOARDS = ("centroid", "deflection", "williot", "wedges")
STEPS = (1, 5, 8, 10)  # of the three-load cable, for docs/method.md


def solved(name: str) -> funicular.Solution:
    return funicular.solve(funicular.read(ROOT / "gallery" / f"{name}.toml"))


def board_of_the_guide() -> funicular.Board:
    """From the guide's own text, so that the picture cannot differ from it."""
    page = (ROOT / "docs/guide-board.md").read_text(encoding="utf-8")
    names: dict[str, Any] = {}
    exec(re.findall(r"(?s)```python\n(.*?)```", page)[0], names)
    return names["board"]


def flags(options: dict[str, Any]) -> str:
    return "".join(
        f" --{key.replace('_', '-')}" + ("" if value is True else f" {value}") for key, value in options.items()
    )


def entry(title: str, picture: str, source: str, command: str) -> str:
    return f"### {title}\n\n![{title}]({picture})\n\n[{source}]({source}) · `{command}`\n"


def files() -> Iterator[tuple[str, str]]:
    """Each file's path in the repository, and its text."""
    index = [
        "# Gallery\n\nEach picture is drawn from the file named under it. `make gallery` redraws them and this page.\n"
    ]
    for section, problems in SECTIONS.items():
        index.append(f"## {section}\n")
        for name, options in problems.items():
            drawing = funicular.draw(solved(name), **options)
            command = f"funicular draw {name}.toml -o {name}.svg{flags(options)}"
            index.append(entry(drawing.title, f"{name}.svg", f"{name}.toml", command))
            yield f"gallery/{name}.svg", drawing.svg()
    index.append("## Constructions of your own\n")
    for name in BOARDS:
        drawing = funicular.draw(runpy.run_path(str(ROOT / "gallery" / f"{name}.py"))["board"])
        index.append(entry(drawing.title, f"{name}.svg", f"{name}.py", f"funicular draw {name}.py -o {name}.svg"))
        yield f"gallery/{name}.svg", drawing.svg()

    cable = solved("three-loads")
    index.append("## Hand drawings, checked\n")
    for name in ATTEMPTS:
        source, picture = f"attempts/{name}.toml", f"attempts/{name}.svg"
        report = funicular.check(cable, funicular.read_attempt(ROOT / "gallery" / source))
        command = f"funicular check three-loads.toml {source} -o {picture}"
        index.append(entry(name.replace("-", " ").capitalize(), picture, source, command))
        yield f"gallery/{picture}", funicular.draw(cable, over=report).svg()
    yield "gallery/README.md", "\n".join(index)
    steps = funicular.draw(cable, steps=True).figures
    yield from ((f"docs/images/step-{number}.svg", steps[number].svg()) for number in STEPS)
    yield "docs/images/task.svg", funicular.draw(cable, task=True).svg()
    yield "docs/images/plain.svg", funicular.draw(cable, plain=True, width=150).svg()
    sags = [funicular.solve(cable.problem.replace(given=funicular.Given(sag=sag))) for sag in (5, 9, 13)]
    yield "docs/images/together.svg", funicular.draw(sags, plain=True, width=150).svg()
    uniform = funicular.Cable(span=40, loads=[funicular.Load(w=2)], given=funicular.Given(sag=7))
    yield "docs/images/tangents.svg", funicular.draw(funicular.solve(uniform), strips=1, plain=True, width=150).svg()
    yield "docs/images/mohr.svg", funicular.draw(board_of_the_guide(), width=120).svg()
    yield "docs/images/mono.svg", funicular.draw(solved("warren"), theme="mono").svg()


if __name__ == "__main__":
    for path, text in files():
        (ROOT / path).parent.mkdir(exist_ok=True)
        (ROOT / path).write_text(text, encoding="utf-8", newline="\n")
