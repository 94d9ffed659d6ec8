import { syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { h } from "../widgets/dom.ts";
import { type Highlight, highlights, showHighlights } from "./highlights.ts";
import { listingLanguage, skLanguage } from "./language.ts";
import { markers } from "./markers.ts";

/** What editors and read-only views have in common. */
export function codeDisplay(label: string, isListing = false): Extension {
  return [
    isListing ? listingLanguage : [skLanguage, lineNumbers(), EditorView.lineWrapping],
    syntaxHighlighting(classHighlighter),
    highlights,
    markers,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

interface CodeOptions {
  label: string;
  highlights?: Highlight[];
  /** A listing has columns, and numbers its own lines. */
  isListing?: boolean;
}

export interface CodeView {
  element: HTMLElement;
  view: EditorView;
}

/** Text to read, select and copy. */
export function codeView(text: string, options: CodeOptions, signal: AbortSignal): CodeView {
  const element = h("div", { class: "code" });
  const view = new EditorView({
    parent: element,
    doc: text,
    extensions: [
      codeDisplay(options.label, options.isListing),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: "none" }),
    ],
  });
  showHighlights(view, options.highlights ?? []);
  signal.addEventListener("abort", () => view.destroy());
  return { element, view };
}
