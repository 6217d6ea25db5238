// Asking Python for sheets, in such a way that a late reply never overwrites a newer one.

export const STOPPED =
  "funicular does not answer. Your text is kept, and can be downloaded. Start funicular again, and this page goes on.";

// The problems on offer, with the file as it is on disk; null while the server is away.
export function askOffers() {
  return fetch("start").then((response) => (response.ok ? response.json() : null)).catch(() => null);
}

export function post(route, request, signal) {
  const headers = { "Content-Type": "application/json" };
  return fetch(route, { method: "POST", headers, body: JSON.stringify(request), signal });
}

export async function failureOf(response) {
  return (await response?.json().catch(() => null))?.error ?? STOPPED;
}

let open = null;

// Whether the sheet is behind what the user has done.
export function busy(is) {
  document.getElementById("paper").setAttribute("aria-busy", is);
}

// One action's requests: a drag, an edit, an undo. Opening a line cuts off the one before, and its replies with it.
// On a line one request is under way at a time, and of those that come meanwhile only the newest is kept.
export class Line {
  #cut = new AbortController();
  #waiting = null;
  #running = null;
  #receive;

  constructor(receive) {
    open?.cut();
    open = this;
    this.#receive = receive;
  }

  get live() {
    return !this.#cut.signal.aborted;
  }

  cut() {
    this.#cut.abort();
  }

  ask(request) {
    this.#waiting = request;
    this.#running ??= this.#run();
    busy(true);
  }

  async settled() {
    await this.#running;
  }

  async #run() {
    let coming = this.#next();
    while (coming) {
      const reply = await coming;
      if (!this.live) return;
      coming = this.#next(); // Python draws the next sheet while the browser paints this one
      this.#receive(reply);
    }
    this.#running = null;
    if (this.live) busy(false);
  }

  #next() {
    const request = this.#waiting;
    this.#waiting = null;
    return request && post("sheet", request, this.#cut.signal)
      .then((response) => response.json())
      .catch(() => ({ error: STOPPED }));
  }
}
