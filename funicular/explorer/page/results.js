// The results beside the sheet. Python words and rounds them; here they only ever become text.

import { patch } from "./patch.js";

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// One long row would not fit the column, so it is stood on end.
function upright({ header, rows }) {
  if (rows.length > 1 || header.length <= 6) return { header, rows };
  const [first, ...rest] = header.map((name, column) => [name, rows[0][column]]);
  return { header: first, rows: rest };
}

function table({ header, rows }) {
  const head = header.length ? [element("thead", element("tr", ...header.map((cell) => element("th", cell))))] : [];
  const row = ([name, ...cells]) => element("tr", element("th", name), ...cells.map((cell) => element("td", cell)));
  return element("table", ...head, element("tbody", ...rows.map(row)));
}

export function showResults(holder, { tables, remarks }) {
  patch(holder, [...tables.map(upright).map(table), ...remarks.map((remark) => element("p", remark))]);
}
