// Names from C's libraries that are outside the language, and how to say the same thing here.
import { error, type Problem } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";

type Advice = [names: RegExp, subject: string, help: string];

const LOCK =
  "use a `bool locked;`: take it with `atomic { await(!locked); locked = true; }` and release it with `locked = false;`";
const SEMAPHORE =
  "use a counter: wait with `atomic { await(count > 0); count--; }` and signal with `count++;`";
const CONDITION = "wait for the condition itself with `await(condition);`";
const THREAD = "write each thread as `process Name { ... }`; all processes start together";

const FUNCTIONS: Advice[] = [
  [
    /^(f?printf|f?puts|putchar|perror)$/,
    "there is no C library",
    "declare an output such as `extern void show(int value);` and call that",
  ],
  [
    /^(f?scanf|getchar|rand|random|nondet\w*|__VERIFIER_nondet\w*)$/,
    "there is no C library",
    "declare an input such as `extern int<0..3> input();`: each call returns any value of its type",
  ],
  [/^(pthread_(mutex|spin|rwlock)_\w+|mtx_\w+)$/, "there are no built-in locks", LOCK],
  [/^(pthread_cond_\w+|cnd_\w+)$/, "there are no condition variables", CONDITION],
  [/^sem_\w+$/, "there are no built-in semaphores", SEMAPHORE],
  [/^(pthread_\w+|thrd_\w+|fork)$/, "threads are not started by calls", THREAD],
  [
    /^(u?sleep|nanosleep|sched_yield|yield)$/,
    "there is no clock",
    "leave it out: other processes may run for any time between two steps",
  ],
  [
    /^(atomic_\w+|__sync_\w+|__atomic_\w+)$/,
    "there are no built-in atomic operations",
    "every statement is one step already; group several with `atomic { ... }`",
  ],
  [/^(mem(set|cpy|move|cmp)|str(len|cpy|cmp))$/, "there is no C library", "write a `for` loop"],
  [
    /^(exit|abort)$/,
    "there is no C library",
    "end a process with `return;`, or fail with `assert(false);`",
  ],
];

const TYPES: Advice[] = [
  [/^(pthread_(mutex|spinlock|rwlock)_t|mtx_t|atomic_flag)$/, "there are no built-in locks", LOCK],
  [/^(pthread_cond_t|cnd_t)$/, "there are no condition variables", CONDITION],
  [/^sem_t$/, "there are no built-in semaphores", SEMAPHORE],
  [/^(pthread_t|thrd_t)$/, "threads are not values", THREAD],
  [
    /^(byte|bit|boolean)$/,
    "the types are those of C",
    "use `bool`, `uint8_t` or a range such as `int<0..3>`",
  ],
];

const VALUES: Advice[] = [
  [/^(NULL|nullptr)$/, "there are no pointers", "use an index, with a value such as -1 for none"],
  [/^(TRUE|True|FALSE|False)$/, "truth values are in lower case", "write `true` or `false`"],
  [
    /^_?pid$/,
    "processes have no built-in number",
    "declare a family, `process P[2]`, and use `self`",
  ],
  [/^skip$/, "there is no such statement", "write `;` or `{}` to do nothing"],
  [
    /^(U?INT\d*|U?CHAR|U?LONG|SIZE)_(MAX|MIN)$/,
    "headers are not read",
    "declare the constant yourself",
  ],
];

function advise(advice: Advice[], name: string, span: Span): Problem | undefined {
  const found = advice.find(([names]) => names.test(name));
  return (
    found && error("outside-subset", `\`${name}\` is not available: ${found[1]}`, span, found[2])
  );
}

export function foreignFunction(name: string, span: Span): Problem | undefined {
  return advise(FUNCTIONS, name, span);
}

export function foreignType(name: string, span: Span): Problem | undefined {
  return advise(TYPES, name, span);
}

export function foreignValue(name: string, span: Span): Problem | undefined {
  return advise(VALUES, name, span);
}
