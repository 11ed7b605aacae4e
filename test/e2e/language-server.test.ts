// An installed `myst --lsp`, over real pipes.
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { frame, LspClient, uriOf } from "../support/lsp-client.js";
import { sharedBuild } from "../support/packed.js";

function start(files = {}, release = LATEST_VERSION) {
  const folder = temporaryFolder("myst-lsp-");
  writeFiles(folder, files);
  const client = new LspClient(join(sharedBuild(release), "bin/myst"), folder, ["--lsp", "--stdio"]);
  onTestFinished(async () => {
    await client.close();
    rmSync(folder, { recursive: true });
  });
  return { client, folder, uri: uriOf(join(folder, "main.mt")) };
}

const at = (uri, line, character) => ({ textDocument: { uri }, position: { line, character } });
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const some = (diagnostics) => diagnostics.length > 0;
const none = (diagnostics) => diagnostics.length === 0;

test("unsaved text with CRLF and a BOM is checked at UTF-16 positions, as it is edited", async () => {
  const { client, folder, uri } = start({ "main.mt": "1\n" });
  await client.initialize(folder);
  client.open(uri, '\uFEFFputs("🙂", JSON.prase("1"))\r\nputs(totl)\r\n');
  const diagnostics = await client.diagnostics(uri, (found) => found.length === 2);
  expect(diagnostics.map((found) => found.range)).toEqual([range(0, 17, 22), range(1, 5, 9)]);
  expect(diagnostics[0]).toMatchObject({
    severity: 2,
    code: expect.any(String),
    message: expect.stringContaining("parse"),
  });

  const context = { diagnostics: [diagnostics[0]] };
  const [fix] = await client.request("textDocument/codeAction", {
    textDocument: { uri },
    range: range(0, 18, 18),
    context,
  });
  expect(fix.edit.changes).toEqual({ [uri]: [{ range: range(0, 17, 22), newText: "parse" }] });

  const contentChanges = [
    { range: range(0, 17, 22), text: "parse" },
    { range: range(1, 5, 9), text: "1" },
  ];
  client.received.length = 0;
  client.notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges });
  await client.diagnostics(uri, none);
});

test("names lead into other files and the library, and follow changes on the disk", async () => {
  const { client, folder, uri } = start({ "myst.json": '{"name": "app"}', "lib/a b.mt": "\ndef helper; end\n" });
  await client.initialize(folder);
  client.open(uri, 'helper\n"a".upcase\nlater\n');
  await client.diagnostics(uri, (found) => found.length === 1);
  expect(await client.request("textDocument/definition", at(uri, 0, 2))).toEqual([
    { uri: uriOf(join(folder, "lib/a b.mt")), range: range(1, 4, 10) },
  ]);
  const [native] = await client.request("textDocument/definition", at(uri, 1, 6));
  expect(fileURLToPath(native.uri)).toContain(join(sharedBuild(LATEST_VERSION), "stdlib"));
  expect(await client.request("workspace/symbol", { query: "hlp" })).toMatchObject([{ name: "helper" }]);

  client.received.length = 0;
  writeFiles(folder, { "new.mt": "def later; end\n" });
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(join(folder, "new.mt")), type: 1 }] });
  await client.diagnostics(uri, none);

  // Not every editor tells of changes, and a rename must not miss a file.
  writeFiles(folder, { "untold.mt": "helper\n" });
  const { changes } = await client.request("textDocument/rename", { ...at(uri, 0, 0), newName: "aide" });
  expect(Object.keys(changes).sort()).toEqual(
    ["lib/a b.mt", "main.mt", "untold.mt"].map((name) => uriOf(join(folder, name))),
  );
});

test("a dependency is offered, entered and checked, but never edited", async () => {
  const { client, folder, uri } = start({
    "myst.json": '{"name": "app", "dependencies": {"shapes": {"path": "vendor/shapes"}}}',
    "vendor/shapes/myst.json": '{"name": "shapes", "main": "shapes.mt"}',
    "vendor/shapes/shapes.mt": "defmodule Shapes\n  def area(side); end\nend\ndef hidden; end\n",
    "lib/help.mt": "",
  });
  const labelsAt = async (line, character) =>
    (await client.request("textDocument/completion", at(uri, line, character))).items.map(({ label }) => label);
  await client.initialize(folder);
  client.open(uri, 'require "shapes"\nShapes.area(1, 2)\nrequire "./lib/help.mt"\nrequire "stdlib/spec.mt"\n');
  expect(await client.request("textDocument/definition", at(uri, 1, 8))).toEqual([
    { uri: uriOf(join(folder, "vendor/shapes/shapes.mt")), range: range(1, 6, 10) },
  ]);
  expect(await client.diagnostics(uri, some)).toMatchObject([{ code: "impossible-call" }]);
  expect(await labelsAt(0, 9)).toEqual(expect.arrayContaining(["shapes", "./lib/", "stdlib/"]));
  expect(await labelsAt(4, 0)).toContain("Shapes");
  expect(await labelsAt(4, 0)).not.toContain("hidden");
  expect(await labelsAt(2, 15)).toEqual(["help.mt"]);
  expect(await labelsAt(3, 16)).toContain("spec.mt");
  const { error } = await client.send("textDocument/rename", { ...at(uri, 1, 8), newName: "size_of" });
  expect(error.message).toContain("not part of this project");
  const contentChanges = [{ range: range(4, 0, 0), text: "hidden\n" }];
  client.notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges });
  expect((await client.diagnostics(uri, (found) => found.length === 2))[1].message).toContain("private");
});

test("an edit of one open file checks the others again, and closing it goes back to the disk", async () => {
  const { client, folder, uri } = start({ "lib.mt": "def helper; end\n" });
  const other = uriOf(join(folder, "lib.mt"));
  await client.initialize(folder);
  client.open(uri, 'require "./lib.mt"\nhelper\n');
  client.open(other, "def helper; end\n");
  client.notify("textDocument/didChange", { textDocument: { uri: other, version: 2 }, contentChanges: [{ text: "" }] });
  expect(await client.diagnostics(uri, some)).toMatchObject([{ code: "undefined-name" }]);
  client.received.length = 0;
  client.notify("textDocument/didClose", { textDocument: { uri: other } });
  await client.diagnostics(uri, none);
});

test("a file that was never saved can be required for as long as it is open", async () => {
  const { client, folder, uri } = start();
  const other = uriOf(join(folder, "new.mt"));
  await client.initialize(folder);
  client.open(uri, 'require "./new.mt"\nfresh(1)\n');
  const untilCodes = (codes) => client.diagnostics(uri, (found) => found.map(({ code }) => code).join(" ") === codes);
  await untilCodes("missing-file undefined-name");
  client.open(other, "def fresh; end\n");
  expect(await untilCodes("impossible-call")).toMatchObject([{ range: range(1, 0, 5) }]);
  client.received.length = 0;
  client.notify("textDocument/didClose", { textDocument: { uri: other } });
  await untilCodes("missing-file undefined-name");
});

test("opening a document with unsaved text checks the others again, and a half-typed line keeps their warnings", async () => {
  const { client, folder, uri } = start({ "lib.mt": "def helper; end\n" });
  await client.initialize(folder);
  client.open(uri, "helper\nnope\n");
  await client.diagnostics(uri, (found) => found.length === 1);
  client.open(uriOf(join(folder, "lib.mt")), "");
  await client.diagnostics(uri, (found) => found.length === 2);
  const contentChanges = [{ range: range(2, 0, 0), text: "ARGV." }];
  client.notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges });
  const diagnostics = await client.diagnostics(uri, (found) => found.some(({ severity }) => severity === 1));
  expect(diagnostics.map(({ code }) => code)).toEqual(["parse-error", "undefined-name", "undefined-name"]);
});

test("a plain editor gets plain answers", async () => {
  const { client, folder, uri } = start();
  await client.initialize(folder, {
    textDocument: {
      hover: { contentFormat: ["plaintext"] },
      documentSymbol: { hierarchicalDocumentSymbolSupport: false },
    },
  });
  client.open(uri, "defmodule A\n  def f(a, b); end\nend\nA.f(1, 2)\nA.g\n");
  const textDocument = { uri };
  expect((await client.request("textDocument/hover", at(uri, 3, 2))).contents).toEqual({
    kind: "plaintext",
    value: "# A.f\ndef f(a, b)\n",
  });
  const { signatures } = await client.request("textDocument/signatureHelp", at(uri, 3, 4));
  expect(signatures[0].parameters).toEqual([{ label: "a" }, { label: "b" }]);
  expect(await client.request("textDocument/documentSymbol", { textDocument })).toMatchObject([
    { name: "A", location: { uri } },
    { name: "f", containerName: "A" },
  ]);
  const context = { diagnostics: [], only: ["source.organizeImports"] };
  expect(await client.request("textDocument/codeAction", { textDocument, range: range(4, 0, 3), context })).toEqual([]);
});

test("messages that leave things out do no harm", async () => {
  const { client, folder, uri } = start({ "main.mt": "def helper; end\n" });
  await client.request("initialize", { rootUri: uriOf(folder), workspaceFolders: [] });
  expect(await client.request("workspace/symbol", {})).toMatchObject([{ name: "helper" }]);
  client.notify("textDocument/didOpen", { textDocument: { uri } });
  expect(await client.request("textDocument/documentSymbol", { textDocument: { uri } })).toHaveLength(1);
});

test("a rename edits a file once, though a link leads to it too", async () => {
  const { client, folder, uri } = start({ "lib.mt": "def helper; end\n", "use.mt": 'require "./lib.mt"\nhelper\n' });
  symlinkSync("use.mt", join(folder, "alias.mt"));
  await client.initialize(folder);
  client.open(uri, 'require "./lib.mt"\nhelper\n');
  const { changes } = await client.request("textDocument/rename", { ...at(uri, 1, 0), newName: "aide" });
  expect(Object.keys(changes)).toHaveLength(3);
});

test("files that are broken, binary or nested too deeply do not stop the index", async () => {
  const { client, folder, uri } = start({
    "myst.json": "{",
    "binary.mt": Uint8Array.of(0xff, 0xfe, 0, 1),
    "deep.mt": "[".repeat(200_000),
    "folder.mt/inner.mt": "def helper; end\n",
  });
  await client.initialize(folder);
  client.open(uri, "helper\nnope\n");
  expect(await client.diagnostics(uri, some)).toMatchObject([{ range: range(1, 0, 4) }]);
});

test("an example is typed a character at a time, and no completion or hover fails", async () => {
  const text = readFileSync(join(import.meta.dirname, "../../examples/timesheet/lib/shift.mt"), "utf8");
  const { client, folder, uri } = start();
  await client.initialize(folder);
  client.open(uri, "");
  let [line, character, version, hovers] = [0, 0, 1, 0];
  for (const typed of text) {
    const contentChanges = [{ range: range(line, character, character), text: typed }];
    client.notify("textDocument/didChange", { textDocument: { uri, version: ++version }, contentChanges });
    [line, character] = typed === "\n" ? [line + 1, 0] : [line, character + typed.length];
    const { items } = await client.request("textDocument/completion", at(uri, line, character));
    if (items.length > 0) expect(items[0].textEdit.range.end).toEqual({ line, character });
    if (await client.request("textDocument/hover", at(uri, line, character))) hovers++;
  }
  expect(hovers).toBeGreaterThan(20);
  expect(client.received.filter(({ method }) => method === "window/logMessage")).toEqual([]);
});

test("the oldest release serves a document that has no file, at its own level", async () => {
  const { client } = start({}, "0.1.0");
  await client.initialize(undefined);
  client.open("untitled:Untitled-1", "x = [1,]\n");
  expect(await client.diagnostics("untitled:Untitled-1", some)).toMatchObject([
    { severity: 1, message: expect.stringContaining("0.7.0") },
  ]);
  client.notify("textDocument/didClose", { textDocument: { uri: "untitled:Untitled-1" } });
  await client.diagnostics("untitled:Untitled-1", none);
});

test("a request that fails does not end the server, and `exit` after `shutdown` gives 0", async () => {
  const { client, folder, uri } = start({ "latin1.mt": Uint8Array.of(0xe9) });
  await client.initialize(folder);
  client.open(uri, "size = 1\nputs(size)\n");
  client.child.stdin.write("Content-Length: 3\r\n\r\n{{{");
  expect((await client.send("textDocument/hover", {})).error).toBeDefined();
  expect((await client.send("no/such")).error).toMatchObject({ code: -32601 });
  expect((await client.send("textDocument/rename", { ...at(uri, 0, 0), newName: "end" })).error.message).toContain(
    "keyword",
  );
  expect(await client.request("textDocument/hover", at(uriOf(join(folder, "none.mt")), 0, 0))).toBeNull();
  expect(await client.request("textDocument/documentHighlight", at(uri, 0, 0))).toHaveLength(2);
  await client.request("shutdown");
  client.notify("exit");
  expect(await client.exited).toBe(0);
  expect(client.stderr).toBe("");
});

test("when its input closes, even within a message, it answers what came before and exits", async () => {
  const { client, uri } = start();
  const textDocument = { uri, languageId: "myst", version: 1, text: "x=[1,2]" };
  client.child.stdin.write(
    frame({ id: 1, method: "initialize", params: { processId: process.pid, capabilities: {} } }) +
      frame({ method: "textDocument/didOpen", params: { textDocument } }) +
      frame({ id: 2, method: "textDocument/formatting", params: { textDocument, options: {} } }) +
      "Content-Length: 99\r\n\r\n{",
  );
  expect(await client.close()).toBe(0);
  expect(client.received.find(({ id }) => id === 2).result).toHaveLength(1);
});
