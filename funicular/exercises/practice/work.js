// A student's construction so far, and the judging of each move against the board's own lines and points.
// A point is { diagram, at, name }, and a line { diagram, at, way, name }, in the problem's units.

const EXACT = 1e-6;  // of a diagram's size; every move snaps, so only rounding is left
const LAID_WITHIN = 0.02;  // of a force
const FARTHEST_FUNICULAR = 4;  // sizes of the form diagram
const AXES = { vertical: [0, 1], horizontal: [1, 0] };

const filled = (template, names) => template.replace(/\{(\w+)\}/g, (_, key) => names[key]);
const isParallel = (first, second) => Math.abs(cross(first, second)) < EXACT;
const spanOf = (points) => Math.max(0, ...[0, 1].map((axis) => {
  const parts = points.map((point) => point[axis]);
  return Math.max(...parts) - Math.min(...parts);
}));

class Work {
  constructor(variant, words, moves) {
    this.variant = variant;
    this.words = words;
    this.poles = new Map();
    this.points = [];
    this.lines = [];
    this.moves = [];
    this.tasks = this.played(this.poles);
    const ends = (diagram) => this.tasks.filter((task) => task.in === diagram).flatMap((task) => task.points);
    this.sizes = { form: spanOf(ends("form")) || 1, force: spanOf(ends("force")) || 1 };
    const first = this.tasks.find((task) => task.in === "force" && task.points.length);
    if (first) this.mark("force", first.points[0], words.origin);
    for (const [name, way] of Object.entries(first ? AXES : {})) this.rule({ diagram: "force", at: first.points[0], way, name: words[name], isAxis: true });
    for (const task of this.tasks) for (const end of task.given ?? []) this.mark(task.in, this.pointOf(end));
    this.give();
    for (const move of moves) this.make(move);
  }

  // The board's tasks, with the poles where the student put them.
  played(poles) {
    const values = [];
    this.variant.operations.forEach(([rule, uses, ...numbers], place) => {
      values.push(poles.get(place) ?? RULES[rule](...uses.map((used) => values[used]), ...numbers));
    });
    this.values = values;
    return this.variant.tasks.map((task) => {
      const points = task.ends.map((end) => this.pointOf(end));
      const [at, along] = "line" in task ? values[task.line] : [points[0], points[1] && sub(points[1], points[0])];
      const isLine = ["lay", "rule", "given"].includes(task.sort) && norm(along) > EXACT * (this.sizes?.[task.in] ?? 0);
      return { ...task, points, at, way: isLine ? unit(along) : null, diagram: task.in };
    });
  }

  pointOf([place, row]) {
    return row === undefined ? this.values[place] : this.values[place][row].slice(0, 2);
  }

  isNear(diagram, first, second) {
    return norm(sub(first, second)) < EXACT * this.sizes[diagram];
  }

  isOn(line, at) {
    return Math.abs(cross(line.way, sub(at, line.at))) < EXACT * this.sizes[line.diagram];
  }

  isSame(first, second) {
    return first.diagram === second.diagram && isParallel(first.way, second.way) && this.isOn(first, second.at);
  }

  pointAt(diagram, at) {
    return this.points.find((point) => point.diagram === diagram && this.isNear(diagram, point.at, at));
  }

  mark(diagram, at, name = "") {
    if (this.pointAt(diagram, at)) return this.pointAt(diagram, at);
    const own = this.tasks.find((task) => task.name && task.points.length === 1 && task.in === diagram && this.isNear(diagram, task.at, at));
    const point = { diagram, at, label: own?.label, name: own?.name || name || filled(this.words.point, { number: this.points.length + 1 }) };
    this.points.push(point);
    return point;
  }

  rule(line) {
    if (!this.lines.some((other) => !other.isAxis && this.isSame(other, line))) this.lines.push(line);
  }

  isRuled(task) {
    return this.lines.some((line) => !line.isAxis && this.isSame(line, task));
  }

  // A line is done when it is ruled, and a force or a string when its ends are marked too.
  isDone(task) {
    const hasEnds = () => task.points.every((at) => this.pointAt(task.in, at));
    if (["point", "pole", "lay"].includes(task.sort)) return hasEnds();
    return task.sort !== "rule" || !task.way || (this.isRuled(task) && (!/string|tangent/.test(task.role) || hasEnds()));
  }

  get pending() {
    return this.tasks.filter((task) => !this.isDone(task));
  }

  // From 1; past the last step, once all is done.
  get step() {
    return Math.min(this.variant.captions.length + 1, ...this.pending.map((task) => task.step));
  }

  get isFinished() {
    return this.step > this.variant.captions.length;
  }

  // Draws what needs no student, and marks what no move can reach, so that there is always a way on.
  give() {
    const names = [];
    for (let step = -1; ; ) {
      for (const task of step === this.step ? [] : this.tasks) {
        if (task.sort === "given" && task.way && task.step <= this.step) this.rule(task);
        const isSeen = task.sort === "shown" ? task.step < this.step && task.points.length === 2 : task.sort === "point" && !task.step;
        for (const at of isSeen ? task.points : []) this.mark(task.in, at);
      }
      step = this.step;
      if (this.isFinished || this.next()) return names;
      const task = this.pending.find((each) => each.step === step);
      const at = task.points.find((each) => !this.pointAt(task.in, each));
      if (at) names.push(this.mark(task.in, at).name);
      else this.rule(task);
    }
  }

  // A move that leads on, or null.
  next() {
    const pending = this.pending.filter((task) => task.step === this.step);
    const first = (finder) => pending.reduce((found, task) => found ?? finder(task), null);
    const poles = (task) => (task.sort === "pole" ? { tool: "pole", picks: [], task } : null);
    return first((task) => this.layingOff(task)) ?? first(poles) ?? first((task) => this.ruling(task) ?? this.marking(task)) ?? first((task) => this.aiding(task));
  }

  layingOff(task) {
    const start = task.sort === "lay" && this.pointAt(task.in, task.at);
    return start ? { tool: "lay", picks: [start], task } : null;
  }

  ruling(task) {
    if (task.sort !== "rule" || this.isRuled(task)) return null;
    const on = this.points.filter((point) => point.diagram === task.in && this.isOn(task, point.at));
    const ends = task.points.map((at) => this.pointAt(task.in, at)).filter(Boolean);
    const partner = this.partnerOf(task);
    if (ends.length === 2) return { tool: "join", picks: ends };
    if (partner && on.length) return { tool: "parallel", picks: [partner, ends[0] ?? on[0]] };
    return on.length > 1 ? { tool: "join", picks: on.slice(0, 2) } : null;
  }

  // The line that another is parallel to: in the other diagram if there is one there.
  partnerOf(task) {
    const parallels = this.lines.filter((line) => isParallel(line.way, task.way) && (line.isAxis || !this.isSame(line, task)));
    return parallels.find((line) => line.diagram !== task.diagram && !line.isAxis) ?? parallels[0];
  }

  through(diagram, at) {
    return this.lines.filter((line) => line.diagram === diagram && this.isOn(line, at));
  }

  marking(task) {
    for (const at of task.points.filter((each) => !this.pointAt(task.in, each))) {
      const [first, ...others] = this.through(task.in, at);
      const second = others.find((line) => !isParallel(line.way, first.way));
      if (second) return { tool: "crossing", picks: [first, second] };
    }
    return null;
  }

  aids(diagram) {
    return this.variant.aids.map((place) => this.values[place]).map(([at, along]) => ({ diagram, at, way: unit(along), name: this.words.aid, sort: "rule", in: diagram, points: [] }));
  }

  // A line that the board leaves uninked, toward a point that is wanted.
  aiding(task) {
    const wanted = task.points.filter((at) => !this.pointAt(task.in, at));
    const leading = this.aids(task.in).filter((aid) => wanted.some((at) => this.isOn(aid, at)) && !this.lines.some((line) => this.isSame(line, aid)));
    return leading.map((aid) => this.ruling(aid)).find(Boolean) ?? null;
  }

  // A move is { tool, picks, at, within }, where each pick is a place in `points` or `lines`.
  make(move) {
    const picks = move.picks.map((place, order) => (TOOLS[move.tool][order] === "line" ? this.lines : this.points)[place]);
    const verdict = this[move.tool](...picks, move);
    if (!verdict.isRight) return verdict;
    this.moves.push(move);
    const given = this.give().map((name) => filled(this.words.given, { name }));
    return { ...verdict, text: [verdict.text, ...given, ...(this.isFinished ? [this.words.finished] : [])].join(" ") };
  }

  right(name) {
    return { isRight: true, text: filled(this.words.drawn, { name }) };
  }

  wrong(key, names = {}) {
    return { isRight: false, text: filled(this.words[key], names) };
  }

  reading(diagram, vector) {
    const shown = (value) => String(Number(value.toPrecision(4))).replace(".", this.words.decimal).replace("-", "−");
    const angle = Math.round((Math.atan2(vector[1], vector[0]) * 1800) / Math.PI) / 10;
    return { size: `${shown(norm(vector))}\u00a0${this.variant.units[diagram]}`, angle: `${shown(angle)}°` };
  }

  measure(first, second) {
    if (first.diagram !== second.diagram) return this.wrong("noJoin");
    return { text: filled(this.words.measured, this.reading(first.diagram, sub(second.at, first.at))) };
  }

  lay(start, { at, within }) {
    const forces = this.pending.filter((task) => task.sort === "lay");
    const here = forces.filter((task) => task.in === start.diagram && this.isNear(task.in, task.at, start.at));
    if (!here.length) return this.wrong(forces.length ? "otherStart" : "already");
    const laid = sub(at, start.at);
    const fits = ({ points: [tail, head] }) => norm(sub(sub(head, tail), laid)) <= Math.max(within, LAID_WITHIN * norm(sub(head, tail)));
    const task = here.find(fits);
    if (task) {
      this.mark(task.in, task.points[1]);
      this.rule(task);
      return this.right(task.name);
    }
    const other = forces.find(fits);
    return this.wrong(other ? "otherLoad" : "otherSize", { used: other?.name, name: here[0].name, ...this.reading(start.diagram, laid) });
  }

  pole({ at }) {
    const task = this.pending.find((each) => each.sort === "pole");
    if (!task) return this.wrong("noPole");
    const poles = new Map(this.poles).set(task.ends[0][0], at);
    let tasks = null;
    try {
      tasks = this.played(poles);
    } catch (error) {
      if (!(error instanceof Unmade)) throw error;
    }
    if (!tasks || !(spanOf(tasks.filter((each) => each.in === "form").flatMap((each) => each.points)) < FARTHEST_FUNICULAR * this.sizes.form)) {
      this.played(this.poles);
      return this.wrong("badPole");
    }
    [this.poles, this.tasks] = [poles, tasks];
    return this.right(this.mark(task.in, at).name);
  }

  // What a new line is, if it is any of the board's.
  taken(line) {
    const isNew = (task) => task.way && this.isSame(task, line) && !this.isRuled(task);
    const task = this.tasks.find((each) => each.sort === "rule" && isNew(each)) ?? this.tasks.find((each) => each.sort === "given" && isNew(each));
    if (!task && this.lines.some((other) => this.isSame(other, line))) return this.wrong("already");
    const found = task ?? this.aids(line.diagram).find(isNew);
    if (found) this.rule(found);
    return found && this.right(found.name);
  }

  join(first, second) {
    if (first.diagram !== second.diagram || first === second) return this.wrong("noJoin");
    return this.taken({ ...first, way: unit(sub(second.at, first.at)) }) ?? this.wrong("noJoin");
  }

  parallel(to, point) {
    const taken = this.taken({ ...point, way: to.way });
    if (taken) return taken;
    const wanted = this.pending.filter((task) => task.sort === "rule" && task.in === point.diagram && !this.isRuled(task));
    const here = wanted.find((task) => this.isOn(task, point.at) && this.partnerOf(task));
    if (here) return this.wrong("otherDirection", { used: to.name, name: here.name, needed: this.partnerOf(here).name });
    const elsewhere = wanted.find((task) => isParallel(task.way, to.way));
    return this.wrong(elsewhere ? "otherPoint" : "noLine", { name: elsewhere?.name });
  }

  crossing(first, second) {
    if (first.diagram !== second.diagram || isParallel(first.way, second.way)) return this.wrong("noCrossing");
    const { diagram } = first;
    const at = RULES.meet([first.at, first.way], [second.at, second.way], 0);
    if (this.pointAt(diagram, at)) return this.wrong("already");
    const own = this.tasks.flatMap((task) => (task.in === diagram ? task.points : [])).find((each) => this.isNear(diagram, each, at));
    return own ? this.right(this.mark(diagram, own).name) : this.wrong("idleCrossing");
  }
}

// What each tool is given, in order. A place is anywhere in the force diagram.
const TOOLS = {
  lay: ["point", "place"],
  pole: ["place"],
  join: ["point", "point"],
  parallel: ["line", "point"],
  crossing: ["line", "line"],
  measure: ["point", "point"],
};
