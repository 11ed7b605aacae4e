// What an editor says that it can do. One that says nothing is taken to read Markdown and nested symbols, as most do.
import type { ClientCapabilities } from "vscode-languageserver";

export interface ClientAbilities {
  readonly watchesFiles: boolean;
  readonly readsMarkdown: boolean;
  readonly nestsSymbols: boolean;
  /** True if a parameter may be given by its place in the signature, rather than by its text. */
  readonly takesLabelOffsets: boolean;
}

export function abilitiesOf(capabilities: ClientCapabilities | undefined): ClientAbilities {
  const { hover, documentSymbol, signatureHelp } = capabilities?.textDocument ?? {};
  return {
    watchesFiles: capabilities?.workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    readsMarkdown: hover?.contentFormat?.includes("markdown") !== false,
    nestsSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport !== false,
    takesLabelOffsets: signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport === true,
  };
}
