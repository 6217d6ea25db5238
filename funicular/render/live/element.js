// <funicular-live> holds a still figure, and gives it a player: a Dragger if it has handles, or else a Stepper.

const PHONE = 520;  // pixels of width, below which a figure takes its narrow layout

// A figure with no handles: its sheets, one for each step and for each state of its slider.
class Stepper {
  constructor(stage, host, figure) {
    this.figure = figure;
    this.sheet = made(stage, "div", "funicular-sheet");
    stage.classList.add("funicular-stepped");
    this.panel = new Panel(host, figure, { step: (by) => this.show(Math.max(this.step + by, 0) % figure.steps.length) });
    if (figure.sweep) this.addSlider(figure.sweep);
    if (figure.sweep?.is_first) this.showState(figure.sweep.start);
    else this.show(0);
  }

  addSlider({ key, values, start }) {
    const label = made(this.panel.element.firstChild, "label", "funicular-slider", key);
    this.slider = set(made(label, "input"), { type: "range", max: values.length - 1, value: start, "data-handle": "sweep", "data-key": key });
    this.reading = made(label, "span", "", values[start]);
    this.slider.oninput = () => this.showState(this.slider.valueAsNumber);
    this.slider.onkeydown = (event) => event.stopPropagation();  // the arrow keys are the slider's own
  }

  // A state stands in the place of the finished construction.
  showState(state) {
    const { lines, steps, sweep, words } = this.figure;
    this.show(steps.length - 1);
    this.sheet.innerHTML = sweep.sheets[state].map((line) => lines[line]).join("\n");
    this.reading.textContent = sweep.values[state];
    set(this.slider, { "aria-valuetext": sweep.values[state] });
    this.panel.say([[words.hint, ""]]);
    this.panel.status.classList.remove("funicular-spoken");
  }

  show(step) {
    const { lines, steps, said, words } = this.figure;
    this.step = step;
    // Each line is one element of an SVG file, in which all text is escaped already.
    this.sheet.innerHTML = steps[step].map((line) => lines[line]).join("\n");
    this.panel.showStep(step, steps.length);
    this.panel.say([[step ? said[step] : words.hint, ""]]);
    this.panel.status.classList.toggle("funicular-spoken", step > 0);
  }
}

function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

class LiveFigure extends HTMLElement {
  /** @type {any} a Dragger or a Stepper */
  player;

  connectedCallback() {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.start());
    else this.start();
  }

  // The present value of each given that can be dragged, by its key in the problem.
  get givens() {
    const { figure, state } = this.player;
    return Object.fromEntries((figure.givens ?? []).flatMap(({ keys }, i) => keys.map((key) => [key, state.givens[i]])));
  }

  async start() {
    if (this.hasStarted) return;  // it has only been moved
    this.hasStarted = true;
    let still = this.querySelector(".funicular-still") ?? this.querySelector("img, svg");
    const payload = this.dataset.figure;
    let figure = payload.startsWith("{") ? JSON.parse(payload) : await unpacked(payload);
    if (figure.narrow && innerWidth < PHONE) {
      figure = { ...figure, ...figure.narrow };
      still = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(figure.still)}`, alt: still.getAttribute("alt") ?? still.querySelector("desc")?.textContent });
    }
    const root = /** @type {Document} */ (this.getRootNode());
    if (!root.querySelector("style[data-funicular-live]")) set(made(root.head ?? root, "style", "", STYLE), { "data-funicular-live": "" });
    const [width, height] = figure.view;
    this.replaceChildren();  // a notebook may copy an output that has started already
    const stage = made(this, "div", "funicular-stage");
    stage.append(still);
    still.classList.add("funicular-still");
    const sizes = {
      "--true-width": `${width}mm`,
      "--shape": width / height,
      "--sheet": `${(100 * (figure.sheet?.[0] ?? width)) / width}%`,
      "--title": `${100 - (100 * (figure.cover ?? 0)) / (figure.sheet?.[1] ?? height)}%`,
      "--paper": figure.paper,
      "--ink": figure.paper === "none" ? "currentColor" : figure.colours.ink,
    };
    for (const [name, value] of Object.entries(sizes)) this.style.setProperty(name, value);
    this.player = figure.steps ? new Stepper(stage, this, figure) : new Dragger(stage, this, figure);
    this.classList.add("funicular-started");
    // The figure must not change its size under the pointer, so the panel's height is taken only between drags.
    const measure = () => this.player.drag || this.style.setProperty("--panel", `${this.player.panel.element.offsetHeight}px`);
    measure();
    addEventListener("resize", measure);
  }
}

if (!customElements.get("funicular-live")) customElements.define("funicular-live", LiveFigure);
