/**
 * The Emscripten module that `z3-solver/build/z3-built.js` resolves to. Its `_Z3_*` exports are
 * Z3's C API and are synchronous, so whoever calls them should be in a worker.
 */
export type Z3Module = Record<`_Z3_${string}`, (...args: number[]) => number> & {
  HEAP32: Int32Array;
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _set_noop_error_handler(context: number): void;
  UTF8ToString(pointer: number): string;
};
