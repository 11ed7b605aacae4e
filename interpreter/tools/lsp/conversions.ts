// Puts the service's answers into the protocol's forms. Its constants are written out, since its library loads late.
import type * as lsp from "vscode-languageserver";
import type { Report } from "../check/check-file.js";
import type { CandidateKind, FileEdits, Location, SignatureHelp, SymbolEntry } from "../service/index.js";
import type { ClientAbilities } from "./client-abilities.js";
import type { Documents } from "./documents.js";

const SEVERITIES = { error: 1, warning: 2 } as const;

export const COMPLETION_KINDS: Record<CandidateKind, lsp.CompletionItemKind> = {
  method: 2,
  head: 2,
  function: 3,
  instanceVariable: 5,
  variable: 6,
  type: 7,
  protocol: 8,
  module: 9,
  argument: 10,
  keyword: 14,
  file: 17,
  folder: 19,
  constant: 21,
};

const SYMBOL_KINDS: Record<SymbolEntry["kind"], lsp.SymbolKind> = {
  module: 2,
  type: 5,
  method: 6,
  head: 6,
  instanceVariable: 8,
  protocol: 11,
  function: 12,
  variable: 13,
  constant: 14,
};

export function toMarkup({ readsMarkdown }: ClientAbilities, markdown: string): lsp.MarkupContent {
  if (readsMarkdown) return { kind: "markdown", value: markdown };
  return { kind: "plaintext", value: markdown.replace(/^```.*\n?/gm, "") };
}

export function toLocation(documents: Documents, location: Location): lsp.Location {
  return { uri: documents.uriOf(location.source.path), range: documents.rangeOf(location.source, location) };
}

export function toDiagnostic(documents: Documents, report: Report): lsp.Diagnostic {
  const { source, severity, code, message, hint } = report;
  return {
    range: documents.rangeOf(source, report),
    severity: SEVERITIES[severity],
    code,
    source: "myst",
    message: hint ? `${message}\n${hint}` : message,
  };
}

export function toTextEdits(documents: Documents, { source, edits }: FileEdits): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: documents.rangeOf(source, edit), newText: edit.text }));
}

export function toWorkspaceEdit(documents: Documents, files: readonly FileEdits[]): lsp.WorkspaceEdit {
  return {
    changes: Object.fromEntries(files.map((file) => [documents.uriOf(file.source.path), toTextEdits(documents, file)])),
  };
}

export function toSignatureHelp(client: ClientAbilities, { clauses, activeClause }: SignatureHelp): lsp.SignatureHelp {
  const signatures = clauses.map(
    ({ head, doc, parameters, activeParameter }): lsp.SignatureInformation => ({
      label: head,
      documentation: doc === undefined ? undefined : toMarkup(client, doc),
      parameters: parameters.map(({ start, end }) => ({
        label: client.takesLabelOffsets ? [start, end] : head.slice(start, end),
      })),
      // A position past the last parameter marks none.
      activeParameter: activeParameter ?? parameters.length,
    }),
  );
  return { signatures, activeSignature: activeClause, activeParameter: signatures[activeClause].activeParameter };
}

export function toDocumentSymbol(documents: Documents, entry: SymbolEntry): lsp.DocumentSymbol {
  const { source, name, kind, head, nameSpan, children } = entry;
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    detail: head.slice(head.indexOf(name, head.startsWith(name) ? 0 : head.indexOf(" ")) + name.length).trim(),
    range: documents.rangeOf(source, entry),
    selectionRange: documents.rangeOf(source, nameSpan),
    children: children.map((child) => toDocumentSymbol(documents, child)),
  };
}

export function toSymbolInformation(documents: Documents, entry: SymbolEntry): lsp.SymbolInformation {
  const { source, name, kind, owner, nameSpan } = entry;
  const location = toLocation(documents, { source, start: nameSpan.start, end: nameSpan.end });
  return { name, kind: SYMBOL_KINDS[kind], containerName: owner, location };
}
