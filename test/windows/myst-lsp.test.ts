// The language server, as an editor on Windows starts it: through the shim, on pipes.
import { describe, expect, test } from "vitest";
import { frame } from "../support/lsp-client.js";
import { canRunWindows, seen, WindowsBox } from "./support/box.js";

const MAIN = 'require "./lib\\\\greet.mt"\r\nputs( hello)\r\nputs(helo)\r\n';

/** As VS Code spells it: the drive is in lower case, and its colon is escaped. */
function uriOf(path: string) {
  const parts = seen(path).replace(/^./, (drive) => drive.toLowerCase());
  return `file:///${parts.split("\\").map(encodeURIComponent).join("/")}`;
}

/** Sends the messages, and ends the input once the output has every one of the `awaited` texts. */
async function converse(box: WindowsBox, messages: object[], awaited: string[]) {
  const output = await box.script(`
    const server = require("child_process").spawn(${JSON.stringify(seen(box.shims, "myst.exe"))}, ["--lsp"]);
    let output = "";
    server.stderr.pipe(process.stderr);
    server.stdin.write(${JSON.stringify(messages.map(frame).join(""))});
    server.stdout.setEncoding("utf8").on("data", (text) => {
      output += text;
      if (${JSON.stringify(awaited)}.every((each) => output.includes(each))) server.stdin.end();
    });
    server.on("close", () => console.log(output));`);
  const [, ...bodies] = output.split(/Content-Length: \d+\r\n\r\n/);
  return bodies.map((body) => JSON.parse(body));
}

describe.skipIf(!canRunWindows)("the language server on Windows", () => {
  test("reports, finds, renames and formats across files", async () => {
    const box = new WindowsBox();
    await box.ok("install latest");
    const main = uriOf(box.write("main.mt", ""));
    const greet = uriOf(box.write("lib/greet.mt", 'def hello\r\n  "é"\r\nend\r\n'));
    const atHello = { textDocument: { uri: main }, position: { line: 1, character: 7 } };
    const messages = [
      { id: 0, method: "initialize", params: { rootUri: uriOf(box.project), capabilities: {} } },
      { method: "textDocument/didOpen", params: { textDocument: { uri: main, version: 1, text: MAIN } } },
      { id: 1, method: "textDocument/definition", params: atHello },
      { id: 2, method: "textDocument/rename", params: { ...atHello, newName: "hi" } },
      { id: 3, method: "textDocument/formatting", params: { textDocument: { uri: main }, options: {} } },
    ];
    // Diagnostics may first be published before the index is ready, and then lack the warning about the name.
    const received = await converse(box, messages, ['"id":1', '"id":2', '"id":3', "`helo`"]);

    const answerTo = (wanted: number) => received.find(({ id }) => id === wanted);
    expect(answerTo(1)).toMatchObject({ result: [{ uri: greet, range: { start: { line: 0, character: 4 } } }] });
    expect(Object.keys(answerTo(2).result.changes).sort()).toEqual([greet, main]);
    expect(answerTo(3).result).not.toEqual([]);
    expect(received.findLast(({ method }) => method === "textDocument/publishDiagnostics").params).toMatchObject({
      uri: main,
      diagnostics: [{ message: expect.stringContaining("helo"), range: { start: { line: 2, character: 5 } } }],
    });
  });
});
