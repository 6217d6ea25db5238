// N, V and M while a figure is dragged: the pole distance times what lies between the funicular and its base.
// They show the shape, at whatever scale fills their room, and have no numbers.

const SMOOTH = 1 / 16;  // of the span: shorter pieces of a polygon are those of a curve
const HEADING_ROOM = 5;

// A polygon's slope at an x. Along a curve it changes evenly from the middle of one piece to the next.
function slopeAt(corners, x, span) {
  const pieces = corners.slice(1).map((end, i) => [corners[i][0], ...sub(end, corners[i])]).filter(([, run]) => run > IN_LINE * span);
  const own = Math.max(pieces.findLastIndex(([start]) => start <= x), 0);
  const middle = ([start, run]) => start + run / 2;
  const [first, second] = [pieces[own], pieces[own + (x < middle(pieces[own]) ? -1 : 1)]];
  const slope = ([, run, rise]) => rise / run;
  if (!second || Math.max(first[1], second[1]) > SMOOTH * span) return slope(first);
  return slope(first) + ((slope(second) - slope(first)) * (x - middle(first))) / (middle(second) - middle(first));
}

class Graphs {
  constructor(spec, figure, parent) {
    const { colours } = figure;
    this.spec = spec;
    this.shapes = spec.rooms.map(({ graph: name, title, left, top }) => {
      drawn(parent, "text", { x: left, y: top + 2.6, "font-size": 2.8, "font-weight": "bold", fill: colours.ink }).textContent = title;
      const fill = colours[name === "moment" ? "accent" : "construction"];
      return drawn(parent, "polygon", { "data-graph": name, fill, "fill-opacity": 0.16, stroke: colours.ink, "stroke-width": 0.25 });
    });
  }

  // Just before and just after each corner.
  samples(values) {
    const [curve, base, distance] = this.spec.of.map((thing) => values[thing]);
    const [first, last] = [base[0][0], base.at(-1)[0]];
    const span = last - first;
    const places = [...curve, ...base].flatMap(([x]) => [x - 1e-6 * span, x + 1e-6 * span]).filter((x) => x > first && x < last);
    return places.sort((a, b) => a - b).map((x) => {
      const [own, under] = [curve, base].map((corners) => slopeAt(corners, x, span));
      const [cosine, sine] = this.spec.isRib ? unit([1, under]) : [1, 0];
      const depth = RULES.on_vertical(base, [x])[1] - RULES.on_vertical(curve, [x])[1];
      return { x, moment: distance * depth, shear: distance * (under - own) * cosine, normal: distance * (cosine + own * sine) };
    });
  }

  paint(values, view, isShown) {
    const samples = this.samples(values);
    this.spec.rooms.forEach(({ graph: name, top, bottom, way }, i) => {
      const points = [[samples[0].x, 0], ...samples.map((each) => [each.x, way * each[name]]), [samples.at(-1).x, 0]];
      const [, least, , most] = boxOf(points);
      const perUnit = most - least > IN_LINE * Math.abs(values[this.spec.of[2]]) ? (bottom - top - HEADING_ROOM) / (most - least) : 0;
      const onSheet = points.map(([x, value]) => [view.onSheet([x, 0])[0], top + HEADING_ROOM + (value - least) * perUnit]);
      set(this.shapes[i], { points: onSheet.join(" ") });
    });
    set(this.shapes[0].parentNode, { display: isShown ? undefined : "none" });
  }
}
