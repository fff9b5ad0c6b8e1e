// Marking by a rubric. A tick shows only once it is on disk, so keys that are pressed meanwhile wait their turn.
"use strict";

let ahead = [];

const isLostOnSwap = (event) => event.key.length === 1 || /^(Enter|Backspace|Tab|Arrow(Left|Right))$/.test(event.key);

// Enter saves what was typed, and leads back to the criteria; from there, it leads to the next paper.
function enter(target) {
  if (target.dataset.filter) {
    document.querySelector("#papers li:not([hidden]) button")?.click();
  } else if (target.matches("#comment, #points")) {
    byId("paper").focus();
    // A comment on a paper that has no mark yet goes with its first tick.
    if (byId("points").value || !("waiting" in byId("paper").dataset)) byId("marking").requestSubmit();
  } else if (target.matches("a, button, summary, input")) {
    return false;
  } else {
    byId("onward")?.click();
  }
  return true;
}

function nextControl(field) {
  const controls = [...(field.form?.elements ?? [])];
  return controls.slice(controls.indexOf(field) + 1).find((one) => one.tabIndex >= 0 && one.type !== "hidden");
}

function typeInto(field, event) {
  if (event.key === "Tab") nextControl(field)?.focus();
  else if (event.key === "Enter") field.form?.requestSubmit();
  else if (event.key === "Backspace") field.value = field.value.slice(0, -1);
  else if (event.key.length === 1) field.setRangeText(event.key, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
  if (event.key === "Tab") document.activeElement.select?.();
}

function replay(event) {
  const target = document.activeElement;
  if (event.key === "Enter" && enter(target)) return;
  if (isField(target)) typeInto(target, event);
  else press(shortcut(event));
}

document.addEventListener("keydown", (event) => {
  if (!byId("marking") || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (busy && isLostOnSwap(event)) {
    if (!event.repeat) ahead.push(event);
  } else if (event.key === "Escape" && isField(event.target)) {
    if (event.target.closest("#criteria")) event.target.form.reset();
    byId("paper").focus();
  } else if (event.key !== "Enter" || event.repeat || !enter(event.target)) {
    return;
  }
  event.preventDefault();
}, true);

document.addEventListener("answered", () => {
  if (!byId("marking") || byId("said").matches(".failed")) ahead = []; // they were meant for another page than this
  while (ahead.length && !busy) replay(ahead.shift());
});

document.addEventListener("arrived", () => {
  const [list, current] = [byId("papers"), document.querySelector("#papers [aria-current]")];
  if (list) list.scrollTop = current.offsetTop - list.clientHeight / 2;
});

const holdsUnsaved = (id) => [...document.querySelectorAll(`#${id} input`)].some((one) => one.value !== one.defaultValue);

// Any other form would bring a new page, without what was typed into the criteria.
document.addEventListener("submit", (event) => {
  if (event.target.closest("#criteria") || !holdsUnsaved("criteria")) return;
  event.preventDefault();
  event.stopPropagation();
  ahead = [];
  tell(byId("criteria").dataset.unsaved, true);
}, true);

addEventListener("beforeunload", (event) => {
  if (holdsUnsaved("marking") || holdsUnsaved("criteria")) event.preventDefault();
});
