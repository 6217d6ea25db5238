// A figure with handles. Until something is dragged, the still figure is what shows, with the handles over it.

const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const KEY_STRIDE = 1;  // millimetres; with Shift, five times as many
const GRID = 0.5;  // a given takes round values, at most so many millimetres apart
const TRACK_STEPS = 2;  // to each of those, along a joint, where a millimetre matters
const RING = 2.1;
const REACH = 4;  // of a handle, for a finger
const FINGERTIP = 20;  // pixels, the least that this may be on a small screen
const APART = 3.5;

class Dragger {
  constructor(stage, host, figure) {
    this.figure = figure;
    const [width, height] = figure.view;
    this.svg = drawn(stage, "svg", { class: "funicular-overlay", viewBox: `0 0 ${width} ${height}`, "font-family": figure.font });
    set(this.svg, { "stroke-linecap": "round", "stroke-linejoin": "round" });
    this.stage = stage;
    this.layer = drawn(this.svg, "g", { class: "funicular-moved", "aria-hidden": true });
    this.views = Object.fromEntries(Object.keys(figure.diagrams).map((name) => [name, new View(name, figure, this.layer)]));
    const views = Object.values(this.views);
    this.graphs = (figure.graphs ?? []).map((spec) => new Graphs(spec, figure, drawn(this.layer, "g")));
    this.replay = new Replay(figure, (values) => Math.min(...views.map((view) => view.fitted(values, false).zoom)));
    this.state = this.replay.start;
    for (const view of views) view.begin(this.state.values);
    this.handles = figure.handles.map((spec) => this.handleFor(spec));
    this.panel = new Panel(host, figure, { step: (by) => this.stepBy(by), reset: () => this.reset() });
    this.opening = figure.startsAtGivens ? 0 : figure.captions.length;
    this.step = this.opening;
    this.show();
    new ResizeObserver(() => this.fitFingers()).observe(stage);
  }

  // Past the last step is the finished construction, and past that the first again.
  stepBy(by) {
    this.step = Math.max(this.step + by, 0) % (this.figure.captions.length + 1);
    this.state = { ...this.state, why: undefined };
    this.held = null;
    this.show();
  }

  reset() {
    this.state = this.replay.start;
    this.step = this.opening;
    this.held = null;
    this.show();
  }

  fitFingers() {
    const reach = Math.max(REACH, (FINGERTIP * this.figure.view[0]) / (this.stage.clientWidth || Infinity));
    for (const { element } of this.handles) set(element.querySelector("circle"), { r: reach });
  }

  handleFor(spec) {
    const { colours, givens } = this.figure;
    const key = spec.givens.map((given) => givens[given].keys[0]).join(" ");
    const element = drawn(this.svg, "g", { "data-handle": spec.sort, "data-key": key, tabindex: 0, role: "application", "aria-label": spec.label });
    drawn(element, "title").textContent = spec.label;
    drawn(element, "circle", { r: REACH, fill: "transparent" });
    drawn(element, "circle", { class: "funicular-ring", r: RING, fill: colours.accent, stroke: colours.accent });
    const handle = { spec, element, view: this.views[spec.in] };
    element.addEventListener("pointerdown", (event) => this.grab(event));
    element.addEventListener("keydown", (event) => this.press(handle, event));
    // Safari takes no notice of touch-action on a part of an SVG.
    element.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    return handle;
  }

  pointer({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  // Of handles that overlap, the nearest is taken.
  grab(down) {
    if (down.button || this.drag) return;
    down.preventDefault();
    const from = this.pointer(down);
    const distance = ({ place }) => (place ? norm(sub(place, from)) : Infinity);
    const handle = this.handles.reduce((best, each) => (distance(each) < distance(best) ? each : best));
    const { element } = handle;
    const start = { state: this.state, zoom: handle.view.fit.zoom };
    this.drag = new AbortController();
    const listen = (type, act) => element.addEventListener(type, (event) => event.pointerId === down.pointerId && act(event), { signal: this.drag.signal });
    listen("pointermove", (event) => this.move(handle, start, sub(this.pointer(event), from)));
    for (const type of ["pointerup", "pointercancel", "lostpointercapture"]) listen(type, () => this.release());
    element.setPointerCapture(down.pointerId);
    element.focus({ preventScroll: true });
  }

  release() {
    this.drag?.abort();
    this.drag = null;
  }

  press(handle, event) {
    const way = ARROW_KEYS[event.key];
    if ((!way && event.key !== "Escape") || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (way) return this.move(handle, { state: this.state, zoom: handle.view.fit.zoom }, mul(way, KEY_STRIDE * (event.shiftKey ? 5 : 1)));
    this.release();
    this.reset();
  }

  // By so many millimetres on the sheet, from where the drag started.
  move(handle, start, by) {
    const [across, down] = by;
    const { spec, view } = handle;
    const perMm = view.spec.perMm / start.zoom;
    const offset = [across * perMm, (-down * perMm) / view.spec.stretch];
    const rounded = (value, change, step) => (Math.abs(change) < step / 2 ? value : onGrid(value + change, step));
    if (spec.leads) {
      const step = roundBelow(GRID * perMm);
      const x = rounded(start.state.values[spec.at][0], offset[0], step);
      const isBack = x === start.state.values[spec.at][0];
      this.state = isBack ? start.state : this.replay.led(this.state, spec.givens[0], spec.at, x, 1e-9 * step);
    } else if (spec.track) {
      const step = roundBelow(GRID * perMm) / TRACK_STEPS;
      const slide = onGrid(dot(offset, spec.track), step);
      const wanted = [...start.state.givens];
      spec.givens.forEach((given, axis) => (wanted[given] += slide * spec.track[axis]));
      this.state = this.replay.toward(this.state, wanted, wanted.map(() => step / TRACK_STEPS));
    } else {
      const wanted = [...start.state.givens];
      const steps = [];
      for (const given of spec.givens) {
        const { way } = this.figure.givens[given];
        steps[given] = roundBelow((GRID * perMm) / norm(way) / (way[0] ? 1 : Math.max(view.spec.stretch, 1)));
        wanted[given] = rounded(wanted[given], dot(offset, way) / dot(way, way), steps[given]);
      }
      this.state = this.replay.toward(this.state, wanted, steps);
    }
    this.held = handle;
    this.show();
  }

  show() {
    const { figure, step, panel } = this;
    const { givens, values } = this.state;
    const hasMoved = givens.some((value, i) => value !== this.replay.start.givens[i]);
    const isFinished = step === figure.captions.length;
    const stage = isFinished ? FINISHED : step;
    const isStill = isFinished && !hasMoved;
    this.stage.classList.toggle("funicular-away", !isStill);
    const views = Object.values(this.views);
    for (const view of views) view.fit = isStill ? { zoom: 1, shift: [0, 0] } : view.fitted(values, !isFinished);
    const rings = this.placeHandles(values, stage);
    for (const view of isStill ? [] : views) view.paint(values, stage, hasMoved, rings);
    for (const graphs of isStill ? [] : this.graphs) graphs.paint(values, this.views.form, isFinished);
    panel.showStep(step, figure.captions.length + 1);
    panel.showResults(values, hasMoved, isFinished, !hasMoved && step === this.opening);
    if (this.state.why) panel.say([[this.state.why, ""]], true);
    else if (!isFinished) panel.say(figure.captions[step].at(hasMoved ? -1 : 0));
    else panel.say(this.held ? this.reading(this.held.spec) : [[figure.words.hint, ""]]);
  }

  // A handle that would lie on another stands aside.
  placeHandles(values, stage) {
    const places = [];
    for (const handle of this.handles) {
      const { spec, view, element } = handle;
      handle.place = isShownAt(spec, stage) ? add(view.onSheet(values[spec.at]), spec.aside) : null;
      if (handle.place && handle !== this.held) {
        while (places.some((other) => norm(sub(other, handle.place)) < APART)) handle.place = add(handle.place, [APART, 0]);
      }
      if (handle.place) places.push(handle.place);
      set(element, handle.place ? { display: undefined, transform: placed(handle.place) } : { display: "none" });
    }
    return places;
  }

  // A pole that leads a given point changes that point's numbers, so they stand under that point's name.
  reading(spec) {
    const owner = spec.leads && this.figure.handles.find((each) => !each.leads && each.givens.includes(spec.givens[0]));
    const { label, givens } = owner || spec;
    const { decimal } = this.figure.words;
    return [[`${label}:`, ""], ...givens.flatMap((given) => {
      const { name, unit: symbol } = this.figure.givens[given];
      return [["\u2002", ""], ...name, [` = ${withUnit(figureOf(this.state.givens[given], 0, decimal), symbol)}`, ""]];
    })];
  }
}
