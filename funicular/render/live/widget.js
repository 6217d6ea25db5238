export default {
  render({ model, el }) {
    el.innerHTML = model.get("html");
    for (const still of document.querySelectorAll(`.${model.get("still")}`)) still.style.setProperty("display", "none", "important");
  },
};
