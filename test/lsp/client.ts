// An editor in miniature, talking to the built `skc lsp --stdio`.
import { once } from "node:events";
import {
  type ClientCapabilities,
  createProtocolConnection,
  type PublishDiagnosticsParams,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { startSkc } from "../support/cli.ts";

export async function startEditor(capabilities: ClientCapabilities = {}, settings?: object) {
  const child = startSkc(["lsp", "--stdio"]);
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const waiting = new Map<string, (params: PublishDiagnosticsParams) => void>();
  connection.onNotification("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) =>
    waiting.get(params.uri)?.(params),
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions: settings,
  });
  await connection.sendNotification("initialized", {});
  let opened = 0;

  /** A `‸` in the text is the cursor. */
  function open(marked: string) {
    const uri = `file:///sketch${opened++}.sk`;
    const text = marked.replace("‸", "");
    const document = TextDocument.create(uri, "sk", 1, text);
    const position = document.positionAt(Math.max(0, marked.indexOf("‸")));
    const notify = (method: string, params: object) => {
      void connection.sendNotification(`textDocument/${method}`, params);
      return new Promise<PublishDiagnosticsParams>((resolve) => waiting.set(uri, resolve));
    };
    return {
      uri,
      document,
      diagnosed: notify("didOpen", { textDocument: { uri, languageId: "sk", version: 1, text } }),
      type(inserted: string) {
        const changes = [{ range: { start: position, end: position }, text: inserted }];
        TextDocument.update(document, changes, document.version + 1);
        const textDocument = { uri, version: document.version };
        return notify("didChange", { textDocument, contentChanges: changes });
      },
      close: () => notify("didClose", { textDocument: { uri } }),
      ask: <Answer>(method: string, params: object = {}) =>
        connection.sendRequest<Answer>(`textDocument/${method}`, {
          textDocument: { uri },
          position,
          ...params,
        }),
      after: (edits: TextEdit[]) => TextDocument.applyEdits(document, edits),
    };
  }

  /** Gives the server's exit status. */
  async function quit() {
    await connection.sendRequest("shutdown");
    const closed = once(child, "close");
    await connection.sendNotification("exit");
    const [status] = await closed;
    connection.dispose();
    return status;
  }

  return { connection, open, quit };
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;
