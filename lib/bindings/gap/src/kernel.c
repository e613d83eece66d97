/* The kernel functions that gap/sglmy.gi calls. That file checks the arguments' shapes, and the library
 * checks their values. A long call that Ctrl-C has stopped returns `fail`. */
#include "values.h"

static int Cancel(void* data) { return HaveInterrupt() != 0; }

/* Whether the call ran to its end. Any failure but an interrupt is a GAP error. */
static BOOL Finished(sglmy_status status) {
  if (status != SGLMY_INTERRUPTED) Check(status);
  return status == SGLMY_OK;
}

/* The collector moves objects, so this and the contents of a buffer stay put only until the next allocation.
 * The library allocates none. */
static const char* Text(Obj string) {
  if (!IS_STRING_REP(string) || strlen(CONST_CSTR_STRING(string)) != GET_LEN_STRING(string))
    ErrorMayQuit("sglmy: a name must be a string without a zero character", 0, 0);
  return CONST_CSTR_STRING(string);
}

static Obj NewBuffer(size_t count, size_t size) { return NewKernelBuffer(sizeof(Obj) + count * size); }
static void* Contents(Obj buffer) { return ADDR_OBJ(buffer) + 1; }

static int SmallInt(Obj value) {
  if (!IS_INTOBJ(value) || INT_INTOBJ(value) != (int)INT_INTOBJ(value))
    ErrorMayQuit("sglmy: an integer argument is out of range", 0, 0);
  return (int)INT_INTOBJ(value);
}

/* A list of `count` integers, as signs or, with an `offset` of -1, as vertices. */
static Obj IntBuffer(Obj list, size_t count, int offset) {
  Obj buffer = NewBuffer(count, sizeof(int));
  for (size_t i = 0; i < count; ++i) {
    const int value = SmallInt(ELM_LIST(list, i + 1));
    ((unsigned*)Contents(buffer))[i] = (unsigned)value + (unsigned)offset;
  }
  return buffer;
}

/* Fills a buffer with pointers to the strings of a plain list. Like `Text`, they last until an allocation. */
static const char* const* Texts(Obj list, Obj buffer) {
  for (Int i = 0; i < LEN_PLIST(list); ++i) ((const char**)Contents(buffer))[i] = Text(ELM_LIST(list, i + 1));
  return Contents(buffer);
}

static Obj FuncSGLMY_Limits(Obj self, Obj threads, Obj memory) {
  Check(sglmy_context_set_threads(Context, SmallInt(threads)));
  Check(sglmy_context_set_memory(Context, UInt8_ObjInt(memory)));
  return 0;
}

static Obj FuncSGLMY_Options(Obj self, Obj names, Obj values) {
  sglmy_options* options = NULL;
  Check(sglmy_options_new(Context, &options));
  Obj result = Wrap(OPTIONS, options);
  for (Int i = 1; i <= LEN_LIST(names); ++i) {
    Obj name = ELM_LIST(names, i);
    Obj value = ELM_LIST(values, i);
    Check(sglmy_options_set(Context, options, Text(name), Text(value)));
  }
  return result;
}

static Obj FuncSGLMY_Graph(Obj self, Obj names, Obj tails, Obj heads, Obj signs, Obj undirected) {
  RequirePlainList(SELF_NAME, names);
  const size_t vertices = LEN_PLIST(names);
  const size_t arrows = LEN_LIST(tails);
  tails = IntBuffer(tails, arrows, -1);
  heads = IntBuffer(heads, arrows, -1);
  signs = IntBuffer(signs, arrows, 0);
  Obj labels = NewBuffer(vertices, sizeof(char*));
  sglmy_graph* graph = NULL;
  Check(sglmy_graph_new(Context, vertices, Texts(names, labels), arrows, Contents(tails), Contents(heads),
                        Contents(signs), undirected == True, &graph));
  return Wrap(GRAPH, graph);
}

static Obj FuncSGLMY_Read(Obj self, Obj file, Obj options) {
  sglmy_graph* graph = NULL;
  if (!Finished(sglmy_graph_read(Context, Text(file), Unwrap(OPTIONS, options), &graph))) return Fail;
  return Wrap(GRAPH, graph);
}

static Obj FuncSGLMY_Write(Obj self, Obj graph, Obj file) {
  Check(sglmy_graph_write(Context, Unwrap(GRAPH, graph), Text(file)));
  return 0;
}

static Obj FuncSGLMY_Warnings(Obj self, Obj graph) {
  const char* warnings = NULL;
  Check(sglmy_graph_warnings(Context, Unwrap(GRAPH, graph), &warnings));
  return MakeString(warnings);
}

static Obj FuncSGLMY_Size(Obj self, Obj graph) {
  size_t vertices = 0;
  size_t arrows = 0;
  Check(sglmy_graph_size(Context, Unwrap(GRAPH, graph), &vertices, &arrows));
  return NewPlistFromArgs(ObjInt_UInt(vertices), ObjInt_UInt(arrows));
}

static Obj FuncSGLMY_Name(Obj self, Obj graph, Obj vertex) {
  const char* name = NULL;
  size_t length = 0;
  Check(sglmy_graph_name(Context, Unwrap(GRAPH, graph), (size_t)SmallInt(vertex) - 1, &name, &length));
  return MakeStringWithLen(name, length);
}

static Obj FuncSGLMY_Arrow(Obj self, Obj graph, Obj index) {
  uint32_t tail = 0;
  uint32_t head = 0;
  int sign = 0;
  Check(sglmy_graph_arrow(Context, Unwrap(GRAPH, graph), (size_t)SmallInt(index) - 1, &tail, &head, &sign));
  return NewPlistFromArgs(INTOBJ_INT(tail + 1), INTOBJ_INT(head + 1), INTOBJ_INT(sign));
}

static Obj FuncSGLMY_Homology(Obj self, Obj graph, Obj options) {
  sglmy_homology* homology = NULL;
  if (!Finished(sglmy_homology_new(Context, Unwrap(GRAPH, graph), Unwrap(OPTIONS, options), &homology)))
    return Fail;
  return Wrap(HOMOLOGY, homology);
}

typedef sglmy_status Number(sglmy_context*, const sglmy_homology*, int, uint64_t*);

static Obj Numbers(Number* get, Obj homology, int last) {
  Obj result = NEW_PLIST(T_PLIST, last + 1);
  for (int p = 0; p <= last; ++p) {
    uint64_t number = 0;
    Check(get(Context, Unwrap(HOMOLOGY, homology), p, &number));
    PushPlist(result, ObjInt_UInt8(number));
  }
  return result;
}

static Obj FuncSGLMY_Numbers(Obj self, Obj homology) {
  int last = 0;
  const char* ring = NULL;
  int regular = 0;
  Check(sglmy_homology_describe(Context, Unwrap(HOMOLOGY, homology), &last, &ring, &regular));
  Obj result = NEW_PREC(0);
  AssPRec(result, RNamName("ring"), MakeString(ring));
  AssPRec(result, RNamName("regular"), regular ? True : False);
  AssPRec(result, RNamName("betti"), Numbers(sglmy_homology_betti, homology, last));
  AssPRec(result, RNamName("omega"), Numbers(sglmy_homology_omega, homology, last));
  AssPRec(result, RNamName("rank"), Numbers(sglmy_homology_rank, homology, last + 1));
  return result;
}

static Obj FuncSGLMY_Torsion(Obj self, Obj homology, Obj degree) {
  sglmy_integers* torsion = NULL;
  Check(sglmy_homology_torsion(Context, Unwrap(HOMOLOGY, homology), SmallInt(degree), &torsion));
  return TakeIntegers(torsion);
}

#define CHAINS_FUNCTION(name, kind, get)                                            \
  static Obj Func##name(Obj self, Obj handle, Obj degree) {                         \
    sglmy_chains* chains = NULL;                                                    \
    if (!Finished(get(Context, Unwrap(kind, handle), SmallInt(degree), &chains))) { \
      return Fail;                                                                  \
    }                                                                               \
    return TakeChains(chains);                                                      \
  }

CHAINS_FUNCTION(SGLMY_Cycles, HOMOLOGY, sglmy_homology_cycles)
CHAINS_FUNCTION(SGLMY_Cocycles, HOMOLOGY, sglmy_homology_cocycles)
CHAINS_FUNCTION(SGLMY_TorsionCycles, HOMOLOGY, sglmy_homology_torsion_cycles)
CHAINS_FUNCTION(SGLMY_BarCycles, BARCODE, sglmy_barcode_cycles)
CHAINS_FUNCTION(SGLMY_Basis, COMPLEX, sglmy_complex_basis)
CHAINS_FUNCTION(SGLMY_Kernel, COMPLEX, sglmy_complex_kernel)
CHAINS_FUNCTION(SGLMY_Image, COMPLEX, sglmy_complex_image)

static Obj FuncSGLMY_InducedMap(Obj self, Obj source, Obj target, Obj images, Obj switching, Obj degree) {
  const size_t vertices = LEN_LIST(images);
  images = IntBuffer(images, vertices, -1);
  switching = IntBuffer(switching, vertices, 0);
  sglmy_matrix* matrix = NULL;
  size_t rank = 0;
  if (!Finished(sglmy_induced_map(Context, Unwrap(HOMOLOGY, source), Unwrap(HOMOLOGY, target), vertices,
                                  Contents(images), Contents(switching), SmallInt(degree), &matrix, &rank)))
    return Fail;
  return TakeMatrix(matrix);
}

static Obj FuncSGLMY_Complex(Obj self, Obj graph, Obj options) {
  sglmy_complex* chains = NULL;
  if (!Finished(sglmy_complex_new(Context, Unwrap(GRAPH, graph), Unwrap(OPTIONS, options), &chains)))
    return Fail;
  return Wrap(COMPLEX, chains);
}

static Obj FuncSGLMY_Dimension(Obj self, Obj chains, Obj degree) {
  size_t dimension = 0;
  Check(sglmy_complex_dimension(Context, Unwrap(COMPLEX, chains), SmallInt(degree), &dimension));
  return ObjInt_UInt(dimension);
}

static Obj FuncSGLMY_Boundary(Obj self, Obj chains, Obj degree) {
  sglmy_matrix* matrix = NULL;
  if (!Finished(sglmy_complex_boundary(Context, Unwrap(COMPLEX, chains), SmallInt(degree), &matrix)))
    return Fail;
  return TakeMatrix(matrix);
}

/* `values` is empty if the vertices have none. */
static Obj FuncSGLMY_Filtration(Obj self, Obj graph, Obj tails, Obj heads, Obj weights, Obj values,
                                Obj options) {
  RequirePlainList(SELF_NAME, weights);
  RequirePlainList(SELF_NAME, values);
  const size_t count = LEN_PLIST(weights);
  tails = IntBuffer(tails, count, -1);
  heads = IntBuffer(heads, count, -1);
  Obj of_arrows = NewBuffer(count, sizeof(char*));
  Obj of_vertices = NewBuffer(LEN_PLIST(values), sizeof(char*));
  sglmy_filtration* filtration = NULL;
  Check(sglmy_filtration_new(
      Context, Unwrap(GRAPH, graph), count, Contents(tails), Contents(heads), Texts(weights, of_arrows),
      LEN_PLIST(values) == 0 ? NULL : Texts(values, of_vertices), Unwrap(OPTIONS, options), &filtration));
  return Wrap(FILTRATION, filtration);
}

static Obj FuncSGLMY_ReadFiltration(Obj self, Obj file, Obj options) {
  sglmy_filtration* filtration = NULL;
  if (!Finished(sglmy_filtration_read(Context, Text(file), Unwrap(OPTIONS, options), &filtration)))
    return Fail;
  return Wrap(FILTRATION, filtration);
}

static Obj FuncSGLMY_FiltrationGraph(Obj self, Obj filtration) {
  sglmy_graph* graph = NULL;
  Check(sglmy_filtration_graph(Context, Unwrap(FILTRATION, filtration), &graph));
  return Wrap(GRAPH, graph);
}

static Obj FuncSGLMY_Barcode(Obj self, Obj filtration, Obj options) {
  sglmy_barcode* barcode = NULL;
  if (!Finished(
          sglmy_barcode_new(Context, Unwrap(FILTRATION, filtration), Unwrap(OPTIONS, options), &barcode)))
    return Fail;
  return Wrap(BARCODE, barcode);
}

/* [by, for each degree a list of [birth, death]], where a value is a string or `fail`. */
static Obj FuncSGLMY_Bars(Obj self, Obj barcode) {
  int last = 0;
  int regular = 0;
  const char* ring = NULL;
  const char* by = NULL;
  Check(sglmy_barcode_describe(Context, Unwrap(BARCODE, barcode), &last, &ring, &regular, &by));
  Obj degrees = NEW_PLIST(T_PLIST, last + 1);
  Obj result = NewPlistFromArgs(MakeString(by), degrees);
  for (int p = 0; p <= last; ++p) {
    size_t count = 0;
    Check(sglmy_barcode_size(Context, Unwrap(BARCODE, barcode), p, &count));
    Obj bars = NEW_PLIST(T_PLIST, count);
    for (size_t i = 0; i < count; ++i) {
      const char* birth = NULL;
      const char* death = NULL;
      Check(sglmy_barcode_bar(Context, Unwrap(BARCODE, barcode), p, i, &birth, &death));
      PushPlist(bars, NewPlistFromArgs(birth ? MakeString(birth) : Fail, death ? MakeString(death) : Fail));
    }
    PushPlist(degrees, bars);
  }
  return result;
}

static Obj FuncSGLMY_BettiAt(Obj self, Obj barcode, Obj degree, Obj value) {
  uint64_t betti = 0;
  Check(sglmy_barcode_betti_at(Context, Unwrap(BARCODE, barcode), SmallInt(degree), Text(value), &betti));
  return ObjInt_UInt8(betti);
}

static Obj FuncSGLMY_Compare(Obj self, Obj first, Obj second, Obj options) {
  sglmy_comparison* comparison = NULL;
  if (!Finished(sglmy_comparison_new(Context, Unwrap(GRAPH, first), Unwrap(GRAPH, second),
                                     Unwrap(OPTIONS, options), &comparison)))
    return Fail;
  return Wrap(COMPARISON, comparison);
}

/* [common, flipped, removed, added, whether they are switchings of each other] */
static Obj FuncSGLMY_ComparedArrows(Obj self, Obj comparison) {
  uint64_t n[4] = {0};
  int equivalent = 0;
  Check(
      sglmy_comparison_arrows(Context, Unwrap(COMPARISON, comparison), n, n + 1, n + 2, n + 3, &equivalent));
  return NewPlistFromArgs(ObjInt_UInt8(n[0]), ObjInt_UInt8(n[1]), ObjInt_UInt8(n[2]), ObjInt_UInt8(n[3]),
                          equivalent ? True : False);
}

/* [shared, lost, gained] */
static Obj FuncSGLMY_ComparedClasses(Obj self, Obj comparison, Obj degree) {
  uint64_t n[3] = {0};
  Check(sglmy_comparison_classes(Context, Unwrap(COMPARISON, comparison), SmallInt(degree), n, n + 1, n + 2));
  return NewPlistFromArgs(ObjInt_UInt8(n[0]), ObjInt_UInt8(n[1]), ObjInt_UInt8(n[2]));
}

static Obj FuncSGLMY_ComparedCycles(Obj self, Obj comparison, Obj degree, Obj kind) {
  sglmy_chains* chains = NULL;
  Check(sglmy_comparison_cycles(Context, Unwrap(COMPARISON, comparison), SmallInt(degree), Text(kind),
                                &chains));
  return TakeChains(chains);
}

static Obj FuncSGLMY_Certify(Obj self, Obj graph, Obj options, Obj file) {
  sglmy_homology* proved = NULL;
  if (!Finished(sglmy_certify(Context, Unwrap(GRAPH, graph), Unwrap(OPTIONS, options), Text(file), &proved)))
    return Fail;
  return Wrap(HOMOLOGY, proved);
}

static Obj FuncSGLMY_CertifyBarcode(Obj self, Obj filtration, Obj options, Obj file) {
  sglmy_barcode* proved = NULL;
  if (!Finished(sglmy_certify_barcode(Context, Unwrap(FILTRATION, filtration), Unwrap(OPTIONS, options),
                                      Text(file), &proved)))
    return Fail;
  return Wrap(BARCODE, proved);
}

/* [the homology, the barcode or `fail`], or as a string why nothing is proved. `graph` and `filtration` may
 * be `fail`. */
static Obj FuncSGLMY_Verify(Obj self, Obj file, Obj graph, Obj filtration, Obj demands) {
  sglmy_homology* proved = NULL;
  sglmy_barcode* barcode = NULL;
  const sglmy_status status =
      sglmy_verify_demands(Context, Text(file), graph == Fail ? NULL : Unwrap(GRAPH, graph),
                           filtration == Fail ? NULL : Unwrap(FILTRATION, filtration),
                           Unwrap(OPTIONS, demands), &proved, &barcode);
  if (status == SGLMY_REJECTED) return MakeString(sglmy_context_message(Context));
  if (!Finished(status)) return Fail;
  return NewPlistFromArgs(Wrap(HOMOLOGY, proved), barcode ? Wrap(BARCODE, barcode) : Fail);
}

/* [holds, the exact numbers, the causes as lines] */
static Obj FuncSGLMY_CrossCheck(Obj self, Obj graph, Obj options, Obj claim) {
  const size_t count = LEN_LIST(claim);
  Obj claimed = NewBuffer(count, sizeof(uint64_t));
  Obj exact = NewBuffer(count, sizeof(uint64_t));
  for (size_t p = 0; p < count; ++p) {
    const uint64_t number = UInt8_ObjInt(ELM_LIST(claim, p + 1));
    ((uint64_t*)Contents(claimed))[p] = number;
  }
  int holds = 0;
  char* causes = NULL;
  if (!Finished(sglmy_crosscheck_betti(Context, Unwrap(GRAPH, graph), Unwrap(OPTIONS, options), count,
                                       Contents(claimed), Contents(exact), &holds, &causes)))
    return Fail;
  Obj lines = TakeString(causes);
  Obj betti = NEW_PLIST(T_PLIST, count);
  for (size_t p = 0; p < count; ++p) PushPlist(betti, ObjInt_UInt8(((uint64_t*)Contents(exact))[p]));
  return NewPlistFromArgs(holds ? True : False, betti, lines);
}

static StructGVarFunc Functions[] = {
    GVAR_FUNC_2ARGS(SGLMY_Limits, threads, memory),
    GVAR_FUNC_2ARGS(SGLMY_Options, names, values),
    GVAR_FUNC_5ARGS(SGLMY_Graph, names, tails, heads, signs, undirected),
    GVAR_FUNC_2ARGS(SGLMY_Read, file, options),
    GVAR_FUNC_2ARGS(SGLMY_Write, graph, file),
    GVAR_FUNC_1ARGS(SGLMY_Warnings, graph),
    GVAR_FUNC_1ARGS(SGLMY_Size, graph),
    GVAR_FUNC_2ARGS(SGLMY_Name, graph, vertex),
    GVAR_FUNC_2ARGS(SGLMY_Arrow, graph, index),
    GVAR_FUNC_2ARGS(SGLMY_Homology, graph, options),
    GVAR_FUNC_1ARGS(SGLMY_Numbers, homology),
    GVAR_FUNC_2ARGS(SGLMY_Torsion, homology, degree),
    GVAR_FUNC_2ARGS(SGLMY_Cycles, homology, degree),
    GVAR_FUNC_2ARGS(SGLMY_Cocycles, homology, degree),
    GVAR_FUNC_2ARGS(SGLMY_TorsionCycles, homology, degree),
    GVAR_FUNC_5ARGS(SGLMY_InducedMap, source, target, images, switching, degree),
    GVAR_FUNC_2ARGS(SGLMY_Complex, graph, options),
    GVAR_FUNC_2ARGS(SGLMY_Dimension, chains, degree),
    GVAR_FUNC_2ARGS(SGLMY_Basis, chains, degree),
    GVAR_FUNC_2ARGS(SGLMY_Kernel, chains, degree),
    GVAR_FUNC_2ARGS(SGLMY_Image, chains, degree),
    GVAR_FUNC_2ARGS(SGLMY_Boundary, chains, degree),
    GVAR_FUNC_6ARGS(SGLMY_Filtration, graph, tails, heads, weights, values, options),
    GVAR_FUNC_2ARGS(SGLMY_ReadFiltration, file, options),
    GVAR_FUNC_1ARGS(SGLMY_FiltrationGraph, filtration),
    GVAR_FUNC_2ARGS(SGLMY_Barcode, filtration, options),
    GVAR_FUNC_1ARGS(SGLMY_Bars, barcode),
    GVAR_FUNC_3ARGS(SGLMY_BettiAt, barcode, degree, value),
    GVAR_FUNC_2ARGS(SGLMY_BarCycles, barcode, degree),
    GVAR_FUNC_3ARGS(SGLMY_Compare, first, second, options),
    GVAR_FUNC_1ARGS(SGLMY_ComparedArrows, comparison),
    GVAR_FUNC_2ARGS(SGLMY_ComparedClasses, comparison, degree),
    GVAR_FUNC_3ARGS(SGLMY_ComparedCycles, comparison, degree, kind),
    GVAR_FUNC_3ARGS(SGLMY_Certify, graph, options, file),
    GVAR_FUNC_3ARGS(SGLMY_CertifyBarcode, filtration, options, file),
    GVAR_FUNC_4ARGS(SGLMY_Verify, file, graph, filtration, demands),
    GVAR_FUNC_3ARGS(SGLMY_CrossCheck, graph, options, claim),
    {0, 0, 0, 0, 0},
};

static Int InitKernel(StructInitInfo* module) {
  Context = sglmy_context_new();
  if (sglmy_context_set_cancel(Context, Cancel, NULL) != SGLMY_OK) return 1;
  InitHandles();
  InitHdlrFuncsFromTable(Functions);
  return 0;
}

static Int InitLibrary(StructInitInfo* module) {
  InitGVarFuncsFromTable(Functions);
  return 0;
}

StructInitInfo* Init__Dynamic(void) {
  static StructInitInfo module = {
      .type = MODULE_DYNAMIC, .name = "sglmy", .initKernel = InitKernel, .initLibrary = InitLibrary};
  return &module;
}
