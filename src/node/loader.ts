// Loads a command's bundle together with the bytecode that V8 made for it when it was built.
// Compiling is otherwise most of the time that a small check takes. The build turns each `import()`
// of a command into a call of `loadBundle`.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

export interface Bundle {
  exports: unknown;
  usedCache: boolean;
  /** The content for the bundle's `.cache` file, with every function that has run so far. */
  createCache(): Buffer;
}

export function loadBundle(file: string): Bundle {
  const filename = fileURLToPath(new URL(file, import.meta.url));
  const source = readFileSync(filename);
  // V8 itself checks little more than the source's length, so a cache starts with what it is for.
  const key = Buffer.concat([Buffer.from(`${process.version} ${process.arch}\n`), source]);
  const cache = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  const cachedData = cache?.subarray(0, key.length).equals(key)
    ? cache.subarray(key.length)
    : undefined;

  const wrapped = `(function (module, exports, require, __filename) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(filename), filename);
  return {
    exports: module.exports,
    usedCache: script.cachedDataRejected === false,
    createCache: () => Buffer.concat([key, script.createCachedData()]),
  };
}
