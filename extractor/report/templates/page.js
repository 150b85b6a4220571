"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const filters = document.getElementById("filters");

function applyFilters() {
  const { material, topic, party, pair, search } = filters.elements;
  const words = search.value.trim().toLowerCase();
  const narrowed = material.checked || topic.value || party.value || words;
  let shown = 0;
  for (const row of all(".row[id]")) {
    row.hidden = Boolean(
      (material.checked && !row.dataset.material) ||
      (topic.value && row.dataset.topic !== topic.value) ||
      (party.value && !row.dataset.parties.split(" ").includes(party.value)) ||
      (pair.value && row.dataset.pair !== pair.value) ||
      (words && !row.textContent.toLowerCase().includes(words)));
    shown += !row.hidden;
  }
  for (const group of all(".fold, .chapter, .pair")) {
    group.hidden = !group.querySelector(".row[id]:not([hidden])");
    if (group.matches(".fold")) group.open = Boolean(words);
    else if (narrowed && group.matches(".chapter")) group.open = true;
  }
  document.getElementById("shown").textContent = shown;
}

// A link must show its clause even when a filter or a fold hides it.
function reveal(id) {
  const target = document.getElementById(id);
  if (!target) return;
  if (filters && target.closest("[hidden]")) {
    filters.reset();
    applyFilters();
  }
  for (let node = target; node; node = node.parentElement) if (node.tagName === "DETAILS") node.open = true;
  target.scrollIntoView({ block: target.matches("h2, details") ? "start" : "center" });
}

filters?.addEventListener("input", applyFilters);
filters?.addEventListener("submit", (event) => event.preventDefault());
document.getElementById("find-fund")?.addEventListener("input", (event) => {
  for (const row of all("tbody tr")) row.hidden = !row.textContent.toLowerCase().includes(event.target.value.toLowerCase());
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link) reveal(link.getAttribute("href").slice(1));
});
addEventListener("hashchange", () => reveal(location.hash.slice(1)));
addEventListener("beforeprint", () => all("details.prints").forEach((details) => (details.open = true)));
if (location.hash) reveal(location.hash.slice(1));
