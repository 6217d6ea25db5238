// One diagram. It keeps the place and scale that it has on the still sheet for as long as it fits its room there.

const FINISHED = Infinity;
const MARGINS = { form: [12, 16, 12, 20], force: [18, 9, 18, 18] };  // for arrows and labels: left, top, right, bottom
const FARTHEST = 1.5;  // scaffolding beyond so many sizes of the diagram is cut off, and not fitted in
const SCAFFOLDING = /^(trial|guide|action|construction|thrust$)/;
const FADED = 0.45;
const FADED_TEXT = 0.75;
const STRESSED = 0.34;  // the width of a thin line in the step that draws it
const THIN = 0.2;  // a label may lie across a thinner line
const LANE = 8.5;
const LONGEST_BAR = 30;

const isShownAt = ({ first = 0, last = FINISHED }, stage) => first <= stage && stage <= last;

function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

class View {
  constructor(name, figure, parent) {
    this.name = name;
    this.figure = figure;
    this.spec = figure.diagrams[name];
    const [left, top, right, bottom] = this.spec.room;
    const room = { x: left, y: top, width: right - left, height: bottom - top };
    const svg = drawn(parent, "svg", { ...room, viewBox: Object.values(room).join(" "), overflow: "hidden" });
    this.backdrop = Object.assign(drawn(svg, "g"), { innerHTML: this.spec.backdrop ?? "" });
    const [lines, letters] = [drawn(svg, "g"), drawn(svg, "g")];
    this.marks = figure.marks.filter((mark) => mark.in === name).map((spec) => ({
      spec,
      elements: elementsOf(spec, lines, figure),
      label: spec.label && new Label(spec.label, letters, figure),
    }));
    const [x, y] = this.spec.corner;
    const heading = { x, y: y + 2.5, "font-size": 3, "font-weight": "bold", fill: figure.colours.ink };
    if (this.spec.heading) drawn(svg, "text", heading).textContent = this.spec.heading;
    this.bar = drawn(svg, "path", { fill: "none", stroke: figure.colours.ink, "stroke-width": 0.25 });
    this.barText = drawn(svg, "text", { "font-size": 2.5, fill: figure.colours.construction });
    this.fit = { zoom: 1, shift: [0, 0] };
  }

  // Where a point is on the still sheet.
  still([x, y]) {
    const { zero, perMm, stretch } = this.spec;
    return [zero[0] + x / perMm, zero[1] - (y * stretch) / perMm];
  }

  onSheet(point) {
    return add(mul(this.still(point), this.fit.zoom), this.fit.shift);
  }

  // The points that a mark has in this diagram. A force's last two are in the other, and a block's first are its own.
  pointsOf({ is, of }, values) {
    return rowsOf((is === "force" ? of.slice(0, 1) : of).map((thing) => values[thing]));
  }

  // Through the steps, room is kept for all of them, so that the diagram holds still.
  extent(values, inSteps) {
    const marks = this.marks.map(({ spec }) => spec).filter((mark) => mark.is !== "block" && (inSteps || !("last" in mark)));
    const points = (isScaffolding) => marks
      .filter((mark) => SCAFFOLDING.test(mark.role ?? "") === isScaffolding)
      .flatMap((mark) => this.pointsOf(mark, values).map((point) => this.still(point)));
    const main = [...points(false), ...(this.spec.corners ?? [])];
    if (!main.length) return boxOf(points(true));
    const box = boxOf(main);
    const reach = FARTHEST * Math.max(box[2] - box[0], box[3] - box[1]);
    const near = (point) => point.map((part, axis) => within(part, box[axis] - reach, box[axis + 2] + reach));
    return boxOf([...main, ...points(true).map(near)]);
  }

  // Whatever room the still figure's own lines take is theirs.
  begin(values) {
    const start = this.extent(values, false);
    const room = this.spec.room.with(3, this.spec.floor ?? this.spec.room[3]);  // above the graphs
    const lanes = Math.max(0, ...this.marks.map(({ spec }) => (spec.is === "distance" && spec.index) || 0));
    this.inner = room.map((edge, side) => {
      const margin = MARGINS[this.name][side] * this.figure.spacing + (side === 3 ? lanes * DISTANCE_LANE : 0);
      return side < 2 ? Math.max(edge, Math.min(edge + margin, start[side])) : Math.min(edge, Math.max(edge - margin, start[side]));
    });
  }

  fitted(values, inSteps) {
    const box = this.extent(values, inSteps);
    const { inner } = this;
    if (!this.marks.length || box[0] === Infinity) return { zoom: 1, shift: [0, 0] };
    const zoom = Math.min(1, ...[0, 1].map((axis) => (inner[axis + 2] - inner[axis] + 1e-6) / (box[axis + 2] - box[axis])));
    const shift = [0, 1].map((axis) => {
      const unmoved = ((1 - zoom) * (box[axis] + box[axis + 2])) / 2;
      return Math.min(Math.max(unmoved, inner[axis] - zoom * box[axis]), inner[axis + 2] - zoom * box[axis + 2]);
    });
    return { zoom, shift };
  }

  // What the painters need to know of the whole diagram.
  survey(shown) {
    const { figure } = this;
    const pointsWith = (...roles) => shown.filter(({ spec }) => roles.includes(spec.role)).flatMap(({ points }) => points);
    const middleOf = (points) => mul(points.reduce(add, [0, 0]), 1 / (points.length || 1));
    const main = shown.filter(({ spec }) => spec.is !== "block" && !SCAFFOLDING.test(spec.role ?? ""));
    const box = boxOf(main.flatMap(({ points }) => points));
    const centre = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    const inner = pointsWith("pole", "member-force");
    const away = inner.length && middleOf(inner)[0] < middleOf(pointsWith("load"))[0] ? 1 : -1;
    const lanes = [];
    const sides = [];
    return {
      box,
      away,
      distances: [],
      spacing: figure.spacing,
      stretch: this.spec.stretch,
      perMm: { force: figure.diagrams.force?.perMm ?? 0 },
      outward: (points) => wayOf(sub(middleOf(points), centre), [0, -1]),
      inward: (point, role) => (/mark|dividing/.test(role ?? "") ? [-away, 0.8] : sub(point, centre)),
      // How many of the arrows before it an arrow would lie on.
      overlaps([tail, tip]) {
        const way = wayOf(sub(tip, tail));
        const count = sides.filter((side) => {
          const along = side.map((end) => dot(sub(end, tail), way));
          const shared = Math.min(Math.max(...along), norm(sub(tip, tail))) - Math.max(Math.min(...along), 0);
          return shared > UPRIGHT && side.every((end) => Math.abs(cross(way, sub(end, tail))) < UPRIGHT);
        }).length;
        sides.push([tail, tip]);
        return count;
      },
      lane(ends) {
        const [top, bottom] = ends.map(([, y]) => y).sort((a, b) => a - b);
        const isTaken = lanes.some(([from, to]) => Math.min(bottom, to) - Math.max(top, from) > 0.01);
        lanes.push([top, bottom]);
        return isTaken ? LANE : 0;
      },
    };
  }

  // Labels keep clear of the `rings`.
  paint(values, stage, hasMoved, rings) {
    const { figure } = this;
    const shown = [];
    set(this.backdrop, { transform: `${placed(this.fit.shift)} scale(${this.fit.zoom})` });
    for (const mark of this.marks) {
      const isShown = isShownAt(mark.spec, stage);
      const isFaded = stage !== FINISHED && mark.spec.first < stage;
      const look = { display: isShown ? undefined : "none", opacity: isFaded ? FADED : undefined };
      set(mark.elements.group, look);
      if (mark.label) set(mark.label.element, { ...look, opacity: isFaded ? FADED_TEXT : undefined });
      if (isShown) shown.push({ ...mark, points: this.pointsOf(mark.spec, values).map((point) => this.onSheet(point)) });
    }
    const diagram = this.survey(shown);
    const lines = [];
    const taken = rings.map(([x, y]) => [x - 1.3, y - 1.3, x + 1.3, y + 1.3]);
    const labelled = [];
    for (const { spec, elements, label, points } of shown) {
      let pen = figure.pens[hasMoved && "unsure" in spec ? spec.unsure : spec.pen];
      if (spec.pens) pen = figure.pens[spec.pens[Math.sign(values[spec.axial]) + 1]];
      if (label && (spec.pens || "unsure" in spec)) set(label.element, { fill: pen[0] });
      const isStressed = spec.is === "line" && spec.first === stage && spec.role !== "action" && pen[1] < STRESSED;
      if (spec.is === "line") set(elements.line, stroked(isStressed ? [figure.colours.accent, STRESSED, pen[2]] : pen));
      const painted = PAINTERS[spec.is](spec, elements, points, diagram, values);
      if (pen?.[1] > THIN) painted.lines?.slice(1).forEach((end, i) => lines.push([painted.lines[i], end]));
      if (/^(pin|roller)/.test(spec.symbol)) taken.push([...add(painted.dot, [-3, 1.5]), ...add(painted.dot, [3, 5.2])]);
      if (label) labelled.push([label, painted.spots]);
    }
    labelled.sort(([, first], [, second]) => Number(first.length > 1) - Number(second.length > 1));
    for (const [label, spots] of labelled) label.place(spots, values, taken, lines, this.spec.room);
    this.paintBar();
  }

  paintBar() {
    const { hasBar, perMm, unit: symbol, corner, room } = this.spec;
    if (!hasBar) return;
    const scale = perMm / this.fit.zoom;
    const length = roundBelow(LONGEST_BAR * this.figure.spacing * scale);
    const [x, y] = [corner[0] + 0.5, room[3] - 2];
    set(this.bar, { d: `M${x},${y - 1}v1h${(length / scale).toFixed(2)}v-1` });
    set(this.barText, { x: (x + length / scale + 1.5).toFixed(2), y });
    const text = withUnit(figureOf(length, 0, this.figure.words.decimal), symbol);
    if (this.barText.textContent !== text) this.barText.textContent = text;
  }
}
