import { expect, onTestFinished, test } from "vitest";
import type {
  ApplyWorkspaceEditParams,
  ClientCapabilities,
  CodeAction,
  Command,
  TextDocumentEdit,
  TextEdit,
} from "vscode-languageserver";
import { type Editor, startEditor } from "./client.ts";

const SKETCH = "bool a, b = true;\n\nprocess P {\n  a = ‸?(b);\n  assert(a);\n}\n";
const filled = (value: string) => SKETCH.replace("‸?(b)", value);

const RESOLVING: ClientCapabilities = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: { codeAction: { dataSupport: true, resolveSupport: { properties: ["edit"] } } },
};

async function editorWith(capabilities: ClientCapabilities, settings?: object) {
  const editor = await startEditor(capabilities, settings);
  onTestFinished(async () => expect(await editor.quit()).toBe(0));
  return editor;
}

function actionsOf<Action = CodeAction>(file: ReturnType<Editor["open"]>, only?: string[]) {
  const start = { line: 0, character: 0 };
  return file.ask<Action[]>("codeAction", {
    range: { start, end: start },
    context: { diagnostics: [], only },
  });
}

test("a client that resolves actions gets the edit when it picks one", async () => {
  const { connection, open } = await editorWith(RESOLVING);
  const file = open(SKETCH.replaceAll("\n", "\r\n"));
  const actions = await actionsOf(file);
  expect(actions.map(({ edit }) => edit)).toEqual([undefined, undefined]);
  for (const [i, value] of ["true", "?{true}"].entries()) {
    const { edit } = await connection.sendRequest<CodeAction>("codeAction/resolve", actions[i]);
    const { textDocument, edits } = edit!.documentChanges![0] as TextDocumentEdit;
    expect(textDocument).toEqual({ uri: file.uri, version: 1 });
    expect(file.after(edits as TextEdit[])).toBe(filled(value).replaceAll("\n", "\r\n"));
  }

  const [hopeless] = await actionsOf(open(SKETCH.replace("assert(a)", "assert(!b)")));
  await expect(connection.sendRequest("codeAction/resolve", hopeless)).rejects.toThrow(
    "No way to fill",
  );

  expect(await actionsOf(file, ["quickfix"])).toEqual([]);
  expect(await actionsOf(file, ["refactor"])).toHaveLength(2);
  expect(await actionsOf(open(filled("true")))).toEqual([]);
  expect(await actionsOf(open(filled("?(c)")))).toEqual([]);
});

test("a client that applies edits gets a command", async () => {
  const { connection, open } = await editorWith({ workspace: { applyEdit: true } });
  const file = open(SKETCH);
  let result;
  connection.onRequest("workspace/applyEdit", ({ edit }: ApplyWorkspaceEditParams) => {
    result = file.after(edit.changes![file.uri]);
    return { applied: true };
  });
  const [command] = await actionsOf<Command>(file);
  await connection.sendRequest("workspace/executeCommand", command);
  expect(result).toBe(filled("true"));
});

test("any other client gets the edit at once", async () => {
  const file = (await editorWith({})).open(SKETCH);
  const [{ edit }] = await actionsOf(file);
  expect(file.after(edit!.changes![file.uri])).toBe(filled("true"));
});

test("the server answers during a build, and drops the build when the file changes", async () => {
  const { connection, open } = await editorWith(RESOLVING);
  const file = open(
    "int ‸n; guarantee G n >= 0; process P { await(?()); while (true) n++; } guarantee F n > 0;",
  );
  const [action] = await actionsOf(file);
  const refusal = expect(connection.sendRequest("codeAction/resolve", action)).rejects.toThrow(
    "the file changed",
  );
  expect(await file.ask("hover")).not.toBeNull();
  await file.type(" ");
  await refusal;
});
