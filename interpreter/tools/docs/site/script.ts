// What runs in the reader's browser: the theme, the menu and the search. The pages can be read without it.
export const SCRIPT = String.raw`"use strict";
const MOST_RESULTS = 50;
const page = document.documentElement;
const byId = (id) => document.getElementById(id);

// Storage may be switched off. The choice then lasts for this page alone.
try { page.dataset.theme = localStorage.getItem("myst-theme") ?? ""; } catch {}

function switchTheme() {
  page.dataset.theme = getComputedStyle(page).colorScheme === "dark" ? "light" : "dark";
  try { localStorage.setItem("myst-theme", page.dataset.theme); } catch {}
}

// Lower is better, and -1 is no match. "list map", "List.map" and "List#map" ask for the same.
function rank([name, fullName, , summary, heirs], query) {
  const plain = (text) => text.toLowerCase().replace(/[#.\s]+/g, " ").trim();
  const [short, full, wanted] = [name, fullName, query].map(plain);
  const hasAllWords = (text) => wanted.split(" ").every((word) => text.includes(word));
  return [
    name === query || fullName === query,
    (" " + full).endsWith(" " + wanted),
    plain(heirs).split(" ").some((heir) => heir + " " + short === wanted),
    short.startsWith(wanted),
    short.includes(wanted),
    full.includes(wanted),
    hasAllWords(full),
    hasAllWords(full + " " + summary.toLowerCase()),
  ].indexOf(true);
}

function find(query) {
  return window.searchIndex
    .map((entry) => ({ entry, rank: rank(entry, query) }))
    .filter(({ rank }) => rank >= 0)
    .sort((one, other) => one.rank - other.rank)
    .slice(0, MOST_RESULTS)
    .map(({ entry }) => entry);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function resultLink([name, fullName, href, summary], index) {
  const label = element("code", {}, fullName.slice(0, -name.length), element("b", {}, name));
  return element("a", { href, id: "search-result-" + index, role: "option", tabIndex: -1 }, label, element("span", {}, summary));
}

function setUpSearch(box, results) {
  let links = [];
  let chosen = 0;
  const show = (isOpen) => {
    results.hidden = !isOpen;
    box.ariaExpanded = isOpen;
  };
  const choose = (index) => {
    if (links.length === 0) return box.removeAttribute("aria-activedescendant");
    chosen = (index + links.length) % links.length;
    links.forEach((link, at) => { link.ariaSelected = at === chosen; });
    box.setAttribute("aria-activedescendant", links[chosen].id);
    links[chosen].scrollIntoView({ block: "nearest" });
  };
  const search = () => {
    const query = box.value.trim();
    links = query ? find(query).map(resultLink) : [];
    results.replaceChildren(...(links.length > 0 ? links : [element("p", {}, "Nothing matches \u201c" + query + "\u201d.")]));
    show(query !== "");
    choose(0);
  };
  const actions = {
    ArrowDown: () => choose(chosen + 1),
    ArrowUp: () => choose(chosen - 1),
    Enter: () => links[chosen]?.click(),
    Escape: () => { box.value = ""; search(); box.blur(); },
    Tab: () => show(false),
  };
  box.addEventListener("input", search);
  box.addEventListener("focus", search);
  box.addEventListener("keydown", (event) => {
    if (!actions[event.key] || event.isComposing) return;
    if (event.key !== "Tab") event.preventDefault();
    actions[event.key]();
  });
  addEventListener("click", ({ target }) => target === box || show(false));
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}

addEventListener("DOMContentLoaded", () => {
  const [menu, menuButton] = [byId("site-menu"), byId("menu-button")];
  const showCurrent = () => {
    const top = menu.querySelector("[aria-current]")?.offsetTop ?? 0;
    menu.scrollTop = top > menu.clientHeight * 0.8 ? top - menu.clientHeight / 2 : 0;
  };
  showCurrent();
  menuButton.addEventListener("click", () => {
    menuButton.ariaExpanded = menu.classList.toggle("open");
    showCurrent();
  });
  byId("theme-button").addEventListener("click", switchTheme);
  setUpSearch(byId("search-box"), byId("search-results"));
});
`;
