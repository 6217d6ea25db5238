"""Makes the manual's picture of a marked photo: `python -m tests.pictures.illustration`.

The simulated photo itself is made only if it is missing.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pypdfium2
from PIL import Image

import funicular
from funicular.exercises.sheet import exercise_sheet
from funicular.marking import mark
from tests.pictures import camera
from tests.pictures.student import construct

ROOT = Path(__file__).parents[2]
PHOTO = ROOT / "gallery/photo.jpg"
HEIGHT = 620
SEED = 11


def photograph(problem):
    exercise = funicular.Exercise(course="Structures 1, sheet 3", ask=["H", "VA", "Tmax"])
    solution = funicular.solve(problem.replace(exercise=exercise))
    svg, rng = exercise_sheet(solution, name="Student 1").svg(), np.random.default_rng(SEED)
    work = construct(svg, solution, rng, "not_parallel")
    return camera.photographed(camera.drawn_on(camera.printed(svg), work, rng, "pencil"), rng, megapixels=2, bend=2.5)


def main():
    problem = funicular.read(ROOT / "gallery/three-loads.toml")
    if not PHOTO.exists():
        PHOTO.write_bytes(camera.jpeg(photograph(problem), 65))
    with TemporaryDirectory() as folder:
        feedback = Path(folder) / "feedback.pdf"
        mark(funicular.solve(problem), PHOTO, feedback=feedback)
        marked = pypdfium2.PdfDocument(feedback.read_bytes())[0].render(scale=2.5).to_pil()
    parts = [
        each.resize((each.width * HEIGHT // each.height, HEIGHT), Image.LANCZOS) for each in (Image.open(PHOTO), marked)
    ]
    both = Image.new("RGB", (parts[0].width + parts[1].width + 10, HEIGHT), "white")
    both.paste(parts[0], (0, 0))
    both.paste(parts[1], (parts[0].width + 10, 0))
    both.save(ROOT / "docs/images/marked-photo.jpg", quality=85, subsampling=0, optimize=True)


if __name__ == "__main__":
    main()
