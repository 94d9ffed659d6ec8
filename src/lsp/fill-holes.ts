// The code action that builds the sketch. Editors ask for code actions whenever the cursor moves,
// so the build waits until one is picked, wherever the client has a way to say so.
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocuments,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { build, type BuildOptions, type Report } from "../node/index.ts";
import { hasErrors } from "../source/diagnostic.ts";
import { descendants } from "../syntax/walk.ts";
import { replaceAll, type Snapshot } from "./snapshot.ts";

export const FILL_COMMAND = "skc.fillHoles";
export const FILL_KIND = CodeActionKind.RefactorRewrite;

const DEFAULT_TIMEOUT = 60;

export type Settings = Pick<BuildOptions, "mode" | "timeout">;

interface Request {
  uri: string;
  keepHoles: boolean;
}

const TITLES = new Map([
  [false, "Fill the holes"],
  [true, "Fill the holes, and keep them as ?{...}"],
]);

export class HoleFiller {
  /** The build under way for each document. */
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly client: ClientCapabilities,
    private readonly settings: Settings,
  ) {}

  async offer(
    { textDocument: { uri }, context: { only } }: CodeActionParams,
    snapshot: Snapshot,
    token: CancellationToken,
  ): Promise<(CodeAction | Command)[]> {
    const isWanted = only?.some((kind) => `${FILL_KIND}.`.startsWith(`${kind}.`)) ?? true;
    if (!isWanted || hasErrors(snapshot.problems) || !isSketch(snapshot)) return [];
    const support = this.client.textDocument?.codeAction;
    const resolves = support?.resolveSupport?.properties.includes("edit") && support.dataSupport;
    if (!resolves && !this.client.workspace?.applyEdit) return this.offerBuilt(uri, token);
    return [...TITLES].map(([keepHoles, title]) => {
      const request: Request = { uri, keepHoles };
      if (resolves) return { title, kind: FILL_KIND, data: request };
      const command = { title, command: FILL_COMMAND, arguments: [request] };
      return support?.codeActionLiteralSupport ? { title, kind: FILL_KIND, command } : command;
    });
  }

  /** For a client that can neither resolve an action nor apply the edit of a command. */
  private async offerBuilt(uri: string, token: CancellationToken): Promise<CodeAction[]> {
    try {
      const edit = await this.edit({ uri, keepHoles: false }, token);
      return [{ title: TITLES.get(false) ?? "", kind: FILL_KIND, edit }];
    } catch (failure) {
      if (failure instanceof ResponseError) return [];
      throw failure;
    }
  }

  async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    if (action.data === undefined) return action;
    return { ...action, edit: await this.edit(asRequest(action.data), token) };
  }

  async execute(argument: unknown, token: CancellationToken): Promise<null> {
    const edit = await this.edit(asRequest(argument), token);
    await this.connection.workspace.applyEdit({ label: TITLES.get(false), edit });
    return null;
  }

  /** Ends the build of a text that is no longer there. */
  abandon(uri: string): void {
    const reason = "the file changed while its holes were being filled";
    this.running.get(uri)?.abort(new ResponseError(LSPErrorCodes.ContentModified, reason));
  }

  private async edit(
    { uri, keepHoles }: Request,
    token: CancellationToken,
  ): Promise<WorkspaceEdit> {
    const document = this.documents.get(uri);
    if (!document) throw new ResponseError(LSPErrorCodes.RequestFailed, "the file is not open");
    const text = document.getText();
    const report = await this.build(uri, text, keepHoles, token);
    if (report.result !== "solved" || report.program === undefined) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, whyNot(report));
    }
    if (report.cost?.optimal === false) {
      const message = "Time ran out: this solution is correct, but not proven optimal.";
      await this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Info,
        message,
      });
    }
    const lineEnding = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    const edits = replaceAll(document, report.program.replace(/\r\n?|\n/g, lineEnding));
    return this.client.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version: document.version }, edits }] }
      : { changes: { [uri]: edits } };
  }

  private async build(
    uri: string,
    text: string,
    keepHoles: boolean,
    token: CancellationToken,
  ): Promise<Report> {
    const cancelled = new ResponseError(LSPErrorCodes.RequestCancelled, "the build was cancelled");
    const controller = new AbortController();
    this.running.get(uri)?.abort(cancelled);
    this.running.set(uri, controller);
    const progress = await this.connection.window.createWorkDoneProgress();
    for (const source of [token, progress.token]) {
      source.onCancellationRequested(() => controller.abort(cancelled));
    }
    progress.begin("Filling the holes", undefined, undefined, true);
    try {
      return await build(text, {
        mode: this.settings.mode,
        timeout: this.settings.timeout ?? DEFAULT_TIMEOUT,
        keepHoles,
        explain: false,
        signal: controller.signal,
        onProgress: ({ phase, states }) => progress.report(`${phase}, ${states} states`),
      });
    } finally {
      progress.done();
      if (this.running.get(uri) === controller) this.running.delete(uri);
    }
  }
}

function isSketch({ tree, index }: Snapshot): boolean {
  return (
    index.holeUses.length > 0 ||
    descendants(tree).some(({ kind }) => kind === "Memory" || kind === "AtomicChoice")
  );
}

function asRequest(data: unknown): Request {
  const { uri, keepHoles } = (data ?? {}) as Partial<Request>;
  if (typeof uri === "string") return { uri, keepHoles: keepHoles === true };
  throw new ResponseError(LSPErrorCodes.RequestFailed, `${FILL_COMMAND} takes { uri, keepHoles }`);
}

function whyNot({ result, reason, diagnostics }: Report): string {
  if (result === "unrealizable") {
    return "No way to fill the holes meets the guarantees. `skc build` explains why.";
  }
  const cause = diagnostics.find(({ severity, code }) => severity === "error" || code === reason);
  return `The holes were not filled: ${cause?.message ?? `the result is \`${result}\``}`;
}
