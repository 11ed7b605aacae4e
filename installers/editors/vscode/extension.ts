// The VS Code extension. It starts `myst --lsp` in each workspace folder, since each may pin a release of its own.
import { dirname } from "node:path";
import { commands, type ExtensionContext, type TextDocument, Uri, window, workspace } from "vscode";
import { type DocumentSelector, LanguageClient } from "vscode-languageclient/node";

const LANGUAGE = "myst";
const OPEN_SETTINGS = "Open Settings";

/** The documents that one server answers for, and the folder that it runs in. */
interface Territory {
  readonly folder: Uri | undefined;
  readonly documentSelector: DocumentSelector;
}

const clients = new Map<string, LanguageClient>();

function territoryOf({ uri }: TextDocument): Territory {
  const folders = workspace.workspaceFolders ?? [];
  const unsaved = { language: LANGUAGE, scheme: "untitled" };
  const saved = { language: LANGUAGE, scheme: "file" };
  if (folders.length === 1) return { folder: folders[0].uri, documentSelector: [saved, unsaved] };
  if (uri.scheme !== "file") return { folder: undefined, documentSelector: [unsaved] };
  // Of nested folders the outermost is taken, so that no file has two servers.
  const [outermost] = folders
    .filter((folder) => uri.path.startsWith(`${folder.uri.path}/`))
    .sort((one, other) => one.uri.path.length - other.uri.path.length);
  const folder = outermost?.uri ?? Uri.file(dirname(uri.fsPath));
  const pattern = { baseUri: folder.toString(), pattern: outermost ? "**/*" : "*" };
  return { folder, documentSelector: [{ ...saved, pattern }] };
}

async function serve(document: TextDocument): Promise<void> {
  if (document.languageId !== LANGUAGE || !workspace.isTrusted) return;
  if (document.uri.scheme !== "file" && document.uri.scheme !== "untitled") return;
  const { folder, documentSelector } = territoryOf(document);
  const key = folder?.toString() ?? "";
  if (clients.has(key)) return;
  const command = workspace.getConfiguration(LANGUAGE, folder).get<string>("path") || "myst";
  const client = new LanguageClient(
    LANGUAGE,
    "Myst",
    { command, args: ["--lsp"], options: { cwd: folder?.fsPath } },
    { documentSelector, workspaceFolder: folder && workspace.getWorkspaceFolder(folder) },
  );
  clients.set(key, client);
  try {
    await client.start();
  } catch {
    const message = `Could not start \`${command} --lsp\`. Install Myst with mtenv, or give its path in the setting myst.path.`;
    if ((await window.showErrorMessage(message, OPEN_SETTINGS)) === OPEN_SETTINGS) {
      await commands.executeCommand("workbench.action.openSettings", "myst.path");
    }
  }
}

function serveOpenDocuments(): void {
  for (const document of workspace.textDocuments) void serve(document);
}

async function restart(): Promise<void> {
  await deactivate();
  serveOpenDocuments();
}

/** An editor that opens before our defaults are known indents by four, if its text shows no indentation to follow. */
function indentOpenEditors(): void {
  for (const editor of window.visibleTextEditors) {
    const { document } = editor;
    if (document.languageId !== LANGUAGE || /^[ \t]+\S/m.test(document.getText())) continue;
    const settings = workspace.getConfiguration("editor", document);
    editor.options = { tabSize: settings.get<number>("tabSize"), insertSpaces: settings.get<boolean>("insertSpaces") };
  }
}

export function activate(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand("myst.restart", restart),
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidGrantWorkspaceTrust(serveOpenDocuments),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("myst.path") && restart()),
  );
  indentOpenEditors();
  serveOpenDocuments();
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  // A client that never started refuses to stop.
  await Promise.allSettled(running.map((client) => client.dispose()));
}
