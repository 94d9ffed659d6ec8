// The syntax tree. It keeps what the user wrote (parentheses, spellings), so printing it needs no
// knowledge of precedence. Nodes are plain data: no parent links and no shared children.
import type { Span } from "../source/span.ts";

export interface Program extends Span {
  kind: "Program";
  items: Item[];
  comments: Comment[];
}

export interface Comment extends Span {
  kind: "Comment";
  block: boolean;
  /** With its delimiters. */
  text: string;
}

export type Item =
  | Include
  | Define
  | Declaration
  | Typedef
  | Extern
  | FunctionDefinition
  | Memory
  | Process
  | Property
  | Objective;

export interface Include extends Span {
  kind: "Include";
  /** With its `<>` or quotes. */
  path: string;
}

export interface Define extends Span {
  kind: "Define";
  name: Name;
  value: Expression;
}

/** Variables or constants; with no declarators, just the `enum` or `struct` in `type`. */
export interface Declaration extends Span {
  kind: "Declaration";
  /** `const`, `static`, `volatile`, `_Atomic`, in the order written. */
  qualifiers: string[];
  type: TypeSyntax;
  declarators: Declarator[];
}

export interface Declarator extends Span {
  kind: "Declarator";
  name: Name;
  /** `null` for `[]`, whose length the initialiser gives. */
  dimensions: (Expression | null)[];
  /** `=` or `:=`, when there is an initialiser. */
  spelling?: string;
  initialiser?: Initialiser;
}

export type Initialiser = Expression | InitialiserList;

export interface InitialiserList extends Span {
  kind: "InitialiserList";
  elements: (Initialiser | Designated)[];
}

/** `.field = value` */
export interface Designated extends Span {
  kind: "Designated";
  field: Name;
  value: Initialiser;
}

export interface Typedef extends Span {
  kind: "Typedef";
  type: TypeSyntax;
  declarators: Declarator[];
}

export interface Extern extends Span {
  kind: "Extern";
  returns: TypeSyntax;
  name: Name;
  parameters: Parameter[];
}

export interface FunctionDefinition extends Span {
  kind: "Function";
  /** `static`, `inline`. */
  qualifiers: string[];
  returns: TypeSyntax;
  name: Name;
  /** `(void)` is one nameless parameter of type `void`. */
  parameters: Parameter[];
  /** Absent in a prototype. */
  body?: Block;
}

export interface Parameter extends Span {
  kind: "Parameter";
  qualifiers: string[];
  type: TypeSyntax;
  name?: Name;
  dimensions: (Expression | null)[];
}

/** `memory m(dependencies) : bits;` */
export interface Memory extends Span {
  kind: "Memory";
  name: Name;
  dependencies?: Expression[];
  bits?: Expression;
}

export interface Process extends Span {
  kind: "Process";
  name: Name;
  size?: Expression;
  body: Block;
}

export interface Property extends Span {
  kind: "Property";
  role: "guarantee" | "assume";
  name?: Name;
  formula: Expression;
}

export interface Objective extends Span {
  kind: "Objective";
  role: "minimize" | "require";
  value: Expression;
}

export type TypeSyntax = NamedType | RangeType | EnumType | StructType;

/** `bool`, `void`, `unsigned char`, `uint8_t`, or a name that `typedef`, `enum` or `struct` gave. */
export interface NamedType extends Span {
  kind: "NamedType";
  /** Several words are joined by one space. */
  name: string;
}

export interface RangeType extends Span {
  kind: "RangeType";
  low: Expression;
  high: Expression;
}

export interface EnumType extends Span {
  kind: "EnumType";
  tag?: Name;
  /** Absent in a reference such as `enum Colour c;`. */
  members?: Enumerator[];
}

export interface Enumerator extends Span {
  kind: "Enumerator";
  name: Name;
  value?: Expression;
}

export interface StructType extends Span {
  kind: "StructType";
  tag?: Name;
  fields?: Declaration[];
}

export type Statement =
  | Block
  | Empty
  | ExpressionStatement
  | Declaration
  | Typedef
  | Memory
  | Property
  | If
  | While
  | DoWhile
  | For
  | Switch
  | Jump
  | Goto
  | Return
  | Labelled
  | Check
  | Atomic
  | AtomicChoice;

export interface Block extends Span {
  kind: "Block";
  body: Statement[];
}

export interface Empty extends Span {
  kind: "Empty";
}

export interface ExpressionStatement extends Span {
  kind: "ExpressionStatement";
  expression: Expression;
}

export interface If extends Span {
  kind: "If";
  test: Expression;
  consequent: Statement;
  alternate?: Statement;
}

export interface While extends Span {
  kind: "While";
  test: Expression;
  body: Statement;
}

export interface DoWhile extends Span {
  kind: "DoWhile";
  body: Statement;
  test: Expression;
}

export interface For extends Span {
  kind: "For";
  /** A declaration's span includes its semicolon. */
  init?: Declaration | Expression;
  test?: Expression;
  update?: Expression;
  body: Statement;
}

export interface Switch extends Span {
  kind: "Switch";
  test: Expression;
  cases: Case[];
}

export interface Case extends Span {
  kind: "Case";
  /** Absent for `default`. */
  value?: Expression;
  body: Statement[];
}

export interface Jump extends Span {
  kind: "Jump";
  keyword: "break" | "continue";
}

export interface Goto extends Span {
  kind: "Goto";
  label: Name;
}

export interface Return extends Span {
  kind: "Return";
  value?: Expression;
}

export interface Labelled extends Span {
  kind: "Labelled";
  label: Name;
  body: Statement;
}

export interface Check extends Span {
  kind: "Check";
  keyword: "assert" | "await";
  test: Expression;
}

export interface Atomic extends Span {
  kind: "Atomic";
  body: Block;
  /** Never set by the parser: this block is the answer to the `atomic?` around it. */
  chosen?: boolean;
}

/** `atomic? { ... }` */
export interface AtomicChoice extends Span {
  kind: "AtomicChoice";
  body: Block;
  /**
   * Never set by the parser: the `chosen` blocks inside answer this region, as `?{e}` answers a
   * hole. A filled region opens no scope.
   */
  filled?: boolean;
}

/** Code and formulas share one tree; the semantic pass says what may stand where. */
export type Expression =
  | Name
  | Literal
  | Parenthesised
  | Unary
  | Update
  | Binary
  | Conditional
  | Assignment
  | Comma
  | Cast
  | Index
  | Member
  | Call
  | Hole
  | FilledHole
  | At
  | Quantifier;

/** Also `self`, `T` and `F`. */
export interface Name extends Span {
  kind: "Name";
  text: string;
}

export interface Literal extends Span {
  kind: "Literal";
  type: "bool" | "int" | "char";
  value: number;
  /** As written: `0xFFu`, `'a'`, `true`. */
  text: string;
}

export interface Parenthesised extends Span {
  kind: "Parenthesised";
  inner: Expression;
}

export type UnaryOperator = "!" | "-" | "+" | "~" | "G" | "F" | "X";

/** `GF p` is two nodes, spelled `G` and `F`. */
export interface Unary extends Span {
  kind: "Unary";
  operator: UnaryOperator;
  /** As written, in ASCII: `always`, `[]`. */
  spelling: string;
  operand: Expression;
}

export interface Update extends Span {
  kind: "Update";
  operator: "++" | "--";
  prefix: boolean;
  target: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type LogicalOperator = "&&" | "||" | "->" | "<->";
export type BinaryOperator =
  ArithmeticOperator | ComparisonOperator | LogicalOperator | "U" | "R" | "W";

export interface Binary extends Span {
  kind: "Binary";
  operator: BinaryOperator;
  /** As written, in ASCII: `until`. */
  spelling: string;
  left: Expression;
  right: Expression;
}

export interface Conditional extends Span {
  kind: "Conditional";
  test: Expression;
  consequent: Expression;
  alternate: Expression;
}

export interface Assignment extends Span {
  kind: "Assignment";
  operator: "=" | ":=" | `${ArithmeticOperator}=`;
  target: Expression;
  value: Expression;
}

export interface Comma extends Span {
  kind: "Comma";
  parts: Expression[];
}

export interface Cast extends Span {
  kind: "Cast";
  type: TypeSyntax;
  operand: Expression;
}

export interface Index extends Span {
  kind: "Index";
  object: Expression;
  index: Expression;
}

/** A field of a struct, or a local of a process. */
export interface Member extends Span {
  kind: "Member";
  object: Expression;
  name: Name;
}

/** Also `f11(a)`, `done(P)`, `scheduled(P)` and the measures: the semantic pass tells them apart. */
export interface Call extends Span {
  kind: "Call";
  callee: Name;
  args: Expression[];
}

/** `?`, `?(a)`, `?name`, `?name(a)` */
export interface Hole extends Span {
  kind: "Hole";
  name?: Name;
  /** Absent when there are no parentheses: the hole sees everything. */
  args?: Expression[];
}

/** `?{value}` */
export interface FilledHole extends Span {
  kind: "FilledHole";
  value: Expression;
}

/** `P@label` */
export interface At extends Span {
  kind: "At";
  process: Expression;
  label: Name;
}

export interface Quantifier extends Span {
  kind: "Quantifier";
  quantifier: "forall" | "exists" | "sum";
  variable: Name;
  low: Expression;
  high: Expression;
  body: Expression;
}

export type Node =
  | Program
  | Item
  | Statement
  | Expression
  | TypeSyntax
  | Declarator
  | InitialiserList
  | Designated
  | Parameter
  | Enumerator
  | Case;
