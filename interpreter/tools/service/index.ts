// The language service: plain functions from a file and an offset in it to an answer. None does any I/O, or changes
// the model. tools/lsp/ offers them to editors.
export type { Candidate, CandidateKind } from "./candidates.js";
export { type CodeAction, codeActions } from "./code-actions.js";
export { type Completions, complete } from "./completion.js";
export { findDefinitions } from "./definition.js";
export { diagnose } from "./diagnostics.js";
export { formatDocument } from "./formatting.js";
export { describe, type Hover, hover } from "./hover.js";
export { findHighlights, findReferences, type Reference } from "./references.js";
export { type FileEdits, prepareRename, type Refused, rename } from "./rename/rename.js";
export { type SignatureHelp, signatureHelp } from "./signature-help.js";
export { documentSymbols, type SymbolEntry, workspaceSymbols } from "./symbols.js";
export { applyEdits, type Edit, type Location, type Origin, type Workspace, workspaceInMemory } from "./workspace.js";
