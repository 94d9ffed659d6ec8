// `skc lsp --stdio`: connects the protocol's requests to the files beside this one.
import {
  type Connection,
  createConnection,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { format } from "../commands/format.ts";
import { Refusal } from "../source/failure.ts";
import { complete } from "./completion.ts";
import { diagnose } from "./diagnostics.ts";
import { FILL_COMMAND, FILL_KIND, HoleFiller, type Settings } from "./fill-holes.ts";
import { hover } from "./hover.ts";
import { rename } from "./rename.ts";
import {
  namesOf,
  type Occurrence,
  occurrenceAt,
  rangeOf,
  replaceAll,
  type Snapshot,
  takeSnapshot,
} from "./snapshot.ts";

/** Milliseconds without a keystroke after which a file is checked. */
const TYPING_PAUSE = 100;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: true,
  completionProvider: { triggerCharacters: [".", "@"] },
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [FILL_KIND], resolveProvider: true },
  executeCommandProvider: { commands: [FILL_COMMAND] },
};

export function startLanguageServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const files = new OpenFiles();
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const settings: Settings = initializationOptions ?? {};
    serveDiagnostics(connection, files);
    serveNames(connection, files);
    serveEdits(connection, files, new HoleFiller(connection, files, capabilities, settings));
    const prepares = capabilities.textDocument?.rename?.prepareSupport;
    return {
      serverInfo: { name: "skc" },
      capabilities: {
        ...CAPABILITIES,
        renameProvider: prepares ? { prepareProvider: true } : true,
      },
    };
  });
  files.listen(connection);
  connection.listen();
}

interface Cursor {
  document: TextDocument;
  snapshot: Snapshot;
  offset: number;
}

class OpenFiles extends TextDocuments<TextDocument> {
  private readonly snapshots = new WeakMap<TextDocument, Snapshot>();

  constructor() {
    super(TextDocument);
  }

  snapshotOf(document: TextDocument): Snapshot {
    const known = this.snapshots.get(document);
    const snapshot = known?.text === document.getText() ? known : takeSnapshot(document.getText());
    this.snapshots.set(document, snapshot);
    return snapshot;
  }

  cursor({ textDocument, position }: TextDocumentPositionParams): Cursor | undefined {
    const document = this.get(textDocument.uri);
    if (!document) return undefined;
    return { document, snapshot: this.snapshotOf(document), offset: document.offsetAt(position) };
  }

  nameAt(params: TextDocumentPositionParams): (Cursor & Occurrence) | undefined {
    const cursor = this.cursor(params);
    const occurrence = cursor && occurrenceAt(cursor.snapshot, cursor.offset);
    return occurrence && { ...cursor, ...occurrence };
  }
}

function serveDiagnostics(connection: Connection, files: OpenFiles): void {
  const timers = new Map<string, NodeJS.Timeout>();
  const publish = (document: TextDocument): void => {
    const { uri, version } = document;
    try {
      void connection.sendDiagnostics({ uri, version, diagnostics: diagnose(document) });
    } catch (failure) {
      // Thrown from a timer it would end the server, and the next keystroke may well avoid it.
      const detail = failure instanceof Error ? failure.stack : String(failure);
      connection.console.error(`This is a bug in skc, met in ${uri}: ${detail}`);
    }
  };
  files.onDidChangeContent(({ document }) => {
    clearTimeout(timers.get(document.uri));
    timers.set(
      document.uri,
      setTimeout(publish, timers.has(document.uri) ? TYPING_PAUSE : 0, document),
    );
  });
  files.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}

function serveNames(connection: Connection, files: OpenFiles): void {
  connection.onHover((params) => {
    const cursor = files.cursor(params);
    const found = cursor && hover(cursor.snapshot, cursor.offset);
    if (!found) return null;
    const contents = { kind: MarkupKind.Markdown, value: found.markdown };
    return { contents, range: rangeOf(cursor.document, found.span) };
  });
  connection.onCompletion((params) => {
    const cursor = files.cursor(params);
    return cursor ? complete(cursor.snapshot, cursor.offset) : [];
  });
  connection.onDefinition((params) => {
    const at = files.nameAt(params);
    return at ? { uri: at.document.uri, range: rangeOf(at.document, at.definition.name) } : null;
  });
  connection.onReferences((params) => {
    const at = files.nameAt(params);
    if (!at) return null;
    const { document, definition } = at;
    return namesOf(definition)
      .filter((name) => name !== definition.name || params.context?.includeDeclaration)
      .map((name) => ({ uri: document.uri, range: rangeOf(document, name) }));
  });
  connection.onPrepareRename((params) => {
    const at = files.nameAt(params);
    return at ? rangeOf(at.document, at.name) : null;
  });
  connection.onRenameRequest((params) => {
    const at = files.nameAt(params);
    if (!at) return null;
    try {
      const edits = rename(at.snapshot, at.definition, params.newName).map((replacement) => ({
        range: rangeOf(at.document, replacement),
        newText: replacement.text,
      }));
      return { changes: { [at.document.uri]: edits } };
    } catch (failure) {
      if (!(failure instanceof Refusal)) throw failure;
      return new ResponseError(LSPErrorCodes.RequestFailed, failure.message);
    }
  });
}

function serveEdits(connection: Connection, files: OpenFiles, filler: HoleFiller): void {
  connection.onDocumentFormatting(async ({ textDocument }) => {
    const document = files.get(textDocument.uri);
    if (!document) return null;
    const { version } = document;
    const { program } = await format(document.getText());
    return program === undefined || document.version !== version
      ? null
      : replaceAll(document, program);
  });
  connection.onCodeAction((params, token) => {
    const document = files.get(params.textDocument.uri);
    return document ? filler.offer(params, files.snapshotOf(document), token) : [];
  });
  connection.onCodeActionResolve((action, token) => filler.resolve(action, token));
  connection.onExecuteCommand((params, token) => filler.execute(params.arguments?.[0], token));
  files.onDidChangeContent(({ document }) => filler.abandon(document.uri));
  files.onDidClose(({ document }) => filler.abandon(document.uri));
}
