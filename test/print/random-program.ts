// Small random programs with every kind of statement, for comparing verdicts with Spin's.
import fc from "fast-check";

export const randomPrograms: fc.Arbitrary<string> = fc
  .noBias(fc.noShrink(fc.infiniteStream(fc.nat())))
  .map((numbers) => new Writer((n) => numbers.next().value % n).program());

interface Context {
  depth: number;
  inLoop?: boolean;
  inAtomic?: boolean;
  inFunction?: boolean;
}

class Writer {
  /** Most programs are kept free of faults, which would hide the verdicts on their guarantees. */
  private readonly risky: boolean;
  private readonly scheduling: boolean;
  private locals = 0;

  constructor(private readonly below: (n: number) => number) {
    this.risky = below(4) === 0;
    this.scheduling = below(5) === 0;
  }

  program(): string {
    const inFunction = { depth: 1, inFunction: true };
    return [
      `bool a, b = ${this.oneOf("true", "false")};`,
      `int<0..2> n = ${this.below(3)};`,
      `int<-1..1> cell[2] = {${this.oneOf("0", "1", "-1")}, 0};`,
      "extern bool coin();",
      "extern int<0..2> die();",
      `void act(int<0..2> k) { ${this.statements(inFunction)} if (k == n) return; a = !a; }`,
      `bool ask(bool q) { if (${this.test(inFunction)}) return q; b = q; return !a; }`,
      ...this.times(this.oneOf(0, 0, 1, 1, 2), () => `assume ${this.assumption()};`),
      ...this.times(4, (i) => `guarantee g${i}: ${this.guarantee()};`),
      this.process("P", 2),
      this.below(4) ? this.process("Q[1]", 1) : this.process("Q[2]", 0),
    ].join("\n");
  }

  private process(name: string, depth: number): string {
    const context = { depth };
    const body = `${this.statements(context)}\n  here: ${this.assignment(context)};\n  ${this.statement({ depth: Math.min(depth, 1) })}`;
    return `process ${name} {\n  bool mine;\n  ${this.below(4) ? `while (true) { ${body} }` : body}\n}`;
  }

  private statements(context: Context): string {
    return this.times(1 + this.below(2), () => this.statement(context)).join(" ");
  }

  private statement(context: Context): string {
    const { depth, inLoop, inAtomic, inFunction } = context;
    const inner = (more: Partial<Context> = {}) =>
      this.statements({ ...context, depth: depth - 1, ...more });
    const test = () => this.test(context);
    const local = `v${this.locals++}`;
    const options = [
      () => `${this.assignment(context)};`,
      () => `${this.assignment(context)};`,
      () => `${this.assignment(context)}, ${this.assignment(context)};`,
    ];
    if (!inAtomic && !inFunction) {
      options.push(
        () => `await(${this.awaited()});`,
        () => `if (${test()}) goto here;`,
      );
    }
    if (!inFunction) options.push(() => `act(${this.oneOf("n", "1", "die()")});`);
    if (inLoop) options.push(() => `if (${test()}) break;`);
    if (this.risky) options.push(() => `assert(${test()} || ${test()});`);
    if (depth === 0) return this.oneOf(...options)();
    options.push(
      () => `if (${test()}) { ${inner()} }`,
      () => `if (${test()}) { ${inner()} } else { ${inner()} }`,
      () => `switch (n) { case 0: ${inner()} case 1: ${inner()} break; default: ${inner()} }`,
      () => `for (int<0..2> ${local} = 0; ${local} < 2; ${local}++) { ${inner({ inLoop: true })} }`,
      () => `{ bool ${local}; if (${test()}) ${local} = true; a = ${local}; }`,
    );
    if (!inAtomic && !inFunction) {
      const atomic = { inAtomic: true, inLoop: false };
      options.push(
        () => `atomic { ${inner(atomic)} }`,
        () => `atomic { await(${this.awaited()}); ${inner(atomic)} }`,
      );
    }
    if (this.risky || (!inAtomic && !inFunction)) {
      options.push(
        () => `while (${test()}) { ${this.below(2) ? inner({ inLoop: true }) : ""} }`,
        () => `do { ${inner({ inLoop: true })} if (a) continue; b = !b; } while (${test()});`,
      );
    }
    return this.oneOf(...options)();
  }

  private assignment(context: Context): string {
    const safe = [
      `${this.oneOf("a", "b", context.inFunction ? "a" : "mine")} = ${this.test(context)}`,
      `${this.oneOf("a", "b")} = ${this.oneOf("true", "false")}`,
      `n = ${this.oneOf("(n + 1) % 3", "0", "die()", "a ? 2 : n / 2", "a + (a = b)")}`,
      `cell[${this.oneOf("a", "n % 2", "0", "b = !b")}] = ${this.oneOf("n - 1", "-cell[0]", "b")}`,
    ];
    const risky = ["n++", "cell[n] = 1", "n = 2 / n", "cell[a]--"];
    return this.oneOf(...(this.risky && this.below(4) === 0 ? risky : safe));
  }

  private test(context: Context): string {
    const simple = () => this.oneOf(this.condition(), this.condition(), "coin()");
    const kind = this.below(10);
    if (kind === 0 && !context.inFunction) return `ask(${this.condition()})`;
    return kind < 4 ? `(${simple()} ${this.oneOf("&&", "||", "!=")} ${simple()})` : simple();
  }

  private awaited(): string {
    return this.oneOf(this.condition(), `${this.condition()} || ${this.condition()}`, "coin()");
  }

  private condition(): string {
    const n = this.below(3);
    return this.oneOf(
      "a",
      "b",
      "!a",
      "!b",
      `(n == ${n})`,
      `(n != ${n})`,
      "(cell[a] < 0)",
      "(cell[0] > -1)",
    );
  }

  private atom(): string {
    if (this.scheduling && this.below(4) === 0) return `scheduled(${this.oneOf("P", "Q[0]")})`;
    if (this.below(2)) return this.condition();
    const risky = this.risky ? ["(cell[n] == 0)"] : [];
    return this.oneOf(
      "P@here",
      "Q[0]@here",
      "done(P)",
      "P.mine",
      "Q[0].mine",
      "(a ? b : n > 0)",
      ...risky,
    );
  }

  private assumption(): string {
    const [p, q] = this.times(2, () => this.atom());
    // Spin cannot excuse faults by who is scheduled.
    if (`${p}${q}`.includes("scheduled")) return `G F (${p} && ${q})`;
    return this.oneOf(
      `G F ${p}`,
      `G F ${p}`,
      `F G ${p}`,
      `G (${p} || ${q})`,
      `G (${p} -> F ${q})`,
      `F ${p}`,
    );
  }

  private guarantee(): string {
    const [p, q] = this.times(2, () => this.atom());
    const common = [`G F ${p}`, `F G ${p}`, `G (${p} -> F ${q})`, `G (${p} || ${q})`, `F ${p}`];
    return this.below(2) ? this.oneOf(...common) : this.formula(2);
  }

  private formula(depth: number): string {
    if (depth === 0) return this.atom();
    const operand = () => this.formula(depth - 1);
    if (this.below(2)) return `(${this.oneOf("G", "F", "G", "F", "!")} ${operand()})`;
    return `(${operand()} ${this.oneOf("U", "R", "W", "&&", "||", "->", "<->")} ${operand()})`;
  }

  private oneOf<T>(...options: T[]): T {
    return options[this.below(options.length)];
  }

  private times(count: number, item: (i: number) => string): string[] {
    return Array.from({ length: count }, (_, i) => item(i));
  }
}
