// The twin of each rule in boards/rules.py and boards/readings.py, under the same name.
// A point or a vector is [x, y], a line [point, direction], a circle [centre, radius], and a polygon a list of rows.

class Unmade extends Error {}

const IN_LINE = 1e-9;
const FINE = 1e-12;
const CIRCLE_POINTS = 121;
const PARABOLA_POINTS = 25;

const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
const mul = (a, factor) => [a[0] * factor, a[1] * factor];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const norm = (a) => Math.hypot(a[0], a[1]);
const normal = (a) => [-a[1], a[0]];
const isPoint = (value) => typeof value[0] === "number";
const rowsOf = (parts) => parts.flatMap((part) => (isPoint(part) ? [part] : part));
const shares = (count) => Array.from({ length: count }, (_, index) => index / (count - 1));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const after = (rows, index, by = 1) => rows[(index + by) % rows.length];
const within = (value, least, most) => Math.min(Math.max(value, least), most);
const shareAlong = ([x, y, ...span], point) => dot(sub(point, [x, y]), span) / dot(span, span);

function need(holds) {
  if (!holds) throw new Unmade();
}

function unit(vector) {
  const length = norm(vector);
  need(length > 0);
  return [vector[0] / length, vector[1] / length];
}

function lineOf(point, direction) {
  need(direction[0] || direction[1]);
  return [point, direction];
}

// In order along the line.
function cutsOf([point, direction], [centre, radius]) {
  const way = unit(direction);
  const foot = add(point, mul(way, dot(way, sub(centre, point))));
  const distance = Math.abs(cross(way, sub(centre, point)));
  if (Math.abs(radius - distance) <= FINE * radius) return [foot];
  need(distance < radius);
  const half = mul(way, Math.sqrt((radius - distance) * (radius + distance)));
  return [sub(foot, half), add(foot, half)];
}

function uprightStrings(rays, loads, start, first) {
  need(rays.every(([x, y]) => Math.abs(x) > IN_LINE * Math.abs(y)));
  const slopes = rays.map(([x, y]) => y / x);
  const heights = [0];
  for (let i = 1; i < loads.length; i++) heights.push(heights[i - 1] + slopes[i] * (loads[i][0] - loads[i - 1][0]));
  const known = Math.min(first, loads.length - 1);
  const level = start[1] + slopes[first] * (loads[known][0] - start[0]) - heights[known];
  return loads.map(([x], i) => [x, heights[i] + level]);
}

const RULES = {
  given: (value) => value,
  found_by_search: (value) => value,
  corner: (polygon, index) => polygon.at(index).slice(0, 2),
  polygon: (...parts) => rowsOf(parts),
  backward: (corners) => [...corners].reverse(),
  load: (at, force) => [[...at, ...force]],
  force_between: (at, tail, head) => RULES.load(at, sub(head, tail)),
  added: (...loads) => RULES.load(loads[0][0].slice(0, 2), loads.map(([row]) => row.slice(2)).reduce(add)),
  opposite: (loads) => loads.map(([x, y, fx, fy]) => [x, y, -fx, -fy]),
  line_of_action: (loads, index) => lineOf(loads.at(index).slice(0, 2), loads.at(index).slice(2)),
  couple([x, y], [point, direction], arm) {
    const size = cross(direction, sub([x, y], point)) / arm;
    return [[x - arm / 2, y, 0, -size], [x + arm / 2, y, 0, size]];
  },
  lay_off(loads, start) {
    const marks = [start];
    for (const [, , fx, fy] of loads) marks.push(add(marks.at(-1), [fx, fy]));
    return marks;
  },
  shift: (start, step) => add(start, step),
  carry: (start, tail, head) => add(start, sub(head, tail)),
  along: (start, line, length) => add(start, mul(unit(line[1]), length)),
  piece_of_rope(start, mark, pole, unstretched, flexibility) {
    const ray = sub(pole, mark);
    return add(start, mul(unit(ray), unstretched * (1 + flexibility * norm(ray))));
  },
  displaced: (value, by) => (isPoint(value) ? add(value, by) : value.map((row) => add(row, by))),
  between: (first, second, share) => add(first, mul(sub(second, first), share)),
  join: (first, second) => lineOf(first, sub(second, first)),
  line: (through, direction) => lineOf(through, direction),
  parallel: (to, through) => [through, to[1]],
  perpendicular: (to, through) => [through, normal(to[1])],
  meet(first, second, tolerance) {
    const turn = cross(first[1], second[1]);
    need(Math.abs(turn) / norm(first[1]) / norm(second[1]) > tolerance);
    const point = add(first[0], mul(first[1], cross(sub(second[0], first[0]), second[1]) / turn));
    return point.map((found, axis) => [first, second].find((line) => line[1][axis] === 0)?.[0][axis] ?? found);
  },
  circle(centre, radius) {
    need(radius >= 0);
    return [centre, radius];
  },
  circle_through: (centre, point) => [centre, norm(sub(point, centre))],
  cut(first, second, which) {
    if (typeof first[1] !== "number") return cutsOf(first, second).at(which);
    const between = sub(second[0], first[0]);
    need(norm(between) > 0);
    const share = 0.5 + (first[1] ** 2 - second[1] ** 2) / (2 * dot(between, between));
    return cutsOf([add(first[0], mul(between, share)), normal(between)], first).at(which);
  },
  arc(centre, through, halfAngle, count) {
    const radius = sub(through, centre);
    return shares(count).map((share) => {
      const turn = ((2 * share - 1) * halfAngle * Math.PI) / 180;
      return add(centre, add(mul(radius, Math.cos(turn)), mul(normal(radius), Math.sin(turn))));
    });
  },
  distance: (first, second, sign) => sign * norm(sub(second, first)),
  component(tail, head, direction, nothing) {
    const amount = dot(sub(head, tail), unit(direction[1]));
    return Math.abs(amount) > nothing ? amount : 0;
  },
  strings(loadLine, pole, loads, start, chosen, upright) {
    const first = chosen ?? loads.filter(([x]) => x < start[0]).length;
    const rays = loadLine.map((mark) => sub(pole, mark));
    if (upright || loads.every((load) => !load[2])) return uprightStrings(rays, loads, start, first);
    const corners = [];
    const reach = (number, point, ray) => {
      const [x, y, fx, fy] = loads[number];
      corners[number] = RULES.meet([[x, y], fx || fy ? [fx, fy] : [0, 1]], lineOf(point, ray), IN_LINE);
      return corners[number];
    };
    for (let number = first, point = start; number < loads.length; number++) point = reach(number, point, rays[number]);
    for (let number = first - 1, point = start; number >= 0; number--) point = reach(number, point, rays[number + 1]);
    return corners;
  },
  on_vertical(corners, [x]) {
    const next = corners.findIndex((corner) => corner[0] > x);
    if (next <= 0) return [x, corners.at(next)[1]];
    const [[x0, y0], [x1, y1]] = [corners[next - 1], corners[next]];
    return [x, y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)];
  },
  crossings(corners, loadLine, pole, joints) {
    return joints.map(([x, y, dx, dy], i) => {
      const ray = sub(pole, loadLine[i]);
      return add([x, y], mul([dx, dy], cross(sub(corners[Math.max(i - 1, 0)], [x, y]), ray) / cross([dx, dy], ray)));
    });
  },
  inscribed(tangents, loadLine, pole, places, strings, bends) {
    return places.map((x, i) => {
      const ray = sub(pole, loadLine[strings[i]]);
      const corner = tangents[strings[i]];
      return [x, corner[1] + (ray[1] * (x - corner[0]) + bends[i]) / ray[0]];
    });
  },
  turning(curve, polygon, loads, reach) {
    const points = [...curve];
    loads.forEach(([at, , fx], number) => {
      const corner = polygon[number + 1];
      for (let i = 1; fx && i < curve.length - 1; i++) {
        const x = curve[i][0];
        const passed = x > Math.min(at, corner[0]) && x < Math.max(at, corner[0]) && Math.abs(x - at) < reach;
        if (passed || x === at) points[i] = corner;
      }
    });
    return points;
  },
  coordinate: (point, axis) => point[axis],
  advance: (tail, head, axis) => head[axis] - tail[axis],
  angle: (tail, head) => (Math.atan2(head[1] - tail[1], head[0] - tail[0]) * 180) / Math.PI,
  place: (x, y) => [x, y],
  plus: (first, second) => first + second,
  minus: (first, second) => first - second,
  times: (first, second) => first * second,
  over: (first, second) => first / second,
  negative: (value) => -value,
  size: (value) => Math.abs(value),
  greatest: (...values) => Math.max(...values),
  least_advance: (corners) => Math.min(...corners.slice(1).map(([x], i) => x - corners[i][0])),
  length_along: (corners) => sum(corners.slice(1).map((corner, i) => norm(sub(corner, corners[i])))),
  area: (corners) => sum(corners.map((each, i) => cross(sub(each, corners[0]), sub(after(corners, i), corners[0])))) / 2,
  centre(corners) {
    const weights = corners.map((_, i) => norm(sub(after(corners, i), after(corners, i, 2))));
    return mul(corners.map((corner, i) => mul(corner, weights[i])).reduce(add), 1 / sum(weights));
  },
  clearance(joints, members) {
    let least = Infinity;
    const sides = members.map(([a, b]) => {
      const span = sub(joints[b], joints[a]);
      return joints.map((joint, number) => {
        const offset = sub(joint, joints[a]);
        const share = within(dot(offset, span) / dot(span, span), 0, 1);
        if (number !== a && number !== b) least = Math.min(least, norm(sub(offset, mul(span, share))));
        const side = cross(span, offset);
        return Math.abs(side) <= IN_LINE * dot(span, span) ? 0 : side;
      });
    });
    const straddles = (i, j) => sides[i][members[j][0]] * sides[i][members[j][1]] < 0;
    return members.some((_, i) => members.some((_, j) => straddles(i, j) && straddles(j, i))) ? -1 : least;
  },
  farthest(corners, base, sign) {
    const depths = corners.map(([x, y]) => [x, RULES.on_vertical(base, [x])[1] - y]);
    return depths.reduce((best, each) => (sign * each[1] > sign * best[1] ? each : best));
  },
  parabolas(tangents, halves) {
    const pieces = halves.map((half, i) => {
      const corner = tangents[i + 1];
      if (!half) return corner;
      const [first, last] = [tangents[i], tangents[i + 2]].map((end) => mul(sub(end, corner), half / Math.abs(end[0] - corner[0])));
      return shares(PARABOLA_POINTS).map((share) => add(corner, add(mul(first, (1 - share) ** 2), mul(last, share ** 2))));
    });
    return rowsOf([tangents[0], ...pieces, tangents.at(-1)]);
  },
  beyond: (points, joints, spare) => points.filter((point, i) => Math.abs(shareAlong(joints[i], point) - 0.5) > 0.5 + spare),
  count: (points) => points.length,
  least_pressing: (loadLine, pole, joints) => Math.min(...joints.map((joint, i) => cross(unit(sub(loadLine[i], pole)), unit(joint.slice(2))))),
  nearer_by(point, joints, own) {
    const gaps = joints.map((joint) => norm(sub(sub(point, joint), mul(joint.slice(2), within(shareAlong(joint, point), 0, 1)))));
    return Math.min(...gaps.filter((_, i) => i !== own)) - gaps[own];
  },
  rim: ([centre, radius]) => RULES.arc(centre, add(centre, [radius, 0]), 180, CIRCLE_POINTS),
  stretch([point, direction], points, spare) {
    const way = unit(direction);
    const marks = points.map((each) => dot(sub(each, point), way));
    return [Math.min(...marks) - spare, Math.max(...marks) + spare].map((end) => add(point, mul(way, end)));
  },
};
