import type { Z3Module } from "./z3-module.ts";

/** Runs SMT-LIB commands in a context of their own, and returns what they print. */
export function runScript(z3: Z3Module, script: string): string {
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  z3._Z3_del_config(config);
  z3._set_noop_error_handler(context);
  const bytes = Uint8Array.from(`${script}\0`, (character) => character.charCodeAt(0));
  const pointer = z3._malloc(bytes.length);
  try {
    z3.HEAPU8.set(bytes, pointer);
    return z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, pointer));
  } finally {
    z3._free(pointer);
    z3._Z3_del_context(context);
  }
}
