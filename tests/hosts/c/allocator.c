/* A host that replaces the allocators of GMP and FLINT after sglmy has been loaded and used. Its allocator
 * notices a block that is not its own, a wrong size, and a call from another thread. */
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int plugin_compute(unsigned threads);

typedef struct {
  uint64_t mark;
  uint64_t size;
} Header;

static const uint64_t MARK = 0x686f73742d6f776eU;
static pthread_t main_thread;
static int thread_safe;
static atomic_long live_in_gmp;
static atomic_long calls;

static void expect(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "expected %s\n", what);
  abort();
}

static Header* header_of(void* block) {
  expect(thread_safe || pthread_equal(pthread_self(), main_thread), "calls from the main thread alone");
  ++calls;
  if (block == NULL) return NULL;
  expect(((Header*)block)[-1].mark == MARK, "a block of the host's allocator");
  return (Header*)block - 1;
}

static void* host_realloc(void* block, size_t size) {
  Header* header = realloc(header_of(block), sizeof(Header) + size);
  expect(header != NULL, "memory");
  *header = (Header){MARK, size};
  return header + 1;
}

static void* host_malloc(size_t size) { return host_realloc(NULL, size); }
static void* host_calloc(size_t count, size_t size) {
  return memset(host_malloc(count * size), 0, count * size);
}
static void host_free(void* block) { free(header_of(block)); }

static void* gmp_allocate(size_t size) {
  ++live_in_gmp;
  return host_malloc(size);
}

static void* gmp_reallocate(void* block, size_t old_size, size_t size) {
  expect(header_of(block)->size == old_size, "the size that was allocated");
  return host_realloc(block, size);
}

static void gmp_release(void* block, size_t size) {
  expect(header_of(block)->size == size, "the size that was allocated");
  --live_in_gmp;
  host_free(block);
}

int main(void) {
  main_thread = pthread_self();
  expect(plugin_compute(1) == 0, "the answer with the usual allocators");

  mp_set_memory_functions(gmp_allocate, gmp_reallocate, gmp_release);
  expect(plugin_compute(1) == 0, "the answer with an allocator that is not thread-safe");
  expect(calls > 0, "the host's allocator to be used");
  expect(live_in_gmp == 0, "nothing to be left in GMP's memory");

  flint_cleanup();
  __flint_set_memory_functions(host_malloc, host_calloc, host_realloc, host_free);
  fmpz_t own;
  fmpz_init_set_ui(own, 3);
  fmpz_pow_ui(own, own, 200);
  expect(plugin_compute(1) == 0, "the answer beside the host's own use of FLINT");
  thread_safe = 1;
  expect(plugin_compute(0) == 0, "the answer on every core");
  expect(fmpz_flog_ui(own, 3) == 200 && fmpz_fdiv_ui(own, 243) == 0, "the host's integer to be unharmed");
  fmpz_clear(own);

  void* (*allocate)(size_t) = NULL;
  mp_get_memory_functions(&allocate, NULL, NULL);
  expect(allocate == gmp_allocate, "the host's allocator to be left in place");
  return 0;
}
