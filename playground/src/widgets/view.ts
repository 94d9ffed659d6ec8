/** A part of the page with a life of its own. `signal` aborts when it is taken off the page. */
export type View = (signal: AbortSignal) => HTMLElement;

/** A place that shows one view at a time. */
export class Slot {
  private current = new AbortController();

  constructor(
    readonly element: HTMLElement,
    parent?: AbortSignal,
  ) {
    parent?.addEventListener("abort", () => this.current.abort());
  }

  show(view: View): void {
    this.current.abort();
    this.current = new AbortController();
    this.element.replaceChildren(view(this.current.signal));
  }
}
