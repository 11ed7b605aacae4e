// The Language Server Protocol on the process's standard streams. The server runs no Myst, so it can use Node's loop.
import type { Message, MessageReader, MessageWriter } from "vscode-languageserver";
import type { EditorLink } from "../editor-link.js";
import { orUndefined } from "../errors.js";
import { keepHeapSmall } from "./optimiser.js";
import loadProtocolLibrary from "./protocol-library.cjs";
import { nodeStream } from "./standard-streams.js";
import { writeAll } from "./transfer.js";

const STANDARD_OUTPUT = 1;
/** How long the work between requests may go on after the input has closed. A large folder takes longer to index. */
const GRACE_MILLISECONDS = 2000;

/** The library never learns that the input has ended, because it would drop the messages that are still waiting. */
function createReader(): MessageReader {
  const { PassThrough } = process.getBuiltinModule("node:stream");
  const input = nodeStream("stdin").pipe(new PassThrough(), { end: false });
  const reader = new (loadProtocolLibrary().StreamMessageReader)(input);
  reader.partialMessageTimeout = 0;
  return reader;
}

/** Each message is written at once, so that none waits behind other work or is lost at the exit. */
function createWriter(): MessageWriter {
  class DirectWriter extends loadProtocolLibrary().AbstractMessageWriter {
    async write(message: Message): Promise<void> {
      const body = JSON.stringify(message);
      const frame = Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
      // An editor that has stopped reading is about to close our input too.
      orUndefined(() => writeAll(STANDARD_OUTPUT, frame));
    }

    end(): void {}
  }
  return new DirectWriter();
}

/**
 * Given the editor's process id, the library would poll it for ever, and so outlive the input. It would also exit at
 * once in a container, where that id means nothing.
 */
function withoutProcessId(message: Message): Message {
  const { method, params } = message as { method?: string; params?: { capabilities?: object } };
  if (method !== "initialize") return message;
  // The library also fails on an editor that leaves out its capabilities.
  return Object.assign(message, { params: { ...params, capabilities: params?.capabilities ?? {}, processId: null } });
}

export function openEditorLink(): EditorLink {
  keepHeapSmall();
  const { createConnection, ResponseError, LSPErrorCodes } = loadProtocolLibrary();
  const connection = createConnection(createReader(), createWriter(), {
    messageStrategy: { handleMessage: (message, next) => next(withoutProcessId(message)) },
  });
  let deadline = Number.POSITIVE_INFINITY;
  nodeStream("stdin").once("end", () => {
    deadline = performance.now() + GRACE_MILLISECONDS;
  });
  return {
    connection,
    closed: new Promise((resolve) => process.once("beforeExit", () => resolve())),
    refusal: (message) => new ResponseError(LSPErrorCodes.RequestFailed, message),
    later: (milliseconds, work) => void setTimeout(() => performance.now() < deadline && work(), milliseconds),
  };
}
