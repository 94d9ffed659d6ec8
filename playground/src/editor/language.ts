// Colours only: what the text means is the compiler's business, and reaches the editor from a worker.
import { StreamLanguage, type StringStream } from "@codemirror/language";

const words = (list: string): Set<string> => new Set(list.split(" "));

const SPECIFYING = words("guarantee assume minimize require");
const KEYWORDS = words(
  "process memory atomic await assert extern const static volatile _Atomic inline register typedef struct enum " +
    "if else while do for switch case default break continue goto return",
);
const TYPES = /^(?:bool|_Bool|void|char|short|int|long|signed|unsigned|u?int\d+_t|size_t)$/;
const CONSTANTS = words("true false self");
const FORMULA_WORD = /^(?:[GFX]+|[URW]|always|eventually|next|until|release|forall|exists|sum|in)$/;
/** After these, a word such as `W` or `next` is a name: `W[i]@cs`, `next == 0`. */
const ENDS_A_NAME = /^(?:[@.[]|\s*(?:[=!]=|[;,)]|&&|\|\||->))/;

interface State {
  inComment: boolean;
  inFormula: boolean;
}

export const skLanguage = languageWith(/^\/\/.*/);
/** In a listing, a comment ends where the next column's line number starts. */
export const listingLanguage = languageWith(/^\/\/.*?(?= {2,}\d+(?: {2}|$)|$)/);

function languageWith(lineComment: RegExp): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    name: "sk",
    startState: () => ({ inComment: false, inFormula: false }),
    token: (stream, state) => token(stream, state, lineComment),
    languageData: { commentTokens: { line: "//", block: { open: "/*", close: "*/" } } },
  });
}

function token(stream: StringStream, state: State, lineComment: RegExp): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(lineComment)) return "comment";
  if (stream.match(/^#\s*include.*?[>"]\s*$/)) return "keyword";
  if (stream.match(/^#\s*\w+/)) return "keyword";
  if (stream.match(/^(?:\d\w*|'(?:\\.|[^'\\])+')/)) return "number";
  if (stream.match(/^"(?:\\.|[^"\\])*"/)) return "string";
  if (stream.match(/^@\w+/)) return "labelName";
  if (stream.match(/^[A-Za-z_]\w*/)) return wordStyle(stream, state);
  if (state.inFormula && stream.match(/^(?:<->|->|\[\]|<>)/)) return "meta";
  if (stream.next() === ";") state.inFormula = false;
  return null;
}

function wordStyle(stream: StringStream, state: State): string | null {
  const word = stream.current();
  if (SPECIFYING.has(word)) {
    state.inFormula = true;
    return "meta";
  }
  if (KEYWORDS.has(word)) return "keyword";
  if (TYPES.test(word)) return "typeName";
  if (CONSTANTS.has(word)) return "atom";
  const isOperator =
    state.inFormula && FORMULA_WORD.test(word) && !stream.match(ENDS_A_NAME, false);
  return isOperator ? "meta" : null;
}
