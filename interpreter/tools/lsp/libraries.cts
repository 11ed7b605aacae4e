// Only `--lsp` needs these libraries. CommonJS can load one at its first use.
const loadTextDocument = (): typeof import("vscode-languageserver-textdocument") =>
  require("vscode-languageserver-textdocument");
const loadUri = (): typeof import("vscode-uri") => require("vscode-uri");

export = { loadTextDocument, loadUri };
