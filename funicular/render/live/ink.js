// Marks, in millimetres on the sheet. Each painter moves its mark's elements, and says where a label may stand.

const SVG = "http://www.w3.org/2000/svg";
const HEAD = 2.8;
const BLOCK = 6.5;  // the height of a distributed load at its start
const ASIDE = 3.2;  // of an arrow that would lie on another
const DISTANCE_LANE = 5.5;
const DOT = 1.5;
const HANGER_SPACING = 4.5;
const SHELF = 13;
const UPRIGHT = 0.5;  // the most by which the ends of an upright arrow differ in x

const drawn = (parent, tag, attributes = {}) => parent.appendChild(set(document.createElementNS(SVG, tag), attributes));
const written = (points) => points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" ");
const placed = (point) => `translate(${written([point])})`;
const wayOf = (vector, otherwise = [0, 1]) => (norm(vector) > 1e-9 ? unit(vector) : otherwise);
const facing = (way, side) => (dot(way, side) >= 0 ? way : mul(way, -1));
const stroked = ([colour, width, dash]) => ({ stroke: colour, "stroke-width": width, "stroke-dasharray": dash.join(" ") || undefined });

// A number as a sheet writes it: to four digits, with mere rounding beside `size` as 0.
function figureOf(value, size, decimal) {
  const amount = Math.abs(value);
  if (amount <= 1e-9 * size || !amount) return "0";
  const inFull = amount >= 1e-5 && amount < 1e10;
  const places = Math.max(0, 3 - Math.floor(Math.log10(amount)));
  const text = inFull ? String(Number((amount * (1 + 1e-12)).toFixed(places))) : Number(amount.toPrecision(4)).toExponential();
  return (value < 0 ? "−" : "") + text.replace(".", decimal).replace("-", "−");
}

const withUnit = (number, symbol) => number + (["", "°"].includes(symbol) ? "" : "\u00a0") + symbol;

// The head shrinks on a short arrow, and the line stops inside it.
function arrowOf(tail, tip, size = HEAD) {
  const back = mul(wayOf(sub(tail, tip)), Math.min(size, 0.6 * norm(sub(tip, tail))));
  const neck = add(tip, back);
  const barb = mul(normal(back), 0.32);
  return { shaft: [tail, neck], head: [tip, add(neck, barb), sub(neck, barb)] };
}

function paintArrow({ line, head }, tail, tip) {
  const arrow = arrowOf(tail, tip);
  set(line, { points: written(arrow.shaft) });
  set(head, { points: written(arrow.head) });
}

// Each is given the mark, its elements, its points on the sheet, and what is known of the whole diagram.
const PAINTERS = {
  line(mark, { line }, points, diagram) {
    set(line, { points: written(mark.closed ? [...points, points[0]] : points) });
    const middle = Math.floor((points.length - 1) * 0.6);
    const ends = points.length > 2 ? points.slice(middle, middle + 2) : points;
    return { spots: beside(ends[0], ends.at(-1), diagram.outward(ends)), lines: points };
  },
  // A round cap on a line of no length is a dot.
  dots(mark, { path }, points) {
    set(path, { d: points.map((point) => `M${written([point])}h0`).join(""), "stroke-width": DOT });
    return {};
  },
  // Its first points are the ends of stretches of a deck, and the rest the curve that carries it.
  uprights(mark, { path }, points, diagram, values) {
    const count = values[mark.of[0]].length;
    const feet = points.slice(0, count).flatMap((start, i) => {
      if (i % 2) return [];
      const bays = Math.round((points[i + 1][0] - start[0]) / HANGER_SPACING) || 1;
      return Array.from({ length: bays }, (_, bay) => RULES.between(start, points[i + 1], (bay + 0.5) / bays));
    });
    const curve = points.slice(count);
    set(path, { d: feet.map((foot) => `M${written([foot, RULES.on_vertical(curve, foot)])}`).join("") });
    return {};
  },
  shade(mark, { head }, points) {
    set(head, { points: written(points) });
    return {};
  },
  symbol(mark, { group }, [point], diagram) {
    set(group, { transform: placed(point) });
    return { spots: around(point, mark.side ?? diagram.inward(point, mark.role), mark.role && mark.role !== "pole" ? 1.6 : 2.4), dot: point };
  },
  // An upright reaction stands beside the load line, which it would hide.
  arrow(mark, elements, ends, diagram) {
    const outward = facing(normal(wayOf(sub(ends[1], ends[0]))), diagram.outward(ends));
    const isUpright = Math.abs(ends[1][0] - ends[0][0]) < UPRIGHT;
    const side = isUpright && mark.role !== "end-reaction" ? [diagram.away, 0] : outward;
    let aside = mark.role === "end-reaction" ? mark.aside : diagram.overlaps(ends) && ASIDE;
    if (mark.role === "reaction" && isUpright) aside = mark.aside + diagram.lane(ends);
    const [tail, tip] = ends.map((end) => add(end, mul(side, aside)));
    paintArrow(elements, tail, tip);
    return { spots: beside(tail, tip, side, 1.3), lines: [tail, tip] };
  },
  force(mark, elements, [point], diagram, values) {
    const [fx, fy] = sub(values[mark.of[2]], values[mark.of[1]]);
    const isNothing = Math.hypot(fx, fy) < 1e-6 * diagram.perMm.force;
    const way = wayOf([fx, -fy * diagram.stretch]);
    const side = mark.side ? facing(way, mark.side) : mark.pulls ? way : mul(way, -1);
    const near = add(point, mul(side, mark.gap));
    const far = add(near, mul(side, isNothing ? 0 : mark.length));
    paintArrow(elements, ...(dot(side, way) > 0 ? [near, far] : [far, near]));
    const spots = [...beside(far, near, [1, 0.3], 1.4, [0.2, 0.5]), { point: far, toward: side, cost: 1, gap: 1 }];
    return { spots: isNothing ? [] : spots, lines: [near, far] };
  },
  // Poles that are equally far share one dimension.
  distance(mark, { group, line, path }, [start, pole], diagram) {
    const { distances } = diagram;
    const isRepeated = distances.some((each) => norm(sub(each, [start[0], pole[0]])) < 1e-6);
    set(group, { visibility: isRepeated ? "hidden" : undefined });
    if (isRepeated) return { spots: [] };
    const level = diagram.box[3] + 8 * diagram.spacing + DISTANCE_LANE * distances.length;
    distances.push([start[0], pole[0]]);
    const ends = [[start[0], level], [pole[0], level]];
    const ticks = ends.map((end) => `M${written([add(end, [-0.8, 0.8]), add(end, [0.8, -0.8])])}`);
    const tops = [diagram.box[3], pole[1]];
    set(line, { points: written(ends) });
    set(path, { d: ticks.join("") + ends.map(([x], i) => `M${written([[x, tops[i] + 2], [x, level + 1.5]])}`).join("") });
    return { spots: beside(ends[0], ends[1], [0, -1], 0.6, [0.5]), lines: ends };
  },
  block(mark, { head, path }, points, diagram, values) {
    const outline = values[mark.of[0]];
    const { away } = mark;  // from the structure: 1 is down the sheet, and -1 up
    const outermost = (places) => away * Math.max(...places.map(([, y]) => away * y));
    const level = outermost(points.slice(outline.length)) + away * (2 + SHELF * diagram.spacing * mark.shelf);
    const edge = (w) => level + away * BLOCK * diagram.spacing * Math.min(Math.abs(w) / mark.greatest, 1.6);
    const rim = outline.map(([, w], i) => [points[i][0], edge(w)]);
    const [left, right] = [rim[0][0], rim.at(-1)[0]];
    const arrows = shares(Math.max(Math.round((right - left) / 6), 1) + 1).map((share) => {
      const x = left + (right - left) * share;
      const [, w] = RULES.on_vertical(outline.map((row, i) => [rim[i][0], row[1]]), [x]);
      const ends = [[x, edge(w)], [x, level]];
      const arrow = arrowOf(...(w * away > 0 ? ends.reverse() : ends), 1.6);
      return `M${written(arrow.shaft)}M${written(arrow.head)}Z`;
    });
    set(head, { points: written([[left, level], ...rim, [right, level]]) });
    set(path, { d: arrows.join("") });
    const far = outermost(rim);
    return { spots: beside([left, far], [right, far], [0, away]).filter(({ toward }) => toward[1] * away > 0), lines: rim };
  },
  "outer-space": (mark, elements, points, diagram) => ({
    spots: points[1]
      ? beside(points[0], points[1], normal(sub(points[0], points[1])), 3, [0.5, 0.4, 0.6]).filter((_, i) => i % 2 === 0)
      : around(points[0], diagram.outward(points), 5),
  }),
  "inner-space": (mark, elements, [point]) => ({ spots: [{ point, toward: [0, 0], cost: 0, gap: 0 }] }),
};

// The elements that a mark's painter moves.
function elementsOf(mark, parent, figure) {
  const group = drawn(parent, "g");
  const pen = figure.pens[mark.pen];
  const found = { class: mark.role, "data-index": mark.index };
  const elements = { group };
  for (const { tag, ...attributes } of figure.symbols[mark.symbol] ?? []) drawn(group, tag, { ...attributes, ...found });
  if (["line", "arrow", "force", "distance"].includes(mark.is)) {
    elements.line = drawn(group, "polyline", { fill: "none", ...stroked(pen), ...found });
  }
  if (["arrow", "force", "shade", "block"].includes(mark.is)) {
    elements.head = drawn(group, "polygon", { fill: mark.fill ?? pen[0], ...(mark.is === "block" ? stroked(pen) : {}) });
  }
  if (["distance", "block", "dots", "uprights"].includes(mark.is)) {
    elements.path = drawn(group, "path", { fill: mark.is === "block" ? pen[0] : "none", ...stroked(pen), ...found });
  }
  return elements;
}
