// Answers each request of the protocol with one function of the service.
import type * as lsp from "vscode-languageserver";
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import type { EditorLink } from "../../host/editor-link.js";
import * as service from "../service/index.js";
import {
  COMPLETION_KINDS,
  toDiagnostic,
  toDocumentSymbol,
  toLocation,
  toMarkup,
  toSignatureHelp,
  toSymbolInformation,
  toTextEdits,
  toWorkspaceEdit,
} from "./conversions.js";
import type { Project } from "./project.js";
import type { Session } from "./session.js";

const INCREMENTAL_SYNC = 2;
const HIGHLIGHT_KINDS = { read: 2, write: 3 } as const;

export const capabilities = (): lsp.ServerCapabilities => ({
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: INCREMENTAL_SYNC, save: true },
  completionProvider: { triggerCharacters: [".", "@", "/"], resolveProvider: true },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ",", "{"] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix"] },
});

type Params = { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position };
type Answer<P, R> = (project: Project, file: IndexedFile, offset: number, params: P) => R;

const flattened = (entries: readonly service.SymbolEntry[]): service.SymbolEntry[] =>
  entries.flatMap((entry) => [entry, ...flattened(entry.children)]);

export function answerRequests(link: EditorLink, session: Session): void {
  const { connection } = link;
  const { documents } = session;
  /** A document that is neither open nor on the disk gets `null`. */
  const inDocument =
    <P extends Params, R>(answer: Answer<P, R>) =>
    (params: P): R | null => {
      const { project, file } = session.locate(params.textDocument.uri) ?? {};
      if (!project || !file) return null;
      project.catchUp();
      return answer(project, file, params.position ? documents.offsetAt(file.source, params.position) : 0, params);
    };
  const inWholeProject =
    <P extends Params, R>(answer: Answer<P, R>) =>
    (params: P): R | null => {
      const located = session.locate(params.textDocument.uri);
      if (located) session.completeIndex(located.project);
      return inDocument(answer)(params);
    };
  let offered: readonly service.Candidate[] = [];

  connection.onCompletion(
    inDocument((project, file, offset, { context }) => {
      const completions = service.complete(project, file, offset);
      // A slash starts the next part of a path, but also divides.
      const isAfterSlash = context?.triggerCharacter === "/";
      offered = completions.candidates.filter(({ kind }) => !isAfterSlash || kind === "file" || kind === "folder");
      const range = documents.rangeOf(file.source, completions);
      const items = offered.map(({ label, kind }, index) => ({
        label,
        kind: COMPLETION_KINDS[kind],
        sortText: String(index).padStart(4, "0"),
        textEdit: { range, newText: kind === "argument" ? `${label} ` : label },
        data: index,
      }));
      return { isIncomplete: completions.isIncomplete, items };
    }),
  );
  connection.onCompletionResolve((item) => {
    const definitions = offered[item.data]?.label === item.label ? offered[item.data].definitions() : [];
    return definitions.length > 0
      ? { ...item, documentation: toMarkup(session.client, service.describe(definitions)) }
      : item;
  });
  connection.onHover(
    inDocument((project, file, offset) => {
      const hover = service.hover(project, file, offset);
      return (
        hover && { contents: toMarkup(session.client, hover.markdown), range: documents.rangeOf(file.source, hover) }
      );
    }),
  );
  connection.onSignatureHelp(
    inDocument((project, file, offset) => {
      const help = service.signatureHelp(project, file, offset);
      return help && toSignatureHelp(session.client, help);
    }),
  );
  connection.onDefinition(
    inDocument((project, file, offset) =>
      service.findDefinitions(project, file, offset).map((found) => toLocation(documents, found)),
    ),
  );
  connection.onReferences(
    inWholeProject((project, file, offset, { context }) => {
      const references = service.findReferences(project, file, offset);
      const wanted = references.filter(({ isDefinition }) => !isDefinition || context?.includeDeclaration !== false);
      return wanted.map((found) => toLocation(documents, found));
    }),
  );
  connection.onDocumentHighlight(
    inDocument((project, file, offset) =>
      service.findHighlights(project, file, offset).map((found) => ({
        range: documents.rangeOf(file.source, found),
        kind: HIGHLIGHT_KINDS[found.isWrite ? "write" : "read"],
      })),
    ),
  );
  connection.onPrepareRename(
    inWholeProject((project, file, offset) => {
      const result = service.prepareRename(project, file, offset);
      return "refusal" in result ? link.refusal(result.refusal) : documents.rangeOf(file.source, result);
    }),
  );
  connection.onRenameRequest(
    inWholeProject((project, file, offset, { newName }) => {
      const result = service.rename(project, file, offset, newName);
      if ("refusal" in result) return link.refusal(result.refusal);
      return toWorkspaceEdit(documents, session.withoutLinks(result));
    }),
  );
  connection.onDocumentSymbol(
    inDocument((_project, file) => {
      const entries = service.documentSymbols(file);
      if (session.client.nestsSymbols) return entries.map((entry) => toDocumentSymbol(documents, entry));
      return flattened(entries).map((entry) => toSymbolInformation(documents, entry));
    }),
  );
  connection.onWorkspaceSymbol(({ query = "" }) => {
    const entries = session.allProjects().flatMap((project) => {
      session.completeIndex(project);
      return service.workspaceSymbols(project, query);
    });
    // A project may lie inside an open folder, and so be indexed twice.
    const distinct = new Map(entries.map((entry) => [`${entry.start} ${entry.source.path}`, entry]));
    return Array.from(distinct.values(), (entry) => toSymbolInformation(documents, entry));
  });
  connection.onDocumentFormatting(
    inDocument((_project, file) =>
      toTextEdits(documents, { source: file.source, edits: service.formatDocument(file) }),
    ),
  );
  connection.onCodeAction(
    inDocument((project, file, _offset, { range, context }) => {
      if (context?.only?.includes("quickfix") === false) return [];
      const { source } = file;
      const span = { start: documents.offsetAt(source, range.start), end: documents.offsetAt(source, range.end) };
      return service.codeActions(project, file, span, session.published.get(file.path)).map((action) => ({
        title: action.title,
        kind: "quickfix",
        isPreferred: action.isPreferred,
        diagnostics: [toDiagnostic(documents, action.report)],
        edit: toWorkspaceEdit(documents, [{ source, edits: [action] }]),
      }));
    }),
  );
}
