// C's operators on signed bit vectors, as SMT-LIB names them.

export const ARITHMETIC = new Map([
  ["+", "bvadd"],
  ["-", "bvsub"],
  ["*", "bvmul"],
  ["/", "bvsdiv"],
  ["%", "bvsrem"],
  ["<<", "bvshl"],
  [">>", "bvashr"],
  ["&", "bvand"],
  ["|", "bvor"],
  ["^", "bvxor"],
]);

export const COMPARISONS = new Map([
  ["==", "="],
  ["!=", "distinct"],
  ["<", "bvslt"],
  ["<=", "bvsle"],
  [">", "bvsgt"],
  [">=", "bvsge"],
]);
