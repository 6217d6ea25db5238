// Taking the problem or its sheet away. The browser saves them, wherever the user keeps downloads.

import { failureOf, post } from "./engine.js";

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveProblem(text, name) {
  const format = text.trimStart().startsWith("{") ? "json" : "toml";
  save(new Blob([text], { type: `application/${format}` }), `${name}.${format}`);
}

// Returns what went wrong, if anything did.
export async function saveSheet(request, format, name) {
  const response = await post(`sheet.${format}`, request).catch(() => null);
  if (!response?.ok) return failureOf(response);
  save(await response.blob(), `${name}.${format}`);
  return null;
}
