import { type Child, h, sentence } from "../widgets/dom.ts";
import type { View } from "../widgets/view.ts";

export function placeholder(...content: Child[]): HTMLElement {
  return h("div", { class: "placeholder" }, ...content);
}

/** Shows `waiting` until `load` has made the view. */
export function whenReady(waiting: string, load: () => Promise<View>): View {
  return (signal) => {
    const element = placeholder(h("span", { class: "spinner" }), h("p", {}, waiting));
    void load()
      .catch(
        (failure: Error): View =>
          () =>
            placeholder(h("p", {}, ...sentence(failure.message))),
      )
      .then((view) => {
        if (!signal.aborted) element.replaceWith(view(signal));
      });
    return element;
  };
}
