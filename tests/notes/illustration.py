"""Makes the README's picture of a page of notes, with pdflatex and poppler: `python -m tests.notes.illustration`."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.drawing.sheets import ROOT

PAGE = r"""
\documentclass[11pt]{article}
\usepackage[paperwidth=174mm, paperheight=112mm, margin=12mm, top=8mm, bottom=4mm]{geometry}
\usepackage{lmodern, tikz}
\input{values.tex}
\pagestyle{empty}
\setcounter{section}{2}
\begin{document}
\section{Cables}
Each string of the cable in Figure~1 is parallel to its ray, and the ray's length is its tension. The pole distance is
the horizontal force, $H = \funicular{cable}{H}$. The steepest string pulls hardest, with \funicular{cable}{Tmax}.
\begin{figure}[h!]
  \centering
  \input{cable.tex}
  \caption{Form diagram and force diagram of a cable with three loads.}
\end{figure}
\end{document}
"""
FUNICULAR = (sys.executable, "-m", "funicular")
COMMANDS = (
    (*FUNICULAR, "new", "cable", "-o", "cable.toml"),
    (*FUNICULAR, "draw", "cable.toml", "--plain", "--width", "149mm", "-o", "cable.tex"),
    (*FUNICULAR, "solve", "cable.toml", "-o", "values.tex"),
    ("pdflatex", "-halt-on-error", "page.tex"),
    ("pdftoppm", "-png", "-singlefile", "-r", "170", "page.pdf", ROOT / "docs/images/notes"),
)

if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        (Path(folder) / "page.tex").write_text(PAGE, "utf-8")
        for command in COMMANDS:
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
