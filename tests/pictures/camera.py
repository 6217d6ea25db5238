"""Simulated pencils, paper, phones and scanners.

`photo_of(sheet, solution, seed)` is the way in: the bytes of a JPEG of that sheet, drawn on by a simulated student.
"""

from typing import NamedTuple

import cv2
import numpy as np
import resvg_py

from tests.pictures.student import construct

INKS = {  # how much of blue, green and red light each lets through where it is darkest
    "pencil": (0.42, 0.41, 0.4),
    "soft pencil": (0.25, 0.25, 0.25),
    "hard pencil": (0.6, 0.6, 0.59),
    "black pen": (0.12, 0.1, 0.1),
    "blue pen": (0.66, 0.24, 0.13),
    "red pen": (0.22, 0.18, 0.8),
    "green pen": (0.3, 0.55, 0.15),
}
SUBPIXELS = 4  # bits


class Paper(NamedTuple):
    pixels: np.ndarray  # blue, green and red, as OpenCV has them
    per_mm: float


def printed(svg, per_mm=8.0, grey=False):
    png = bytes(resvg_py.svg_to_bytes(svg_string=svg, dpi=25.4 * per_mm))
    pixels = cv2.imdecode(np.frombuffer(png, np.uint8), cv2.IMREAD_GRAYSCALE if grey else cv2.IMREAD_COLOR)
    return Paper(cv2.cvtColor(pixels, cv2.COLOR_GRAY2BGR) if grey else pixels, per_mm)


def _field(rng, shape, cells):
    """Smooth noise of about unit size, with so many cells across."""
    coarse = rng.standard_normal((max(cells * shape[0] // shape[1], 2), cells), dtype=np.float32)
    return cv2.resize(coarse, shape[::-1], interpolation=cv2.INTER_CUBIC if cells < 100 else cv2.INTER_LINEAR)


def _stroke(layer, rng, per_mm, start, end, strength, width, dashed, shake):
    length = abs(end - start)
    along = np.linspace(0, 1, int(length / 0.5) + 2)
    bow = rng.normal(0, 1.5 * shake) * np.sin(np.pi * along) + shake * np.sin(along * length / rng.uniform(2, 10))
    path = (start + (end - start) * (along + 1j * bow / length)) * per_mm - (0.5 + 0.5j)
    points = np.round(np.column_stack((path.real, path.imag)) * 2**SUBPIXELS).astype(np.int32)
    dash, gap = rng.integers(6, 13), rng.integers(2, 5)
    pieces = [points[i : i + dash] for i in range(0, len(points), dash + gap)] if dashed else [points]
    cv2.polylines(
        layer, pieces, False, int(255 * strength), max(round(width * per_mm - 0.7), 1), cv2.LINE_AA, SUBPIXELS
    )


def drawn_on(paper, work, rng, ink=None):
    shape, per_mm = paper.pixels.shape[:2], paper.per_mm
    firm = ink or rng.choice(list(INKS), p=[0.3, 0.15, 0.15, 0.1, 0.15, 0.1, 0.05])
    pencil = firm if "pencil" in firm else "pencil"
    width, shake = rng.uniform(0.22, 0.7), 0.03 if ink else rng.uniform(0.02, 0.11)
    weights = {
        "rubbed": (pencil, rng.uniform(0.08, 0.22), width + 0.2),
        "light": (pencil if rng.random() < 0.7 else firm, rng.uniform(0.5, 0.8), rng.uniform(0.2, width)),
        "firm": (firm, 1.0, width),
    }
    grain = (
        1 + rng.uniform(0.1, 0.25) * _field(rng, shape, 30) + rng.uniform(0.1, 0.35) * _field(rng, shape, shape[1] // 3)
    )
    pixels = paper.pixels
    for weight, (name, strength, thickness) in weights.items():
        layer = np.zeros(shape, np.uint8)
        for own, start, end, dashed in work.lines:
            if own == weight:
                _stroke(layer, rng, per_mm, start, end, strength * rng.uniform(0.8, 1), thickness, dashed, shake)
        if weight == "firm":
            _letter(layer, rng, per_mm, work, thickness)
        if not layer.any():
            continue
        if weight == "rubbed":
            layer = cv2.GaussianBlur(layer, (0, 0), 0.2 * per_mm)
        if "pencil" in name:
            layer = cv2.multiply(layer, grain, dtype=cv2.CV_8U)
        passed = cv2.merge([255 - cv2.convertScaleAbs(layer, alpha=1 - share) for share in INKS[name]])
        pixels = cv2.multiply(pixels, passed, scale=1 / 255)
    return Paper(pixels, per_mm)


def _letter(layer, rng, per_mm, work, thickness):
    font = rng.choice([cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, cv2.FONT_HERSHEY_SIMPLEX])
    size = rng.uniform(2.5, 4.5) * per_mm / 22
    for place, text in work.words:
        corner = round((place.real - 1.5) * per_mm), round((place.imag + 1.5) * per_mm)
        cv2.putText(layer, text, corner, font, size, 230, 1 + (thickness > 0.45), cv2.LINE_AA)
    for place in work.dots:
        centre = (round((part * per_mm - 0.5) * 2**SUBPIXELS) for part in (place.real, place.imag))
        cv2.circle(
            layer, tuple(centre), round((0.35 + thickness / 2) * per_mm * 2**SUBPIXELS), 255, -1, cv2.LINE_AA, SUBPIXELS
        )


def photographed(paper, rng, megapixels=None, bend=None):
    """On a table, at a slant and any way up, under a lamp and a shadow. `bend` is in millimetres."""
    height, width = paper.pixels.shape[:2]
    pixels = (megapixels or rng.choice([2, 3, 5, 8, 12], p=[0.3, 0.25, 0.25, 0.1, 0.1])) * 1e6
    long, short = round((pixels * 4 / 3) ** 0.5), round((pixels * 3 / 4) ** 0.5)
    size = (long, short) if width > height else (short, long)
    corners = np.array([0, width, width + 1j * height, 1j * height])
    seen = (corners - corners.mean()) * np.exp(1j * rng.normal(0, 0.05))
    seen /= 1 + (seen * np.exp(1j * rng.uniform(0, 6.3))).real / max(width, height) * rng.uniform(0, 0.25)
    seen -= complex(seen.real.max() + seen.real.min(), seen.imag.max() + seen.imag.min()) / 2
    seen = (
        seen * rng.uniform(0.86, 0.98) * min(size[0] / np.ptp(seen.real), size[1] / np.ptp(seen.imag))
        + complex(*size) / 2
    )
    back = cv2.getPerspectiveTransform(*(np.column_stack((z.real, z.imag)).astype(np.float32) for z in (seen, corners)))

    # The map from the photo to the paper is worked out on a coarse grid.
    columns, rows = ((np.arange(80) + 0.5) * side / 80 - 0.5 for side in size)
    grid = cv2.perspectiveTransform(np.dstack(np.meshgrid(columns, rows)), back)
    flat = grid[..., 0] + 1j * grid[..., 1]
    bend = rng.uniform(0, 3) if bend is None else bend
    if bend > 1 and rng.random() < 0.3:  # it has been folded
        way = np.exp(0.5j * np.pi * rng.integers(2))
        flat = flat + rng.uniform(-0.012, 0.012) * way * np.abs(((flat - corners.mean()) / way).real)
    for _ in range(3):
        wave = (flat * np.exp(1j * rng.uniform(0, 6.3))).real / paper.per_mm / rng.uniform(170, 450)
        flat = flat + bend / 2 * paper.per_mm * np.exp(1j * rng.uniform(0, 6.3)) * np.sin(
            6.283 * wave + rng.uniform(0, 6.3)
        )
    maps = (cv2.resize(part.astype(np.float32), size) for part in (flat.real, flat.imag))
    source = cv2.GaussianBlur(paper.pixels, (0, 0), 0.35 * max(width / abs(seen[1] - seen[0]), 1))
    photo = cv2.remap(source, *maps, cv2.INTER_LINEAR, borderValue=rng.uniform(40, 190, 3).tolist())

    across = (
        np.add.outer(1j * np.linspace(-1, 1, 300), np.linspace(-1, 1, 300)) * np.exp(1j * rng.uniform(0, 6.3))
    ).real
    shadow = rng.uniform(0, 0.5) / (
        1 + np.exp(np.clip((across - rng.uniform(-0.7, 0.3)) / rng.uniform(0.005, 0.1), -30, 30))
    )
    light = np.clip((1 - shadow) * (rng.uniform(0.75, 0.92) + 0.04 * _field(rng, (300, 300), 3)), 0, 1)
    lamp = cv2.resize((255 * light[..., None] * rng.uniform(0.85, 1, 3)).astype(np.uint8), size)
    photo = cv2.GaussianBlur(
        cv2.multiply(photo, lamp, scale=1 / 255), (0, 0), rng.uniform(0.4, 0.8) * (long / 1633) ** 0.7
    )
    photo = _noisy(photo, rng, rng.uniform(1, 5))
    if rng.random() < 0.35:  # as phones sharpen
        photo = cv2.addWeighted(photo, 1.8, cv2.GaussianBlur(photo, (0, 0), 1.5 * long / 1633), -0.8, 0)
    return np.rot90(photo, rng.integers(4))


def scanned(paper, rng, dpi=None):
    """A little askew and any way up, in colour or grey."""
    shrink = (dpi or rng.choice([150, 200, 300])) / 25.4 / paper.per_mm
    scan = cv2.resize(
        paper.pixels, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA if shrink < 1 else cv2.INTER_CUBIC
    )
    size = scan.shape[1::-1]
    skew = cv2.getRotationMatrix2D((size[0] / 2, size[1] / 2), rng.uniform(-1, 1), 1)
    scan = cv2.GaussianBlur(cv2.warpAffine(scan, skew, size, borderValue=(255, 255, 255)), (0, 0), 0.5)
    if rng.random() < 0.5:
        scan = cv2.cvtColor(cv2.cvtColor(scan, cv2.COLOR_BGR2GRAY), cv2.COLOR_GRAY2BGR)
    return np.rot90(_noisy(cv2.convertScaleAbs(scan, alpha=rng.uniform(0.93, 1.04)), rng, 1.5), rng.integers(4))


def _noisy(pixels, rng, level):
    noise = (level * rng.standard_normal(pixels.shape[:2], dtype=np.float32)).round().astype(np.int8)
    return cv2.add(pixels, cv2.merge([noise] * 3), dtype=cv2.CV_8U)


def jpeg(pixels, quality=85):
    return cv2.imencode(".jpg", np.ascontiguousarray(pixels), [cv2.IMWRITE_JPEG_QUALITY, int(quality)])[1].tobytes()


def photo_of(sheet, solution, seed=0, mistake=None, *, tidy=True, **how):
    """A JPEG of 2 megapixels. `sheet` is what `exercise_sheet` gave for the solution, and `mistake` a cause.

    A `tidy` student draws nothing but the construction, in pencil. Others add trial lines, letters and rubbings-out.
    """
    rng, svg = np.random.default_rng(seed), sheet.svg()
    work = construct(svg, solution, rng, mistake, tidy=tidy, **how)
    paper = drawn_on(printed(svg, 6.0), work, rng, "pencil" if tidy else None)
    return jpeg(photographed(paper, rng, megapixels=2, bend=0.8))
