import { LimitReached } from "../source/failure.ts";

export const SHRINK_HELP =
  "shrink the constants with -D, give `int` variables a range, or merge local steps with `atomic`";

export function outOfMemory(progress: string): LimitReached {
  return new LimitReached("out-of-memory", `memory ran out ${progress}`, SHRINK_HELP);
}

/** Typed arrays live outside the JavaScript heap, so its limits do not apply to them. */
export function allocate(length: number): Int32Array {
  try {
    return new Int32Array(length);
  } catch (failure) {
    if (failure instanceof RangeError)
      throw outOfMemory(`on asking for another ${Math.round(length / 2 ** 18)} MB`);
    throw failure;
  }
}

/** A growing list of 32-bit integers. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 256) {
    this.data = allocate(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Makes room for `count` more. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = allocate(Math.max(this.length + count, this.data.length * 2));
    larger.set(this.data);
    this.data = larger;
  }
}
