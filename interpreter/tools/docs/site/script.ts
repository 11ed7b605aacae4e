// What runs in the reader's browser: the theme, the menu and the search box. The pages can be read without it.
export const siteScript = (): string => `"use strict";
const page = document.documentElement;
const byId = (id) => document.getElementById(id);

// Storage may be switched off. The choice then lasts for this page alone.
try { page.dataset.theme = localStorage.getItem("myst-theme") ?? ""; } catch {}

function switchTheme() {
  page.dataset.theme = getComputedStyle(page).colorScheme === "dark" ? "light" : "dark";
  try { localStorage.setItem("myst-theme", page.dataset.theme); } catch {}
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function resultLink({ entry: { name, fullName, href, summary = "" }, heir }, index) {
  const at = fullName.lastIndexOf(name);
  const label = element("code", {}, fullName.slice(0, at), element("b", {}, name), fullName.slice(at + name.length));
  const note = heir ? [element("small", {}, "inherited by " + heir.name)] : [];
  const properties = { href, id: "search-result-" + index, role: "option", tabIndex: -1 };
  return element("a", properties, label, ...note, element("span", {}, summary));
}

function setUpMenu(menu, button) {
  const show = (isOpen) => {
    button.ariaExpanded = menu.classList.toggle("open", isOpen);
    const top = menu.querySelector("[aria-current]")?.offsetTop ?? 0;
    menu.scrollTop = top > menu.clientHeight * 0.8 ? top - menu.clientHeight / 2 : 0;
  };
  const isOpen = () => menu.classList.contains("open");
  const close = () => isOpen() && show(false);
  show(false);
  button.addEventListener("click", () => show(!isOpen()));
  addEventListener("click", ({ target }) => target.closest("a") && close());
  addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key !== "Escape" || defaultPrevented || !isOpen()) return;
    close();
    button.focus();
  });
}

function setUpSearch(box, results) {
  let links = [];
  let chosen = 0;
  let focusedBefore = null;
  const show = (isOpen) => {
    results.hidden = !isOpen;
    box.ariaExpanded = isOpen;
  };
  const choose = (index) => {
    if (links.length === 0) return box.removeAttribute("aria-activedescendant");
    chosen = (index + links.length) % links.length;
    links.forEach((link, at) => { link.ariaSelected = at === chosen; });
    box.setAttribute("aria-activedescendant", links[chosen].id);
    // Only the list may move. scrollIntoView would move the page too.
    const { offsetTop, offsetHeight } = links[chosen];
    const lowest = offsetTop + offsetHeight - results.clientHeight;
    results.scrollTop = chosen === 0 ? 0 : Math.min(Math.max(results.scrollTop, lowest), offsetTop);
  };
  // A page that names its index, and does not load it, gets it when the box is first used.
  let indexScript;
  const fetchIndex = () => {
    const onerror = () => {
      indexScript = undefined;
      results.replaceChildren(element("p", {}, "The search could not be loaded. Check the connection, and type again."));
      show(true);
    };
    const onload = () => document.activeElement === box && search();
    indexScript ??= document.head.appendChild(element("script", { src: page.dataset.searchIndex, onload, onerror }));
  };
  const search = () => {
    if (page.dataset.searchIndex && typeof findEntries === "undefined") return fetchIndex();
    const query = box.value.trim();
    links = query ? findEntries(query).map(resultLink) : [];
    results.replaceChildren(...(links.length > 0 ? links : [element("p", {}, "Nothing matches \\u201c" + query + "\\u201d.")]));
    show(query !== "");
    choose(0);
  };
  const leave = () => {
    box.value = "";
    search();
    box.blur();
    focusedBefore?.focus({ preventScroll: true });
  };
  const actions = {
    ArrowDown: () => choose(chosen + 1),
    ArrowUp: () => choose(chosen - 1),
    Enter: () => links[chosen]?.click(),
    Escape: leave,
    Tab: () => show(false),
  };
  box.addEventListener("input", search);
  box.addEventListener("focus", ({ relatedTarget }) => {
    focusedBefore = relatedTarget;
    search();
  });
  box.addEventListener("keydown", (event) => {
    if (!actions[event.key] || event.isComposing) return;
    if (event.key !== "Tab") event.preventDefault();
    actions[event.key]();
  });
  // A phone's keyboard would stay over a result that lies on this page.
  results.addEventListener("click", () => box.blur());
  addEventListener("click", ({ target }) => target === box || show(false));
  addEventListener("keydown", (event) => {
    const isTyping = event.target.isContentEditable || event.target.matches?.("input, textarea, select");
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus({ preventScroll: true });
    box.select();
  });
  // The reader may have typed while the index was loading.
  if (document.activeElement === box) search();
}

addEventListener("DOMContentLoaded", () => {
  byId("theme-button").addEventListener("click", switchTheme);
  setUpMenu(byId("site-menu"), byId("menu-button"));
  setUpSearch(byId("search-box"), byId("search-results"));
});
`;
