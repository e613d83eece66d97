# Checks arguments, calls the kernel extension, and gives its answers the shapes that GAP's users expect.

BindGlobal("SGLMY_Type", function(name, category)
  return NewType(NewFamily(name), category and IsComponentObjectRep and IsAttributeStoringRep);
end);
BindGlobal("SGLMY_DigraphType", SGLMY_Type("SignedDigraphFamily", IsSignedDigraph));
BindGlobal("SGLMY_HomologyType", SGLMY_Type("SignedPathHomologyFamily", IsSignedPathHomology));
BindGlobal("SGLMY_ComplexType", SGLMY_Type("SignedPathComplexFamily", IsSignedPathComplex));

# After Ctrl-C the kernel gives up with `fail`, and GAP enters its break loop at the next statement.
# `return;` there starts the call again.
BindGlobal("SGLMY_Call", function(kernelFunction, arguments...)
  local result;
  while true do
    result := CallFuncList(kernelFunction, arguments);
    if not IsIdenticalObj(result, fail) then
      return result;
    fi;
  od;
end);

BindGlobal("SGLMY_String", function(value)
  if IsString(value) then
    return CopyToStringRep(value);
  fi;
  return CopyToStringRep(String(value));
end);

BindGlobal("SGLMY_File", function(file)
  if not IsString(file) then
    ErrorNoReturn("<file> must be a string");
  fi;
  return SGLMY_String(UserHomeExpand(file));
end);

BindGlobal("SGLMY_DigraphHandle", function(digraph)
  if not IsSignedDigraph(digraph) then
    ErrorNoReturn("<digraph> must be a signed digraph");
  fi;
  return digraph!.handle;
end);

BindGlobal("SGLMY_AreVertices", {list, count} -> ForAll(list, v -> IsPosInt(v) and v <= count));

# Takes the record of options, if any, off the end of `optional`, and sets the threads and the memory budget.
# Returns the other options, which must be among `allowed`.
BindGlobal("SGLMY_TakeOptions", function(optional, allowed)
  local options, name, limits;
  options := rec();
  if not IsEmpty(optional) and IsRecord(Last(optional)) then
    options := ShallowCopy(Remove(optional));
  fi;
  limits := rec(threads := 0, memory := 0);
  for name in RecNames(options) do
    if IsBound(limits.(name)) then
      if not IsInt(options.(name)) or options.(name) < 0 then
        ErrorNoReturn("the option ", name, " must be a non-negative integer");
      fi;
      limits.(name) := options.(name);
      Unbind(options.(name));
    elif not name in allowed then
      ErrorNoReturn("there is no option ", name, " here, only ",
                    JoinStringsWithSeparator(Concatenation(allowed, ["threads", "memory"]), ", "));
    fi;
  od;
  SGLMY_Limits(limits.threads, limits.memory);
  return options;
end);

# The library spells the option `signColumn` as "sign_column".
BindGlobal("SGLMY_OptionsHandle", function(options)
  local names, spell;
  spell := function(letter)
    if IsUpperAlphaChar(letter) then
      return ['_', LowercaseChar(letter)];
    fi;
    return [letter];
  end;
  names := RecNames(options);
  return SGLMY_Options(List(names, name -> SGLMY_String(Concatenation(List(name, spell)))),
                       List(names, name -> SGLMY_String(options.(name))));
end);

BindGlobal("SGLMY_RingName", function(ring)
  if IsIdenticalObj(ring, Rationals) then
    return "Q";
  elif IsIdenticalObj(ring, Integers) then
    return "Z";
  elif IsFFECollection(ring) and IsRing(ring) and Size(ring) = Characteristic(ring) then
    return Concatenation("GF(", String(Size(ring)), ")");
  fi;
  ErrorNoReturn("<ring> must be Rationals, Integers or GF(p) for a prime p");
end);

# Reads the arguments `[ring][, options]` of a computation.
BindGlobal("SGLMY_Request", function(maxDegree, optional, allowed)
  local options, ring;
  if not IsInt(maxDegree) or maxDegree < 0 then
    ErrorNoReturn("<maxDegree> must be a non-negative integer");
  fi;
  options := SGLMY_TakeOptions(optional, allowed);
  if Length(optional) > 1 then
    ErrorNoReturn("the optional arguments are a ring, and then a record of options");
  fi;
  ring := GetWithDefault(optional, 1, Rationals);
  options.maxDegree := maxDegree;
  options.ring := SGLMY_RingName(ring);
  return rec(ring := ring, options := SGLMY_OptionsHandle(options));
end);

# The kernel's sparse matrix, dense, transposed and over the ring.
BindGlobal("SGLMY_Matrix", function(sparse, ring)
  local matrix, entry;
  matrix := List([1 .. sparse[2]], i -> ListWithIdenticalEntries(sparse[1], Zero(ring)));
  for entry in sparse[3] do
    matrix[entry[2]][entry[1]] := entry[3] * One(ring);
  od;
  return matrix;
end);

BindGlobal("SGLMY_InstallChains", function(operation, category, kernelFunction)
  InstallMethod(operation, "by the sglmy library", [category, IsInt], function(object, degree)
    SGLMY_Limits(0, 0);  # The object's own then apply, and not those of the last call.
    return List(SGLMY_Call(kernelFunction, object!.handle, degree),
                chain -> List(chain, term -> [term[1] * One(object!.ring), term[2]]));
  end);
end);

BindGlobal("SGLMY_InstallString", function(category, describe)
  InstallMethod(ViewString, "for an object of sglmy", [category], describe);
  InstallMethod(String, "for an object of sglmy", [category],
                object -> StripLineBreakCharacters(describe(object)));
end);

# Graphs

BindGlobal("SGLMY_MakeDigraph", function(vertices, arrows, undirected)
  local isArrow, bad;
  if IsInt(vertices) and vertices >= 0 then
    vertices := [1 .. vertices];
  elif not IsDenseList(vertices) then
    ErrorNoReturn("<vertices> must be a non-negative integer or a list of names");
  fi;
  if not IsDenseList(arrows) then
    ErrorNoReturn("<arrows> must be a list");
  fi;
  isArrow := arrow -> IsDenseList(arrow) and Length(arrow) in [2, 3]
                      and SGLMY_AreVertices(arrow{[1, 2]}, Length(vertices))
                      and GetWithDefault(arrow, 3, 1) in [-1, 1];
  bad := PositionProperty(arrows, arrow -> not isArrow(arrow));
  if bad <> fail then
    ErrorNoReturn("entry ", bad, " is not [tail, head] or [tail, head, sign], with vertices from 1 to ",
                  Length(vertices), " and a sign of 1 or -1");
  fi;
  return Objectify(SGLMY_DigraphType, rec(handle := SGLMY_Graph(
      List([1 .. Length(vertices)], v -> SGLMY_String(vertices[v])), List(arrows, arrow -> arrow[1]),
      List(arrows, arrow -> arrow[2]), List(arrows, arrow -> GetWithDefault(arrow, 3, 1)), undirected)));
end);

InstallGlobalFunction(SignedDigraph, {vertices, arrows} -> SGLMY_MakeDigraph(vertices, arrows, false));
InstallGlobalFunction(SignedGraph, {vertices, edges} -> SGLMY_MakeDigraph(vertices, edges, true));

InstallGlobalFunction(ReadSignedDigraph, function(file, optional...)
  local options, handle, warning;
  options := SGLMY_TakeOptions(optional, ["undirected", "directed", "ignoreSigns", "strict", "format",
      "conflicts", "sourceColumn", "targetColumn", "signColumn", "signMap"]);
  if not IsEmpty(optional) then
    ErrorNoReturn("usage: ReadSignedDigraph(<file>[, <options>])");
  fi;
  handle := SGLMY_Call(SGLMY_Read, SGLMY_File(file), SGLMY_OptionsHandle(options));
  for warning in SplitString(SGLMY_Warnings(handle), "", "\n") do
    Info(InfoSglmy, 1, warning);
  od;
  return Objectify(SGLMY_DigraphType, rec(handle := handle));
end);

InstallMethod(SignedDigraphNames, "by the sglmy library", [IsSignedDigraph],
              digraph -> List([1 .. SGLMY_Size(digraph!.handle)[1]], v -> SGLMY_Name(digraph!.handle, v)));

InstallMethod(SignedDigraphArrows, "by the sglmy library", [IsSignedDigraph],
              digraph -> List([1 .. SGLMY_Size(digraph!.handle)[2]], i -> SGLMY_Arrow(digraph!.handle, i)));

BindGlobal("SGLMY_Key", digraph -> [SignedDigraphNames(digraph), SignedDigraphArrows(digraph)]);

InstallMethod(\=, "for signed digraphs", IsIdenticalObj, [IsSignedDigraph, IsSignedDigraph],
              {a, b} -> SGLMY_Key(a) = SGLMY_Key(b));

InstallMethod(\<, "for signed digraphs", IsIdenticalObj, [IsSignedDigraph, IsSignedDigraph],
              {a, b} -> SGLMY_Key(a) < SGLMY_Key(b));

SGLMY_InstallString(IsSignedDigraph, function(digraph)
  local size;
  size := SGLMY_Size(digraph!.handle);
  return StringFormatted("<signed digraph with {} and {}>", Pluralize(size[1], "vertex"),
                         Pluralize(size[2], "arrow"));
end);

# Homology

BindGlobal("SGLMY_MakeHomology", function(handle, ring)
  local numbers;
  numbers := SGLMY_Numbers(handle);
  return ObjectifyWithAttributes(rec(handle := handle, ring := ring), SGLMY_HomologyType,
      PathBettiNumbers, numbers.betti, PathChainDimensions, numbers.omega, PathBoundaryRanks, numbers.rank,
      PathTorsion, List([1 .. Length(numbers.betti)], i -> SGLMY_Torsion(handle, i - 1)));
end);

InstallGlobalFunction(SignedPathHomology, function(digraph, maxDegree, optional...)
  local request;
  request := SGLMY_Request(maxDegree, optional, ["regular", "cycles"]);
  return SGLMY_MakeHomology(SGLMY_Call(SGLMY_Homology, SGLMY_DigraphHandle(digraph), request.options),
                            request.ring);
end);

SGLMY_InstallChains(PathCycles, IsSignedPathHomology, SGLMY_Cycles);
SGLMY_InstallChains(PathCocycles, IsSignedPathHomology, SGLMY_Cocycles);

InstallGlobalFunction(InducedPathHomologyMatrix, function(source, target, degree, images, optional...)
  local switching;
  if not (IsSignedPathHomology(source) and IsSignedPathHomology(target) and IsInt(degree)
          and IsDenseList(images) and Length(optional) <= 1) then
    ErrorNoReturn("usage: InducedPathHomologyMatrix(<source>, <target>, <degree>, <images>[, <switching>])");
  elif not SGLMY_AreVertices(images, PathChainDimensions(target)[1]) then
    ErrorNoReturn("<images> must be vertices from 1 to ", PathChainDimensions(target)[1]);
  fi;
  switching := GetWithDefault(optional, 1, List(images, v -> 1));
  if not IsDenseList(switching) or Length(switching) <> Length(images) or not IsSubset([-1, 1], switching) then
    ErrorNoReturn("<switching> must have 1 or -1 for each vertex");
  fi;
  SGLMY_Limits(0, 0);
  return SGLMY_Matrix(SGLMY_Call(SGLMY_InducedMap, source!.handle, target!.handle, images, switching, degree),
                      source!.ring);
end);

SGLMY_InstallString(IsSignedPathHomology, function(homology)
  local text;
  text := StringFormatted("<signed path homology over {} with Betti numbers {}",
                          SGLMY_RingName(homology!.ring), String(PathBettiNumbers(homology)));
  if not ForAll(PathTorsion(homology), IsEmpty) then
    text := Concatenation(text, " and torsion ", String(PathTorsion(homology)));
  fi;
  return Concatenation(text, ">");
end);

# The chain complex

InstallGlobalFunction(SignedPathComplex, function(digraph, maxDegree, optional...)
  local request, handle;
  request := SGLMY_Request(maxDegree, optional, ["regular"]);
  handle := SGLMY_Call(SGLMY_Complex, SGLMY_DigraphHandle(digraph), request.options);
  return ObjectifyWithAttributes(rec(handle := handle, ring := request.ring), SGLMY_ComplexType,
      PathChainDimensions, List([0 .. maxDegree + 1], p -> SGLMY_Dimension(handle, p)));
end);

SGLMY_InstallChains(PathChainBasis, IsSignedPathComplex, SGLMY_Basis);
SGLMY_InstallChains(PathBoundaryKernel, IsSignedPathComplex, SGLMY_Kernel);
SGLMY_InstallChains(PathBoundaryImage, IsSignedPathComplex, SGLMY_Image);

InstallMethod(PathBoundaryMatrix, "by the sglmy library", [IsSignedPathComplex, IsInt],
              {complex, degree} -> SGLMY_Matrix(SGLMY_Call(SGLMY_Boundary, complex!.handle, degree),
                                                complex!.ring));

SGLMY_InstallString(IsSignedPathComplex, complex -> StringFormatted(
    "<signed path complex over {} with dimensions {}>", SGLMY_RingName(complex!.ring),
    String(PathChainDimensions(complex))));

# Certificates and claims

InstallGlobalFunction(CertifyPathHomology, function(file, digraph, maxDegree, optional...)
  local request;
  request := SGLMY_Request(maxDegree, optional, ["regular"]);
  return SGLMY_MakeHomology(
      SGLMY_Call(SGLMY_Certify, SGLMY_DigraphHandle(digraph), request.options, SGLMY_File(file)), request.ring);
end);

InstallGlobalFunction(VerifyPathHomology, function(file, optional...)
  local about, proved, verdict;
  SGLMY_TakeOptions(optional, []);
  if Length(optional) > 1 then
    ErrorNoReturn("usage: VerifyPathHomology(<file>[, <digraph>][, <options>])");
  fi;
  about := GetWithDefault(List(optional, SGLMY_DigraphHandle), 1, fail);
  proved := SGLMY_Call(SGLMY_Verify, SGLMY_File(file), about);
  if IsString(proved) then
    return rec(accepted := false, reason := proved);
  fi;
  verdict := SGLMY_Numbers(proved);
  verdict.accepted := true;
  if verdict.ring = "Q" then
    verdict.ring := Rationals;
  else
    verdict.ring := GF(Int(Filtered(verdict.ring, IsDigitChar)));
  fi;
  return verdict;
end);

InstallGlobalFunction(CrossCheckPathBettiNumbers, function(digraph, betti, optional...)
  local request, check;
  if not IsDenseList(betti) or IsEmpty(betti) or not ForAll(betti, b -> IsInt(b) and b >= 0) then
    ErrorNoReturn("<betti> must be a non-empty list of non-negative integers");
  fi;
  request := SGLMY_Request(Length(betti) - 1, optional, ["regular"]);
  check := SGLMY_Call(SGLMY_CrossCheck, SGLMY_DigraphHandle(digraph), request.options, betti);
  return rec(holds := check[1], exact := check[2], causes := SplitString(check[3], "", "\n"));
end);
