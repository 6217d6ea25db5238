// Undo and redo. A whole drag, or a burst of typing, is one action.

const MOST = 200;

const same = (a, b) => a.text === b.text && String(a.pole) === String(b.pole);

export class History {
  #past = [];
  #future = [];
  #action = null;

  constructor(state) {
    this.now = state;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  // `action` is any object that stands for the action, the same for all its states.
  record(state, action) {
    if (same(state, this.now)) return;
    if (action !== this.#action) this.#past = [...this.#past.slice(1 - MOST), this.now];
    [this.now, this.#action, this.#future] = [state, action, []];
    // An action that has come back to its start leaves nothing to undo.
    if (same(state, this.#past.at(-1))) [this.now, this.#action] = [this.#past.pop(), null];
  }

  undo() {
    this.#shift(this.#past, this.#future);
  }

  redo() {
    this.#shift(this.#future, this.#past);
  }

  #shift(from, to) {
    if (!from.length) return;
    to.push(this.now);
    [this.now, this.#action] = [from.pop(), null];
  }
}
