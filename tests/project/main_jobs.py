"""Runs each main job once, with nothing but the package and its extras: `make lowest`."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[2]
CABLE = "gallery/three-loads.toml"
PRINTED = "tests/pictures/printed"
# Each job, and the status with which it ends. OUT is a scratch folder.
JOBS = (
    *((f"solve gallery/{name}.toml", 0) for name in ("winter-wire", "stone-bridge", "constant-force", "portal")),
    *((f"draw {CABLE} -o OUT/cable.{suffix}", 0) for suffix in ("svg", "pdf", "png", "tex", "dxf")),
    (f"draw {CABLE} --live --language de -o OUT/cable.html", 0),
    ("draw gallery/portal.toml -o OUT/portal.svg", 0),
    (f"exercise {CABLE} -o OUT/set", 0),
    (f"exercise {CABLE} -o OUT/bank.xml", 0),
    (f"check {CABLE} gallery/attempts/class.csv -o OUT/marks.xlsx", 1),
    (f"check {CABLE} gallery/photo.jpg -o OUT/marked", 1),
    (f"check {CABLE} OUT/set/sheets.pdf", 0),
    (f"check {PRINTED}/truss.toml {PRINTED}/truss.heic", 1),
)


def main():
    failures = 0
    with TemporaryDirectory() as folder:
        for job, status in JOBS:
            words = [word.replace("OUT", folder) for word in job.split()]
            done = subprocess.run([sys.executable, "-m", "funicular", *words], cwd=ROOT, capture_output=True, text=True)
            is_right = done.returncode == status and "Traceback" not in done.stderr
            print("ok    " if is_right else "FAILED", job, *[] if is_right else ["\n", done.stderr], flush=True)
            failures += not is_right
    subprocess.run([sys.executable, "-c", "import funicular.sphinx, funicular.markdown"], check=True)
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
