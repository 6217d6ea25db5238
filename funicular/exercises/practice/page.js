// The practice page: its tools, its answers, and what the browser keeps of them.

const PROMPTS = {
  lay: ["askStart", "askEnd"],
  pole: ["askPole"],
  join: ["askPoint", "askSecond"],
  parallel: ["askLine", "askThrough"],
  crossing: ["askLine", "askOther"],
  measure: ["askPoint", "askSecond"],
};
const HINTS = { lay: "doLay", pole: "askPole", join: "doJoin", parallel: "doParallel", crossing: "doCrossing" };
const STEADY_HAND = 9;  // pixels by which a force's end may be missed
const WIDE = 760;  // pixels, from which the diagrams stand side by side

/** @returns {any} */
const part = (selector) => document.querySelector(selector);
const added = (parent, tag, properties = {}) => parent.appendChild(Object.assign(document.createElement(tag), properties));

class Practice {
  constructor({ words, variants }, key) {
    this.words = words;
    this.variants = variants;
    this.key = `funicular-practice-${key}`;
    this.kept = { shown: 0, work: {} };
    this.stored(() => (this.kept = JSON.parse(localStorage.getItem(this.key)) ?? this.kept));
    this.diagrams = ["form", "force"].map((name) => new Diagram(name, part(`#${name}`)));
    for (const element of document.querySelectorAll("[data-word]")) element.textContent = words[element.getAttribute("data-word")];
    for (const tool of Object.keys(TOOLS)) part(`[data-tool=${tool}]`).onclick = () => this.take(tool);
    for (const action of ["undo", "hint", "check", "another", "pick"]) part(`[data-action=${action}]`).onclick = () => this[action]();
    part("[data-action=another]").hidden = variants.length < 2;
    for (const diagram of this.diagrams) {
      const place = (event) => sub([event.clientX, event.clientY], ["left", "top"].map((side) => diagram.svg.getBoundingClientRect()[side]));
      diagram.svg.addEventListener("click", (event) => this.tap(diagram, place(event)));
      diagram.svg.addEventListener("pointermove", (event) => this.aim(diagram, place(event)));
    }
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.take(this.tool);
      if (event.key === "z" && (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement)) this.undo();
    });
    addEventListener("resize", () => this.paint());
    this.open();
  }

  stored(act) {
    try {
      act();
    } catch {
      part("#unsaved").hidden = false;
    }
  }

  save() {
    this.own.moves = this.work.moves;
    this.stored(() => localStorage.setItem(this.key, JSON.stringify(this.kept)));
  }

  // The question, its labels and the working are HTML in which funicular has escaped every user's text.
  open() {
    this.variant = this.variants[this.kept.shown];
    const { title, variant, question, answers, worked, description } = this.variant;
    this.own = this.kept.work[this.kept.shown] ??= { moves: [], typed: answers.map(() => ""), isChecked: false };
    this.work = new Work(this.variant, this.words, this.own.moves);
    part("h1").textContent = [title, variant].filter(Boolean).join(" · ");
    part("#question").innerHTML = question.join(" ");
    part("#form svg").setAttribute("aria-label", description);
    part("#force svg").setAttribute("aria-label", this.words.force);
    part("#working").innerHTML = worked ?? "";
    part("#answers").replaceChildren();
    this.inputs = answers.map(({ name, label, unit: symbol }, place) => {
      const row = added(part("#answers"), "label");
      added(row, "span", { innerHTML: `${label} =` });
      const input = added(row, "input", { value: this.own.typed[place], autocomplete: "off" });
      input.dataset.answer = name;
      added(row, "span", { textContent: symbol });
      added(row, "output");
      input.onkeydown = (event) => event.key === "Enter" && this.check();
      input.oninput = () => {
        this.own.typed[place] = input.value;
        this.showVerdict(input, null);
        this.save();
      };
      return input;
    });
    Object.assign(part("#worked"), { hidden: true, open: false });
    if (this.own.isChecked) this.check();
    this.take(this.work.next()?.tool ?? "measure");
  }

  get wanted() {
    return TOOLS[this.tool][this.picked.length];
  }

  take(tool, verdict = null) {
    this.tool = tool;
    this.picked = [];
    this.hinted = [];
    for (const each of Object.keys(TOOLS)) part(`[data-tool=${each}]`).setAttribute("aria-pressed", each === tool);
    this.say(verdict?.text, verdict?.isRight);
    this.paint();
  }

  say(text, isRight) {
    const status = part("#status");
    status.dataset.verdict = isRight === undefined ? "" : isRight ? "right" : "wrong";
    status.textContent = text ?? this.words[PROMPTS[this.tool][this.picked.length]];
  }

  paint() {
    const { work, wanted, words } = this;
    const tallest = innerWidth < WIDE ? 0.75 * innerWidth : Math.max(360, innerHeight - 260);
    for (const diagram of this.diagrams) diagram.paint(work, [...this.picked, ...this.hinted], tallest);
    const steps = this.variant.captions.length;
    part("main").dataset.step = Math.min(work.step - 1, steps);
    Object.assign(part("progress"), { max: steps, value: work.step - 1 });
    const things = wanted === "line" ? work.lines : work.points;
    part("#things").replaceChildren(...things.map((thing, place) => new Option(`${thing.name} (${words[thing.diagram]})`, String(place))));
    part("#things").hidden = wanted === "place";
    part("#place").hidden = wanted !== "place";
  }

  tap(diagram, at) {
    if (this.wanted === "place") return this.finish({ at: diagram.inProblem(at), within: STEADY_HAND / diagram.zoom }, diagram.name);
    const thing = diagram.nearest(this.work, this.wanted, at, this.picked);
    return thing ? this.choose(thing) : this.say();
  }

  // While a force is laid off, its length shows.
  aim(diagram, at) {
    if (this.tool !== "lay" || this.picked[0]?.diagram !== diagram.name) return;
    this.say(filled(this.words.measured, this.work.reading(diagram.name, sub(diagram.inProblem(at), this.picked[0].at))));
  }

  // By the list, or by a length and an angle from the point that was picked, or else from the start.
  pick() {
    if (this.wanted !== "place") return this.choose((this.wanted === "line" ? this.work.lines : this.work.points)[part("#things").value]);
    const [size, angle] = ["#size", "#angle"].map((each) => part(each).valueAsNumber);
    if (!Number.isFinite(size + angle)) return this.say(this.words.notANumber, false);
    const from = this.picked[0] ?? this.work.points[0];
    return this.finish({ at: add(from.at, mul([OPERATIONS.cos(angle), OPERATIONS.sin(angle)], size)), within: 0 }, from.diagram);
  }

  choose(thing) {
    this.picked.push(thing);
    if (!this.wanted) return this.finish({});
    this.say();
    return this.paint();
  }

  finish(place, diagram = undefined) {
    const { work, tool } = this;
    if (diagram && diagram !== (this.picked[0]?.diagram ?? "force")) return this.say();
    const picks = this.picked.map((thing) => (thing.way ? work.lines : work.points).indexOf(thing));
    const verdict = work.make({ tool, picks, ...place });
    if (verdict.isRight) this.hints = 0;
    this.save();
    return this.take(tool, verdict);
  }

  undo() {
    this.work = new Work(this.variant, this.words, this.work.moves.slice(0, -1));
    this.save();
    this.take(this.tool);
  }

  // First the step's caption, then the move in words with its things picked out, and then the move is made.
  hint() {
    const { work, words } = this;
    const move = work.next();
    if (!move) return this.say(words.finished);
    this.hints = (this.hints ?? 0) + 1;
    this.take(this.hints > 1 ? move.tool : this.tool);
    if (this.hints === 1) return (part("#status").innerHTML = this.variant.captions[work.step - 1]);
    if (this.hints > 2) {
      this.picked = move.picks;
      return this.finish(move.task ? { at: move.task.points.at(-1), within: 0 } : {});
    }
    this.hinted = move.picks;
    this.say(filled(words[HINTS[move.tool]], { name: move.task?.name, first: move.picks[0]?.name, second: move.picks[1]?.name }));
    return this.paint();
  }

  showVerdict(input, verdict) {
    if (verdict) input.dataset.status = verdict[0];
    else delete input.dataset.status;
    input.parentElement.querySelector("output").textContent = verdict?.[1] ?? "";
  }

  check() {
    marked(this.variant, this.own.typed, this.words).forEach((verdict, place) => this.showVerdict(this.inputs[place], verdict));
    this.own.isChecked = true;
    part("#worked").hidden = !this.variant.worked;
    this.save();
  }

  another() {
    this.kept.shown = (this.kept.shown + 1) % this.variants.length;
    this.hints = 0;
    this.open();
    this.save();
    scrollTo(0, 0);
  }
}

async function startPractice() {
  const { payload, key } = part("main").dataset;
  const bytes = Uint8Array.from(atob(payload), (letter) => letter.charCodeAt(0));
  const page = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
  part("main").practice = new Practice(page, key);
}

startPractice();
