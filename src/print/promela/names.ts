// Spin pastes every name into pan.c, where it can clash with anything that pan.c or a system header
// declares or defines. No list of those is complete, so none is needed: the model keeps the user's
// names, and a `#define` hands each one to Spin with a prefix. What remains to be avoided is the
// closed set of words that Spin's own lexer and the preprocessor know.

export const PREFIX = "sk_";
const LONGEST_NAME = 100;

const KEYWORDS =
  "active assert atomic bit bool break byte c_code c_decl c_expr c_state c_track chan d_step " +
  "D_proctype do else empty enabled eval false fi for full get_priority goto hidden if in init " +
  "inline int len local ltl mtype nempty never nfull notrace np_ od of pc_value pid printf printm " +
  "priority proctype provided return run select set_priority short show skip STDIN timeout trace " +
  "true typedef unless unsigned xr xs";
const LTL_WORDS =
  "U V W X always equivalent eventually implies next not release stronguntil until weakuntil";
const PREPROCESSOR_WORDS = "defined i386 linux unix";
const RESERVED = new Set(`${KEYWORDS} ${LTL_WORDS} ${PREPROCESSOR_WORDS}`.split(" "));

export class Names {
  /** The names that reach pan.c. */
  readonly prefixed: string[] = [];
  private readonly taken = new Set(RESERVED);
  private readonly shared = new Map<string, string>();

  /** A name like `wanted` that nothing else has. It must not reach pan.c as an identifier. */
  fresh(wanted: string): string {
    const words = wanted.replace("()", "_result").replaceAll("]", "");
    const plain = words.replace(/\W+/g, "_").slice(0, LONGEST_NAME);
    // A leading underscore belongs to Spin and the preprocessor; never claims use the other forms.
    const stem = /^(_|\d|sk_|accept_|T\d+_)/.test(plain) ? `v${plain}` : plain;
    let name = stem;
    for (let n = 1; this.taken.has(name); n++) name = n === 1 ? `${stem}_` : `${stem}_${n}`;
    this.taken.add(name);
    return name;
  }

  /** A fresh name for a variable or a process. */
  declare(wanted: string): string {
    const name = this.fresh(wanted);
    this.prefixed.push(name);
    return name;
  }

  /** The same fresh name each time that `wanted` is asked for. */
  reusable(wanted: string): string {
    const name = this.shared.get(wanted) ?? this.fresh(wanted);
    this.shared.set(wanted, name);
    return name;
  }
}
