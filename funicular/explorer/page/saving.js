// Save, and what the user must know or decide about the file.

import { askOffers, post } from "./engine.js";

const byId = (id) => document.getElementById(id);

function button([name, action]) {
  return Object.assign(document.createElement("button"), { type: "button", textContent: name, onclick: action });
}

function statusOf({ edited, unkept, served, offer, invalid }) {
  if (invalid) return "Not solved: the sheet and the results are of an earlier text";
  if (edited) return unkept ? "Edited, and not kept" : "Edited, and kept in this browser";
  if (offer.trouble) return "Not as on disk: this is the file as it last was";
  return served && offer.version ? "As saved on disk" : "";
}

export class Saving {
  saves = 0;
  underWay = false;
  #drafts;
  #act;
  #answer = null; // to the last Save; it stands for as long as the text does

  // `act(change)` makes a change, and shows the page afresh.
  constructor(drafts, act) {
    [this.#drafts, this.#act] = [drafts, act];
  }

  async save(confirmed = false) {
    const draft = this.#drafts.open;
    const { text, version } = draft.history.now;
    if (this.underWay) return;
    this.#answer = null;
    if (!draft.offer.version) {
      return this.#tell(draft, text, "Only a file that funicular was started on can be saved. Download the problem.");
    }
    if (!draft.edited || !draft.served || draft.outdated) return this.show();
    this.underWay = true;
    this.saves += 1;
    const reply = await post("save", { key: draft.offer.key, version, text, confirmed })
      .then((response) => response.json())
      .catch(() => ({ error: "funicular does not answer. Start it again, and then save." }));
    const offers = reply.error && (await askOffers()); // which tell whether the file has changed
    this.underWay = false;
    this.saves += 1;
    if (reply.saved) return this.#act(() => draft.saved(reply.saved, version));
    if (offers) this.#act(() => this.#drafts.update(offers));
    if (reply.loss) this.#tell(draft, text, reply.loss, { "Save anyway": () => this.save(true) });
    else if (draft.served && !draft.outdated) this.#tell(draft, text, `Not saved: ${reply.error}`);
  }

  show() {
    const draft = this.#drafts.open;
    byId("save").hidden = !draft.offer.version;
    byId("save").disabled = !draft.edited || !draft.served || draft.outdated;
    byId("revert").disabled = !draft.edited;
    if (byId("status").textContent !== statusOf(draft)) byId("status").textContent = statusOf(draft);
    const { words = "", choices = {} } = this.#notice(draft);
    if ((byId("notice").firstChild?.textContent ?? "") === words) return;
    const sentence = Object.assign(document.createElement("span"), { textContent: words });
    byId("notice").replaceChildren(...(words ? [sentence, ...Object.entries(choices).map(button)] : []));
  }

  #tell(draft, text, words, choices = {}) {
    const dismiss = () => {
      this.#answer = null;
      this.show();
    };
    const name = Object.keys(choices).length ? "Cancel" : "Close";
    this.#answer = { draft, text, words, choices: { ...choices, [name]: dismiss } };
    this.show();
  }

  #notice(draft) {
    const { title } = draft.offer;
    if (!draft.served) {
      const remedy = `Download the problem, or start funicular on ${title} again.`;
      return { words: `funicular was started again without ${title}, so this text cannot be saved. ${remedy}` };
    }
    if (draft.offer.trouble) return { words: draft.offer.trouble };
    if (draft.outdated) {
      return {
        words: `${title} has changed on disk since these edits began. Whichever you choose, Undo shows the other.`,
        choices: {
          "Keep my edits": () => this.#act(() => this.#drafts.open.overrule()),
          "Use the file on disk": () => this.#act(() => this.#drafts.open.revert()),
        },
      };
    }
    if (this.#answer?.draft !== draft || this.#answer.text !== draft.history.now.text) this.#answer = null;
    if (this.#answer) return this.#answer;
    if (!draft.edited || !draft.unkept) return {};
    return { words: "This browser will not keep your edits. Save or download them before you leave the page." };
  }
}
