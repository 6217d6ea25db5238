// The picture: zooming and panning it, the lines over it, and the points that can be dragged.

import { byId, svg } from "./elements.js";

const HANDLE_PIXELS = 8;
const RING_MM = 6;
const NUDGE_MM = 0.2;
const CLICK_PIXELS = 4; // a pointer that moves less has clicked
const CLOSEST_MM = 15;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Picture {
  // `told` has begin(), moved(), dropped(), removed(handle) and clicked(spot). A handle is { name, label, spot }.
  constructor(told) {
    this.told = told;
    this.root = byId("picture");
    this.handles = [];
    this.root.addEventListener("pointerdown", (event) => this.#press(event));
    this.root.addEventListener("wheel", (event) => this.#zoom(event), { passive: false });
    this.root.addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(() => this.#place()).observe(this.root.parentElement);
  }

  show(address, [width, height], stretches) {
    const photo = byId("photo");
    photo.removeAttribute("href"); // or the last student's picture would stay under this one's points
    for (const [name, value] of Object.entries({ href: address, width, height })) photo.setAttribute(name, value);
    photo.setAttribute("preserveAspectRatio", stretches ? "none" : "xMidYMid");
    this.widest = 1.5 * width;
    this.#look([0, 0, width, height]);
  }

  overlay({ read, true: construction, ring }) {
    const lines = (each) => each.map((points) => svg("polyline", { points: points.join(" ") }));
    byId("read").replaceChildren(...lines(read));
    byId("true").replaceChildren(...lines(construction));
    byId("ring").replaceChildren(...(ring ? [svg("circle", { cx: ring[0], cy: ring[1], r: RING_MM })] : []));
  }

  setHandles(handles) {
    this.handles = handles;
    for (const handle of handles) {
      const named = { "data-handle": handle.name, "aria-label": handle.name, role: "button", tabindex: 0 };
      handle.circle = svg("circle", named, svg("title", {}, handle.name));
      handle.text = svg("text", {}, handle.label);
    }
    byId("handles").replaceChildren(...handles.flatMap((handle) => [handle.circle, handle.text]));
    this.#place();
  }

  #place() {
    const radius = HANDLE_PIXELS / (this.root.getScreenCTM()?.a || 1);
    for (const { circle, text, spot: [x, y] } of this.handles) {
      for (const [name, value] of Object.entries({ cx: x, cy: y, r: radius })) circle.setAttribute(name, value);
      const beside = { x: x + 1.3 * radius, y: y - radius, "font-size": 1.6 * radius };
      for (const [name, value] of Object.entries(beside)) text.setAttribute(name, value);
    }
  }

  #look(view) {
    this.view = view;
    this.root.setAttribute("viewBox", view.join(" "));
    this.#place();
  }

  #spot(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.root.getScreenCTM().inverse());
    return [x, y];
  }

  #zoom(event) {
    event.preventDefault();
    const [left, top, width, height] = this.view;
    const [x, y] = this.#spot(event);
    const wanted = width * Math.exp(Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 100) / 400);
    const factor = Math.min(Math.max(wanted, CLOSEST_MM), this.widest) / width;
    this.#look([x + (left - x) * factor, y + (top - y) * factor, width * factor, height * factor]);
  }

  #press(down) {
    if (down.button) return;
    const handle = this.handles.find((each) => each.circle === down.target);
    let last = this.#spot(down);
    let dragging = false;
    const move = (event) => {
      if (!dragging && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < CLICK_PIXELS) return;
      if (!dragging && handle) this.told.begin();
      dragging = true;
      const spot = this.#spot(event);
      const shift = [spot[0] - last[0], spot[1] - last[1]];
      if (handle) {
        last = spot;
        this.#shift(handle, shift);
        this.told.moved();
      } else {
        this.#look([this.view[0] - shift[0], this.view[1] - shift[1], ...this.view.slice(2)]);
      }
    };
    const held = new AbortController();
    const release = (event) => {
      held.abort();
      if (dragging && handle) this.told.dropped();
      else if (!dragging && event.type === "pointerup") this.told.clicked(last);
    };
    addEventListener("pointermove", move, { signal: held.signal });
    addEventListener("pointerup", release, { signal: held.signal });
    addEventListener("pointercancel", release, { signal: held.signal });
  }

  #shift(handle, by) {
    const [across, down] = by;
    handle.spot[0] += across;
    handle.spot[1] += down;
    this.#place();
  }

  #key(event) {
    const handle = this.handles.find((each) => each.circle === event.target);
    if (handle && event.key in KEYS) {
      event.preventDefault();
      this.told.begin();
      this.#shift(handle, KEYS[event.key].map((step) => step * NUDGE_MM * (event.shiftKey ? 5 : 1)));
      this.told.dropped();
    } else if (handle && ["Delete", "Backspace"].includes(event.key)) {
      this.told.removed(handle);
    }
  }
}
