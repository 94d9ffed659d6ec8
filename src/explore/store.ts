import { allocate, IntList } from "./int-list.ts";

/** Numbers vectors of `width` words in order of arrival: a hash set with open addressing. */
export class VectorStore {
  size = 0;
  readonly words: IntList;
  /** Pairs of a hash and a number plus one. With the hash at hand, a collision or a resize reads no vector. */
  private table = allocate(2 * 256);

  constructor(readonly width: number) {
    this.words = new IntList(64 * width);
  }

  get bytes(): number {
    return this.words.data.byteLength + this.table.byteLength;
  }

  intern(vector: Int32Array): number {
    const { width, table } = this;
    const stored = this.words.data;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ vector[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    hash ^= hash >>> 16;
    const mask = table.length - 1;
    for (let at = (hash << 1) & mask; ; at = (at + 2) & mask) {
      const number = table[at + 1] - 1;
      if (number < 0) return this.add(vector, hash, at);
      if (table[at] !== hash) continue;
      let i = 0;
      for (const start = number * width; i < width && stored[start + i] === vector[i];) i++;
      if (i === width) return number;
    }
  }

  read(number: number, into: Int32Array): Int32Array {
    const { width } = this;
    const stored = this.words.data;
    for (let i = 0; i < width; i++) into[i] = stored[number * width + i];
    return into;
  }

  private add(vector: Int32Array, hash: number, at: number): number {
    for (let i = 0; i < this.width; i++) this.words.push(vector[i]);
    this.table[at] = hash;
    this.table[at + 1] = ++this.size;
    if (this.size * 3 > this.table.length) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const old = this.table;
    const table = allocate(old.length * 2);
    const mask = table.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & mask;
      while (table[at + 1] !== 0) at = (at + 2) & mask;
      table[at] = old[from];
      table[at + 1] = old[from + 1];
    }
    this.table = table;
  }
}
