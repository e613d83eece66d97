#include "values.h"

sglmy_context* Context;

typedef struct {
  HandleKind kind;
  void* pointer;
} Handle;

static UInt HandleTNUM;
static Obj HandleType;

static Handle* HandleOf(Obj object) { return (Handle*)ADDR_OBJ(object); }

void Release(Obj object) {
  void* pointer = HandleOf(object)->pointer;
  HandleOf(object)->pointer = NULL;
#define FREE_IF(KIND, name) \
  if (HandleOf(object)->kind == KIND) sglmy_##name##_free(pointer)
  FREE_IF(OPTIONS, options);
  FREE_IF(GRAPH, graph);
  FREE_IF(HOMOLOGY, homology);
  FREE_IF(COMPLEX, complex);
  FREE_IF(FILTRATION, filtration);
  FREE_IF(BARCODE, barcode);
  FREE_IF(COMPARISON, comparison);
  FREE_IF(INTEGERS, integers);
  FREE_IF(CHAINS, chains);
  FREE_IF(MATRIX, matrix);
  FREE_IF(STRING, string);
}

static Obj TypeOfHandle(Obj object) { return HandleType; }

/* A saved workspace keeps no pointer: its handles come back empty. */
static void SaveHandle(Obj object) {}
static void LoadHandle(Obj object) { *HandleOf(object) = (Handle){OPTIONS, NULL}; }

void InitHandles(void) {
  ImportGVarFromLibrary("SGLMY_HandleType", &HandleType);
  HandleTNUM = RegisterPackageTNUM("sglmy handle", TypeOfHandle);
  InitMarkFuncBags(HandleTNUM, MarkNoSubBags);
  InitFreeFuncBag(HandleTNUM, Release);
  IsMutableObjFuncs[HandleTNUM] = AlwaysNo;
  IsCopyableObjFuncs[HandleTNUM] = AlwaysNo;
  SaveObjFuncs[HandleTNUM] = SaveHandle;
  LoadObjFuncs[HandleTNUM] = LoadHandle;
}

Obj Wrap(HandleKind kind, void* handle) {
  Obj object = NewBag(HandleTNUM, sizeof(Handle));
  *HandleOf(object) = (Handle){kind, handle};
  return object;
}

void* Unwrap(HandleKind kind, Obj object) {
  if (TNUM_OBJ(object) == HandleTNUM && HandleOf(object)->pointer == NULL)
    ErrorMayQuit("sglmy: this object does not outlive a saved workspace: make it again", 0, 0);
  if (TNUM_OBJ(object) != HandleTNUM || HandleOf(object)->kind != kind)
    ErrorMayQuit("sglmy: the handle is of the wrong kind", 0, 0);
  return HandleOf(object)->pointer;
}

void Check(sglmy_status status) {
  if (status != SGLMY_OK) ErrorMayQuit("sglmy: %g", (Int)MakeImmString(sglmy_context_message(Context)), 0);
}

static Obj IntegerAt(const sglmy_integers* integers, size_t index) {
  int sign = 0;
  const uint64_t* words = NULL;
  size_t count = 0;
  Check(sglmy_integers_get_words(Context, integers, index, &sign, &words, &count));
  if (sizeof(UInt) == sizeof(uint64_t)) return MakeObjInt((const UInt*)words, sign * (int)count);
  char* decimal = NULL;
  Check(sglmy_integers_get_string(Context, integers, index, &decimal));
  return IntStringInternal(TakeString(decimal), NULL);
}

Obj TakeString(char* text) {
  Obj owner = Wrap(STRING, text);
  Obj result = MakeString(text);
  Release(owner);
  return result;
}

Obj TakeIntegers(sglmy_integers* integers) {
  Obj owner = Wrap(INTEGERS, integers);
  size_t size = 0;
  Check(sglmy_integers_size(Context, integers, &size));
  Obj result = NEW_PLIST(T_PLIST, size);
  for (size_t i = 0; i < size; ++i) PushPlist(result, IntegerAt(integers, i));
  Release(owner);
  return result;
}

Obj TakeChains(sglmy_chains* chains) {
  Obj owner = Wrap(CHAINS, chains);
  size_t count = 0;
  size_t length = 0;
  const size_t* starts = NULL;
  const uint32_t* vertices = NULL;
  const int8_t* sheets = NULL;
  const sglmy_integers* coefficients = NULL;
  Check(sglmy_chains_size(Context, chains, &count, &length));
  Check(sglmy_chains_terms(Context, chains, &starts, &vertices, &sheets, &coefficients));
  Obj result = NEW_PLIST(T_PLIST, count);
  for (size_t i = 0; i < count; ++i) {
    Obj chain = NEW_PLIST(T_PLIST, starts[i + 1] - starts[i]);
    for (size_t term = starts[i]; term < starts[i + 1]; ++term) {
      Obj path = NEW_PLIST(T_PLIST, length);
      for (size_t k = term * length; k < (term + 1) * length; ++k)
        PushPlist(path, INTOBJ_INT(sheets[k] * ((Int)vertices[k] + 1)));
      PushPlist(chain, NewPlistFromArgs(IntegerAt(coefficients, term), path));
    }
    PushPlist(result, chain);
  }
  Release(owner);
  return result;
}

Obj TakeMatrix(sglmy_matrix* matrix) {
  Obj owner = Wrap(MATRIX, matrix);
  size_t height = 0;
  size_t width = 0;
  size_t count = 0;
  const size_t* rows = NULL;
  const size_t* columns = NULL;
  const sglmy_integers* numerators = NULL;
  const sglmy_integers* denominators = NULL;
  Check(sglmy_matrix_size(Context, matrix, &height, &width, &count));
  Check(sglmy_matrix_entries(Context, matrix, &rows, &columns, &numerators, &denominators));
  Obj entries = NEW_PLIST(T_PLIST, count);
  for (size_t i = 0; i < count; ++i) {
    Obj value = QUO(IntegerAt(numerators, i), IntegerAt(denominators, i));
    PushPlist(entries, NewPlistFromArgs(INTOBJ_INT(rows[i] + 1), INTOBJ_INT(columns[i] + 1), value));
  }
  Release(owner);
  return NewPlistFromArgs(INTOBJ_INT(height), INTOBJ_INT(width), entries);
}
