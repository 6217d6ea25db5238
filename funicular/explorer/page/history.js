// Undo and redo. A whole drag, or a burst of typing, is one action.

const MOST = 200;

const same = (a, b) => a.text === b.text && String(a.pole) === String(b.pole);

// As many of the last states as fit into so many characters.
function last(states, room) {
  return states.slice(states.findLastIndex(({ text }) => (room -= text.length) < 0) + 1);
}

export class UndoHistory {
  now;
  #past;
  #future;
  #action = null;

  constructor({ now, past = [], future = [] }) {
    [this.now, this.#past, this.#future] = [now, past, future];
  }

  // What the constructor takes, with up to `room` characters each to undo and to redo.
  packed(room) {
    return { now: this.now, past: last(this.#past, room), future: last(this.#future, room) };
  }

  // Changes every state, without that being an action.
  amend(change) {
    [this.now, this.#past, this.#future] = [change(this.now), this.#past.map(change), this.#future.map(change)];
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
    if (action !== this.#action) {
      // A new action ends Redo, so typing that was undone goes where Undo will come to it.
      const undone = this.#future.filter(({ typed }) => typed).reverse();
      this.#past = [...this.#past, ...(undone.length ? [this.now, ...undone] : []), this.now].slice(-MOST);
    }
    [this.now, this.#action, this.#future] = [state, action, []];
    // An action that has come back to its start leaves nothing to undo.
    if (same(state, this.#past.at(-1))) [this.now, this.#action] = [this.#past.pop(), null];
  }

  // Puts a state from elsewhere where Undo comes to it, after the last action.
  adopt(state) {
    if (![...this.#past, this.now].some((each) => same(each, state))) this.#past.splice(-1, 0, state);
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
