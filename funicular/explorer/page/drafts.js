// Each problem's own text and history, kept in the browser under its key, so that one never becomes another's.

import { UndoHistory } from "./history.js";
import { LASTING, read, TAB, write } from "./storage.js";

const ROOM = 100_000; // characters of earlier texts that are kept for Undo, and as many for Redo

// Every state names the version of the file that it grew from, so Undo cannot smuggle old text over a newer file.
const stateOf = ({ text, version }) => ({ text, pole: null, version });

class Draft {
  served = true; // false once the server has been started again on another file
  unkept = false;
  invalid = false; // whether the text cannot be solved, so that what is drawn is of an earlier one
  #kept; // the state that was last stored

  constructor(offer) {
    const found = [read(TAB, offer.key), read(LASTING, offer.key)].find((each) => each?.now?.text !== undefined);
    this.history = new UndoHistory(found ?? { now: stateOf(offer) });
    this.drawn = found?.drawn ?? stateOf(offer); // the last state that could be drawn
    this.#kept = this.history.now;
    if (found) write(TAB, offer.key, found);
    this.update(offer, found?.edited ?? false);
  }

  get edited() {
    return this.history.now.text !== this.offer.text;
  }

  // Whether the file has changed on disk under the edits.
  get outdated() {
    return this.edited && this.history.now.version !== this.offer.version;
  }

  // Whether closing the tab would lose the edits: the browser has no room, or another tab has put its own there.
  get atRisk() {
    return this.edited && read(LASTING, this.offer.key)?.now?.text !== this.history.now.text;
  }

  // Text that has not been edited follows the file.
  update(offer, edited = this.edited) {
    this.offer = offer;
    if (!edited) this.revert();
    if (!this.edited) this.#rebase(this.history.now.version);
  }

  saved(offer, version) {
    this.offer = offer;
    this.#rebase(version);
  }

  revert() {
    if (this.edited) this.history.record(stateOf(this.offer), {});
  }

  // The file's text goes into the history, so that saving over it can be undone.
  overrule() {
    const mine = this.history.now;
    this.revert();
    this.history.record({ ...mine, version: this.offer.version }, {});
  }

  keep() {
    if (this.#kept === this.history.now) return;
    const { key } = this.offer;
    const put = (store) =>
      write(store, key, { ...this.history.packed(ROOM), drawn: this.drawn, edited: this.edited }) ||
      write(store, key, { now: this.history.now, edited: this.edited });
    const there = read(LASTING, key);
    const othersEdits = there?.edited && there.now?.text !== this.#kept.text;
    if (this.edited && othersEdits) this.history.adopt(there.now); // their tab may be closed by now
    put(TAB);
    if (this.edited || !othersEdits) this.unkept = !put(LASTING);
    this.#kept = this.history.now;
  }

  #rebase(from) {
    const { version } = this.offer;
    if (from !== version) this.history.amend((state) => (state.version === from ? { ...state, version } : state));
  }
}

export class Drafts {
  all = [];

  constructor(offers) {
    this.update(offers);
    const chosen = read(TAB, this.#choiceKey);
    this.open = this.all.find(({ offer }) => offer.key === chosen) ?? this.all[0];
    this.keep();
  }

  // A server that is started on another file opens on that file.
  get #choiceKey() {
    return `choice beside ${this.all[0].offer.key}`;
  }

  choose(index) {
    this.open = this.all[index];
    write(TAB, this.#choiceKey, this.open.offer.key);
  }

  differFrom(offers) {
    const served = this.all.filter(({ served }) => served).map(({ offer }) => offer);
    return JSON.stringify(offers) !== JSON.stringify(served);
  }

  // A file that is not served any more stays in the list, with its text.
  update(offers) {
    const served = offers.map((offer) => {
      const known = this.all.find((draft) => draft.offer.key === offer.key);
      known?.update(offer);
      return known ?? new Draft(offer);
    });
    for (const draft of this.all) draft.served = served.includes(draft);
    this.all = [...served, ...this.all.filter((draft) => !draft.served)];
  }

  keep() {
    for (const draft of this.all) draft.keep();
  }
}
