export interface Sample {
  name: string;
  text: string;
  /** What it teaches: its first comment. */
  lesson: string;
}

const files = import.meta.glob<string>("../../../samples/*.sk", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const FIRST_SAMPLE = "peterson.sk";

/** The first sample and its variations, then the others by name. */
export const SAMPLES: Sample[] = Object.entries(files)
  .map(([path, text]) => ({ name: path.replace(/.*\//, ""), text, lesson: firstComment(text) }))
  .sort((a, b) => sortKey(a).localeCompare(sortKey(b), "en"));

export function stem(fileName: string): string {
  return fileName.replace(/\.sk$/, "");
}

export function sampleNamed(name: string): Sample | undefined {
  return SAMPLES.find((sample) => sample.name === name);
}

export function isSample(text: string): boolean {
  return SAMPLES.some((sample) => sample.text === text);
}

function sortKey({ name }: Sample): string {
  return `${name.startsWith(stem(FIRST_SAMPLE)) ? 0 : 1}${stem(name)}`;
}

/** The first sentence of the comment that opens `text`. */
export function firstComment(text: string): string {
  const comment = /^\s*(?:(?:\/\/.*\s?)+|\/\*[^]*?\*\/)/.exec(text.slice(0, 2000))?.[0] ?? "";
  const words = comment.replace(/^[ \t]*(?:\/\/+|\/?\*+(?!\/))|\*\/$/gm, "").replace(/\s+/g, " ");
  return words
    .trim()
    .replace(/(?<=[.?!]) (?=[A-Z]).*/, (rest, at: number) => (at < 60 ? rest : ""));
}
