// The language server's latencies on a generated project, as ratios to a bare Node, and its memory over many edits.
// Usage: node bench/language-server.mjs --myst "$(mtenv which)" [--files 50] [--edits 1000] [--rounds 5]
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { createProtocolConnection } from "vscode-languageserver/node";
import { measure } from "./measure.mjs";
import { accountType } from "./sample-code.mjs";

const MOST_START_RATIO = 10;
const MOST_REQUEST_RATIO = 2;
const MOST_MEGABYTES = 300;
const MOST_GROWTH = 1.2;
/** A unit has 25 lines, so a file has 1,000. */
const UNITS_PER_FILE = 40;

const text = (fallback) => ({ type: "string", default: fallback });
const { myst, ...counts } = parseArgs({
  options: { myst: { type: "string" }, files: text("50"), edits: text("1000"), rounds: text("5") },
}).values;
if (myst === undefined) {
  console.error("Usage: node bench/language-server.mjs --myst MYST [--files 50] [--edits 1000] [--rounds 5]");
  process.exit(2);
}
const [files, edits, rounds] = [counts.files, counts.edits, counts.rounds].map(Number);

const unit = (n) => `${accountType(n, `report${n}`)}
def settle${n}([]); 0; end
def settle${n}([first, *rest])
  account = %Account${n}{"a", first}
  account.report${n}(rest).size + settle${Math.max(0, n - UNITS_PER_FILE)}(rest)
rescue error : String
  error.size
end

settle${n}([])
`;

const fileText = (index) => Array.from({ length: UNITS_PER_FILE }, (_, n) => unit(index * UNITS_PER_FILE + n)).join("");

const folder = realpathSync(mkdtempSync(join(tmpdir(), "myst-bench-")));
process.on("exit", () => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "myst.json"), '{"name": "bench"}');
for (let index = 0; index < files; index++) {
  writeFileSync(
    join(folder, `part${index}.mt`),
    (index > 0 ? `require "./part${index - 1}.mt"\n` : "") + fileText(index),
  );
}

const uri = pathToFileURL(join(folder, `part${files - 1}.mt`)).href;
// The first line has a fault that the file alone proves, and the second one that needs the index. The third leads
// to every other file.
const opened = `IO.puts("#{1}")\nsettel0([])\nrequire "./part${files - 2}.mt"\n${fileText(files - 1)}`;
const MISSPELLED_LINE = 1;
/** In the first `settle`, after `account = …`. */
const EDITED_LINE = 22;

async function startServer() {
  const startedAt = performance.now();
  const child = spawn(myst, ["--lsp"], { cwd: folder, env: { PATH: process.env.PATH, HOME: process.env.HOME } });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  let waiting = [];
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    for (const { isWanted, resolve } of waiting) if (isWanted(params)) resolve(performance.now());
    waiting = waiting.filter(({ isWanted }) => !isWanted(params));
  });
  const published = (isWanted) => new Promise((resolve) => waiting.push({ isWanted, resolve }));
  connection.listen();
  await connection.sendRequest("initialize", { rootUri: pathToFileURL(folder).href, capabilities: {} });
  connection.sendNotification("initialized", {});
  const first = published(({ diagnostics }) => diagnostics.length > 0);
  const indexed = published(({ diagnostics }) => diagnostics.some(({ range }) => range.start.line === MISSPELLED_LINE));
  connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "myst", version: 0, text: opened },
  });
  return { child, connection, published, first: (await first) - startedAt, indexed: (await indexed) - startedAt };
}

const megabytesOf = ({ pid }) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;

/** The edited line takes these texts by turns. Only the last parses, and so has its names checked. */
const TYPED = [
  { text: "  puts(account.)", diagnostics: "half typed", completion: "known type" },
  { text: "  puts(rest.)", diagnostics: "half typed", completion: "any type" },
  { text: "  puts(settle)", diagnostics: "with names", completion: "bare name" },
];

/** Each edit is followed by its diagnostics, a completion and a hover. */
async function edit({ child, connection, published }) {
  const times = {};
  const memory = [];
  const note = (name, milliseconds) => {
    times[name] ??= [];
    times[name].push(milliseconds);
  };
  const timed = async (name, method, line, character) => {
    const start = performance.now();
    const result = await connection.sendRequest(method, { textDocument: { uri }, position: { line, character } });
    if (!result || result.items?.length === 0) throw new Error(`${name} gave nothing`);
    note(name, performance.now() - start);
  };
  for (let version = 1; version <= edits; version++) {
    const { text, diagnostics, completion } = TYPED[version % TYPED.length];
    const at = (line) => ({ line, character: 0 });
    const range = { start: at(EDITED_LINE), end: at(version === 1 ? EDITED_LINE : EDITED_LINE + 1) };
    const start = performance.now();
    const done = published((params) => params.version === version);
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text: `${text}\n` }],
    });
    note(`diagnostics, ${diagnostics}`, (await done) - start);
    await timed(`completion, ${completion}`, "textDocument/completion", EDITED_LINE, text.length - 1);
    await timed("hover", "textDocument/hover", EDITED_LINE + 1, 12);
    if (version % Math.ceil(edits / 40) === 0) memory.push(megabytesOf(child));
  }
  return { times, memory };
}

const bareTimes = [];
const starts = [];
let edited;
for (let round = 1; round <= rounds; round++) {
  for (let run = 0; run < 4; run++)
    bareTimes.push(measure([process.execPath, "-e", ""], { expected: "" }).seconds * 1000);
  const server = await startServer();
  starts.push(server);
  if (round === rounds) edited = await edit(server);
  server.child.stdin.end();
}

const bare = Math.min(...bareTimes);
let isMet = true;
function report(name, milliseconds, limit = Number.POSITIVE_INFINITY) {
  isMet &&= milliseconds / bare <= limit;
  console.log(`${name}: ${milliseconds.toFixed(1)} ms, ${(milliseconds / bare).toFixed(2)} times a bare Node`);
}
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

console.log(`${files * 1000} lines. A bare Node: ${bare.toFixed(1)} ms`);
report("from the start to the first diagnostics", Math.min(...starts.map(({ first }) => first)), MOST_START_RATIO);
report("from the start to the warnings about names", Math.min(...starts.map(({ indexed }) => indexed)));
for (const [name, values] of Object.entries(edited.times).sort()) {
  report(`${name}, median`, percentile(values, 0.5));
  report(`${name}, 95th percentile`, percentile(values, 0.95), MOST_REQUEST_RATIO);
}
// The first half is left out of the growth, since V8 is still sizing its heap then.
const quarter = Math.floor(edited.memory.length / 4);
const third = Math.max(...edited.memory.slice(-2 * quarter, -quarter));
const last = Math.max(...edited.memory.slice(-quarter));
const peak = Math.max(...edited.memory);
console.log(
  `memory over ${edits} edits: ${edited.memory[0].toFixed(0)} MB at first, and at most ${peak.toFixed(0)} MB`,
);
console.log(`the last quarter of the edits took ${(last / third).toFixed(2)} times the memory of the third`);
process.exitCode = isMet && peak <= MOST_MEGABYTES && last / third <= MOST_GROWTH ? 0 : 1;
