// The scheduler of the self-test, in C.

export const PROTOTYPES = `
void skc_point(void), skc_idle(void), skc_rest(void), skc_hide(int), skc_visit(int);
void skc_mark(int, bool), skc_fail(const char *), skc_give_up(void);
`;

/** What the invariants and the externs use. */
export const STATE = `
// The self-test. Each thread stops before it accesses a variable that matters. Once all have
// stopped, the invariants are checked, and one thread, chosen at random, goes on to its next stop.
// Now and then all of them run freely for a moment. A round starts from the initial state.
#ifndef SKC_SELFTEST_SECONDS
#define SKC_SELFTEST_SECONDS 1
#endif

static bool skc_done[SKC_THREADS], skc_at[SKC_THREADS][SKC_LABELS + 1];
static bool skc_between[SKC_THREADS]; // Stopped between two steps, where labels are not known.
static long skc_rounds;
static _Thread_local uint64_t skc_seed;

static uint64_t skc_random(void) {
  skc_seed = skc_seed * 6364136223846793005u + 1442695040888963407u;
  return (skc_seed ^ skc_seed >> 32) * 2685821657736338717u >> 8;
}

// Half of the answers are small numbers, which programs tend to tell apart.
int64_t skc_answer(int64_t skc_low, int64_t skc_high) {
  int64_t skc_small = (int64_t)(skc_random() % 8) - 2;
  if (skc_random() % 2 && skc_small >= skc_low && skc_small <= skc_high) return skc_small;
  return skc_low + (int64_t)(skc_random() % (uint64_t)(skc_high - skc_low + 1));
}

bool skc_labels_are_known(void) {
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
    if (skc_between[skc_i]) return false;
  }
  return true;
}

// Saves the value before the first round, and puts it back before the others.
#define SKC_RESTORE(variable) \\
  do { \\
    static unsigned char skc_saved[sizeof variable]; \\
    unsigned char *skc_bytes = (void *)&variable; \\
    for (size_t skc_i = 0; skc_i < sizeof skc_saved; skc_i++) { \\
      if (skc_rounds == 0) skc_saved[skc_i] = skc_bytes[skc_i]; \\
      else skc_bytes[skc_i] = skc_saved[skc_i]; \\
    } \\
  } while (0)
`;

/** It calls `skc_check` and `skc_restore`. */
export const SCHEDULER = `
static pthread_mutex_t skc_turnstile = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t skc_wake[SKC_THREADS], skc_round_ended = PTHREAD_COND_INITIALIZER;
static bool skc_may_run[SKC_THREADS], skc_over, skc_is_void;
static int skc_running;
static long skc_checks, skc_stops_left;
static double skc_deadline, skc_free_until;
static _Thread_local int skc_me, skc_hidden;
static _Thread_local double skc_my_free_until;

static double skc_now(void) {
  struct timespec skc_time;
  timespec_get(&skc_time, TIME_UTC);
  return (double)skc_time.tv_sec + (double)skc_time.tv_nsec / 1e9;
}

void skc_fail(const char *skc_what) {
  fprintf(stderr, "self-test failed: %s\\n", skc_what);
  _Exit(1);
}

// The last thread to stop checks the state, and says who goes on.
static void skc_hand_over(void) {
  if (--skc_running > 0) return;
  skc_hidden++;
  bool skc_is_valid = !skc_is_void && skc_check();
  skc_hidden--;
  skc_checks++;

  int skc_live[SKC_THREADS], skc_count = 0;
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
    if (!skc_done[skc_i]) skc_live[skc_count++] = skc_i;
  }
  skc_over = !skc_is_valid || skc_count == 0 || skc_stops_left-- == 0 || skc_now() > skc_deadline;
  if (skc_over) pthread_cond_signal(&skc_round_ended);
  if (skc_count == 0) return;

  bool skc_all = skc_over || (SKC_RUNS_FREE && skc_random() % 2048 == 0);
  bool skc_stays = !skc_done[skc_me] && skc_random() % (1u << skc_rounds % 5) != 0;
  int skc_next = skc_stays ? skc_me : skc_live[skc_random() % (unsigned)skc_count];
  skc_free_until = skc_all ? skc_now() + 0.001 : 0;
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
    if (skc_done[skc_i] || !(skc_all || skc_i == skc_next)) continue;
    skc_may_run[skc_i] = true;
    skc_running++;
    pthread_cond_signal(&skc_wake[skc_i]);
  }
}

// A thread does not stop in the middle of a locked or hidden step.
void skc_point(void) {
  if (skc_hidden > 0 || SKC_HOLDS_LOCK || skc_now() < skc_my_free_until) return;
  pthread_mutex_lock(&skc_turnstile);
  skc_may_run[skc_me] = false;
  skc_hand_over();
  while (!skc_may_run[skc_me]) pthread_cond_wait(&skc_wake[skc_me], &skc_turnstile);
  bool skc_ends = skc_over;
  skc_my_free_until = skc_free_until;
  pthread_mutex_unlock(&skc_turnstile);
  if (skc_ends) pthread_exit(NULL);
}

void skc_idle(void) {
  if (SKC_HOLDS_LOCK) sched_yield();
  skc_between[skc_me] = true;
  skc_point();
  skc_between[skc_me] = false;
}

void skc_rest(void) {
  int skc_was_hidden = skc_hidden;
  skc_hidden = 0;
  skc_idle();
  skc_hidden = skc_was_hidden;
}

void skc_hide(int skc_change) {
  skc_point();
  skc_hidden += skc_change;
}

void skc_mark(int skc_label, bool skc_is_there) {
  skc_at[skc_me][skc_label] = skc_is_there;
}

void skc_visit(int skc_label) {
  skc_mark(skc_label, true);
  skc_idle();
  skc_mark(skc_label, false);
}

static void skc_end_thread(void) {
  pthread_mutex_lock(&skc_turnstile);
  skc_done[skc_me] = true;
  skc_hand_over();
  pthread_mutex_unlock(&skc_turnstile);
  pthread_exit(NULL);
}

// Ends the round without a verdict.
void skc_give_up(void) {
  skc_is_void = true;
  skc_end_thread();
}

static void *skc_thread(void *skc_number) {
  skc_me = (int)(intptr_t)skc_number;
  skc_seed = (uint64_t)skc_rounds * SKC_THREADS + (uint64_t)skc_me;
  skc_idle();
  skc_process(skc_me);
  skc_end_thread();
  return NULL;
}

static void skc_reset(void) {
  skc_hidden++;
  skc_restore();
  skc_hidden--;
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
    skc_done[skc_i] = skc_between[skc_i] = false;
    for (int skc_k = 0; skc_k <= SKC_LABELS; skc_k++) skc_at[skc_i][skc_k] = false;
  }
  skc_over = skc_is_void = false;
  skc_running = SKC_THREADS;
  skc_stops_left = 64L << skc_rounds % 11;
}

int skc_run(void) {
  pthread_t skc_threads[SKC_THREADS];
  for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) pthread_cond_init(&skc_wake[skc_i], NULL);
  skc_deadline = skc_now() + SKC_SELFTEST_SECONDS;
  struct timespec skc_limit = {.tv_sec = (time_t)skc_deadline + 20};
  for (; skc_rounds == 0 || skc_now() < skc_deadline; skc_rounds++) {
    skc_reset();
    for (intptr_t skc_i = 0; skc_i < SKC_THREADS; skc_i++) {
      if (pthread_create(&skc_threads[skc_i], NULL, skc_thread, (void *)skc_i) != 0) abort();
    }
    pthread_mutex_lock(&skc_turnstile);
    while (!skc_over) {
      if (pthread_cond_timedwait(&skc_round_ended, &skc_turnstile, &skc_limit) != 0 && !skc_over) {
        skc_fail("a step does not end");
      }
    }
    pthread_mutex_unlock(&skc_turnstile);
    for (int skc_i = 0; skc_i < SKC_THREADS; skc_i++) pthread_join(skc_threads[skc_i], NULL);
  }
  printf("self-test passed: %ld states checked in %ld rounds\\n", skc_checks, skc_rounds);
  return 0;
}
`;
