// Z3's memory is a shared one, but it never leaves this worker, since the core starts no threads.
// Browsers ask for cross-origin isolation only to pass such memory on, so no headers are needed.
import scriptUrl from "z3-solver/build/z3-built.js?url";
import wasmUrl from "z3-solver/build/z3-built.wasm?url";
import type { Z3Module } from "../../../src/smt/z3-module.ts";

type InitZ3 = (settings: { wasmBinary: ArrayBuffer }) => Promise<Z3Module>;

let loading: Promise<Z3Module> | undefined;

/** Loads Z3 once. After a failure, the next call tries again. */
export function loadZ3(): Promise<Z3Module> {
  loading ??= instantiate().catch((failure: unknown) => {
    loading = undefined;
    const cause = failure instanceof Error ? failure.message : String(failure);
    throw new Error(`the solver could not be loaded (${cause})`);
  });
  return loading;
}

async function instantiate(): Promise<Z3Module> {
  const [script, wasmBinary] = await Promise.all([
    download(scriptUrl).then((response) => response.text()),
    // As bytes, because not every static host gives WebAssembly the type that streaming demands.
    download(wasmUrl).then((response) => response.arrayBuffer()),
  ]);
  // It is a classic script, which a module worker cannot import.
  const initZ3 = new Function(`${script}\nreturn initZ3;`)() as InitZ3;
  return initZ3({ wasmBinary });
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}
