// Keeps the text, the sheet, the handles and the results in step.

import { saveProblem, saveSheet } from "./downloads.js";
import { Drafts } from "./drafts.js";
import { askOffers, busy, Line, STOPPED } from "./engine.js";
import { numberLines, showFigure, wireFigure } from "./figure.js";
import { Handles } from "./handles.js";
import { patch, patchSvg } from "./patch.js";
import { showResults } from "./results.js";
import { Saving } from "./saving.js";

const PAUSE = 120; // milliseconds without a key, after which the text is drawn
const BURST = 1000; // and after which more typing is another action to undo
const WATCH = 1500; // milliseconds between looks at the server, and at the file on disk

const byId = (id) => document.getElementById(id);
const [text, message, slider, examples] = ["text", "message", "step", "examples"].map(byId);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

let view = { theme: "light", trial: false, step: null, labels: false };
setTheme(prefersDark.matches);

const drafts = new Drafts(await firstOffers());
const saving = new Saving(drafts, act);
const handles = new Handles(byId("handles"), byId("readout"), grab);
let onSheet = null; // the draft whose drawing is shown
let typing = { at: -Infinity };

function rest() {
  return new Promise((resolve) => setTimeout(resolve, WATCH));
}

async function firstOffers() {
  for (;;) {
    const offers = await askOffers();
    if (offers) return offers;
    say(STOPPED);
    await rest();
  }
}

async function watch() {
  for (;;) {
    await rest();
    const saves = saving.saves;
    const offers = await askOffers();
    if (saving.underWay || saves !== saving.saves) continue; // it may tell of the file as it was before
    if (!offers) say(STOPPED);
    else if (drafts.differFrom(offers)) act(() => drafts.update(offers));
    else if (message.textContent === STOPPED) draw();
  }
}

function setTheme(dark) {
  view = { ...view, theme: dark ? "dark" : "light" };
  document.documentElement.dataset.theme = view.theme;
  byId("dark").setAttribute("aria-pressed", dark);
}

function request({ text, pole }, drag = null) {
  return { state: { text, pole }, view, drag };
}

function say(words, aboutText = false) {
  if (message.textContent !== words) message.textContent = words;
  text.setAttribute("aria-invalid", aboutText && words !== STOPPED);
}

// Where, in the new text, it stops differing from the old.
function endOfChange(old, words) {
  const most = Math.min(old.length, words.length);
  let [before, after] = [0, 0];
  while (before < most && old[before] === words[before]) before += 1;
  while (before + after < most && old.at(-1 - after) === words.at(-1 - after)) after += 1;
  return words.length - after;
}

// Brings the first line that changes into view.
function showText(words) {
  const [old, lines] = [text.value.split("\n"), words.split("\n")];
  const row = lines.findIndex((line, index) => line !== old[index]);
  const [top, room, pitch] = [text.scrollTop, text.clientHeight, parseFloat(getComputedStyle(text).lineHeight)];
  const wanted = row < 0 ? top : Math.min(row * pitch, Math.max(top, (row + 2) * pitch - room));
  const caret = endOfChange(text.value, words);
  text.value = words;
  if (document.activeElement === text) text.setSelectionRange(caret, caret);
  if (wanted || top) text.scrollTop = wanted;
}

function showExamples() {
  const titles = drafts.all.map(({ offer, edited }) => (edited ? `${offer.title} (edited)` : offer.title));
  if (titles.join("\n") !== [...examples.options].map(({ textContent }) => textContent).join("\n")) {
    examples.replaceChildren(...titles.map((title) => new Option(title)));
  }
  const index = drafts.all.indexOf(drafts.open);
  if (examples.selectedIndex !== index) examples.selectedIndex = index;
}

function showHistory() {
  const { history } = drafts.open;
  if (text.value !== history.now.text) showText(history.now.text);
  numberLines(history.now.text);
  showExamples();
  saving.show();
  byId("undo").disabled = !history.canUndo;
  byId("redo").disabled = !history.canRedo;
}

function showStep({ step, steps, caption }) {
  view = { ...view, step };
  Object.assign(slider, { max: steps + 1, value: step ?? steps + 1 });
  slider.setAttribute("aria-valuetext", caption || "The finished construction.");
  patch(byId("caption"), [new Text(caption || "Drag any ring, square or diamond.")]);
  patch(byId("step-name"), [new Text(step === null ? "finished" : step ? `${step} of ${steps}` : "given")]);
}

function showSheet(reply, from) {
  onSheet = drafts.open;
  onSheet.drawn = { ...from, ...reply.state };
  patchSvg(byId("sheet"), reply.svg);
  byId("paper").style.setProperty("--ratio", reply.size[0] / reply.size[1]);
  if (document.title !== `${reply.title} · funicular`) document.title = `${reply.title} · funicular`;
  handles.show(reply.handles, reply.size);
  showResults(byId("results"), reply);
  showStep(reply);
  showFigure(reply);
}

// Another problem's drawing must not stand in for one that cannot be drawn.
function clearOtherSheet() {
  if (onSheet === drafts.open) return;
  byId("sheet").replaceChildren();
  byId("results").replaceChildren();
  handles.show([], [1, 1]);
}

// Lays the present state out afresh. If it is impossible, the last good one is still drawn in the view asked for.
function draw(note = "") {
  const { history, drawn } = drafts.open;
  const state = history.now;
  new Line((reply) => {
    say(reply.error ?? note, Boolean(reply.error));
    drafts.open.invalid = Boolean(reply.error) && reply.error !== STOPPED;
    document.body.classList.toggle("stale", drafts.open.invalid);
    saving.show();
    if (!reply.error) showSheet(reply, state);
    else new Line((good) => (good.error ? clearOtherSheet() : showSheet(good, drawn))).ask(request(drawn));
  }).ask(request(state));
}

// Any action but a drag.
function act(change) {
  handles.drop();
  clearTimeout(typing.timer);
  change();
  drafts.keep();
  showHistory();
  draw();
}

// A drag edits the text as it stands, and never the last that could be drawn: if it is invalid, nothing moves.
function grab(key) {
  const { history } = drafts.open;
  const start = history.now;
  let refusal = "";
  let note = ""; // on what the drag has changed besides its own number
  clearTimeout(typing.timer);
  const line = new Line((reply) => {
    refusal = reply.error ?? "";
    note = reply.note ?? note;
    const invalid = refusal && refusal !== STOPPED && drafts.open.drawn.text !== history.now.text;
    say(invalid ? `Mend the text, or undo, before you drag. ${refusal}` : refusal || note, Boolean(invalid));
    if (reply.error) return;
    history.record({ ...start, ...reply.state, typed: false }, line);
    showHistory(); // first, since it measures the page, which costs less before the sheet has changed
    showSheet(reply, start);
  });
  const finish = () => {
    drafts.keep();
    if (line.live) draw(refusal === STOPPED ? "" : [refusal, note].join(" ").trim());
  };
  return {
    move: (by) => line.ask(request(start, { key, by })),
    // A drag that ends on something impossible leaves its last good state, and the reason why it went no farther.
    release: () => line.settled().then(finish),
    cancel: () => act(() => history.record(start, line)),
  };
}

// The server writes the options into the text, as it does a drag.
function setFigure(figure) {
  const { history } = drafts.open;
  const start = history.now;
  const line = new Line((reply) => {
    if (reply.error) draw(reply.error);
    else act(() => history.record({ ...start, ...reply.state, typed: false }, line));
  });
  line.ask({ ...request(start), figure });
}

function typed({ timeStamp }) {
  new Line(); // whatever is under way was asked of an older text
  busy(true);
  handles.drop();
  clearTimeout(typing.timer);
  if (timeStamp - typing.at > BURST) typing = { at: timeStamp };
  Object.assign(typing, { at: timeStamp, timer: setTimeout(() => draw(), PAUSE) });
  const { history } = drafts.open;
  history.record({ ...history.now, text: text.value, pole: null, typed: true }, typing);
  drafts.keep();
  showHistory();
}

async function download(format) {
  const { history, offer: { name } } = drafts.open;
  if (format === "problem") return saveProblem(text.value, name);
  const failure = await saveSheet(request(history.now), format, name);
  if (failure) say(failure === STOPPED ? failure : `Nothing is downloaded. ${failure}`, true);
}

// The text's own undo knows nothing of drags, so the page's takes its place there too.
function shortcut(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y", "s"].includes(key)) return;
  event.preventDefault();
  if (key === "s") return saving.save();
  const { history } = drafts.open;
  act(() => (key === "y" || event.shiftKey ? history.redo() : history.undo()));
}

function openExample() {
  view = { ...view, step: null };
  drafts.choose(examples.selectedIndex);
}

function chooseStep() {
  view = { ...view, step: slider.value === slider.max ? null : slider.valueAsNumber };
}

// Only where the browser does not hold the edits is there anything to warn of.
function leaving(event) {
  drafts.keep();
  if (drafts.all.some((draft) => draft.atRisk)) event.preventDefault();
}

examples.addEventListener("change", () => act(openExample));
text.addEventListener("input", typed);
slider.addEventListener("input", () => act(chooseStep));
byId("trial").addEventListener("change", ({ target }) => act(() => (view = { ...view, trial: target.checked })));
wireFigure(setFigure);
byId("labels").addEventListener("change", ({ target }) => act(() => (view = { ...view, labels: target.checked })));
byId("alone").addEventListener("change", ({ target }) => document.body.classList.toggle("alone", target.checked));
byId("undo").addEventListener("click", () => act(() => drafts.open.history.undo()));
byId("redo").addEventListener("click", () => act(() => drafts.open.history.redo()));
byId("revert").addEventListener("click", () => act(() => drafts.open.revert()));
byId("save").addEventListener("click", () => saving.save());
byId("dark").addEventListener("click", () => act(() => setTheme(view.theme !== "dark")));
prefersDark.addEventListener("change", () => act(() => setTheme(prefersDark.matches)));
document.addEventListener("keydown", shortcut);
window.addEventListener("beforeunload", leaving);
window.addEventListener("pagehide", () => drafts.keep());
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () => download(button.dataset.download));
}
showHistory();
text.readOnly = false;
draw();
watch();
