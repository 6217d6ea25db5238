// <funicular-steps> shows its images one at a time. As a custom element it also starts in a page that a theme swaps in
// without loading it, and in a notebook's output.
if (!customElements.get("funicular-steps")) {
  customElements.define("funicular-steps", class extends HTMLElement {
    connectedCallback() {
      if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.start());
      else this.start();
    }

    start() {
      this.querySelector(".funicular-buttons")?.remove();  // a notebook may move its output, or copy it
      const images = [...this.querySelectorAll("img")];
      const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
      const previous = made("button", { type: "button", textContent: `← ${this.dataset.previous}` });
      const next = made("button", { type: "button", textContent: `${this.dataset.next} →` });
      const place = made("output");
      const buttons = made("div", { className: "funicular-buttons", lang: this.dataset.language });
      let shown = 0;

      const show = (wanted) => {
        shown = Math.max(0, Math.min(images.length - 1, wanted));
        images.forEach((image, index) => image.classList.toggle("funicular-other-step", index !== shown));
        // A button that was truly disabled would lose the focus, and with it the arrow keys.
        previous.setAttribute("aria-disabled", shown === 0);
        next.setAttribute("aria-disabled", shown === images.length - 1);
        place.textContent = `${shown} / ${images.length - 1}`;  // what is given is step 0
        this.dataset.step = String(shown);
      };

      // On a slide of reveal.js, a clicker goes through the steps before it turns the slide.
      this.clicker?.abort();
      this.clicker = new AbortController();
      addEventListener("keydown", (event) => {
        const wanted = { PageUp: shown - 1, PageDown: shown + 1 }[event.key];
        if (!this.closest("section")?.classList.contains("present") || !images[wanted]) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        show(wanted);
      }, { capture: true, signal: this.clicker.signal });

      previous.addEventListener("click", () => show(shown - 1));
      next.addEventListener("click", () => show(shown + 1));
      buttons.addEventListener("keydown", (event) => {
        const wanted = { ArrowLeft: shown - 1, ArrowRight: shown + 1, Home: 0, End: images.length - 1 }[event.key];
        if (wanted === undefined || event.altKey || event.metaKey) return;
        event.preventDefault();
        event.stopPropagation();  // some themes turn the page with the arrow keys
        show(wanted);
      });
      buttons.setAttribute("role", "group");
      buttons.setAttribute("aria-label", this.dataset.steps);
      buttons.append(previous, place, next);
      this.append(buttons);
      show(0);
    }
  });
}
