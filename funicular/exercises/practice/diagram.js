// One diagram of the practice page. It is painted in the screen's own pixels, so its lettering never shrinks.

const FINGER = 22;  // pixels within which a tap takes a point or a line
const SPENT = 4;  // pixels by which a trial line that has done its work gives way to any other
const EDGE = 26;
const SQUARES = 12;  // at most, along the force diagram's longer side
const PENS = [[/^trial|guide|construction|action/, "construction", 1], [/load|reaction|resultant/, "external", 2.5], [/closing/, "ink", 1.5], [/ray|force/, "compression", 1.5], [/./, "tension", 2.2]];

// Such a line is in the figure of the givens already.
const isOfStructure = (line) => line.diagram === "form" && line.sort === "given" && !line.step && line.points.length > 1 && !line.role.startsWith("action");

const isSpent = (work, line) => Boolean(line.role?.startsWith("trial")) && line.step < work.step - 1;

function shape(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

class Diagram {
  constructor(name, figure) {
    this.name = name;
    this.figure = figure;
    this.svg = figure.querySelector("svg");
    this.labels = figure.querySelector(".labels");
  }

  onScreen(at) {
    const [x, y] = at;
    return [(x - this.corner[0]) * this.zoom, (this.corner[1] - y) * this.zoom];
  }

  inProblem([x, y]) {
    return [this.corner[0] + x / this.zoom, this.corner[1] - y / this.zoom];
  }

  fit(work, tallest) {
    const { sheet, zero, perMm } = work.variant;
    const isForm = this.name === "form";
    const points = work.tasks.filter((task) => task.in === this.name).flatMap((task) => task.points);
    if (isForm) points.push([-zero[0] * perMm, zero[1] * perMm], [(sheet[0] - zero[0]) * perMm, (zero[1] - sheet[1]) * perMm]);
    this.figure.hidden = !points.length;
    if (!points.length) return false;
    const [low, high] = [Math.min, Math.max].map((most) => [0, 1].map((axis) => most(...points.map((point) => point[axis]))));
    const size = sub(high, low).map((side) => Math.max(side, spanOf(points) / 4));
    const width = this.figure.clientWidth;
    const edge = isForm ? 4 : EDGE;
    // The givens' own labels shrink with the form diagram, so on a phone it takes the whole width.
    this.zoom = Math.min((width - 2 * edge) / size[0], Math.max((tallest - 2 * EDGE) / size[1], isForm ? 3.7 / perMm : 0));
    this.box = [width, size[1] * this.zoom + 2 * EDGE];
    const middle = mul(add(low, high), 0.5);
    this.corner = [middle[0] - width / 2 / this.zoom, middle[1] + this.box[1] / 2 / this.zoom];
    this.svg.setAttribute("height", this.box[1]);
    return true;
  }

  // The parts of a line that show: each of the board's between its marked ends, and else the whole of it.
  stretches(work, line) {
    const own = line.isAxis ? [] : work.tasks.filter((task) => task.way && task.sort !== "given" && work.isSame(task, line));
    const ended = own.filter((task) => task.points.length && (work.isFinished || task.points.every((at) => work.pointAt(this.name, at))));
    const isOpen = !ended.length || own.some((task) => !ended.includes(task) && task.step === work.step && task.sort === "rule");
    const reach = mul(line.way, (3 * norm(this.box)) / this.zoom);
    const whole = isOfStructure(line) ? line.points : [sub(line.at, reach), add(line.at, reach)];
    return [...(isOpen ? [{ points: whole, isOpen, label: ended.length ? "" : line.label, at: line.at }] : []), ...ended];
  }

  stroke(points, role, more = {}) {
    const [, colour, width] = PENS.find(([pattern]) => /** @type {RegExp} */ (pattern).test(role));
    return shape(this.svg, "polyline", { points: points.map((at) => this.onScreen(at)).join(" "), fill: "none", stroke: `var(--${colour})`, "stroke-width": width, ...more });
  }

  // At the first of some places round a point that no other label has. The text is HTML that funicular escaped.
  label(html, at) {
    const [x, y] = at;
    const width = 8 * html.replace(/<.*?>/g, "").length + 4;
    const spots = [[4, -17], [-width - 2, -17], [4, 2], [-width - 2, 2]].map(([dx, dy]) => [x + dx, y + dy, width]);
    const isFree = ([left, top]) => this.taken.every(([a, b, wide]) => left > a + wide || left + width < a || Math.abs(top - b) > 14);
    const spot = spots.find(isFree) ?? spots[0];
    this.taken.push(spot);
    const element = this.labels.appendChild(Object.assign(document.createElement("span"), { innerHTML: html }));
    element.style.translate = `${spot[0]}px ${spot[1]}px`;
  }

  paintPaper(work) {
    const { backdrop, zero, perMm } = work.variant;
    if (this.name === "form") {
      const transform = `translate(${this.onScreen([0, 0])}) scale(${this.zoom * perMm}) translate(${mul(zero, -1)})`;
      shape(this.svg, "g", { class: "givens", transform, "font-family": "Helvetica, Arial, sans-serif" }).innerHTML = backdrop;
      return;
    }
    const rough = work.sizes.force / SQUARES;
    const power = 10 ** Math.floor(Math.log10(rough));
    const square = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    const [origin, step] = [this.onScreen(work.points.find((point) => point.diagram === "force").at), square * this.zoom];
    const lines = [0, 1].flatMap((axis) => Array.from({ length: this.box[axis] / step + 2 }, (_, count) => {
      const place = (origin[axis] % step) + count * step;
      return axis ? `M0,${place}H${this.box[0]}` : `M${place},0V${this.box[1]}`;
    }));
    shape(this.svg, "path", { d: lines.join(""), stroke: "var(--faint)", "stroke-width": 0.4 });
    this.figure.querySelector("small").textContent = filled(work.words.square, work.reading("force", [square, 0]));
  }

  paint(work, picked, tallest) {
    this.svg.replaceChildren();
    this.labels.replaceChildren();
    this.taken = [];
    if (!this.fit(work, tallest)) return;
    this.paintPaper(work);
    const own = (thing) => thing.diagram === this.name;
    for (const point of work.points.filter((each) => own(each) && each.label)) this.label(point.label, this.onScreen(point.at));
    for (const task of work.tasks.filter(own)) {
      if (task.sort === "shown" && task.step && task.step < work.step) this.stroke(task.points, task.role, { "stroke-width": 1.2 });
      if (task.sort === "circle" && task.step <= work.step) this.stroke(RULES.rim(work.values[task.of]), "construction");
    }
    for (const line of work.lines.filter(own)) {
      for (const { points, isOpen, label, role, at } of this.stretches(work, line)) {
        const look = picked.includes(line) ? { stroke: "var(--accent)", "stroke-width": 3.5 } : isOpen ? { "stroke-width": 0.8, "stroke-dasharray": "5 4" } : {};
        if (!isOfStructure(line) || picked.includes(line)) this.stroke(points, isOpen ? "construction" : role, look);
        if (label) this.label(label, isOpen ? add(this.onScreen(at), mul([line.way[0], -line.way[1]], 30)) : this.onScreen(mul(add(points[0], points[1]), 0.5)));
      }
    }
    for (const point of work.points.filter(own)) {
      const [cx, cy] = this.onScreen(point.at);
      shape(this.svg, "circle", { cx, cy, r: picked.includes(point) ? 7 : 3.5, fill: `var(--${picked.includes(point) ? "accent" : "background"})`, stroke: "var(--ink)" });
    }
  }

  // The point or the line nearest to a tap, if one is within a finger of it.
  nearest(work, sort, tap, besides) {
    const toStretch = ({ points }) => {
      const [from, to] = points.map((at) => this.onScreen(at));
      return norm(sub(tap, RULES.between(from, to, within(dot(sub(tap, from), sub(to, from)) / norm(sub(to, from)) ** 2, 0, 1))));
    };
    const distance = (thing) => (sort === "point" ? norm(sub(this.onScreen(thing.at), tap)) : Math.min(...this.stretches(work, thing).map(toStretch)) + Number(Boolean(thing.isAxis)) + SPENT * Number(isSpent(work, thing)));
    const things = (sort === "point" ? work.points : work.lines).filter((thing) => thing.diagram === this.name && !besides.includes(thing));
    return things.map((thing) => [distance(thing), thing]).filter(([gap]) => gap <= FINGER).sort(([a], [b]) => a - b)[0]?.[1];
  }
}
