"""Earth pressure on a wall by trial wedges, after Coulomb."""

import math

from funicular import Board

HEIGHT = 6.0  # m
UNIT_WEIGHT = 18.0  # kN/m³
FRICTION = 30.0  # degrees, within the soil
WALL_FRICTION = 15.0
PLANES = (72, 64, 56, 48, 40)  # the slope of each trial plane

board = Board("Earth pressure by trial wedges", measures="kN/m", headings=("Wall and wedges", "Forces on the wedges"))
heel = board.point(0, 0, "A")
top = board.point(0, HEIGHT, "B")
board.outline(heel, top, board.point(-0.6, HEIGHT), board.point(-1.6, 0))
ground = board.line(top, 0, style="string")
push = board.line(board.point(0, HEIGHT / 3), WALL_FRICTION, style="hidden")

board.step("Draw some planes from the heel. Each cuts off a wedge, whose weight W_i is laid off upward from O.")
foot = board.point(0, 0, "O", diagram="force")
upright = board.line(foot, 90, style="hidden")
ends, weights = [], []
for number, slope in enumerate(PLANES, 1):
    ends.append(board.meet(board.line(heel, slope, style="hidden"), ground, f"C_{number}"))
    board.draw(heel, ends[-1], style="construction")
    board.label(f"C_{number}", "above")
    weights.append(board.along(foot, upright, UNIT_WEIGHT * HEIGHT * top.distance(ends[-1]) / 2, f"W_{number}"))
    board.label(f"W_{number}", "left")
board.trim(ground, top, ends[-1])
board.arrow(weights[-1], foot, style="external")

board.step("Close each triangle with the wall's push, at δ to its normal, and the soil's, at φ to the plane's normal.")
wall = board.parallel(push, foot, style="hidden")
corners = []
for slope, weight in zip(PLANES, weights, strict=True):
    corners.append(board.meet(board.line(weight, 90 + slope - FRICTION, style="hidden"), wall))
    board.draw(corners[-1], weight, style="construction")

board.step("The wedge that needs the greatest push is the one that slides, and that push is the earth pressure E_a.")
worst = max(range(len(PLANES)), key=lambda index: foot.distance(corners[index]))
board.shade(heel, top, ends[worst])
board.arrow(foot, corners[worst], "E_a")
board.arrow(corners[worst], weights[worst], "Q", style="compression")
level = board.along(heel, ground, HEIGHT / math.tan(math.radians(PLANES[-1])) / 2)
board.draw(heel, level, style="action")
board.result("θ", board.angle(level, heel, ends[worst], "θ"), "°")
board.result("E_a", foot.distance(corners[worst]), "kN/m")
