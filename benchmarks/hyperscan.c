/* Prints the GB/s at which Hyperscan searches a file for a caseless UTF-8 text that it lacks. */
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
  fputs("the text has a match\n", stderr);
  exit(1);
}

/* The pattern is the first line of standard input, and the text is the rest. */
int main(void) {
  static char pattern[1024], text[1 << 21];
  hs_database_t *database;
  hs_compile_error_t *error;
  hs_scratch_t *scratch = NULL;
  if (scanf("%1023[^\n]", pattern) != 1
      || hs_compile(pattern, HS_FLAG_CASELESS | HS_FLAG_UTF8 | HS_FLAG_UCP, HS_MODE_BLOCK, NULL, &database, &error)
      || hs_alloc_scratch(database, &scratch)) {
    return 1;
  }
  size_t length = fread(text, 1, sizeof text, stdin);
  double best = 0;
  for (int round = 0; round < 5; round++) {
    double start = seconds();
    for (int i = 0; i < 200; i++) {
      hs_scan(database, text, length, 0, scratch, on_match, NULL);
    }
    double speed = 200 * length / (seconds() - start) / 1e9;
    best = speed > best ? speed : best;
  }
  printf("%f\n", best);
}
