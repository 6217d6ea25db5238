// A student's marks for each problem, with the fields in which the teacher has the last word.

import { byId, html } from "./elements.js";

function fields({ title, out_of, decision: [marks, comment] }, index) {
  const own = html("input", { "data-marks": index, inputmode: "decimal", autocomplete: "off" });
  const words = html("textarea", { "data-comment": index, rows: 1 });
  [own.value, words.value] = [marks, comment];
  const typed = html("div", { class: "fields decision" }, html("label", {}, `Yours, of ${out_of}`, own), html("label", {}, "Comment", words));
  return html("div", {}, html("h3", {}, title), html("p", { class: "quiet credits" }), typed);
}

// The fields are made anew only if `anew`, so that what is being typed in them stays.
export function showMarks({ marks, total }, anew) {
  const root = byId("marks");
  if (anew || root.children.length !== marks.length) root.replaceChildren(...marks.map(fields));
  marks.forEach(({ credits, earned, out_of }, index) => {
    const own = root.children[index];
    const parts = credits.map(([name, got, most]) => `${name} ${earned === null ? "–" : got}/${most}`);
    own.querySelector(".credits").textContent = parts.join(" · ");
    own.querySelector("input").placeholder = earned ?? "";
    own.querySelector("label").firstChild.textContent = `Yours, of ${out_of}`;
  });
  byId("total").textContent = total;
  byId("marking").hidden = !marks.length;
}

export const decisions = () =>
  [...byId("marks").children].map((each) => [each.querySelector("input").value, each.querySelector("textarea").value]);
