// The handles over the sheet. Pointer and keys alike become an offset in the sheet's millimetres.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const SLACK = 3; // pixels that a click may wander without becoming a drag
const REST = 800; // milliseconds after the last key, when the handle is let go

function button(key) {
  const element = Object.assign(document.createElement("button"), { type: "button" });
  element.dataset.key = key;
  element.setAttribute("aria-roledescription", "handle");
  element.setAttribute("aria-describedby", "how");
  return element;
}

function dress(element, { name, label, value, place, tether }, [width, height]) {
  element.dataset.handle = name;
  element.setAttribute("aria-label", `${label}: ${value}`);
  Object.assign(element.style, { left: `${(100 * place[0]) / width}%`, top: `${(100 * place[1]) / height}%` });
  element.style.setProperty("--tether", `${(100 * Math.hypot(...tether)) / width}cqw`);
  element.style.setProperty("--turn", `${Math.atan2(tether[1], tether[0])}rad`);
}

// A handle that keeps to a line answers to all four keys: those across it count as on a slider.
function heading([x, y], way) {
  if (!way) return [x, y];
  const along = (a, b) => a * way[0] + b * way[1];
  const sense = Math.sign(Math.abs(along(x, y)) > 0.3 ? along(x, y) : along(-y, -x));
  return way.map((part) => part * sense);
}

export class Handles {
  #layer;
  #readout;
  #grab;
  #size = [1, 1];
  #shown = new Map(); // by key: { element, handle }
  #hold = null;

  // `grab(key)` begins a drag, and returns its `move(offset)`, `release()` and `cancel()`.
  constructor(layer, readout, grab) {
    [this.#layer, this.#readout, this.#grab] = [layer, readout, grab];
    for (const type of ["pointerover", "pointerout", "focusin", "focusout"]) {
      layer.addEventListener(type, () => this.#read());
    }
    layer.addEventListener("pointerdown", (event) => this.#press(event));
    layer.addEventListener("pointermove", (event) => this.#follow(event));
    layer.addEventListener("pointerup", (event) => this.#lift(event, "release"));
    layer.addEventListener("pointercancel", (event) => this.#lift(event, "cancel"));
    layer.addEventListener("keydown", (event) => this.#key(event));
    layer.addEventListener("focusout", () => this.#hold?.keys && this.#end("release"));
  }

  // Elements outlive their sheet, so that the focus and a finger stay on them.
  show(handles, size) {
    const before = this.#shown;
    this.#size = size;
    this.#shown = new Map(
      handles.map((handle) => [handle.key, { handle, element: before.get(handle.key)?.element ?? button(handle.key) }]),
    );
    for (const [key, { element }] of before) if (!this.#shown.has(key)) element.remove();
    let previous = null;
    for (const { element, handle } of this.#shown.values()) {
      dress(element, handle, size);
      if (!element.isConnected) this.#layer.insertBefore(element, previous ? previous.nextSibling : this.#layer.firstChild);
      previous = element;
    }
    this.#read();
  }

  // Under the sheet, since a tag beside the handle would hide just what is changing.
  #read() {
    const element = this.#hold?.element ?? this.#layer.querySelector(":hover") ?? this.#layer.querySelector(":focus");
    this.#readout.textContent = element?.getAttribute("aria-label") ?? "";
  }

  // For when something else has changed the problem under the hand.
  drop() {
    clearTimeout(this.#hold?.timer);
    this.#hold?.element.classList.remove("held");
    this.#layer.classList.remove("dragging");
    this.#hold = null;
  }

  #end(how) {
    const drag = this.#hold?.drag;
    this.drop();
    drag?.[how]();
  }

  #move(offset) {
    const hold = this.#hold;
    hold.drag ??= this.#grab(hold.handle.key);
    hold.element.classList.add("held");
    hold.drag.move(offset);
  }

  // A fingertip may cover several handles.
  #nearest({ clientX, clientY }) {
    const distance = ({ element }) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    };
    return [...this.#shown.values()].reduce((best, each) => (distance(each) < distance(best) ? each : best));
  }

  #press(event) {
    if (event.button !== 0 || !event.isPrimary || !event.target.closest("[data-handle]")) return;
    event.preventDefault();
    this.#end("release");
    const perPixel = this.#size[0] / this.#layer.getBoundingClientRect().width;
    const found = this.#nearest(event);
    found.element.focus({ preventScroll: true, focusVisible: false });
    this.#hold = { ...found, pointer: event.pointerId, from: [event.pageX, event.pageY], perPixel };
    this.#layer.setPointerCapture(event.pointerId);
    this.#layer.classList.add("dragging");
    found.element.classList.add("held");
  }

  #follow(event) {
    const hold = this.#hold;
    if (hold?.pointer !== event.pointerId) return;
    const pixels = [event.pageX - hold.from[0], event.pageY - hold.from[1]];
    if (hold.drag || Math.hypot(...pixels) > SLACK) this.#move(pixels.map((part) => part * hold.perPixel));
  }

  #lift(event, how) {
    if (this.#hold?.pointer === event.pointerId) this.#end(how);
  }

  #key(event) {
    if (event.key === "Escape") return this.#end("cancel");
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey || (this.#hold && !this.#hold.keys)) return;
    event.preventDefault();
    const hold = (this.#hold ??= { ...this.#shown.get(event.target.dataset.key), keys: [0, 0] });
    const reach = hold.handle.stride * (event.shiftKey ? 5 : 1);
    hold.keys = heading(arrow, hold.handle.way).map((part, axis) => hold.keys[axis] + part * reach);
    this.#move(hold.keys);
    clearTimeout(hold.timer);
    hold.timer = setTimeout(() => this.#end("release"), REST);
  }
}
