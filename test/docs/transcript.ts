// The notation of the manual's examples: commands with their output, and edits to a file.

export interface Exchange {
  command: string;
  output: string;
}

/** Each `$ command` of a `console` block, with the lines below it. */
export function exchangesOf(transcript: string): Exchange[] {
  const [before, ...parts] = transcript.split(/^\$ /m);
  if (before) throw new Error("a console block must start with `$ `");
  return parts.map((part) => {
    const [command, ...lines] = part.split("\n");
    return { command, output: lines.join("\n") };
  });
}

/** Whether `actual` is what the manual shows, where a line `...` stands for any lines. */
export function isShownBy(actual: string, shown: string): boolean {
  const pattern = steadyLines(shown).map((line) =>
    line.trim() === "..." ? "(?:.*\n)*?" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\n`,
  );
  return new RegExp(`^${pattern.join("")}$`).test(`${steadyLines(actual).join("\n")}\n`);
}

/** Without timings, counts of states and rounds, and white space at the ends of lines. */
function steadyLines(output: string): string[] {
  return output
    .replace(/\d[\d,]* (state|round)s?\b/g, "N $1s")
    .replace(/\d[\d.]* s$/gm, "N s")
    .trimEnd()
    .split("\n")
    .map((line) => line.trimEnd());
}

/** Applies a `diff` block. Its hunks are set apart by empty lines, and each must fit one place. */
export function edited(text: string, diff: string): string {
  return diff
    .trimEnd()
    .split("\n\n")
    .reduce((result, hunk) => {
      const without = (sign: string): string =>
        hunk
          .split("\n")
          .filter((line) => !line.startsWith(sign))
          .map((line) => `${line.slice(1)}\n`)
          .join("");
      const old = without("+");
      if (!old) return result + without("-");
      const around = result.split(old);
      if (around.length !== 2) throw new Error(`this fits ${around.length - 1} places:\n${hunk}`);
      return around.join(without("-"));
    }, text);
}
