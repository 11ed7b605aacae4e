// The documents that the editor has open, and the way between its URIs and positions and our paths and offsets.
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { Paths } from "../../host/files.js";
import { Source } from "../../syntax/source.js";
import type { Span } from "../../syntax/tree.js";
import libraries from "./libraries.cjs";

type TextDocument = ReturnType<ReturnType<typeof libraries.loadTextDocument>["TextDocument"]["create"]>;

/** Undefined for a document that has no file. */
export function pathOfUri(uri: string): string | undefined {
  const parsed = libraries.loadUri().URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

/** An open document may start with a byte order mark, which a Source has lost. */
const markLength = (document: TextDocument): number => Number(document.getText().startsWith("\uFEFF"));

export class Documents {
  /** By path. */
  readonly open = new Map<string, TextDocument>();
  private readonly closed = new WeakMap<Source, TextDocument>();

  /** A document that has no file gets a path in `scratchFolder`, where there are no others. */
  constructor(
    private readonly paths: Paths,
    readonly scratchFolder: string,
  ) {}

  /** Editors spell a drive as `c%3A`, `c:` or `C:`, and all give one path. */
  pathOf(uri: string): string {
    return this.paths.resolve(pathOfUri(uri) ?? this.paths.join(this.scratchFolder, encodeURIComponent(uri)));
  }

  /** An open document keeps the editor's own spelling. */
  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? libraries.loadUri().URI.file(path).toString();
  }

  add(uri: string, version: number, text: string): void {
    this.open.set(this.pathOf(uri), libraries.loadTextDocument().TextDocument.create(uri, "myst", version, text));
  }

  change(path: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.open.get(path);
    if (document) libraries.loadTextDocument().TextDocument.update(document, changes, version);
  }

  sourceAt(path: string): Source | undefined {
    const document = this.open.get(path);
    return document && new Source(path, document.getText());
  }

  offsetAt(source: Source, position: Position): number {
    const document = this.documentOf(source);
    return Math.max(document.offsetAt(position) - markLength(document), 0);
  }

  rangeOf(source: Source, { start, end }: Span): Range {
    const document = this.documentOf(source);
    const shift = markLength(document);
    return { start: document.positionAt(start + shift), end: document.positionAt(end + shift) };
  }

  private documentOf(source: Source): TextDocument {
    const known = this.open.get(source.path) ?? this.closed.get(source);
    const document = known ?? libraries.loadTextDocument().TextDocument.create("", "myst", 0, source.text);
    if (!known) this.closed.set(source, document);
    return document;
  }
}
