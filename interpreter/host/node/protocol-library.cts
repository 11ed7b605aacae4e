// In CommonJS, so that only `--lsp` loads the library.
function loadProtocolLibrary(): typeof import("vscode-languageserver/node") {
  return require("vscode-languageserver/node");
}

export = loadProtocolLibrary;
