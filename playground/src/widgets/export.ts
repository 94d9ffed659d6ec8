import { h } from "./dom.ts";
import { announce, warn } from "./notice.ts";

const DOWNLOAD_GRACE_MS = 60_000;

/** Where the clipboard is closed to the page, the text is offered for copying by hand. */
export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    announce(confirmation);
  } catch {
    const field = h("textarea", { readonly: true, "aria-label": "Text to copy" }, text);
    warn("The browser keeps the clipboard closed. Copy it from here:", field);
    field.select();
  }
}

export function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}
