export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

/**
 * An element. Strings become text nodes and nothing here parses HTML, which is what keeps the text
 * of a sketch or a link from ever being markup.
 */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(
  attributes: Attributes,
  onClick: () => unknown,
  ...children: Child[]
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", () => {
    if (element.ariaDisabled !== "true") onClick();
  });
  return element;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function enable(element: HTMLButtonElement, enabled: boolean): void {
  element.ariaDisabled = String(!enabled);
}

export function code(text: string): HTMLElement {
  return h("code", {}, text);
}

export function codeList(texts: string[]): Child[] {
  return texts.flatMap((text, index) => [index > 0 && ", ", code(text)]);
}

/** A message of skc's, whose `quoted` parts are set as code. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? code(part) : part));
}

/** `prose`, as a sentence. */
export function sentence(message: string): Child[] {
  const capitalised = message.replace(
    /^[a-z]+(?= )/,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  return prose(/[.?!]$/.test(message) ? capitalised : `${capitalised}.`);
}

/** Scrolls `container`, and nothing around it, until the box `inner` is in view. */
export function scrollWithin(
  container: Element,
  { top, bottom, left, right }: { top: number; bottom: number; left?: number; right?: number },
): void {
  const outer = container.getBoundingClientRect();
  container.scrollTop += distanceIntoView(top - outer.top, bottom - outer.bottom, 48);
  if (left === undefined || right === undefined) return;
  container.scrollLeft += distanceIntoView(left - outer.left, right - outer.right, 8);
}

/** From how far each edge of a box lies beyond the same edge of its container. */
function distanceIntoView(start: number, end: number, margin: number): number {
  return Math.min(start - margin, Math.max(0, end + margin));
}
