# Signed path homology. Vertices count from 1, and the list of a graded quantity starts in degree 0.
# A chain is a list of [coefficient, path], and a path lists v or -v for the two lifts of vertex v.
# Matrices act on row vectors, as everywhere in GAP.

DeclareInfoClass("InfoSglmy");
SetInfoLevel(InfoSglmy, 1);

DeclareCategory("IsSignedDigraph", IsObject);
DeclareGlobalFunction("SignedDigraph");      # (vertices, arrows)
DeclareGlobalFunction("SignedGraph");        # (vertices, edges)
DeclareGlobalFunction("ReadSignedDigraph");  # (file[, options])
DeclareGlobalFunction("WriteSignedDigraph");  # (file, digraph)
DeclareAttribute("SignedDigraphNames", IsSignedDigraph);
DeclareAttribute("SignedDigraphArrows", IsSignedDigraph);

DeclareCategory("IsSignedPathHomology", IsObject);
DeclareGlobalFunction("SignedPathHomology");  # (digraph, maxDegree[, ring][, options])
DeclareAttribute("PathBettiNumbers", IsSignedPathHomology);
DeclareAttribute("PathChainDimensions", IsSignedPathHomology);
DeclareAttribute("PathBoundaryRanks", IsSignedPathHomology);
DeclareAttribute("PathTorsion", IsSignedPathHomology);
DeclareOperation("PathCycles", [IsSignedPathHomology, IsInt]);
DeclareOperation("PathCocycles", [IsSignedPathHomology, IsInt]);
DeclareOperation("PathTorsionCycles", [IsSignedPathHomology, IsInt]);
DeclareGlobalFunction("InducedPathHomologyMatrix");  # (source, target, degree, images[, switching])

DeclareCategory("IsSignedPathComplex", IsObject);
DeclareGlobalFunction("SignedPathComplex");  # (digraph, maxDegree[, ring][, options])
DeclareAttribute("PathChainDimensions", IsSignedPathComplex);
DeclareOperation("PathChainBasis", [IsSignedPathComplex, IsInt]);
DeclareOperation("PathBoundaryMatrix", [IsSignedPathComplex, IsInt]);
DeclareOperation("PathBoundaryKernel", [IsSignedPathComplex, IsInt]);
DeclareOperation("PathBoundaryImage", [IsSignedPathComplex, IsInt]);

DeclareCategory("IsSignedFiltration", IsObject);
DeclareGlobalFunction("SignedFiltration");      # (digraph, weights[, options])
DeclareGlobalFunction("ReadSignedFiltration");  # (file[, options])
DeclareAttribute("SignedFiltrationDigraph", IsSignedFiltration);

DeclareCategory("IsSignedPathBarcode", IsObject);
DeclareGlobalFunction("SignedPathBarcode");  # (filtration, maxDegree[, ring][, options])
DeclareAttribute("PathBars", IsSignedPathBarcode);
DeclareOperation("PathBettiNumbersAt", [IsSignedPathBarcode, IsObject]);
DeclareOperation("PathCycles", [IsSignedPathBarcode, IsInt]);

DeclareGlobalFunction("ComparePathHomology");  # (first, second, maxDegree[, ring][, options])

DeclareGlobalFunction("CertifyPathHomology");         # (file, digraph, maxDegree[, ring][, options])
DeclareGlobalFunction("CertifyPathBarcode");          # (file, filtration, maxDegree[, ring][, options])
DeclareGlobalFunction("VerifyPathHomology");          # (file[, digraph or filtration][, options])
DeclareGlobalFunction("CrossCheckPathBettiNumbers");  # (digraph, betti[, ring][, options])

BindGlobal("SGLMY_HandleType", NewType(NewFamily("SglmyHandleFamily"), IsInternalRep));
