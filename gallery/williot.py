"""The displacements of a five-bar truss, by Williot's diagram."""

import funicular

EA = 100_000  # kN
places = {"A": (0, 0), "B": (8, 0), "C": (4, 3), "D": (4, 0)}
bars = [("D", "C"), ("D", "A"), ("C", "A"), ("D", "B"), ("C", "B")]
truss = funicular.Truss(
    joints=places, members=bars, supports={"A": "pin", "B": "roller"}, loads=[funicular.Load(joint="D", down=60)]
)
board = funicular.Board("Williot diagram", measures="mm", headings=("Truss", "Displacements"))
joints = {name: board.point(x, y, name) for name, (x, y) in places.items()}
board.support(joints["A"], "pin")
board.support(joints["B"], "roller")
board.load(joints["D"], 0, -60, "F")
lines, stretch = {}, {}
for (start, end), member in zip(bars, funicular.solve(truss).members, strict=True):
    lines[start + end] = board.join(joints[start], joints[end], style="tension" if member.force > 0 else "compression")
    stretch[start + end] = 1000 * member.force * member.length / EA
board.note(f"Every bar has EA = {EA} kN.")

board.step("By symmetry the post stays upright. Hold D still, and lay off the post's stretch to find c.")
moved = {"D": board.point(0, 0, "d", diagram="force")}
moved["C"] = board.along(moved["D"], lines["DC"], stretch["DC"], "c")
board.draw(moved["D"], moved["C"], style="tension")
for joint in "AB":
    board.step(f"Lay off the change in each bar to {joint}. The bar may also turn, so draw a perpendicular there.")
    swings = []
    for known in "DC":
        tip = board.along(moved[known], lines[known + joint], stretch[known + joint])
        board.draw(moved[known], tip, style="tension" if stretch[known + joint] > 0 else "compression")
        swings.append(board.perpendicular(lines[known + joint], tip))
    moved[joint] = board.meet(*swings, joint.lower())
board.step("A does not move, so each joint's displacement runs from a to its point.")
board.arrow(moved["A"], moved["D"], "u_D")
board.result("δ_D", moved["A"].y - moved["D"].y, "mm")
board.result("u_B", moved["B"].x - moved["A"].x, "mm")
