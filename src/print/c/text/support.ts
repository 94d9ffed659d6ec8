// The fixed parts of the file: headers, the lock, and the threads. Every name in them starts with
// `skc_`, because the user's constants are macros.
import type { HelperName } from "../instrument/helpers.ts";

export const HEADERS = ["assert", "pthread", "sched", "stdatomic", "stdbool", "stdint", "stdlib"];

/** Each helper in the self-test, and otherwise. */
const MARKS: [needed: HelperName[], head: string, testing: string, plain: string][] = [
  [["skc_pause", "skc_wait", "skc_lock"], "skc_pause()", "skc_idle()", "sched_yield()"],
  [["skc_lock"], "SKC_POINT()", "skc_point()", "((void)0)"],
  [["SKC_AT"], "SKC_AT(label)", "skc_visit(skc_label_##label##_id)", "((void)0)"],
  [["SKC_ENTER"], "SKC_ENTER(label)", "skc_mark(skc_label_##label##_id, true)", "((void)0)"],
  [["SKC_LEAVE"], "SKC_LEAVE(label)", "skc_mark(skc_label_##label##_id, false)", "((void)0)"],

  [["SKC_BEGIN_STEP"], "SKC_BEGIN_STEP()", "skc_hide(1)", "((void)0)"],
  [["SKC_END_STEP"], "SKC_END_STEP()", "skc_hide(-1)", "((void)0)"],
  [["skc_wait"], "SKC_REST()", "skc_rest()", "sched_yield()"],
];

/** The macros that code uses, as the self-test defines them and as they are otherwise. */
export function marks(used: Set<HelperName>): { testing: string[]; plain: string[] } {
  const needed = MARKS.filter(([names]) => names.some((name) => used.has(name)));
  return {
    testing: needed.map(([, head, testing]) => `#define ${head} ${testing}`),
    plain: needed.map(([, head, , plain]) => `#define ${head} ${plain}`),
  };
}

const LOCK = `
// A ticket lock serves threads in the order in which they come, so none starves.
static atomic_uint skc_next_ticket, skc_now_serving;
static _Thread_local int skc_depth;

static void skc_lock(void) {
  SKC_POINT();
  if (skc_depth++ > 0) return;
  unsigned skc_ticket = skc_next_ticket++;
  while (skc_now_serving != skc_ticket) skc_pause();
}

static void skc_unlock(void) {
  if (--skc_depth == 0) skc_now_serving++;
}
`;

const LOCKED_TEST = `
static bool skc_unlocking(bool skc_test) {
  skc_unlock();
  return skc_test;
}
#define SKC_LOCKED(...) skc_unlocking((skc_lock(), __VA_ARGS__))
`;

const WAIT = `
// Lets the other threads run, without the lock if this one holds it.
static void skc_wait(void) {
  int skc_held = skc_depth;
  while (skc_depth > 0) skc_unlock();
  SKC_REST();
  while (skc_depth < skc_held) skc_lock();
}
`;

export function lockCode(used: Set<HelperName>): string {
  if (!used.has("skc_lock")) return used.has("skc_wait") ? "#define skc_wait() SKC_REST()" : "";
  return LOCK + (used.has("SKC_LOCKED") ? LOCKED_TEST : "") + (used.has("skc_wait") ? WAIT : "");
}

export const RUN = `
static void *skc_thread(void *skc_number) {
  skc_process((int)(intptr_t)skc_number);
  return NULL;
}

// Runs each process in a thread of its own, until all have ended.
int skc_run(void) {
  pthread_t skc_threads[SKC_THREADS];
  for (intptr_t skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
    if (pthread_create(&skc_threads[skc_i], NULL, skc_thread, (void *)skc_i) != 0) abort();
  }
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) pthread_join(skc_threads[skc_i], NULL);
  return 0;
}
`;

export const MAIN = `
#ifndef SKC_NO_MAIN
int main(void) {
  return skc_run();
}
#endif
`;
