/* A plugin whose work needs GMP's big integers and FLINT's dense matrices. */
#include <gmp.h>

#include <sglmy/sglmy.h>

#include <stdio.h>

enum { STAGES = 70, TELESCOPE_VERTICES = 9 * STAGES + 3 };
enum { RANDOM_VERTICES = 100, RANDOM_PAIRS = 10000, RANDOM_ARROWS = 1700, MOST_ARROWS = 2000 };

typedef struct {
  uint32_t vertices;
  size_t arrows;
  uint32_t tails[MOST_ARROWS];
  uint32_t heads[MOST_ARROWS];
  int signs[MOST_ARROWS];
} Arrays;

static void add_arrow(Arrays* graph, uint32_t tail, uint32_t head) {
  graph->signs[graph->arrows] = 1;
  graph->tails[graph->arrows] = tail;
  graph->heads[graph->arrows++] = head;
}

/* Each stage is a hexagon that wraps once round one directed triangle, and twice round the next. */
static void make_open_telescope(Arrays* graph) {
  graph->vertices = 3 * (STAGES + 1);
  graph->arrows = 0;
  for (uint32_t v = 0; v < graph->vertices; ++v) add_arrow(graph, v, v / 3 * 3 + (v + 1) % 3);
  for (uint32_t stage = 0; stage < STAGES; ++stage, graph->vertices += 6) {
    for (uint32_t k = 0; k < 6; ++k) {
      add_arrow(graph, graph->vertices + k, graph->vertices + (k + 1) % 6);
      add_arrow(graph, graph->vertices + k, 3 * stage + k / 2);
      add_arrow(graph, graph->vertices + k, 3 * (stage + 1) + k % 3);
    }
  }
}

static void make_capped_telescope(Arrays* graph) {
  make_open_telescope(graph);
  for (uint32_t k = 0; k < 3; ++k) add_arrow(graph, graph->vertices, k);
  ++graph->vertices;
}

/* At this density, sparse elimination leaves a dense remainder. */
static void make_random(Arrays* graph) {
  uint64_t state = 1;
  graph->vertices = RANDOM_VERTICES;
  graph->arrows = 0;
  for (uint32_t pair = 0; pair < RANDOM_PAIRS; ++pair) {
    const uint32_t tail = pair / RANDOM_VERTICES;
    const uint32_t head = pair % RANDOM_VERTICES;
    state = state * 6364136223846793005U + 1442695040888963407U;
    if (tail == head || (state >> 33) % RANDOM_PAIRS >= RANDOM_ARROWS) continue;
    add_arrow(graph, tail, head);
    if (state >> 63) graph->signs[graph->arrows - 1] = -1;
  }
}

static sglmy_status make_graph(sglmy_context* context, void (*make)(Arrays*), sglmy_graph** graph) {
  Arrays arrays;
  make(&arrays);
  return sglmy_graph_new(context, arrays.vertices, NULL, arrays.arrows, arrays.tails, arrays.heads,
                         arrays.signs, 0, graph);
}

static int telescope_has_its_torsion(sglmy_context* context, const sglmy_options* over_z) {
  sglmy_graph* graph = NULL;
  sglmy_homology* homology = NULL;
  sglmy_integers* torsion = NULL;
  mpz_t factor;
  mpz_init(factor);
  const int failed = make_graph(context, make_capped_telescope, &graph) ||
                     sglmy_homology_new(context, graph, over_z, &homology) ||
                     sglmy_homology_torsion(context, homology, 1, &torsion) ||
                     sglmy_integers_get_mpz(context, torsion, 0, factor);
  const int right = !failed && mpz_popcount(factor) == 1 && mpz_scan1(factor, 0) == STAGES;
  mpz_clear(factor);
  sglmy_graph_free(graph);
  sglmy_homology_free(homology);
  sglmy_integers_free(torsion);
  return right;
}

/* Its cocycle, which the certificate and the identity's matrix both need, takes values up to 2^70. */
static int telescope_has_its_cycle(sglmy_context* context, const sglmy_options* over_z) {
  sglmy_graph* graph = NULL;
  sglmy_homology* homology = NULL;
  sglmy_homology* claimed = NULL;
  sglmy_homology* proved = NULL;
  sglmy_matrix* matrix = NULL;
  uint32_t identity[TELESCOPE_VERTICES];
  for (uint32_t v = 0; v < TELESCOPE_VERTICES; ++v) identity[v] = v;
  uint64_t betti = 0;
  size_t rank = 0;
  const int failed =
      make_graph(context, make_open_telescope, &graph) ||
      sglmy_homology_new(context, graph, over_z, &homology) ||
      sglmy_induced_map(context, homology, homology, TELESCOPE_VERTICES, identity, NULL, 1, &matrix, &rank) ||
      sglmy_certify(context, graph, NULL, "telescope.jsonl", &claimed) ||
      sglmy_verify(context, "telescope.jsonl", graph, &proved) ||
      sglmy_homology_betti(context, proved, 1, &betti);
  sglmy_graph_free(graph);
  sglmy_homology_free(homology);
  sglmy_homology_free(claimed);
  sglmy_homology_free(proved);
  sglmy_matrix_free(matrix);
  return !failed && betti == 1 && rank == 1;
}

static int ranks_agree_over_z_and_q(sglmy_context* context, const sglmy_options* over_z) {
  sglmy_graph* graph = NULL;
  sglmy_homology* integral = NULL;
  sglmy_homology* rational = NULL;
  uint64_t ranks[2] = {0, 0};
  const int failed = make_graph(context, make_random, &graph) ||
                     sglmy_homology_new(context, graph, over_z, &integral) ||
                     sglmy_homology_new(context, graph, NULL, &rational) ||
                     sglmy_homology_rank(context, integral, 3, &ranks[0]) ||
                     sglmy_homology_rank(context, rational, 3, &ranks[1]);
  sglmy_graph_free(graph);
  sglmy_homology_free(integral);
  sglmy_homology_free(rational);
  return !failed && ranks[0] > 0 && ranks[0] == ranks[1];
}

/* 0 if every answer is right. */
int plugin_compute(unsigned threads) {
  sglmy_context* context = sglmy_context_new();
  sglmy_options* over_z = NULL;
  const int failed = (threads != 1 && sglmy_context_set_threads(context, threads)) ||
                     sglmy_options_new(context, &over_z) || sglmy_options_set(context, over_z, "ring", "Z") ||
                     sglmy_options_set(context, over_z, "cycles", "true") ||
                     !telescope_has_its_torsion(context, over_z) ||
                     !telescope_has_its_cycle(context, over_z) || !ranks_agree_over_z_and_q(context, over_z);
  if (failed) fprintf(stderr, "no right answer. %s\n", sglmy_context_message(context));
  sglmy_options_free(over_z);
  sglmy_context_free(context);
  return failed;
}
