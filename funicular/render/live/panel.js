// What stands under the figure: its buttons, a line for captions and reasons, and its results.

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
  return element;
}

function made(parent, tag, className, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }, className && { className }));
}

// Text is only ever set as text.
function write(parent, runs) {
  for (const [text, style] of runs) made(parent, { s: "sub", i: "i", b: "b" }[[..."sib"].find((each) => style.includes(each))] ?? "span", "", text);
  return parent;
}

class Panel {
  // `acts` has what the buttons do: step(by), and reset() if there is anything to reset.
  constructor(parent, figure, acts) {
    const { words, colours } = figure;
    this.figure = figure;
    this.host = parent;
    this.element = made(parent, "div", "funicular-panel");
    this.element.lang = words.language;
    const buttons = set(made(this.element, "div", "funicular-controls"), { role: "group", "aria-label": words.steps });
    const button = (text, act) => Object.assign(made(buttons, "button", "", text), { type: "button", onclick: act });
    this.previous = button(`← ${words.previous}`, () => acts.step(-1));
    this.place = made(buttons, "output");
    this.next = button(`${words.next} →`, () => acts.step(1));
    this.reset = acts.reset && button(words.reset, acts.reset);
    buttons.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
      if (!by || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();  // some themes turn the page with the arrow keys
      acts.step(by);
    });
    this.status = set(made(this.element, "div", "funicular-status"), { role: "status" });
    const list = made(this.element, "div", "funicular-values");
    // Each result has room for any number, so that the list holds still during a drag.
    const letters = ({ name = [], unit = "" }) => name.map(([text]) => text).join("").length + unit.length;
    list.style.setProperty("--letters", Math.max(0, ...(figure.results ?? []).map(letters)));
    this.results = (figure.results ?? []).map((spec) => {
      const item = made(list, "span");
      item.hidden = !spec.name;
      write(item, spec.name ?? []);
      return { spec, item: set(item, { "data-result": spec.path }), number: made(item, "span") };
    });
    // A verdict takes the place of the sheet's own notes, which hold only until something is dragged.
    const foot = made(this.element, "div", "funicular-foot");
    this.atRest = made(foot, "div", "funicular-values");
    this.verdicts = (figure.verdicts ?? []).map((spec) => ({ spec, item: made(foot, "div", "funicular-verdict") }));
    for (const { runs, colour, isNote } of figure.atRest ?? []) {
      write(made(this.atRest, "span", isNote && "funicular-note"), runs).style.color = colours[colour ?? "construction"];
    }
  }

  showStep(step, count) {
    set(this.host, { "data-step": step });
    this.place.textContent = `${step} / ${count - 1}`; // what is given is step 0
    // A button that was truly disabled would lose the focus, and with it the arrow keys.
    set(this.previous, { "aria-disabled": step === 0 });
  }

  say(runs, isReason = false) {
    const text = JSON.stringify(runs);
    if (text === this.said) return;
    this.said = text;
    this.status.replaceChildren();
    write(made(this.status, "span"), runs).style.color = this.figure.colours[isReason ? "accent" : "ink"];
    this.status.classList.toggle("funicular-reason", isReason);
  }

  showResults(values, hasMoved, isFinished, isAsOpened) {
    const { colours, words } = this.figure;
    for (const { spec, item, number } of this.results) {
      const value = values[spec.value];
      set(item, { "data-value": value });
      if (!spec.name) continue;
      item.style.visibility = isFinished || !this.figure.startsAtGivens ? "" : "hidden";  // not before it is found
      const shown = figureOf(value, spec.size, words.decimal);
      const text = `\u00a0=\u00a0${withUnit(spec.colour === "axial" && value > 0 && shown !== "0" ? `+${shown}` : shown, spec.unit)}`;
      if (number.textContent !== text) number.textContent = text;
      const sense = shown === "0" ? "construction" : value > 0 ? "tension" : "compression";
      item.style.color = colours[spec.colour === "axial" ? sense : spec.colour];
    }
    for (const { spec, item } of this.verdicts) {
      const isFaulty = values[spec.value] > 0;
      item.textContent = hasMoved && isFinished ? spec.sentences[Number(isFaulty)] : "";
      item.style.color = colours[isFaulty ? "tension" : "ink"];
    }
    this.atRest.style.visibility = hasMoved || !isFinished ? "hidden" : "";
    set(this.reset, { "aria-disabled": isAsOpened });
  }
}
