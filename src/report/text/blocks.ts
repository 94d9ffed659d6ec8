/** Joins blocks of lines, with an empty line between those that have any. */
export function paragraphs(...blocks: string[][]): string[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
