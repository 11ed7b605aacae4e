// The site's style sheet. It names system fonts only, so a page loads nothing from elsewhere.
const LIGHT = `color-scheme: light;
  --page: #fff; --panel: #f7f7fb; --line: #e3e3ee; --text: #22222e; --faint: #636379;
  --accent: #5b3fd1; --wash: #efebff; --module: #0b7570; --protocol: #a34d00;
  --keyword: #a8278a; --string: #1c7435; --value: #a34d00; --constant: #0f62b0; --ivar: #b32d3a;`;

const DARK = `color-scheme: dark;
  --page: #15151d; --panel: #1d1d28; --line: #303042; --text: #e2e2ee; --faint: #9d9db5;
  --accent: #b3a1ff; --wash: #2b2649; --module: #5fd0c5; --protocol: #f2b46e;
  --keyword: #f095d5; --string: #93d89c; --value: #f2b46e; --constant: #83bdfb; --ivar: #ff9a9f;`;

const BASE = `
* { box-sizing: border-box; }
html { --bar: 3.5rem; --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
  scroll-padding-top: 4.5rem; -webkit-text-size-adjust: 100%; }
body { margin: 0; padding-top: var(--bar); background: var(--page); color: var(--text); font: 1rem/1.6 system-ui, "Segoe UI", Roboto, sans-serif; }
a { color: var(--accent); text-decoration: none; }
a:hover, .prose a, .listing dd a { text-decoration: underline; text-underline-offset: .2em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
code, pre, kbd { font-family: var(--mono); font-variant-ligatures: none; tab-size: 2; }
h1 { margin: 0 0 1rem; font-size: 2.25rem; line-height: 1.15; letter-spacing: -.02em; }
h1 a, h1 small { color: var(--faint); font-weight: 400; }
h1 small { font-size: .55em; letter-spacing: 0; }
h2 { margin: 3rem 0 1.25rem; font-size: 1.35rem; letter-spacing: -.01em; }
h3 { margin: 1.5rem 0 .6rem; font-size: 1rem; }
.skip { position: fixed; top: -4rem; left: 0; z-index: 3; padding: .75rem 1rem; background: var(--page); }
.skip:focus { top: 0; }
.type { --kind: var(--accent); --letter: "T"; }
.module { --kind: var(--module); --letter: "M"; }
.protocol { --kind: var(--protocol); --letter: "P"; }
.heading { --kind: var(--faint); --letter: "*"; }`;

// A sticky bar would lie in the scroll padding, and the browser would move the page to reveal whatever has the focus.
const BAR = `
.bar { position: fixed; inset: 0 0 auto; z-index: 2; display: flex; align-items: center; gap: .5rem; height: var(--bar);
  padding: 0 1rem 0 1.5rem; border-bottom: 1px solid var(--line); background: var(--page); }
.brand { display: flex; align-items: center; gap: .6rem; min-width: 0; margin-right: auto; color: inherit; white-space: nowrap; }
.brand:hover { text-decoration: none; }
.brand strong { overflow: hidden; text-overflow: ellipsis; }
.brand img { max-width: 6rem; max-height: 1.75rem; }
.brand small { padding: 0 .55rem; border-radius: 1rem; background: var(--wash); color: var(--accent); font-weight: 600; }
.bar button { display: grid; flex: none; place-items: center; width: 2.5rem; height: 2.5rem; padding: 0; border: 0;
  border-radius: .5rem; background: none; color: var(--faint); cursor: pointer; }
.bar button:hover { background: var(--wash); color: var(--accent); }
.bar svg { width: 1.25rem; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round; }
#menu-button { display: none; }
.search { position: relative; flex: 0 1 22rem; }
.search input { width: 100%; height: 2.25rem; padding: 0 .75rem; border: 1px solid var(--line); border-radius: .5rem;
  background: var(--panel); color: inherit; font: inherit; appearance: none; }
.search input::placeholder { color: var(--faint); }
.search kbd { position: absolute; top: .45rem; right: .5rem; padding: 0 .4rem; border: 1px solid var(--line);
  border-radius: .3rem; color: var(--faint); font-size: .75rem; pointer-events: none; }
.search input:is(:focus, :not(:placeholder-shown)) + kbd { display: none; }
#search-results { position: absolute; top: 2.75rem; right: 0; width: 34rem; max-height: 70vh; overflow-y: auto; padding: .4rem;
  overscroll-behavior: contain; border: 1px solid var(--line); border-radius: .75rem; background: var(--page); box-shadow: 0 1rem 3rem #0003; }
#search-results :is(a, p) { display: block; margin: 0; padding: .45rem .7rem; border-radius: .45rem; color: var(--faint);
  font-size: .875rem; text-decoration: none; overflow-wrap: anywhere; }
#search-results a:is(:hover, [aria-selected=true]) { background: var(--wash); }
#search-results b { color: var(--accent); }
#search-results small { margin-left: .75rem; }
#search-results span { display: block; }`;

const COLUMNS = `
.columns { display: flex; align-items: flex-start; }
main { flex: 1; min-width: 0; max-width: 54rem; margin: 0 auto; padding: 2.5rem 3rem 6rem; overflow-wrap: anywhere; }
main:has(.source) { max-width: 72rem; }
nav { position: sticky; top: var(--bar); flex: none; height: calc(100dvh - var(--bar)); overflow-y: auto; padding: 1.25rem .9rem;
  font-size: .875rem; scrollbar-width: thin; }
nav a { display: block; overflow: hidden; color: inherit; text-overflow: ellipsis; white-space: nowrap; }
#site-menu { width: 16rem; border-right: 1px solid var(--line); background: var(--panel); }
#site-menu ul { margin: 0; padding: 0; list-style: none; }
#site-menu ul ul { margin-left: 1.1rem; padding-left: .4rem; border-left: 1px solid var(--line); }
#site-menu a { padding: .2rem .6rem; border-radius: .4rem; text-decoration: none; }
#site-menu .overview { margin-bottom: .5rem; font-weight: 600; }
#site-menu a:is(:hover, [aria-current]) { background: var(--wash); color: var(--accent); }
#site-menu [aria-current] { font-weight: 600; }
#site-menu li a::before, .listing dt::before { content: var(--letter); display: inline-block; width: 1.05rem; margin-right: .55rem;
  border-radius: .25rem; background: color-mix(in srgb, var(--kind) 14%, transparent); color: var(--kind);
  font: 700 .625rem/1.05rem var(--mono); text-align: center; vertical-align: .15em; }
.outline { width: 14rem; padding-top: 1.75rem; }
.outline a { padding: .1rem .75rem; border-left: 1px solid var(--line); color: var(--faint); font: .8125rem/1.6 var(--mono); }
.outline a:hover { border-color: var(--accent); color: var(--accent); text-decoration: none; }
.outline p { margin: 0; color: var(--faint); font-size: .75rem; }
.outline .title { margin: .9rem 0 .35rem; padding: 0; border: 0; color: inherit; font: inherit; font-weight: 600; }`;

const CONTENT = `
.kind { margin: 0 0 .25rem; color: var(--kind, var(--faint)); font-size: .75rem; font-weight: 700; letter-spacing: .1em; text-transform: uppercase; }
.prose :is(p, ul, ol, pre, table, blockquote) { margin: .7rem 0; }
.prose :not(pre) > code, .listing code { padding: .1em .3em; border-radius: .3em; background: var(--panel); font-size: .875em; }
.prose blockquote { padding-left: 1rem; border-left: 3px solid var(--line); color: var(--faint); }
.prose table { display: block; overflow-x: auto; border-collapse: collapse; overflow-wrap: normal; }
.prose :is(th, td) { padding: .35rem .75rem; border-bottom: 1px solid var(--line); text-align: left; }
pre { padding: .7rem 1rem; border-radius: .5rem; background: var(--panel); font-size: .8125rem; white-space: pre-wrap; }
pre code > span { --hang: calc(min(var(--indent, 0), 12) * 1ch + 2ch + var(--gutter, 0ch)); display: block; padding-left: var(--hang);
  text-indent: calc(-1 * var(--hang)); }
.lines .comment { display: inline-block; text-indent: 0; }
.origin, .needs { margin: 1.25rem 0 0; color: var(--faint); font-size: .8125rem; }
.needs { margin-top: .5rem; padding-left: 1.1rem; }
.relations { display: grid; grid-template-columns: max-content 1fr; gap: .3rem 1.5rem; margin: 1.5rem 0; padding: .9rem 1.1rem;
  border: 1px solid var(--line); border-radius: .6rem; font-size: .875rem; }
.relations dt { color: var(--faint); }
dd { margin: 0; }
.listing { display: grid; grid-template-columns: fit-content(45%) 1fr; margin: 0; font-size: .9375rem; }
.listing > * { padding: .45rem 0; border-top: 1px solid var(--line); }
.listing dt { padding-right: 2rem; font-weight: 600; }
.listing dd { color: var(--faint); }
.member { padding: 1rem 0; border-top: 1px solid var(--line); }
.member:target { margin: 0 -1rem; padding: 1rem; box-shadow: inset 3px 0 var(--accent); }
.member:target .signature .defined { color: var(--accent); }
.member .prose { padding-left: 1.1rem; }
.member .prose > :first-child { margin-top: .4rem; }
.described + .described { margin-top: .8rem; padding-top: .8rem; border-top: 1px dashed var(--line); }
.signature { display: flex; align-items: baseline; justify-content: space-between; gap: 1rem; }
.signature code { min-width: 0; font-size: .9375rem; white-space: pre-wrap; }
.to-source { flex: none; max-width: 40%; padding: .15rem 0; color: var(--faint); font-size: .8125rem; text-align: right; }
.jump summary { padding: .4rem 0; color: var(--accent); font-weight: 600; cursor: pointer; }
.jump .legend { color: var(--faint); font-weight: 400; }
.jump p { margin: .75rem 0 .4rem; font-size: .875rem; font-weight: 600; }
.chips { display: flex; flex-wrap: wrap; gap: .4rem; margin: 0; padding: 0; list-style: none; }
.chips a { display: block; padding: .15rem .55rem; border: 1px solid var(--line); border-radius: .4rem; font: .8125rem/1.6 var(--mono); }
:is(.outline, .chips) .inherited { font-style: italic; }
.chips a:hover { background: var(--wash); text-decoration: none; }
.source { --gutter: 7ch; padding: .75rem 0; border: 1px solid var(--line); }
.source code > span { padding-right: 1rem; scroll-margin-top: 25vh; }
.source code > span:target { background: var(--wash); box-shadow: inset 3px 0 var(--accent); }
.source a { display: inline-block; width: var(--gutter); padding-right: 1.5ch; color: var(--faint); text-align: right;
  text-indent: 0; white-space: nowrap; user-select: none; }
.source a::before { content: attr(aria-label); }
.keyword { color: var(--keyword); }
.string { color: var(--string); }
.value { color: var(--value); }
.constant { color: var(--constant); }
.ivar { color: var(--ivar); }
.comment { color: var(--faint); }
.defined { color: var(--text); font-weight: 700; }`;

const SMALL_SCREENS = `
@media (width > 72rem) { .jump { display: none; } }
@media (max-width: 72rem) { .outline { display: none; } }
@media (max-width: 48rem) {
  h1 { font-size: 1.75rem; }
  main { padding: 1.5rem 1rem 4rem; }
  .bar { gap: .25rem; padding: 0 .35rem; }
  .brand small, .search kbd, #site-menu:not(.open) { display: none; }
  .search { position: static; flex: 1 0 7rem; margin-left: .5rem; }
  #search-results { top: var(--bar); right: .5rem; left: .5rem; width: auto; }
  #menu-button { display: grid; }
  #site-menu { position: fixed; z-index: 1; width: 100%; font-size: 1rem; overscroll-behavior: contain; }
  #site-menu.open + main { visibility: hidden; }
  .member .prose, .needs { padding-left: 0; }
  .relations { grid-template-columns: fit-content(35%) 1fr; column-gap: 1rem; }
  .source { --gutter: 5.5ch; margin: 0 -1rem; border-width: 1px 0; border-radius: 0; }
  .listing { display: block; }
  .listing dt { padding-bottom: 0; }
  .listing dd { padding: 0 0 .45rem 1.6rem; border: 0; }
}
@media print { body { padding: 0; } .bar, nav, .to-source { display: none; } }`;

// A finger needs 44 by 44 pixels. Only links within a sentence or a line of code stay smaller.
const TOUCH = `
@media (max-width: 48rem), (pointer: coarse) {
  html { --target: 2.75rem; }
  .bar button { width: var(--target); height: var(--target); }
  .search input, .brand { min-width: var(--target); height: var(--target); }
  #site-menu a, .outline :is(a, .title), .jump summary, #search-results a { min-height: var(--target); padding-block: .6rem; }
  .to-source, .chips a, :is(.listing dt, .relations, .origin, h3) > a, .relations dd > a { display: inline-flex; align-items: center;
    min-width: var(--target); min-height: var(--target); }
  .chips a { display: flex; justify-content: center; }
  .to-source { justify-content: flex-end; }
  .relations { align-items: baseline; row-gap: 0; padding-block: .3rem; }
  .listing dt { padding-block: 0; }
  .member, .member:target { padding-top: .4rem; }
  .relations dd > code { display: block; padding-block: .5rem; }
}`;

export const styleSheet = (): string => `:root { ${LIGHT} }
:root[data-theme=dark] { ${DARK} }
@media (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${DARK} } }
${BASE}${BAR}${COLUMNS}${CONTENT}${SMALL_SCREENS}${TOUCH}
`;
