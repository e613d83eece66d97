/* The library's handles as GAP objects, and its values as GAP's integers and lists.
 *
 * A GAP error is a longjmp. So every handle is wrapped as soon as it exists, and the garbage collector frees
 * it. No error is ever raised inside a call to the library. */
#ifndef SGLMY_GAP_VALUES_H
#define SGLMY_GAP_VALUES_H

#include "gap_all.h"

#include <sglmy/sglmy.h>

#pragma GCC visibility push(hidden)

typedef enum {
  OPTIONS,
  GRAPH,
  HOMOLOGY,
  COMPLEX,
  FILTRATION,
  BARCODE,
  COMPARISON,
  INTEGERS,
  CHAINS,
  MATRIX,
  STRING
} HandleKind;

/* GAP runs on one thread, so one context serves every call. */
extern sglmy_context* Context;

void InitHandles(void);
Obj Wrap(HandleKind kind, void* handle);
void* Unwrap(HandleKind kind, Obj object);
/* Frees it at once. Since it uses `object`, it also keeps it from the collector up to this point. */
void Release(Obj object);

/* Raises the context's message as a GAP error, unless the status is SGLMY_OK. */
void Check(sglmy_status status);

/* Each of these takes over its argument. */
Obj TakeString(char* text);
Obj TakeIntegers(sglmy_integers* integers);
/* Lists of [coefficient, path], where a path lists v or -v for the two lifts of vertex v, from 1. */
Obj TakeChains(sglmy_chains* chains);
/* [rows, columns, entries], each entry being [row, column, value], from 1. */
Obj TakeMatrix(sglmy_matrix* matrix);

#pragma GCC visibility pop

#endif
