// One sheet at a time. The page holds a draft of it; the server judges the draft, and saves it.

import { byId, html, svg } from "./elements.js";
import { decisions, showMarks } from "./marks.js";
import { Picture } from "./picture.js";

const PARTS = {
  load_line: { name: "Load line", many: true },
  pole: { name: "Pole", label: "O" },
  funicular: { name: "Polygon", many: true },
  trial_pole: { name: "Trial pole", label: "O′" },
  trial_funicular: { name: "Trial polygon", many: true },
  dividing_point: { name: "Dividing point" },
};

// Where there are several spans, a key ends in the number of one: "pole 2".
function partOf(key) {
  const [kind, span] = String(key).split(" ");
  const part = Object.hasOwn(PARTS, kind) ? PARTS[kind] : null;
  return part && span ? { ...part, name: `${part.name} of span ${span}`, label: part.label && part.label + span } : part;
}

const MEASURE = "measure";
const USUAL_HINT = "Drag a point, or nudge it with the arrow keys; Delete removes it. Scroll to zoom. Page Down skips.";
const GONE = "funicular does not answer, so this is not saved. Start it again, and repeat the last change.";

let sheets = [];
let current = null; // { sheet, opened, draft, history, unsaved, revision }
let tool = null; // a part, a space of Cremona's diagram, or MEASURE
let firstEnd = null; // of the known length
let mending = false; // the chosen part had points already, so a new one goes where it fits
/** @type {Promise<any>} */
let queue = Promise.resolve();
let waiting = 0;
let overtaken = false; // a point has moved since the draft that is being judged was sent

const picture = new Picture({
  begin: remember,
  moved: tryDraft,
  dropped: () => send("save"),
  removed: (handle) => edit(handle.remove),
  clicked,
});

// Requests go one after the other, so that an earlier draft never overwrites a later one.
function inTurn(task) {
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(task).catch(() => {
    byId("error").textContent = GONE;
    return false;
  });
  queue.then(() => {
    waiting -= 1;
    if (overtaken) tryDraft();
    document.body.setAttribute("aria-busy", String(waiting > 0));
  });
  return queue;
}

const fetched = async (address, options) => (await fetch(address, options)).json();

// While a point is dragged, only its latest place is judged.
function tryDraft() {
  overtaken = true;
  if (!waiting) send("try");
}

function send(action) {
  const own = current;
  overtaken = false;
  const draft = structuredClone(own.draft);
  own.unsaved = true;
  return inTurn(async () => {
    const body = JSON.stringify({ sheet: own.sheet, draft, action, revision: own.revision });
    const judged = await fetched("/change", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    if (judged.error) {
      byId("error").textContent = `Not saved: ${judged.error}`;
      return false;
    }
    if (action !== "try") {
      own.unsaved = false;
      own.revision = judged.revision;
      sheets = judged.sheets;
      showList();
    }
    if (own === current) showVerdict(judged, action !== "try" && !byId("marks").contains(document.activeElement));
    return true;
  });
}

function remember() {
  current.history.push(structuredClone(current.draft));
  byId("undo").disabled = false;
}

function edit(change) {
  remember();
  change(current.draft);
  showPoints();
  send("save");
}

function undo() {
  if (!current.history.length) return;
  const { parts, spaces, frame } = current.history.pop();
  Object.assign(current.draft, { parts, spaces, frame });
  showPoints();
  send("save");
}

// Where it lengthens the line least, which for a corner that was deleted is where it was.
function inserted(spots, spot) {
  const apart = (a, b) => (a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : 0);
  const detour = (i) => apart(spots[i - 1], spot) + apart(spot, spots[i]) - apart(spots[i - 1], spots[i]);
  let best = spots.length;
  for (const index of spots.keys()) if (mending && detour(index) < detour(best)) best = index;
  return [...spots.slice(0, best), spot, ...spots.slice(best)];
}

function clicked(spot) {
  const { spaces } = current.opened;
  if (tool === MEASURE) {
    measure(spot);
  } else if (partOf(tool)) {
    edit(({ parts }) => (parts[tool] = inserted((partOf(tool).many && parts[tool]) || [], spot)));
  } else if (tool !== null) {
    edit((draft) => (draft.spaces[tool] = spot));
    choose(spaces.find((name) => !(name in current.draft.spaces)) ?? null);
  }
}

function measure(spot) {
  const known = Number(byId("known").value.replace(",", "."));
  if (!(known > 0)) {
    byId("error").textContent = "The known length must be a number of millimetres.";
  } else if (!firstEnd) {
    firstEnd = spot;
    byId("hint").textContent = "Now click its other end.";
  } else if (Math.hypot(spot[0] - firstEnd[0], spot[1] - firstEnd[1]) > 1) {
    const [across, down] = spot.map((each, axis) => (each - firstEnd[axis]) / known);
    edit((draft) => (draft.frame = byId("runs").value === "across" ? [across, down] : [down, -across]));
    choose(current.opened.parts[0] ?? current.opened.spaces[0] ?? null);
  }
}

function choose(wanted) {
  tool = wanted;
  firstEnd = null;
  mending = current.draft.parts[tool]?.length > 0;
  for (const button of [...byId("tools").children, byId("measure")]) {
    button.setAttribute("aria-pressed", (button.dataset.tool ?? MEASURE) === tool);
  }
  byId("picture").classList.toggle("adding", tool !== null);
  byId("clear").disabled = tool === null || tool === MEASURE;
  let hint = `Click the point of ${partOf(tool)?.name.toLowerCase() ?? `space ${tool}`}.`;
  if (partOf(tool)?.many) hint = `Click the points of the ${partOf(tool).name.toLowerCase()} in order. Escape ends.`;
  if (partOf(tool)?.many && mending) hint = "Click a point that is missing: it goes in its place. Escape ends.";
  if (tool === MEASURE) hint = "Click the end at which the known length begins.";
  byId("hint").textContent = tool !== null ? hint : current.opened.is_photo ? USUAL_HINT : "Page Down skips.";
}

function showPoints() {
  const { parts, spaces } = current.draft;
  const ofParts = Object.entries(parts).flatMap(([part, spots]) =>
    spots.map((spot, index) => ({
      name: partOf(part).many ? `${part}.${index}` : part,
      label: partOf(part).label ?? "",
      spot,
      remove: () => spots.splice(index, 1),
    })),
  );
  const ofSpaces = Object.entries(spaces).map(([name, spot]) => ({
    name: `cremona.${name}`,
    label: name,
    spot,
    remove: () => delete spaces[name],
  }));
  picture.setHandles([...ofParts, ...ofSpaces]);
  byId("undo").disabled = !current.history.length;
}

function showVerdict(judged, anew) {
  picture.overlay(judged);
  showMarks(judged, anew);
  for (const button of document.querySelectorAll("[data-action]")) button.hidden = !judged.actions.includes(button.dataset.action);
  byId("slight").hidden = !judged.actions.includes("lenient");
  byId("notes").replaceChildren(...judged.notes.map((note) => html("li", {}, note)));
  const variant = document.querySelector("[data-field=variant]");
  variant.placeholder = judged.variant;
  byId("variant").hidden = variant.disabled && !judged.variant;
  byId("error").textContent = "";
  byId("verdict").textContent = judged.headline;
  byId("verdict").classList.toggle("wrong", judged.findings.some(([status]) => status === "wrong"));
  byId("doubts").replaceChildren(...judged.doubts.map((doubt) => html("li", {}, doubt)));
  byId("findings").replaceChildren(...judged.findings.map(([status, text]) => html("li", { class: status }, text)));
  byId("saved").textContent = judged.saved && `Saved as ${judged.saved}`;
}

function showList() {
  const items = sheets.map(({ sheet, name, result, accepted }) => {
    const verdict = html("span", { "data-result": result }, accepted ? `${result}, accepted` : result);
    const button = html("button", { "aria-current": sheet === current?.sheet }, html("span", {}, name), verdict);
    button.addEventListener("click", () => open(sheet));
    return html("li", {}, button);
  });
  byId("sheets").replaceChildren(...items);
  const left = sheets.filter(({ result }) => result === "needs review").length;
  byId("left").textContent = `${left || "None"} of ${sheets.length} in doubt`;
}

function question({ name, box }, address, size) {
  const input = html("input", { "data-answer": name, autocomplete: "off" });
  input.value = current.draft.answers[name] ?? "";
  const typed = html("label", {}, name, input);
  if (!box) return [typed];
  const [width, height] = size;
  const [left, top, right, bottom] = box;
  const view = [left - 1, top - 2, right - left + 2, bottom - top + 4];
  const photo = svg("image", { href: address, width, height });
  return [svg("svg", { viewBox: view.join(" "), role: "img", "aria-label": `What is written for ${name}` }, photo), typed];
}

// Until the task is done, nothing that is typed or pressed can land on this sheet, or on the next one unseen.
async function leaving(task) {
  document.querySelector(":focus")?.blur(); // which saves what was being typed, under the sheet that it was typed for
  byId("panel").inert = true;
  await task();
  byId("panel").inert = false;
  const inputs = [...byId("answers").querySelectorAll("input")];
  (inputs.find((each) => !each.value) ?? inputs[0] ?? byId("accept")).focus({ preventScroll: true });
}

function show(sheet, opened) {
  const address = `/pictures/${sheet}`;
  current = { sheet, opened, draft: opened.draft, history: [], unsaved: false, revision: opened.judged.revision };
  document.body.classList.toggle("unpictured", !opened.size);
  if (opened.size) picture.show(address, opened.size, opened.is_photo);
  byId("source").textContent = opened.source;
  for (const input of document.querySelectorAll("[data-field]")) {
    input.value = opened.draft[input.dataset.field];
    input.disabled = !input.closest("#plain") && !opened.fields.includes(input.dataset.field);
  }
  byId("lenient").checked = opened.draft.lenient;
  byId("per-cm").textContent = `${opened.force_unit} to the centimetre`;
  byId("answers").replaceChildren(...opened.questions.flatMap((each) => question(each, address, opened.size)));
  const tools = [...opened.parts, ...opened.spaces];
  byId("tools").replaceChildren(...tools.map((each) => html("button", { "data-tool": each }, partOf(each)?.name ?? each)));
  const shown = { plain: opened.plain, problem: opened.fields.includes("problem"), swap: opened.parts.length > 1, placing: tools.length };
  for (const [id, wanted] of Object.entries({ ...shown, answering: opened.questions.length })) byId(id).hidden = !wanted;
  choose(opened.plain && !opened.draft.frame && tools.length ? MEASURE : null);
  showPoints();
  showVerdict(opened.judged, true);
  showList();
  byId("sheets").querySelector("[aria-current=true]").scrollIntoView({ block: "nearest" });
}

function load(sheet) {
  return inTurn(async () => {
    if (current?.unsaved && !confirm("The last change to this sheet is not saved. Leave it?")) return;
    const opened = await fetched(`/sheets/${sheet}`);
    if (opened.error) byId("error").textContent = opened.error;
    else show(sheet, opened);
  });
}

const open = (sheet) => leaving(() => load(sheet));
const beside = (by) => sheets[sheets.findIndex(({ sheet }) => sheet === current.sheet) + by];

function accept(action = "accept") {
  return leaving(async () => {
    const wasSaved = !current.unsaved;
    if (!(await send(action))) current.unsaved &&= !wasSaved;
    else if (beside(1)) await load(beside(1).sheet);
  });
}

function swap({ parts }) {
  for (const part of current.opened.parts.filter((key) => /^(pole|funicular)/.test(key))) {
    [parts[part], parts[`trial_${part}`]] = [parts[`trial_${part}`] ?? [], parts[part] ?? []];
  }
}

function entered(target) {
  const inputs = [...byId("answers").querySelectorAll("input")];
  const next = inputs.includes(target) && inputs.some((each) => each.value) && inputs[inputs.indexOf(target) + 1];
  if (next) next.focus();
  else if (target.matches("[data-field], [data-marks], #known, #runs")) target.blur();
  else if (!byId("accept").hidden) accept();
}

function pressed(event) {
  const { key, target } = event;
  const typing = target.matches("input:not([type=checkbox]), select, textarea");
  if (byId("panel").inert || !current) return;
  if (key === "Enter" && !target.matches("button:not(#accept), textarea")) {
    event.preventDefault();
    if (!event.repeat) entered(target); // a key that is held down must not accept a whole class
  } else if (key === "PageDown" || key === "PageUp") {
    event.preventDefault();
    const next = beside(key === "PageDown" ? 1 : -1);
    if (next) open(next.sheet);
  } else if (key === "Escape") {
    choose(null);
  } else if (key === "z" && (event.ctrlKey || event.metaKey) && !typing) {
    event.preventDefault(); // or the browser would undo the last typing too
    undo();
  }
}

async function typed({ target, type }) {
  const { field, answer, marks, comment } = target.dataset;
  const isDecision = (marks ?? comment) !== undefined;
  if (field) current.draft[field] = target.value;
  else if (answer) current.draft.answers[answer] = target.value;
  else if (isDecision) current.draft.decisions = decisions();
  else if (target.id === "lenient") current.draft.lenient = target.checked;
  else return;
  current.unsaved = true;
  if (type !== "change") return;
  const own = current;
  const isSaved = await send(isDecision ? "decide" : "save");
  if (isSaved && field === "problem" && own === current) open(own.sheet); // it has other questions and parts
}

const showTrue = () => byId("true").toggleAttribute("hidden", !byId("show-true").checked);
const actions = {
  accept: () => accept(),
  decisions: ({ target: { dataset: { action } } }) => action && (action === "accept empty" ? accept(action) : send(action)),
  undo,
  swap: () => edit(swap),
  clear: () => {
    edit(({ parts, spaces }) => delete (partOf(tool) ? parts : spaces)[tool]);
    choose(tool);
  },
  measure: () => choose(MEASURE),
  tools: ({ target }) => target.dataset.tool && choose(target.dataset.tool === tool ? null : target.dataset.tool),
  "show-true": showTrue,
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
// After a click, Enter should accept the sheet, and not press the same button again.
addEventListener("click", ({ target, detail }) => detail && target instanceof Element && target.closest("button:not(#accept)") && document.querySelector(":focus")?.blur());
addEventListener("keydown", pressed);
addEventListener("input", typed);
addEventListener("change", typed);
addEventListener("beforeunload", (event) => current?.unsaved && event.preventDefault());

showTrue();
await inTurn(async () => (sheets = await fetched("/sheets")));
if (sheets.length) open(sheets[0].sheet);
