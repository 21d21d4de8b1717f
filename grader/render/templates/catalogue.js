"use strict";
const search = document.getElementById("search");
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const entries = [...document.querySelectorAll(".entry")].map((entry) => [entry, folded(entry.textContent)]);

search.hidden = false;
search.addEventListener("input", () => {
  const words = folded(search.value).split(/\s+/);
  for (const [entry, text] of entries) entry.hidden = !words.every((word) => text.includes(word));
  for (const topic of document.querySelectorAll(".topic")) {
    topic.hidden = !topic.querySelector(".entry:not([hidden])");
  }
});
