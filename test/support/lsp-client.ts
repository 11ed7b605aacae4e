// Speaks the Language Server Protocol to a real process, with none of the server's own libraries.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { pathToFileURL } from "node:url";

export const uriOf = (path: string) => pathToFileURL(path).href;

export function frame(message: object) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class LspClient {
  readonly child;
  readonly exited: Promise<number>;
  readonly received = [];
  stderr = "";
  private readonly events = new EventEmitter();
  private pending = Buffer.alloc(0);
  private lastId = 0;

  constructor(myst: string, cwd: string, args = ["--lsp"]) {
    this.child = spawn(myst, args, { cwd });
    this.exited = once(this.child, "close").then(([status]) => status);
    this.child.stdout.on("data", (chunk) => this.take(chunk));
    this.child.stderr.on("data", (chunk) => {
      this.stderr += chunk;
    });
  }

  private take(chunk: Buffer) {
    this.pending = Buffer.concat([this.pending, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.pending.toString("latin1", 0, 40));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (this.pending.length < end) return;
      this.received.push(JSON.parse(this.pending.toString("utf8", header[0].length, end)));
      this.pending = this.pending.subarray(end);
      this.events.emit("message");
    }
  }

  /** Waits for a message that passes the test, and takes it out of `received`. */
  async next(isWanted: (message) => boolean) {
    for (;;) {
      const index = this.received.findIndex(isWanted);
      if (index >= 0) return this.received.splice(index, 1)[0];
      const arrived = await Promise.race([once(this.events, "message"), this.exited.then(() => undefined)]);
      if (!arrived) throw new Error(`The server has ended. ${this.stderr}`);
    }
  }

  notify(method: string, params?: object) {
    this.child.stdin.write(frame({ method, params }));
  }

  /** Gives the whole response, which has a `result` or an `error`. */
  send(method: string, params?: object) {
    const id = ++this.lastId;
    this.child.stdin.write(frame({ id, method, params }));
    return this.next((message) => message.id === id && !message.method);
  }

  async request(method: string, params?: object) {
    const { result, error } = await this.send(method, params);
    if (error) throw new Error(error.message);
    return result;
  }

  async initialize(root: string | undefined, capabilities = {}) {
    const result = await this.request("initialize", {
      processId: process.pid,
      rootUri: root ? uriOf(root) : null,
      capabilities,
    });
    this.notify("initialized", {});
    return result;
  }

  open(uri: string, text: string) {
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "myst", version: 1, text } });
  }

  /** Waits until diagnostics are published for a document that pass the test. */
  async diagnostics(uri: string, areWanted: (diagnostics) => boolean) {
    const { params } = await this.next(
      ({ method, params }) =>
        method === "textDocument/publishDiagnostics" && params.uri === uri && areWanted(params.diagnostics),
    );
    return params.diagnostics;
  }

  close() {
    this.child.stdin.end();
    return this.exited;
  }
}
