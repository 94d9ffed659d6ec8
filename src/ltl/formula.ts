// LTL in negation normal form. Equal formulas are one object, and the constructors simplify with
// the rules of Etessami and Holzmann on pure eventualities and purely universal formulas.

type Shape =
  | { kind: "true" | "false" }
  | { kind: "atom"; atom: number; positive: boolean }
  | { kind: "and" | "or"; parts: Formula[] }
  | { kind: "next"; operand: Formula }
  | { kind: "until" | "release"; left: Formula; right: Formula };

export type Formula = Shape & {
  id: number;
  /** `F φ` means the same as φ. */
  eventual: boolean;
  /** `G φ` means the same as φ. */
  universal: boolean;
  /** It speaks of the first step only. */
  propositional: boolean;
};

export function operandsOf(formula: Shape): Formula[] {
  if ("parts" in formula) return formula.parts;
  if ("left" in formula) return [formula.left, formula.right];
  return formula.kind === "next" ? [formula.operand] : [];
}

export function conjunctsOf(formula: Formula): Formula[] {
  if (formula.kind === "true") return [];
  return formula.kind === "and" ? formula.parts : [formula];
}

export function subformulasOf(formulas: Formula[]): Formula[] {
  const seen = new Set(formulas);
  for (const formula of seen) for (const operand of operandsOf(formula)) seen.add(operand);
  return [...seen];
}

export function atomsOf(formulas: Formula[]): number[] {
  return [
    ...new Set(
      subformulasOf(formulas).flatMap((formula) => (formula.kind === "atom" ? formula.atom : [])),
    ),
  ];
}

/** The φ of `G φ`. */
export function underAlways(formula: Formula): Formula | undefined {
  return formula.kind === "release" && formula.left.kind === "false" ? formula.right : undefined;
}

export class Formulas {
  private readonly known = new Map<string, Formula>();
  private readonly negations = new Map<Formula, Formula>();
  readonly true = this.intern({ kind: "true" });
  readonly false = this.intern({ kind: "false" });

  atom(atom: number, positive = true): Formula {
    return this.intern({ kind: "atom", atom, positive });
  }

  and(parts: Formula[]): Formula {
    return this.junction("and", parts, this.true, this.false);
  }

  or(parts: Formula[]): Formula {
    return this.junction("or", parts, this.false, this.true);
  }

  next(operand: Formula): Formula {
    return operand.eventual && operand.universal ? operand : this.intern({ kind: "next", operand });
  }

  until(left: Formula, right: Formula): Formula {
    if (right.eventual || left === this.false || left === right) return right;
    if (right.kind === "until" && right.left === left) return right;
    return this.intern({ kind: "until", left, right });
  }

  release(left: Formula, right: Formula): Formula {
    if (right.universal || left === this.true || left === right) return right;
    if (right.kind === "release" && right.left === left) return right;
    return this.intern({ kind: "release", left, right });
  }

  weakUntil(left: Formula, right: Formula): Formula {
    return this.release(right, this.or([left, right]));
  }

  eventually(operand: Formula): Formula {
    return this.until(this.true, operand);
  }

  always(operand: Formula): Formula {
    return this.release(this.false, operand);
  }

  not(formula: Formula): Formula {
    let negation = this.negations.get(formula);
    if (!negation) this.negations.set(formula, (negation = this.dual(formula)));
    return negation;
  }

  /** Formulas whose conjunction is `formula`, as small as can be: each is searched on its own. */
  split(formula: Formula): Formula[] {
    if (formula.kind === "and") return formula.parts.flatMap((part) => this.split(part));
    const body = underAlways(formula);
    if (!body || body.propositional) return conjunctsOf(formula);
    return this.split(body).map((part) => this.always(part));
  }

  private dual(formula: Formula): Formula {
    const operands = operandsOf(formula).map((operand) => this.not(operand));
    switch (formula.kind) {
      case "true":
        return this.false;
      case "false":
        return this.true;
      case "atom":
        return this.atom(formula.atom, !formula.positive);
      case "and":
        return this.or(operands);
      case "or":
        return this.and(operands);
      case "next":
        return this.next(operands[0]);
      case "until":
        return this.release(operands[0], operands[1]);
      case "release":
        return this.until(operands[0], operands[1]);
    }
  }

  private junction(
    kind: "and" | "or",
    parts: Formula[],
    neutral: Formula,
    decisive: Formula,
  ): Formula {
    const flat = new Set(parts.flatMap((part) => (part.kind === kind ? part.parts : part)));
    flat.delete(neutral);
    for (const part of flat) {
      if (part === decisive || (part.kind === "atom" && flat.has(this.not(part)))) return decisive;
    }
    const sorted = [...flat].sort((a, b) => a.id - b.id);
    return sorted.length > 1 ? this.intern({ kind, parts: sorted }) : (sorted[0] ?? neutral);
  }

  private intern(shape: Shape): Formula {
    const operands = operandsOf(shape);
    const key =
      shape.kind === "atom"
        ? `${shape.atom}${shape.positive}`
        : shape.kind + operands.map((f) => f.id).join();
    let formula = this.known.get(key);
    if (!formula) {
      formula = { ...shape, id: this.known.size, ...classify(shape, operands) };
      this.known.set(key, formula);
    }
    return formula;
  }
}

function classify(
  shape: Shape,
  operands: Formula[],
): Pick<Formula, "eventual" | "universal" | "propositional"> {
  switch (shape.kind) {
    case "atom":
      return { eventual: false, universal: false, propositional: true };
    case "until":
    case "release": {
      const unary = shape.left.kind === (shape.kind === "until" ? "true" : "false");
      return {
        eventual: unary && (shape.kind === "until" || shape.right.eventual),
        universal: unary && (shape.kind === "release" || shape.right.universal),
        propositional: false,
      };
    }
    default:
      return {
        eventual: operands.every((operand) => operand.eventual),
        universal: operands.every((operand) => operand.universal),
        propositional: shape.kind !== "next" && operands.every((operand) => operand.propositional),
      };
  }
}
