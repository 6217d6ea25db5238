"""A differential equation, marched by extrapolated midpoint steps (Gragg, Bulirsch and Stoer)."""

from collections.abc import Callable

from funicular.numerics.roots import OutOfReach

MOST_STEPS = 20_000
MOST_LEVELS = 7  # of extrapolation, in one step
SHORT_STEP = 0.01  # as a share of the run
SHORTENING = 3  # of a step that failed
LENGTHENING = 1.6  # after a step that succeeded
OVERESTIMATE = 30  # the difference between two levels is the coarser one's error, which is far more than the finer's
LAST_DIGITS = 1e-14  # the first two levels may agree by chance, so they are trusted only if they agree this well

State = tuple[float, float, float, float]
Rates = Callable[[float, float], State]


def march(rates: Rates, run: float, lead: float, tolerance: float) -> State:
    """How much four quantities grow from 0 to `run`. Their rates depend on the place and on the first, now `lead`.

    >>> round(march(lambda x, y: (y, 1, 0, 0), 1, 1, 1e-12)[0], 10)
    1.7182818285
    """
    place = 0.0
    step = run
    total = (0.0, 0.0, 0.0, 0.0)
    for _ in range(MOST_STEPS):
        if place >= run:
            return total
        last = step >= run - place
        step = run - place if last else step
        # A kink never converges relative to a step's own growth, so short steps are judged against the whole run.
        grown = _extrapolated_step(rates, place, lead + total[0], step, tolerance * max(1.0, SHORT_STEP * run / step))
        if grown is None:
            step /= SHORTENING
            continue
        a, b, c, d = grown
        place = run if last else place + step
        step = step * LENGTHENING
        total = (total[0] + a, total[1] + b, total[2] + c, total[3] + d)
    raise OutOfReach


def _extrapolated_step(rates: Rates, place: float, lead: float, step: float, tolerance: float) -> State | None:
    first = rates(place, lead)
    earlier: list[State] = []
    for level in range(1, MOST_LEVELS + 1):
        row = [_midpoints(rates, place, lead, step, 2 * level, first)]
        for back, (p, q, r, s) in enumerate(earlier, 1):
            k = 1 / ((level / (level - back)) ** 2 - 1)
            a, b, c, d = row[-1]
            row.append((a + (a - p) * k, b + (b - q) * k, c + (c - r) * k, d + (d - s) * k))
        if earlier:
            best = row[-1]
            next_best = earlier[-1]
            error = abs(best[0] - next_best[0]) + abs(best[1] - next_best[1]) + abs(best[2] - next_best[2])
            size = abs(best[0]) + abs(best[1]) + abs(best[2])
            if error <= OVERESTIMATE * tolerance * size and (level > 2 or error <= LAST_DIGITS * abs(best[0])):
                return best
        earlier = row
    return None


def _midpoints(rates: Rates, place: float, lead: float, step: float, count: int, first: State) -> State:
    h = step / count
    twice = 2 * h
    # The four quantities are spelt out, and shifted in one assignment, because this is the innermost loop.
    p = q = r = s = 0.0
    a = h * first[0]
    b = h * first[1]
    c = h * first[2]
    d = h * first[3]
    for i in range(1, count):
        da, db, dc, dd = rates(place + i * h, lead + a)
        p, q, r, s, a, b, c, d = a, b, c, d, p + twice * da, q + twice * db, r + twice * dc, s + twice * dd
    da, db, dc, dd = rates(place + step, lead + a)
    return (p + a + h * da) / 2, (q + b + h * db) / 2, (r + c + h * dc) / 2, (s + d + h * dd) / 2
