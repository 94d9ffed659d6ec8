import type { Compiled } from "../../lower/compile.ts";
import { error } from "../../source/diagnostic.ts";
import { Refusal } from "../../source/failure.ts";
import type { EmitContext, Emitted } from "../emitter.ts";

export const emitC: (compiled: Compiled, context: EmitContext) => Emitted = () => {
  throw new Refusal(
    error("c-unavailable", "this version cannot print C", undefined, "use --emit sk"),
  );
};
