import { format } from "prettier/standalone";
import plugin from "./plugin.ts";

/** The standard layout of `text`, with LF line endings. Throws `Refusal` if it does not parse. */
export function formatSource(text: string): Promise<string> {
  return format(text.replace(/^\uFEFF/, ""), { parser: "sk", plugins: [plugin] });
}
