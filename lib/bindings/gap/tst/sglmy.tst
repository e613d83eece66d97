#@local bowtie, cycle, telescope, random, source, ranks, smith, agrees, D, H, C, Z6, Z3, folder, file, verdict, square, weights, F, B
gap> START_TEST("sglmy.tst");

# Graphs
gap> bowtie := SignedGraph(5, [[1,2,-1], [2,3,1], [3,1,1], [1,4,-1], [4,5,1], [5,1,1]]);
<signed digraph with 5 vertices and 12 arrows>
gap> D := SignedDigraph(["x", (1,2), ""], [[3, 1], [1, 2, -1]]);;
gap> SignedDigraphNames(D); SignedDigraphArrows(D);
[ "x", "(1,2)", "" ]
[ [ 1, 2, -1 ], [ 3, 1, 1 ] ]
gap> SignedGraph(2, [[1, 2]]) = SignedDigraph(2, [[1, 2], [2, 1]]);
true
gap> Length(Set([bowtie, D, SignedGraph(2, [[1, 2]]), SignedDigraph(2, [[1, 2], [2, 1]])]));
3
gap> String(SignedDigraph(2, [[1, 2]]));
"<signed digraph with 2 vertices and 1 arrow>"
gap> Print(SignedPathHomology(SignedDigraph(0, []), 1), "\n");
<signed path homology over Q with Betti numbers [ 0, 0 ]>

# The bowtie
gap> H := SignedPathHomology(bowtie, 2, rec(cycles := true, threads := 1));
<signed path homology over Q with Betti numbers [ 0, 1, 0 ]>
gap> PathChainDimensions(H); PathBoundaryRanks(H);
[ 5, 12, 12 ]
[ 0, 5, 6, 6 ]
gap> List(PathCycles(H, 1), Length); Length(PathCocycles(H, 1));
[ 6 ]
1
gap> ForAll(PathCycles(H, 1)[1], term -> [AbsInt(term[2][1]), AbsInt(term[2][2]),
>                                         SignInt(Product(term[2]))] in SignedDigraphArrows(bowtie));
true
gap> SignedPathHomology(bowtie, 1, Integers);
<signed path homology over Z with Betti numbers [ 0, 1 ] and torsion [ [ 2 ], [ ] ]>
gap> C := SignedPathComplex(bowtie, 1);
<signed path complex over Q with dimensions [ 5, 12, 12 ]>
gap> PathChainBasis(C, 0)[2]; PathChainBasis(C, 1)[1]; PathBoundaryMatrix(C, 1)[1];
[ [ 1, [ 2 ] ] ]
[ [ 1, [ 1, -2 ] ] ]
[ -1, -1, 0, 0, 0 ]
gap> Length(PathBoundaryKernel(C, 1)); Length(PathBoundaryImage(C, 2));
7
6
gap> PathBettiNumbers(SignedPathHomology(SignedGraph(2, [[1, 2]]), 1, rec(regular := false)));
[ 1, 1 ]

# GAP recomputes ranks, Betti numbers and torsion from the matrices that it receives.
gap> ranks := function(matrix)
>      if IsEmpty(matrix) or IsEmpty(matrix[1]) then return 0; fi;
>      return RankMat(matrix);
>    end;;
gap> smith := function(matrix)
>      if ranks(matrix) = 0 then return []; fi;
>      return Filtered(ElementaryDivisorsMat(matrix), d -> d > 1);
>    end;;
gap> agrees := function(D, ring)
>      local H, C, d, r;
>      H := SignedPathHomology(D, 2, ring);
>      C := SignedPathComplex(D, 2, ring);
>      d := List([0 .. 3], p -> PathBoundaryMatrix(C, p));
>      r := List(d, ranks);
>      return r = PathBoundaryRanks(H) and List(d, Length) = PathChainDimensions(C)
>        and ForAll(Flat(d), x -> x in ring)
>        and PathBettiNumbers(H) = List([1 .. 3], i -> Length(d[i]) - r[i] - r[i + 1])
>        and ForAll([2, 3], i -> r[i] * r[i + 1] = 0 or IsZero(d[i + 1] * d[i]))
>        and (not IsIntegers(ring) or PathTorsion(H) = List(d{[2 .. 4]}, smith));
>    end;;
gap> source := RandomSource(IsMersenneTwister, 1);;
gap> random := n -> SignedDigraph(n, List(Filtered(Arrangements([1 .. n], 2), a -> Random(source, 1, 5) <= 2),
>                                        a -> [a[1], a[2], Random(source, [1, 1, 1, -1])]));;
gap> List([Rationals, Integers, GF(2), GF(7), GF(2^61 - 1)],
>         ring -> agrees(bowtie, ring) and ForAll([1 .. 16], i -> agrees(random(1 + i mod 8), ring)));
[ true, true, true, true, true ]

# Big integers: each stage of a telescope doubles the order of a cycle.
gap> telescope := function(n)
>      local arrows, stage, k, v;
>      arrows := List([0 .. 3 * n + 2], v -> [v, v - v mod 3 + (v + 1) mod 3]);
>      for stage in [0 .. n - 1] do
>        v := 3 * n + 3 + 6 * stage;
>        for k in [0 .. 5] do
>          Append(arrows, [[v + k, v + (k + 1) mod 6], [v + k, 3 * stage + QuoInt(k, 2)],
>                          [v + k, 3 * stage + 3 + k mod 3]]);
>        od;
>      od;
>      return SignedDigraph(9 * n + 4, 1 + Concatenation(arrows, List([0 .. 2], k -> [9 * n + 3, k])));
>    end;;
gap> agrees(telescope(3), Integers);
true
gap> ForAll([59, 60, 63, 64, 130], n -> PathTorsion(SignedPathHomology(telescope(n), 1, Integers))[2] = [2^n]);
true

# Induced maps
gap> cycle := {n, ring} -> SignedPathHomology(SignedDigraph(n, List([1 .. n], v -> [v, v mod n + 1])), 1, ring,
>                                            rec(cycles := true));;
gap> Z6 := cycle(6, Rationals);; Z3 := cycle(3, Rationals);;
gap> InducedPathHomologyMatrix(Z6, Z3, 1, [1, 2, 3, 1, 2, 3]) in [[[2]], [[-2]]];
true
gap> InducedPathHomologyMatrix(Z3, Z3, 0, [2, 3, 1], [-1, -1, -1]);
[ [ -1 ] ]
gap> InducedPathHomologyMatrix(cycle(6, GF(2)), cycle(3, GF(2)), 1, [1, 2, 3, 1, 2, 3]);
[ [ 0*Z(2) ] ]

# Files, certificates and claims
gap> folder := DirectoryTemporary();;
gap> file := Filename(folder, "graph.csv");;
gap> FileString(file, "from,to,kind\na,b,up\nb,c,down\n");;
gap> D := ReadSignedDigraph(file, rec(undirected := true, signColumn := "kind", signMap := "up=+,down=-"));;
gap> D = SignedGraph(["a", "b", "c"], [[1, 2, 1], [2, 3, -1]]);
true
gap> file := Filename(folder, "bowtie.jsonl.gz");;
gap> CertifyPathHomology(file, bowtie, 2, GF(5));
<signed path homology over GF(5) with Betti numbers [ 0, 1, 0 ]>
gap> VerifyPathHomology(file) = rec(accepted := true, ring := GF(5), regular := true, betti := [0, 1, 0],
>                                   omega := [5, 12, 12], rank := [0, 5, 6, 6]);
true
gap> verdict := VerifyPathHomology(file, D);; verdict.accepted; StartsWith(verdict.reason, file);
false
true
gap> CrossCheckPathBettiNumbers(bowtie, [0, 1, 0]).holds;
true
gap> verdict := CrossCheckPathBettiNumbers(bowtie, [1, 0, 0]);;
gap> verdict.holds; verdict.exact; "signs-ignored" in verdict.causes;
false
[ 0, 1, 0 ]
true
gap> H := CertifyPathHomology(file, telescope(70), 1, Integers, rec(cycles := true));;
gap> Length(PathTorsionCycles(H, 1));
1
gap> verdict := VerifyPathHomology(file, rec(ring := Integers, maxDegree := 1));;
gap> verdict.ring = Integers and verdict.torsion = [[], [2^70]];
true
gap> List([rec(ring := Rationals), rec(maxDegree := 2), rec(regular := false), rec(barcode := true)],
>         demand -> VerifyPathHomology(file, demand).accepted);
[ false, false, false, false ]

# Barcodes: a square that closes at 0.6, and whose diagonal fills it at 1/3.
gap> square := SignedDigraph(4, [[1, 2], [2, 3], [1, 4], [3, 4], [1, 3]]);;
gap> weights := [[1, 2, 10.], [2, 3, "0.8"], [1, 4, 7/10], [3, 4, 0.6], [1, 3, 1/3]];;
gap> F := SignedFiltration(square, weights);
<filtration of <signed digraph with 4 vertices and 5 arrows>>
gap> B := SignedPathBarcode(F, 1, GF(3), rec(cycles := true));
<signed path barcode over GF(3) with [ 4, 1 ] bars>
gap> PathBars(B);
[ [ [ fail, fail ], [ fail, 7/10 ], [ fail, 4/5 ], [ fail, 10 ] ], [ [ 3/5, 1/3 ] ] ]
gap> List([1, 0.6, 1/3], value -> PathBettiNumbersAt(B, value));
[ [ 3, 0 ], [ 1, 1 ], [ 1, 0 ] ]
gap> List(PathCycles(B, 1)[1], term -> term[1] in GF(3));
[ true, true, true, true ]
gap> PathBars(SignedPathBarcode(SignedFiltration(square, weights, rec(threshold := 0.5)), 1))[2];
[ [ 3/5, fail ] ]
gap> D := SignedDigraph(2, [[1, 2]]);;
gap> PathBars(SignedPathBarcode(SignedFiltration(D, [[1, 2, "2024-03-01"]],
>        rec(by := "value", vertexValues := ["2024-01-01", "2024-02-01"])), 0));
[ [ [ "2024-01-01", fail ], [ "2024-02-01", "2024-03-01" ] ] ]
gap> PathBars(CertifyPathBarcode(file, F, 1)) = PathBars(B);
true
gap> verdict := VerifyPathHomology(file, F, rec(barcode := true));;
gap> verdict.by; verdict.bars = PathBars(B);
"strength"
true
gap> VerifyPathHomology(file, SignedFiltration(square, weights, rec(by := "distance"))).accepted;
false
gap> file := Filename(folder, "costs.csv");;
gap> FileString(file, "A title\nx,y,cost\na,b,2\nb,c,5\n");;
gap> F := ReadSignedFiltration(file, rec(skipRows := 1, header := true, weightColumn := "cost", by := "distance"));;
gap> PathBars(SignedPathBarcode(F, 0));
[ [ [ fail, fail ], [ fail, 5 ], [ fail, 2 ] ] ]
gap> file := Filename(folder, "costs.graphml");;
gap> WriteSignedDigraph(file, SignedFiltrationDigraph(F));
gap> ReadSignedDigraph(file, rec(format := "graphml")) = SignedFiltrationDigraph(F);
true

# Comparison
gap> C := ComparePathHomology(square, SignedDigraph(4, [[1, 2], [2, 3], [1, 4], [3, 4]]), 1, rec(cycles := true));;
gap> [C.firstBetti, C.secondBetti, C.shared, C.lost, C.gained];
[ [ 1, 0 ], [ 1, 1 ], [ 1, 0 ], [ 0, 0 ], [ 0, 1 ] ]
gap> [C.commonArrows, C.flippedArrows, C.removedArrows, C.addedArrows, C.switchingEquivalent];
[ 4, 0, 1, 0, false ]
gap> List(C.gainedCycles[2], Length); C.lostCycles;
[ 4 ]
[ [  ], [  ] ]
gap> ComparePathHomology(D, SignedDigraph(2, [[1, 2, -1]]), 0).switchingEquivalent;
true

# Errors
gap> SignedFiltration(square, weights{[1 .. 4]});
Error, sglmy: the arrow '1' → '3' has no weight
gap> SignedPathBarcode(square, 1);
Error, <filtration> must come from SignedFiltration or ReadSignedFiltration
gap> H := SignedPathHomology(bowtie, 2, rec(cycles := true));;
gap> SignedDigraph(2, [[1, 2], [1, 3]]);
Error, entry 2 is not [tail, head] or [tail, head, sign], with vertices from 1 to 2 and a sign of 1 or -1
gap> SignedDigraph(2, [[2, 2]]);
Error, sglmy: there is a loop at '2'
gap> SignedPathHomology(bowtie, 2, GF(4));
Error, <ring> must be Rationals, Integers or GF(p) for a prime p
gap> SignedPathHomology(bowtie, 2, rec(cycle := true));
Error, there is no option cycle here, only regular, cycles, threads, memory
gap> SignedPathHomology(H, 2);
Error, <digraph> must be a signed digraph
gap> PathCycles(H, 2^70);
Error, sglmy: an integer argument is out of range
gap> InducedPathHomologyMatrix(Z3, Z3, 1, [1, 2]);
Error, sglmy: the source has 3 vertices, not 2

# The collector frees handles, and spares those in use.
gap> CollectGarbage(true);
gap> Length(PathCycles(H, 1));
1
gap> STOP_TEST("sglmy.tst");
