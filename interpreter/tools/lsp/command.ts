// `myst --lsp`: starts the language server, and tells its session what happens in the editor.
import type { Invocation } from "../../command/invocation.js";
import { abilitiesOf } from "./client-abilities.js";
import { pathOfUri } from "./documents.js";
import { answerRequests, capabilities } from "./requests.js";
import { Session } from "./session.js";

export async function runLanguageServer(invocation: Invocation): Promise<number> {
  const { host, build } = invocation;
  const link = host.platform.openEditorLink();
  const { connection } = link;
  const session = new Session(invocation, link);
  const { documents } = session;

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities: client }) => {
    const uris = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
    session.roots = uris.filter(pathOfUri).map((uri) => documents.pathOf(uri));
    session.client = abilitiesOf(client);
    return { capabilities: capabilities(), serverInfo: { name: "myst", version: build.version } };
  });
  connection.onInitialized(() => {
    if (!session.client.watchesFiles) return;
    const watchers = ["**/*.mt", "**/myst.json", "**/myst.lock"].map((globPattern) => ({ globPattern }));
    const registrations = [{ id: "files", method: "workspace/didChangeWatchedFiles", registerOptions: { watchers } }];
    // Without the watchers, changes are still found when a document is opened or saved.
    connection.sendRequest("client/registerCapability", { registrations }).catch(() => {});
  });
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    // A document without text would fail every request that reads the project.
    if (typeof text !== "string") throw new Error(`The document ${uri} was opened without its text.`);
    documents.add(uri, version, text);
    session.noteOpened(documents.pathOf(uri));
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    documents.change(documents.pathOf(uri), version, contentChanges);
    session.noteEdited(documents.pathOf(uri));
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => session.noteClosed(documents.pathOf(uri)));
  connection.onDidSaveTextDocument(() => session.noteDiskChanged());
  connection.onDidChangeWatchedFiles(() => session.noteDiskChanged());
  answerRequests(link, session);

  connection.listen();
  await link.closed;
  return 0;
}
