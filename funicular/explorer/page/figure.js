// The controls of the figure's own options, the editor's line numbers, and the list of keys.

const byId = (id) => document.getElementById(id);

// `set(options)` writes some options into the problem's [figure]; null takes one out.
export function wireFigure(set) {
  byId("width").addEventListener("change", ({ target }) => set({ width: target.valueAsNumber || null }));
  byId("language").addEventListener("change", ({ target }) => set({ language: target.value || null }));
  byId("plain").addEventListener("change", ({ target }) => set({ plain: target.checked || null }));
  byId("zoom").addEventListener("input", ({ target }) => {
    byId("paper").style.setProperty("--zoom", target.value);
    document.body.classList.toggle("zoomed", target.valueAsNumber > 1);
  });
  byId("text").addEventListener("scroll", ({ target }) => (byId("lines").scrollTop = target.scrollTop));
  byId("lines").style.font = getComputedStyle(byId("text")).font;
}

export function showFigure({ figure, keys }) {
  byId("width").value = parseFloat(figure.width) || "";
  byId("language").value = figure.language === "en" ? "" : (figure.language ?? "");
  byId("plain").checked = Boolean(figure.plain);
  if (byId("keys").textContent === keys.flat().join("")) return;
  const item = (textContent, index) => Object.assign(document.createElement(index ? "dd" : "dt"), { textContent });
  byId("keys").replaceChildren(...keys.flatMap((pair) => pair.map(item)));
}

export function numberLines(text) {
  const numbers = text.split("\n").map((_, index) => index + 1).join("\n");
  if (byId("lines").textContent !== numbers) byId("lines").textContent = numbers;
}
