// The least that any program on z3-solver pays: loading it, and one trivial query.
import { init } from "z3-solver";

const { Context } = await init();
const { Bool, Solver } = new Context("main");
const solver = new Solver();
solver.add(Bool.const("x"));
console.log(await solver.check());
process.exit(0);
