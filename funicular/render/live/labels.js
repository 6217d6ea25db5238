// Labels, each put in the best of its spots that is clear. One keeps its spot unless another is clearly better.

const SUBSCRIPT_SIZE = 2.2;
const SUBSCRIPT_DROP = 0.7;
const LETTER_WIDTH = 0.54;  // of a value's letters, as a share of their size
const ON_LABEL = 30;  // what it costs to lie on another label, on a line, and off the sheet
const ON_LINE = 5;
const OFF_SHEET = 40;
const STEADY = 1.5;
const WORD_SPACE = 1.2;  // two labels that are nearer would be read as one
const COMPASS = shares(9).slice(1).map((share) => [Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share)]);

function around(point, side, gap) {
  const way = wayOf(side);
  return COMPASS.map((toward) => ({ point, toward, gap, cost: 1 - dot(toward, way) }));
}

function beside(start, end, side, gap = 1, places = [0.5, 0.35, 0.65, 0.2]) {
  const way = facing(normal(wayOf(sub(end, start))), side);
  return places.flatMap((share, order) => {
    const point = RULES.between(start, end, share);
    return [1, -1].map((sign) => ({ point, toward: mul(way, sign), gap, cost: 0.35 * order + (sign < 0 ? 1.8 : 0) }));
  });
}

// As left, top, right and bottom. Along a sloping line, the box's nearest corner keeps the gap.
function boxAt({ point, toward, gap }, width, height) {
  const reach = gap + (Math.abs(toward[0]) * width + Math.abs(toward[1]) * height) / 2;
  const lean = (part) => Math.max(-1, Math.min(1, 2.5 * part));
  const isLong = width > 2 * height && Math.abs(toward[0]) > 0.4;
  const [x, y] = isLong
    ? add(add(point, mul(toward, gap)), [(lean(toward[0]) * width) / 2, (lean(toward[1]) * height) / 2])
    : add(point, mul(toward, reach));
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function isCrossed(box, [x0, y0], [x1, y1]) {
  if (Math.max(x0, x1) < box[0] || Math.min(x0, x1) > box[2]) return false;
  if (Math.max(y0, y1) < box[1] || Math.min(y0, y1) > box[3]) return false;
  const offset = (x1 - x0) * ((box[1] + box[3]) / 2 - y0) - (y1 - y0) * ((box[0] + box[2]) / 2 - x0);
  return 2 * Math.abs(offset) < Math.abs(x1 - x0) * (box[3] - box[1]) + Math.abs(y1 - y0) * (box[2] - box[0]);
}

class Label {
  constructor(spec, parent, figure) {
    this.spec = spec;
    this.figure = figure;
    this.element = drawn(parent, "text", { "font-size": spec.size, fill: figure.colours[spec.colour] });
    let isLowered = false;
    const span = (text, style) => {
      const lowers = style.includes("s");
      const made = drawn(this.element, "tspan", {
        "font-style": style.includes("i") ? "italic" : undefined,
        "font-weight": style.includes("b") ? "bold" : undefined,
        "font-size": lowers ? SUBSCRIPT_SIZE : undefined,
        dy: lowers === isLowered ? undefined : lowers ? SUBSCRIPT_DROP : -SUBSCRIPT_DROP,
      });
      isLowered = lowers;
      made.textContent = text;
      return made;
    };
    for (const [text, style] of spec.runs) span(text, style);
    if ("value" in spec) this.value = span("", "");
  }

  // `taken` has the boxes of what is placed already, and gains this label's.
  place(spots, values, taken, lines, room) {
    const { spec } = this;
    let width = spec.width;
    if (this.value) {
      const between = /^\d/.test(spec.runs[0][0]) ? ":\u00a0" : "\u00a0=\u00a0";
      const text = between + withUnit(figureOf(Math.abs(values[spec.value]), 0, this.figure.words.decimal), spec.unit);
      if (this.value.textContent !== text) this.value.textContent = text;
      width += LETTER_WIDTH * spec.size * (text.length - 1);
    }
    let best = null;
    for (const [index, spot] of spots.entries()) {
      let cost = spot.cost - (index === this.spot ? STEADY : 0);
      if (best && cost >= best.cost) continue;
      const box = boxAt(spot, width, spec.size);
      for (const other of taken) if (overlap(box, other)) cost += ON_LABEL;
      for (const [start, end] of lines) if (isCrossed(box, start, end)) cost += ON_LINE;
      if (box[0] < room[0] || box[1] < room[1] || box[2] > room[2] || box[3] > room[3]) cost += OFF_SHEET;
      if (!best || cost < best.cost) best = { cost, box, index };
    }
    set(this.element, { display: best ? undefined : "none" });
    if (!best) return;
    this.spot = best.index;
    taken.push([best.box[0] - WORD_SPACE, best.box[1], best.box[2] + WORD_SPACE, best.box[3]]);
    set(this.element, { transform: placed([best.box[0], best.box[3] - 0.2 * spec.size]) });
  }
}
