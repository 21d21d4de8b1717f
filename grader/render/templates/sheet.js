"use strict";
const sheet = JSON.parse(document.getElementById("sheet").textContent);
const form = document.querySelector("form");
const notice = document.getElementById("notice");
const copy = document.getElementById("copy");
const inputs = [...form.querySelectorAll("input")];
const named = (name) => inputs.filter((input) => input.name === name);
const names = [...new Set(inputs.map((input) => input.name))];
let unsaved = false;
let draftsKept = true;

function values(name) {
  return named(name).filter((input) => input.type === "text" || input.checked).map((input) => input.value);
}

function answer(name) {
  const parts = values(name).map((part) => part.replace(/[\x00-\x1f\x85\u2028\u2029]+/g, " ").trim());
  // In a list, one value's unit would be taken for its bare neighbours', whose fields show another.
  const unit = parts.some((part) => part && !isBare(part)) && named(name)[0].dataset.unit;
  const written = parts.map((part) => (unit && isBare(part) ? `${part} ${unit}` : part));
  return parts.some(Boolean) ? written.join(" ; ").trim() : "";
}

function isBare(text) {
  return /^[\p{N}\s.,٫*×·^/()+⁻−–-]+$/u.test(text.replace(/[ex](?=[\s+−-]*\d)|pi|π/gi, "*"));
}

// The same rule as `as_written` in the reader of answer files.
function asWritten(text) {
  return /#|^["'“”«‘]/.test(text) ? `"${text}"` : text;
}

function answerFile() {
  return sheet.parts.map((part) => (typeof part === "string" ? part : asWritten(answer(part.name)))).join("");
}

// A draft is kept by field, so that two tabs do not erase each other's answers.
function keep(name) {
  try {
    localStorage.setItem(sheet.drafts[name], JSON.stringify(values(name)));
  } catch {
    draftsKept = false;
  }
}

function restore() {
  for (const name of names) {
    let draft = null;
    try {
      draft = JSON.parse(localStorage.getItem(sheet.drafts[name]));
    } catch {
      draftsKept = false;
    }
    if (!Array.isArray(draft)) continue;
    for (const [index, input] of named(name).entries()) {
      if (input.type === "text") input.value = draft[index] ?? "";
      else input.checked = draft.includes(input.value);
    }
  }
}

function refresh(message = "") {
  const count = sheet.questions.filter(answer).length;
  const progress = sheet.words.progress.replace("{count}", count).replace("{total}", sheet.questions.length);
  notice.textContent = [progress, message || (draftsKept ? "" : sheet.words.noDrafts)].join(" ").trim();
  copy.value = answerFile();
}

function changed(name) {
  unsaved = true;
  keep(name);
  refresh();
}

function save() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([answerFile()], { type: "text/plain;charset=utf-8" }));
  link.download = sheet.file;
  link.click();
  unsaved = false;
  refresh(sheet.words.saved);
}

function erase() {
  if (!confirm(sheet.words.erase)) return;
  form.reset();
  try {
    for (const name of names) localStorage.removeItem(sheet.drafts[name]);
  } catch {
    draftsKept = false;
  }
  unsaved = false;
  refresh();
}

form.addEventListener("input", (event) => event.target.name && changed(event.target.name));
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.name) return;
  event.preventDefault();
  const later = inputs.slice(inputs.indexOf(event.target) + 1);
  const next = later.find((input) => input.type === "text" || input.name !== event.target.name);
  (next ?? document.getElementById("save")).focus();
});
for (const button of form.querySelectorAll("[data-clears]")) {
  button.addEventListener("click", () => {
    for (const input of named(button.dataset.clears)) input.checked = false;
    changed(button.dataset.clears);
  });
}
document.getElementById("save").addEventListener("click", save);
document.getElementById("erase").addEventListener("click", erase);
addEventListener("storage", () => {
  restore();
  refresh();
});
addEventListener("beforeunload", (event) => {
  if (unsaved && !draftsKept) event.preventDefault();
});
document.getElementById("no-script").hidden = true;
document.getElementById("hand-in").hidden = false;
restore();
refresh();
