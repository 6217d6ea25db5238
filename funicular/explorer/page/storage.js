// What the browser keeps. A tab's own store outlasts a reload, and no other tab writes to it; the lasting one outlasts
// the tab. A browser may refuse either, or find it full.

export const TAB = "sessionStorage";
export const LASTING = "localStorage";

/** @param {"sessionStorage" | "localStorage"} store */
export function read(store, key) {
  try {
    return JSON.parse(window[store].getItem(`funicular ${key}`));
  } catch {
    return null;
  }
}

/** Returns whether it was written. @param {"sessionStorage" | "localStorage"} store */
export function write(store, key, value) {
  try {
    window[store].setItem(`funicular ${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
