"""A beam's deflection by Mohr's second funicular: the moment diagram is the load of another."""

import funicular

EI = 20_000  # kN m²
BASE = 4  # m²: an area of the moment diagram over this is a force
board = funicular.Board("Deflection by Mohr's second funicular", question="Find the deflection under the load.")
a, c, b = board.point(0, 0, "A"), board.point(3, 0), board.point(8, 0, "B")
board.draw(a, b, style="structure")
board.support(a, "pin")
board.support(b, "roller")
load = board.load(c, 0, -32, "F")
under_a, under_c, under_b = (board.line(each, 90, style="action") for each in (a, c, b))
board.note(f"EI = {EI} kN·m².")

board.step("The load's funicular and its closing line enclose the moment diagram.")
pole = board.pole(30, -20)
first = board.funicular(board.lay_off([load]), pole, board.point(0, -1))
start, end = board.meet(first.first, under_a), board.meet(first.last, under_b)
top = board.meet(board.join(start, end, style="closing"), under_c)
board.step("Take each triangle of that diagram as a load through its centroid.")
weights = []
for name, tip in (("W_1", start), ("W_2", end)):
    centroid = board.between(board.between(top, first[0]), tip, 1 / 3)
    weights.append(board.load(centroid, 0, -pole.x * board.shade(tip, top, first[0]) / BASE, name))
board.step("Their funicular touches the deflected beam at the supports and under the load.")
second_pole = board.pole(40, -76, "O_2")
second = board.funicular(
    board.lay_off(weights, board.point(0, -44, diagram="force")), second_pole, board.point(0, -3.8)
)
closing = board.join(board.meet(second.first, under_a), board.meet(second.last, under_b), style="closing")
board.step("The deflection is the intercept times the pole distance and the base, over EI.")
middle_string = board.join(second[0], second[1], style="hidden")
intercept = board.dimension(board.meet(closing, under_c), board.meet(middle_string, under_c), "η")
board.result("δ", 1000 * intercept * second_pole.x * BASE / EI, "mm")
board.note(f"The pole distances are 30 kN and 40 kN, and each W is an area of the moment diagram over {BASE} m².")
