"""A plate's centroid and second moment of area, by funicular polygon (Mohr's method)."""

import funicular

board = funicular.Board(
    "Centroid and second moment of a plate",
    units=funicular.Units(length="cm"),
    measures="cm²",
    headings=("Plate", "Areas"),
    question="Find the centroid, and the second moment of area about the vertical through it.",
)
parts = [(0, 2, 12), (2, 10, 2), (10, 14, 6)]  # each rectangle's left edge, right edge and height
areas = []
for number, (left, right, height) in enumerate(parts, 1):
    board.outline(*(board.point(x, y * height / 2) for x, y in [(left, -1), (right, -1), (right, 1), (left, 1)]))
    areas.append(board.load(board.point((left + right) / 2, 0), 0, -(right - left) * height, f"A_{number}"))

board.step("Take each rectangle's area as a force through its centre, and lay them off head to tail.")
load_line = board.lay_off(areas)
board.step("Choose a pole, and draw a string parallel to each ray.")
pole = board.pole(32, -32)
board.note("The pole distance is 32 cm².")
polygon = board.funicular(load_line, pole, board.point(1, -7.5))
board.step("The centroid lies on the vertical through the point where the outer strings meet.")
meeting = board.meet(polygon.first, polygon.last)
centroid = board.meet(board.line(meeting, 90), board.line(board.point(0, 0), 0, style="action"), "S")
board.step("The second moment is twice the pole distance times the shaded area, plus each rectangle's own.")
own = sum(height * (right - left) ** 3 / 12 for left, right, height in parts)
board.result("x_S", centroid.x, "cm")
board.result("I", 2 * pole.x * board.shade(polygon, meeting) + own, "cm⁴")
