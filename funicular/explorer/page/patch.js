// Making a part of the page like a new one by changing only what differs. Laying out text is most of a frame's
// cost in the browser, and most of a sheet's text is the same as in the frame before.

function mend(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
  if (String(old.getAttributeNames()) !== String(fresh.getAttributeNames())) return old.replaceWith(fresh);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  patch(old, [...fresh.childNodes]);
}

export function patch(parent, children) {
  const old = [...parent.childNodes];
  children.forEach((child, index) => (index < old.length ? mend(old[index], child) : parent.append(child)));
  for (const spare of old.slice(children.length)) spare.remove();
}

// Python's own SVG, in which the user's words are escaped.
export function patchSvg(parent, svg) {
  const template = Object.assign(document.createElement("template"), { innerHTML: svg });
  patch(parent, [template.content.firstElementChild]);
}
