// `myst --lsp` on Windows, where editors spell the URI of one file in several ways.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { frame } from "../support/lsp-client.js";
import { hasWine } from "../support/wine.js";
import { project } from "./support/myst.js";

test.skipIf(!hasWine)("a file is one document, however its drive is spelled, and keeps the editor's URI", async () => {
  const { folder, myst } = project({ "main.mt": "", "lib/a.mt": "def helper; end\r\n", "lib/b.mt": "" });
  const on = (drive, name = "") => `file:///${drive}${pathToFileURL(folder).pathname}/${name}`;
  const open = (uri, text) =>
    frame({ method: "textDocument/didOpen", params: { textDocument: { uri, languageId: "myst", version: 1, text } } });
  const at = { textDocument: { uri: on("z%3A", "main.mt") }, position: { line: 1, character: 0 } };
  const stdin =
    frame({ id: 1, method: "initialize", params: { rootUri: on("z:"), capabilities: {} } }) +
    open(on("Z:", "main.mt"), 'require ".\\\\lib\\\\b.mt"\r\nhelper\r\n') +
    open(on("z%3A", "lib/b.mt"), 'require "./a.mt"\r\nhelper\r\n') +
    frame({ id: 2, method: "textDocument/rename", params: { ...at, newName: "aide" } });

  const { status, stdout, stderr } = await myst(["--lsp"], { stdin });

  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [, ...messages] = stdout.split(/Content-Length: \d+\r\n\r\n/);
  const { result } = messages.map((text) => JSON.parse(text)).find(({ id }) => id === 2);
  expect(Object.keys(result.changes).sort()).toEqual([
    on("Z:", "main.mt"),
    on("z%3A", "lib/a.mt"),
    on("z%3A", "lib/b.mt"),
  ]);
});
