/* The C interface (C99), made for plugins of computer-algebra systems. docs/c.md is its manual.
 *
 * A function that can fail takes a context first and returns a status; the context then holds a message.
 * Nothing prints, aborts or throws. A pointer may be NULL only where that is said, or if it is an array of
 * length 0. A handle or string that comes out through a `T**` is yours to free, and is NULL after a failure.
 * One that comes out through a `const T**` is borrowed, and lives as long as the handle that it came from.
 * A context serves one thread at a time. Any other handle may be shared until it is changed or freed. */
#ifndef SGLMY_SGLMY_H
#define SGLMY_SGLMY_H

#include <sglmy/export.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later versions may add to these. Treat every status but SGLMY_OK as a failure. */
typedef int sglmy_status;
enum {
  SGLMY_OK = 0,
  SGLMY_REJECTED = 1,    /* A certificate is no proof, or a map is no morphism. */
  SGLMY_BAD_INPUT = 2,   /* A null or out-of-range argument, or a file that cannot be read or written. */
  SGLMY_LIMIT = 3,       /* A stated limit, the memory budget, or the end of memory. */
  SGLMY_INTERRUPTED = 4, /* The cancel callback asked for it. */
  SGLMY_OVERFLOW = 5,    /* The integer does not fit the type that was asked for. */
  SGLMY_FAILED = 6       /* Anything else, such as an incompatible FLINT in the process. */
};

typedef struct sglmy_context sglmy_context;
typedef struct sglmy_options sglmy_options;
typedef struct sglmy_graph sglmy_graph;
typedef struct sglmy_homology sglmy_homology;
typedef struct sglmy_complex sglmy_complex;
typedef struct sglmy_filtration sglmy_filtration;
typedef struct sglmy_barcode sglmy_barcode;
typedef struct sglmy_comparison sglmy_comparison;
typedef struct sglmy_integers sglmy_integers;
typedef struct sglmy_chains sglmy_chains;
typedef struct sglmy_matrix sglmy_matrix;

/* A callback runs on the caller's own thread, some tens of times a second. It must return, not longjmp,
 * and must not call this library. */
typedef int (*sglmy_cancel_callback)(void* data);
typedef void (*sglmy_progress_callback)(void* data, const char* stage, uint64_t done, uint64_t total);

/* Such as "0.1.0". */
SGLMY_API const char* sglmy_version(void);

/* Each accepts NULL. Handles may be freed in any order. */
SGLMY_API void sglmy_context_free(sglmy_context* context);
SGLMY_API void sglmy_options_free(sglmy_options* options);
SGLMY_API void sglmy_graph_free(sglmy_graph* graph);
SGLMY_API void sglmy_homology_free(sglmy_homology* homology);
SGLMY_API void sglmy_complex_free(sglmy_complex* chain_complex);
SGLMY_API void sglmy_filtration_free(sglmy_filtration* filtration);
SGLMY_API void sglmy_barcode_free(sglmy_barcode* barcode);
SGLMY_API void sglmy_comparison_free(sglmy_comparison* comparison);
SGLMY_API void sglmy_integers_free(sglmy_integers* integers);
SGLMY_API void sglmy_chains_free(sglmy_chains* chains);
SGLMY_API void sglmy_matrix_free(sglmy_matrix* matrix);
SGLMY_API void sglmy_string_free(char* text);

/* ---- Contexts: how calls run. Nothing here changes a result. */

/* NULL if there is no memory. */
SGLMY_API sglmy_context* sglmy_context_new(void);
/* Why the last call with this context failed, in UTF-8, or "". It is valid until the next one. */
SGLMY_API const char* sglmy_context_message(const sglmy_context* context);
/* At first 1: no thread is started. 0 is every core. With more than one, the allocators of GMP and FLINT
 * must be thread-safe, and must not be replaced from then on. */
SGLMY_API sglmy_status sglmy_context_set_threads(sglmy_context* context, unsigned threads);
/* At first 0: three quarters of what the process may still use. */
SGLMY_API sglmy_status sglmy_context_set_memory(sglmy_context* context, uint64_t bytes);
/* A nonzero answer ends the running call with SGLMY_INTERRUPTED. A NULL callback removes it. */
SGLMY_API sglmy_status sglmy_context_set_cancel(sglmy_context* context, sglmy_cancel_callback cancel,
                                                void* data);
/* `total` is 0 when it is not known. A NULL callback removes it. */
SGLMY_API sglmy_status sglmy_context_set_progress(sglmy_context* context, sglmy_progress_callback progress,
                                                  void* data);

/* ---- Options: what is read and computed. Wherever they are taken, NULL means the defaults. */

SGLMY_API sglmy_status sglmy_options_new(sglmy_context* context, sglmy_options** options);
/* For computing: "max_degree" (2, and for a barcode 1), "ring" ("Q", "Z", "GF(p)"), "regular" ("true"),
 * "cycles" ("false"). For certificates: "max_size" (in bytes), "barcode" ("false").
 * For reading: "undirected", "directed", "ignore_signs", "strict" (all "false"), "format", "conflicts",
 * "source_column", "target_column", "sign_column", "sign_map", "header", "skip_rows", "delimiter", "sheet",
 * "weight_column", "by", "threshold". An unknown name is SGLMY_BAD_INPUT. */
SGLMY_API sglmy_status sglmy_options_set(sglmy_context* context, sglmy_options* options, const char* name,
                                         const char* value);

/* ---- Graphs. Vertices count from 0, and a sign is +1 or -1. */

/* NULL `names` are "0", "1", …, and NULL `signs` are all +1. If `undirected` is nonzero, each arrow is an
 * edge, given once. */
SGLMY_API sglmy_status sglmy_graph_new(sglmy_context* context, size_t vertices, const char* const* names,
                                       size_t arrows, const uint32_t* tails, const uint32_t* heads,
                                       const int* signs, int undirected, sglmy_graph** graph);
/* Any format that the program reads. Here and below, "-" is a file's name like any other. */
SGLMY_API sglmy_status sglmy_graph_read(sglmy_context* context, const char* file,
                                        const sglmy_options* options, sglmy_graph** graph);
/* In the format that the name's extension says, whole or not at all. */
SGLMY_API sglmy_status sglmy_graph_write(sglmy_context* context, const sglmy_graph* graph, const char* file);
/* What reading left out or assumed, a line each, or "". Show it to your user. */
SGLMY_API sglmy_status sglmy_graph_warnings(sglmy_context* context, const sglmy_graph* graph,
                                            const char** warnings);
/* An edge counts as two arrows. */
SGLMY_API sglmy_status sglmy_graph_size(sglmy_context* context, const sglmy_graph* graph, size_t* vertices,
                                        size_t* arrows);
/* UTF-8, with a zero byte after its `length` bytes. */
SGLMY_API sglmy_status sglmy_graph_name(sglmy_context* context, const sglmy_graph* graph, size_t vertex,
                                        const char** name, size_t* length);
/* The arrows are sorted by tail, then head. */
SGLMY_API sglmy_status sglmy_graph_arrow(sglmy_context* context, const sglmy_graph* graph, size_t index,
                                         uint32_t* tail, uint32_t* head, int* sign);

/* ---- Homology, in degrees 0 to max_degree. */

SGLMY_API sglmy_status sglmy_homology_new(sglmy_context* context, const sglmy_graph* graph,
                                          const sglmy_options* options, sglmy_homology** homology);
SGLMY_API sglmy_status sglmy_homology_describe(sglmy_context* context, const sglmy_homology* homology,
                                               int* max_degree, const char** ring, int* regular);
SGLMY_API sglmy_status sglmy_homology_betti(sglmy_context* context, const sglmy_homology* homology,
                                            int degree, uint64_t* betti);
/* The dimension of the chain space. */
SGLMY_API sglmy_status sglmy_homology_omega(sglmy_context* context, const sglmy_homology* homology,
                                            int degree, uint64_t* dimension);
/* The rank of the boundary map out of this degree, which may be max_degree + 1. */
SGLMY_API sglmy_status sglmy_homology_rank(sglmy_context* context, const sglmy_homology* homology, int degree,
                                           uint64_t* rank);
/* The invariant factors above 1, each dividing the next. There are none over a field. */
SGLMY_API sglmy_status sglmy_homology_torsion(sglmy_context* context, const sglmy_homology* homology,
                                              int degree, sglmy_integers** torsion);
/* A cycle of each of those orders. It needs the option "cycles". */
SGLMY_API sglmy_status sglmy_homology_torsion_cycles(sglmy_context* context, const sglmy_homology* homology,
                                                     int degree, sglmy_chains** cycles);

/* The next three need the option "cycles". Over Z they describe the homology tensored with Q. */

/* Cycles whose classes are a basis. */
SGLMY_API sglmy_status sglmy_homology_cycles(sglmy_context* context, const sglmy_homology* homology,
                                             int degree, sglmy_chains** cycles);
/* The i-th vanishes on boundaries, and on every cycle of the basis but the i-th. */
SGLMY_API sglmy_status sglmy_homology_cocycles(sglmy_context* context, const sglmy_homology* homology,
                                               int degree, sglmy_chains** cocycles);
/* The map induced by the signed weak morphism with these `images` and this `switching` (NULL: all +1) of the
 * source's `vertices`. Column j is the class of the image of the j-th cycle. A pair that is no morphism is
 * SGLMY_REJECTED. */
SGLMY_API sglmy_status sglmy_induced_map(sglmy_context* context, const sglmy_homology* source,
                                         const sglmy_homology* target, size_t vertices,
                                         const uint32_t* images, const int* switching, int degree,
                                         sglmy_matrix** matrix, size_t* rank);

/* ---- The chain complex, stored whole, in degrees 0 to max_degree + 1. */

/* It keeps this context's threads and memory budget. Callbacks are those of each call's own context. */
SGLMY_API sglmy_status sglmy_complex_new(sglmy_context* context, const sglmy_graph* graph,
                                         const sglmy_options* options, sglmy_complex** chain_complex);
SGLMY_API sglmy_status sglmy_complex_dimension(sglmy_context* context, const sglmy_complex* chain_complex,
                                               int degree, size_t* dimension);
SGLMY_API sglmy_status sglmy_complex_basis(sglmy_context* context, const sglmy_complex* chain_complex,
                                           int degree, sglmy_chains** basis);
/* Column j is the boundary of the j-th basis chain, in the basis one degree down. */
SGLMY_API sglmy_status sglmy_complex_boundary(sglmy_context* context, const sglmy_complex* chain_complex,
                                              int degree, sglmy_matrix** matrix);
/* Bases of the kernel and of the image of the boundary map out of this degree. */
SGLMY_API sglmy_status sglmy_complex_kernel(sglmy_context* context, const sglmy_complex* chain_complex,
                                            int degree, sglmy_chains** basis);
SGLMY_API sglmy_status sglmy_complex_image(sglmy_context* context, const sglmy_complex* chain_complex,
                                           int degree, sglmy_chains** basis);

/* ---- Filtrations and barcodes. A value is exact text: a decimal, a fraction or an ISO 8601 date. */

/* Each arrow of the graph, or each edge, has its weight among the `count`. Unless `vertex_values` is NULL, it
 * has one for each vertex. Of the options, "by" and "threshold" apply. */
SGLMY_API sglmy_status sglmy_filtration_new(sglmy_context* context, const sglmy_graph* graph, size_t count,
                                            const uint32_t* tails, const uint32_t* heads,
                                            const char* const* weights, const char* const* vertex_values,
                                            const sglmy_options* options, sglmy_filtration** filtration);
/* As sglmy_graph_read, but every arrow needs a weight. */
SGLMY_API sglmy_status sglmy_filtration_read(sglmy_context* context, const char* file,
                                             const sglmy_options* options, sglmy_filtration** filtration);
/* All that ever enters, with the warnings of reading. Cycles are in its vertex numbers. */
SGLMY_API sglmy_status sglmy_filtration_graph(sglmy_context* context, const sglmy_filtration* filtration,
                                              sglmy_graph** graph);

/* Over a field. */
SGLMY_API sglmy_status sglmy_barcode_new(sglmy_context* context, const sglmy_filtration* filtration,
                                         const sglmy_options* options, sglmy_barcode** barcode);
SGLMY_API sglmy_status sglmy_barcode_describe(sglmy_context* context, const sglmy_barcode* barcode,
                                              int* max_degree, const char** ring, int* regular,
                                              const char** by);
SGLMY_API sglmy_status sglmy_barcode_size(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                          size_t* bars);
/* The longest is first. A `birth` of NULL is the start, and a `death` of NULL is never. */
SGLMY_API sglmy_status sglmy_barcode_bar(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                         size_t index, const char** birth, const char** death);
/* How many bars are alive once this value has entered. */
SGLMY_API sglmy_status sglmy_barcode_betti_at(sglmy_context* context, const sglmy_barcode* barcode,
                                              int degree, const char* value, uint64_t* betti);
/* For each bar, a cycle that is there at its birth and becomes a boundary exactly at its death. It needs the
 * option "cycles". */
SGLMY_API sglmy_status sglmy_barcode_cycles(sglmy_context* context, const sglmy_barcode* barcode, int degree,
                                            sglmy_chains** cycles);

/* ---- Which classes survive a change of the graph. Vertices are matched by name. */

/* Over a field. */
SGLMY_API sglmy_status sglmy_comparison_new(sglmy_context* context, const sglmy_graph* first,
                                            const sglmy_graph* second, const sglmy_options* options,
                                            sglmy_comparison** comparison);
/* The arrows in both with one sign, in both with opposite signs, in the first alone and in the second alone;
 * and whether the graphs differ by a switching at most. */
SGLMY_API sglmy_status sglmy_comparison_arrows(sglmy_context* context, const sglmy_comparison* comparison,
                                               uint64_t* common, uint64_t* flipped, uint64_t* removed,
                                               uint64_t* added, int* switching_equivalent);
/* The first graph's Betti number is shared + lost, and the second's is shared + gained. */
SGLMY_API sglmy_status sglmy_comparison_classes(sglmy_context* context, const sglmy_comparison* comparison,
                                                int degree, uint64_t* shared, uint64_t* lost,
                                                uint64_t* gained);
/* The `kind` is "shared" or "lost", in the vertex numbers of the first graph, or "gained", in those of the
 * second. It needs the option "cycles". */
SGLMY_API sglmy_status sglmy_comparison_cycles(sglmy_context* context, const sglmy_comparison* comparison,
                                               int degree, const char* kind, sglmy_chains** cycles);

/* ---- Certificates and claims. What a check returns holds numbers and bars: it has no cycles, and does not
 * answer sglmy_barcode_betti_at. */

/* Each writes the file whole or not at all, gzipped if its name ends in ".gz". */
SGLMY_API sglmy_status sglmy_certify(sglmy_context* context, const sglmy_graph* graph,
                                     const sglmy_options* options, const char* file, sglmy_homology** proved);
SGLMY_API sglmy_status sglmy_certify_barcode(sglmy_context* context, const sglmy_filtration* filtration,
                                             const sglmy_options* options, const char* file,
                                             sglmy_barcode** proved);
/* SGLMY_OK for a complete proof only; SGLMY_REJECTED names the line and the rule that fails. Unless `graph`
 * is NULL, the certificate must be about it. */
SGLMY_API sglmy_status sglmy_verify(sglmy_context* context, const char* file, const sglmy_graph* graph,
                                    sglmy_homology** proved);
/* The same, and it also rejects a valid proof of something else than is demanded: by a `filtration` that is
 * not NULL, or by those of the options "ring", "max_degree" (at least so far), "regular" and "barcode" that
 * are set. `barcode` comes out NULL unless one is proved; `proved` is then about the whole graph. */
SGLMY_API sglmy_status sglmy_verify_demands(sglmy_context* context, const char* file,
                                            const sglmy_graph* graph, const sglmy_filtration* filtration,
                                            const sglmy_options* demands, sglmy_homology** proved,
                                            sglmy_barcode** barcode);
/* Holds `count` Betti numbers, from degree 0, against the `exact` ones, which it stores in your array. If
 * they differ, `holds` is 0 and `causes` lists, a line each, the usual causes found to give the claim:
 * "non-regular", "signs-ignored", "directions-ignored", "modulo-2", or several joined by "+". */
SGLMY_API sglmy_status sglmy_crosscheck_betti(sglmy_context* context, const sglmy_graph* graph,
                                              const sglmy_options* options, size_t count,
                                              const uint64_t* claimed, uint64_t* exact, int* holds,
                                              char** causes);

/* ---- Integers of any size, in lists. */

SGLMY_API sglmy_status sglmy_integers_size(sglmy_context* context, const sglmy_integers* integers,
                                           size_t* size);
/* SGLMY_OVERFLOW if it does not fit. */
SGLMY_API sglmy_status sglmy_integers_get_int64(sglmy_context* context, const sglmy_integers* integers,
                                                size_t index, int64_t* value);
SGLMY_API sglmy_status sglmy_integers_get_string(sglmy_context* context, const sglmy_integers* integers,
                                                 size_t index, char** decimal);
/* The sign (-1, 0 or 1), and the magnitude in `count` words, the least significant first. */
SGLMY_API sglmy_status sglmy_integers_get_words(sglmy_context* context, const sglmy_integers* integers,
                                                size_t index, int* sign, const uint64_t** words,
                                                size_t* count);

#ifdef __GNU_MP_VERSION
/* Into an initialised mpz_t; include <gmp.h> first. It is inline so that your copy of GMP, with your
 * allocator, is the one that touches your integer. */
static inline sglmy_status sglmy_integers_get_mpz(sglmy_context* context, const sglmy_integers* integers,
                                                  size_t index, mpz_ptr value) {
  int sign = 0;
  const uint64_t* words = NULL;
  size_t count = 0;
  const sglmy_status status =
      sglmy_integers_get_words(context, integers, index, &sign, value ? &words : NULL, &count);
  if (status != SGLMY_OK) return status;
  mpz_import(value, count, -1, sizeof *words, 0, 0, words);
  if (sign < 0) mpz_neg(value, value);
  return SGLMY_OK;
}
#endif

/* ---- Lists of chains of one degree. A path is a list of vertices of the double cover. */

/* Every path has `path_length` vertices, one more than its degree. */
SGLMY_API sglmy_status sglmy_chains_size(sglmy_context* context, const sglmy_chains* chains, size_t* count,
                                         size_t* path_length);
/* Chain i is the terms from starts[i] up to starts[i + 1]. Term t has the t-th coefficient, and its path
 * begins at index t * path_length of `vertices` and of `sheets` (+1 or -1). */
SGLMY_API sglmy_status sglmy_chains_terms(sglmy_context* context, const sglmy_chains* chains,
                                          const size_t** starts, const uint32_t** vertices,
                                          const int8_t** sheets, const sglmy_integers** coefficients);

/* ---- Sparse matrices. */

SGLMY_API sglmy_status sglmy_matrix_size(sglmy_context* context, const sglmy_matrix* matrix, size_t* rows,
                                         size_t* columns, size_t* entries);
/* The nonzero entries, by column and then by row, in lowest terms. Only an induced map over Q or Z has
 * denominators other than 1. */
SGLMY_API sglmy_status sglmy_matrix_entries(sglmy_context* context, const sglmy_matrix* matrix,
                                            const size_t** rows, const size_t** columns,
                                            const sglmy_integers** numerators,
                                            const sglmy_integers** denominators);

#ifdef __cplusplus
}
#endif

#endif
