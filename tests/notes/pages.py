"""Sample problems, the manual's own examples, and a reader of built pages."""

import base64
import re
import shlex
import subprocess
from contextlib import chdir
from html.parser import HTMLParser
from pathlib import Path
from textwrap import indent
from xml.etree.ElementTree import fromstring

from click.testing import CliRunner

import funicular
from funicular import files
from funicular.cli import main
from tests.browser import require

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "course-notes.md").read_text("utf-8")
CABLE = (ROOT / "gallery" / "three-loads.toml").read_text("utf-8")
BEAM = 'kind = "beam"\nspan = 8\nloads = [{ x = 2, down = 12 }]\n'
TABLED = 'kind = "beam"\nspan = 8\nloads = "loads.csv"\n'
SCRIPT = """import funicular
board = funicular.Board("A triangle")
a, b = board.point(0, 0, "A"), board.point(4, 3, "B")
board.step("Join A to B.")
board.join(a, b)
"""
COMMA = r"""msgid ""
msgstr "Language: de\nContent-Type: text/plain; charset=utf-8\n"

msgid "Reaction"
msgstr "Auflagerkraft"
"""
AWKWARD = '<b>R&D</b> &lt; "q" $x_1$ 50% *é* Σθ Трос'


def examples(heading, language):
    """The manual's blocks in that language, under that heading."""
    section = MANUAL.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    found = re.findall(r"(?ms)^(`{3,})(\w+)\n(.*?)^\1$", section)
    return [text for _, each, text in found if each == language]


def run(folder, *command, **options):
    """What a program prints, if it succeeds."""
    done = subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout + done.stderr


def follow(heading, folder):
    """Run the manual's commands under that heading, on the starter cable."""
    with chdir(write(folder, {"cable.toml": CABLE})):
        for line in "".join(examples(heading, "sh")).splitlines():
            program, *words = shlex.split(line)
            if program == "funicular":
                assert CliRunner().invoke(main, words, catch_exceptions=False).exit_code == 0
            else:
                run(folder, require(program), *words)


def pdf_text(path):
    return " ".join(run(path.parent, require("pdftotext"), "-layout", path, "-").split())


def latex(folder, source):
    """The text of the typeset document, which must have no warning of any kind."""
    write(folder, {"notes.tex": source})
    log = run(folder, require("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "notes.tex")
    assert re.findall(r"(?im)^.*(?:overfull|too large|warning|missing char).*", log) == []
    return pdf_text(folder / "notes.pdf")


def write(folder, contents):
    for name, text in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


def drawn(text, **options):
    return funicular.draw(funicular.solve(files.parse(text)), **options)


def drawn_board(script, **options):
    names = {}
    exec(script, names)
    return funicular.draw(names["board"], **options)


def fence(*lines, path="", name="funicular"):
    return f"```{name} {path}".rstrip() + "\n" + "".join(line.rstrip("\n") + "\n" for line in lines) + "```\n"


def directive(*lines, path=""):
    return f".. funicular:: {path}\n" + indent("".join(line.rstrip("\n") + "\n" for line in lines), "   ") + "\n"


def line_of(words, text):
    (number,) = (number for number, line in enumerate(text.split("\n"), 1) if words in line)
    return number


def title_of(svg):
    return fromstring(svg).findtext("{http://www.w3.org/2000/svg}title")


class Html(HTMLParser):
    """The drawings, captions and code of a page."""

    def __init__(self, text, folder=None):
        super().__init__()
        self.folder, self.open = folder, []
        self.svgs, self.alts, self.parents, self.texts = [], [], [], {"figcaption": [], "pre": []}
        self.feed(text)

    @classmethod
    def at(cls, path):
        return cls(path.read_text("utf-8"), path.parent)

    def handle_starttag(self, tag, attrs):
        source = dict(attrs).get("src", "")
        if tag == "img" and re.search(r"^data:image/svg|funicular-\w+\.svg$", source):
            inline = source.startswith("data:")
            svg = base64.b64decode(source.partition(",")[2]) if inline else (self.folder / source).read_bytes()
            self.svgs.append(svg.decode())
            self.alts.append(dict(attrs)["alt"])
            self.parents.append(tuple(self.open))
        if tag in self.texts:
            self.texts[tag].append("")
        self.open.append(tag)

    def handle_endtag(self, tag):
        while tag in self.open and self.open.pop() != tag:
            pass

    def handle_data(self, data):
        for tag in self.texts.keys() & self.open:
            self.texts[tag][-1] += data


def shown(browser, path, width):
    """The width and the height of each drawing in a window that wide, and how far right the farthest reaches."""
    page = browser.new_page(viewport={"width": width, "height": 800})
    page.route(re.compile("^https?:"), lambda route: route.abort())  # a theme's fonts and scripts
    page.goto(path.as_uri())
    page.add_style_tag(content="img { padding: 0 !important; border: 0 !important }")  # a theme's frame
    boxes = [each.bounding_box() for each in page.locator("img.funicular, .funicular img").all()]
    page.close()
    return [(box["width"], box["height"]) for box in boxes], max(box["x"] + box["width"] for box in boxes)
