// Packs a state into 32-bit words. A slot holds its value less its type's minimum, in as few bits as
// the type needs, and never straddles two words; a 64-bit slot takes two words to itself.
import type { Slot } from "../lower/machine.ts";
import type { State } from "./interpreter.ts";

export interface Field {
  word: number;
  shift: number;
  /** 0 for a slot with one value, 64 for two words. */
  bits: number;
  offset: number;
  /** Stored as it is, in two's complement. */
  signed: boolean;
}

export function maskOf({ bits }: { bits: number }): number {
  return bits >= 32 ? -1 : 2 ** bits - 1;
}

export class Layout {
  readonly fields: Field[];
  readonly width: number;

  constructor(slots: Slot[]) {
    let word = 0;
    let used = 0;
    this.fields = slots.map(({ type: { min, max } }) => {
      const bits = max - min >= 2 ** 32 ? 64 : 32 - Math.clz32(max - min);
      if (bits === 0) return { word: 0, shift: 0, bits, offset: min, signed: false };
      if (used > 0 && used + bits > 32) {
        word += Math.ceil(used / 32);
        used = 0;
      }
      used += bits;
      const signed = bits >= 32 && (bits === 64 || min === -(2 ** 31));
      return { word, shift: used - bits, bits, offset: signed ? 0 : min, signed };
    });
    this.width = Math.max(1, word + Math.ceil(used / 32));
  }

  pack(state: State): Int32Array {
    const words = new Int32Array(this.width);
    this.fields.forEach(({ word, shift, bits, offset }, slot) => {
      words[word] |= (state[slot] - offset) << shift;
      if (bits === 64) words[word + 1] = Math.floor(state[slot] / 2 ** 32);
    });
    return words;
  }

  unpack(words: Int32Array): State {
    return this.fields.map((field) => {
      const { word, shift, bits, offset, signed } = field;
      if (bits === 64) return words[word + 1] * 2 ** 32 + (words[word] >>> 0);
      return signed ? words[word] : (((words[word] >>> shift) & maskOf(field)) >>> 0) + offset;
    });
  }
}
