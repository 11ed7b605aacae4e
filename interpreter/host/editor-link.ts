import type { Connection, ResponseError } from "vscode-languageserver";

/** The way to an editor that speaks the Language Server Protocol. Unlike the rest of a Host, it is driven by events. */
export interface EditorLink {
  readonly connection: Connection;
  /** Settles when the input has closed, and all that came before has been answered. */
  readonly closed: Promise<void>;
  /** Makes the answer to a request that is understood, but will not be carried out. */
  refusal(message: string): ResponseError;
  /** Runs `work` after the messages that are waiting, and no sooner than in that many milliseconds. Soon after the input has closed, it is dropped. */
  later(milliseconds: number, work: () => void): void;
}
