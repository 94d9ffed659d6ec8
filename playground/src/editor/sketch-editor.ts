import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic as LintDiagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
} from "@codemirror/view";
import type { Diagnostic } from "../../../src/source/diagnostic.ts";
import { diagnosticList, diagnosticText } from "../views/diagnostics.ts";
import { fill, h } from "../widgets/dom.ts";
import { codeDisplay } from "./code-view.ts";

/** An editor, with the list of its problems below it. */
export class SketchEditor {
  readonly view: EditorView;
  readonly element: HTMLElement;
  private readonly problems = h("div", { class: "problems" });

  constructor(
    private readonly label: string,
    private readonly onEdit: (text: string) => void,
  ) {
    const parent = h("div", { class: "code" });
    this.view = new EditorView({ parent, state: this.stateFor("") });
    this.element = h("div", { class: "editor" }, parent, this.problems);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another text, with no history. */
  load(text: string): void {
    this.view.setState(this.stateFor(text));
    this.view.scrollDOM.scrollTo(0, 0);
    fill(this.problems);
  }

  /** An edit like any other, so it can be undone. The part that changes is scrolled into view. */
  replace(text: string): void {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let head = 0;
    while (head < shorter && old[head] === text[head]) head++;
    let tail = 0;
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    if (old === text) return;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      selection: { anchor: head },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  goTo(line: number, column = 1): void {
    this.view.dispatch({ selection: { anchor: this.offset(line, column) }, scrollIntoView: true });
    this.view.focus();
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const underlined = diagnostics.flatMap((diagnostic) => this.underline(diagnostic));
    this.view.dispatch(setDiagnostics(this.view.state, underlined));
    fill(
      this.problems,
      diagnosticList(diagnostics, ({ line = 1, column }) => this.goTo(line, column)),
    );
  }

  private underline(diagnostic: Diagnostic): LintDiagnostic[] {
    const { line, column = 1, endLine, endColumn, severity, message } = diagnostic;
    if (line === undefined) return [];
    return [
      {
        from: this.offset(line, column),
        to: this.offset(endLine ?? line, endColumn ?? column),
        severity: severity === "note" ? "info" : severity,
        message,
        renderMessage: () => diagnosticText(diagnostic),
      },
    ];
  }

  private offset(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }

  private stateFor(doc: string): EditorState {
    // Mod-Enter builds, wherever the focus is.
    const editing = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    return EditorState.create({
      doc,
      extensions: [
        codeDisplay(this.label),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        bracketMatching(),
        keymap.of([...editing, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) this.onEdit(this.text);
        }),
      ],
    });
  }
}
