// Keeps the text, the sheet, the handles and the results in step.

import { saveProblem, saveSheet } from "./downloads.js";
import { busy, Line } from "./engine.js";
import { Handles } from "./handles.js";
import { History } from "./history.js";
import { patch, patchSvg } from "./patch.js";
import { showResults } from "./results.js";

const PAUSE = 120; // milliseconds without a key, after which the text is drawn
const BURST = 1000; // and after which more typing is another action to undo

const byId = (id) => document.getElementById(id);
const [text, message, slider, examples] = ["text", "message", "step", "examples"].map(byId);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

let view = { theme: "light", trial: false, step: null };
setTheme(prefersDark.matches);

const offers = await (await fetch("start")).json();
const history = new History({ text: offers[0].text, pole: null, offer: 0 });
const handles = new Handles(byId("handles"), byId("readout"), grab);
let drawn = history.now; // the last state that could be drawn
let typing = { at: -Infinity };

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
  text.setAttribute("aria-invalid", aboutText);
}

// Brings the first line that changes into view.
function showText(words) {
  const [old, lines] = [text.value.split("\n"), words.split("\n")];
  const row = lines.findIndex((line, index) => line !== old[index]);
  const [top, room, pitch] = [text.scrollTop, text.clientHeight, parseFloat(getComputedStyle(text).lineHeight)];
  const wanted = row < 0 ? top : Math.min(row * pitch, Math.max(top, (row + 2) * pitch - room));
  text.value = words;
  if (wanted || top) text.scrollTop = wanted;
}

function showHistory() {
  if (text.value !== history.now.text) showText(history.now.text);
  if (examples.selectedIndex !== history.now.offer) examples.selectedIndex = history.now.offer;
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
  drawn = { ...from, ...reply.state };
  patchSvg(byId("sheet"), reply.svg);
  byId("paper").style.setProperty("--ratio", reply.size[0] / reply.size[1]);
  if (document.title !== `${reply.title} · funicular`) document.title = `${reply.title} · funicular`;
  handles.show(reply.handles, reply.size);
  showResults(byId("results"), reply);
  showStep(reply);
}

// Lays the present state out afresh. If it is impossible, the last good one is still drawn in the view asked for.
function draw(note = "") {
  const state = history.now;
  new Line((reply) => {
    say(reply.error ?? note, Boolean(reply.error));
    if (!reply.error) showSheet(reply, state);
    else if (drawn !== state) new Line((good) => good.error || showSheet(good, drawn)).ask(request(drawn));
  }).ask(request(state));
}

// Any action but a drag.
function act(change) {
  handles.drop();
  clearTimeout(typing.timer);
  change();
  showHistory();
  draw();
}

function grab(key) {
  const [start, before] = [drawn, history.now];
  let refusal = "";
  clearTimeout(typing.timer);
  const line = new Line((reply) => {
    say((refusal = reply.error ?? ""));
    if (reply.error) return;
    history.record({ ...start, ...reply.state }, line);
    showHistory(); // first, since it measures the page, which costs less before the sheet has changed
    showSheet(reply, start);
  });
  return {
    move: (by) => line.ask(request(start, { key, by })),
    // A drag that ends on something impossible leaves its last good state, and the reason why it went no farther.
    release: () => line.settled().then(() => line.live && draw(refusal)),
    cancel: () => act(() => history.record(before, line)),
  };
}

function typed({ timeStamp }) {
  new Line(); // whatever is under way was asked of an older text
  busy(true);
  handles.drop();
  clearTimeout(typing.timer);
  if (timeStamp - typing.at > BURST) typing = {};
  Object.assign(typing, { at: timeStamp, timer: setTimeout(() => draw(), PAUSE) });
  history.record({ ...history.now, text: text.value, pole: null }, typing);
  showHistory();
}

async function download(format) {
  const { name } = offers[history.now.offer];
  if (format === "problem") return saveProblem(text.value, name);
  const failure = await saveSheet(request(drawn), format, name);
  if (failure) say(failure);
}

// The text's own undo knows nothing of drags, so the page's takes its place there too.
function shortcut(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  event.preventDefault();
  act(() => (key === "y" || event.shiftKey ? history.redo() : history.undo()));
}

function openExample() {
  const offer = examples.selectedIndex;
  view = { ...view, step: null };
  history.record({ text: offers[offer].text, pole: null, offer }, {});
}

function chooseStep() {
  view = { ...view, step: slider.value === slider.max ? null : slider.valueAsNumber };
}

examples.append(...offers.map(({ title }) => new Option(title)));
examples.addEventListener("change", () => act(openExample));
text.addEventListener("input", typed);
slider.addEventListener("input", () => act(chooseStep));
byId("trial").addEventListener("change", ({ target }) => act(() => (view = { ...view, trial: target.checked })));
byId("alone").addEventListener("change", ({ target }) => document.body.classList.toggle("alone", target.checked));
byId("undo").addEventListener("click", () => act(() => history.undo()));
byId("redo").addEventListener("click", () => act(() => history.redo()));
byId("dark").addEventListener("click", () => act(() => setTheme(view.theme !== "dark")));
prefersDark.addEventListener("change", () => act(() => setTheme(prefersDark.matches)));
document.addEventListener("keydown", shortcut);
for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", () => download(button.dataset.download));
}
showHistory();
draw();
