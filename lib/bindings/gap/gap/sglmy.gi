# Checks arguments, calls the kernel extension, and gives its answers the shapes that GAP's users expect.

BindGlobal("SGLMY_Type", function(name, category)
  return NewType(NewFamily(name), category and IsComponentObjectRep and IsAttributeStoringRep);
end);
BindGlobal("SGLMY_DigraphType", SGLMY_Type("SignedDigraphFamily", IsSignedDigraph));
BindGlobal("SGLMY_HomologyType", SGLMY_Type("SignedPathHomologyFamily", IsSignedPathHomology));
BindGlobal("SGLMY_ComplexType", SGLMY_Type("SignedPathComplexFamily", IsSignedPathComplex));
BindGlobal("SGLMY_FiltrationType", SGLMY_Type("SignedFiltrationFamily", IsSignedFiltration));
BindGlobal("SGLMY_BarcodeType", SGLMY_Type("SignedPathBarcodeFamily", IsSignedPathBarcode));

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

# A float stands for the shortest decimal that gives it back.
BindGlobal("SGLMY_ValueString", function(value)
  local digits, text;
  if IsFloat(value) then
    for digits in [1 .. 17] do
      text := STRING_DIGITS_MACFLOAT(digits, NewFloat(IsIEEE754FloatRep, value));
      if Float(text) = value then
        return SGLMY_String(text);
      fi;
    od;
  fi;
  return SGLMY_String(value);
end);

# A date stays a string.
BindGlobal("SGLMY_Value", function(text)
  if text = fail or '-' in text{[2 .. Length(text)]} then
    return text;
  fi;
  return Rat(text);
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
                       List(names, name -> SGLMY_ValueString(options.(name))));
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
  return rec(ring := ring, options := SGLMY_OptionsHandle(options),
             cycles := IsBound(options.cycles) and options.cycles in [true, 1]);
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

BindGlobal("SGLMY_Chains", {chains, ring} -> List(chains, chain -> List(chain, t -> [t[1] * One(ring), t[2]])));

BindGlobal("SGLMY_InstallChains", function(operation, category, kernelFunction)
  InstallMethod(operation, "by the sglmy library", [category, IsInt], function(object, degree)
    SGLMY_Limits(0, 0);  # The object's own then apply, and not those of the last call.
    return SGLMY_Chains(SGLMY_Call(kernelFunction, object!.handle, degree), object!.ring);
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

BindGlobal("SGLMY_ReadWith", function(kernelFunction, name, file, optional)
  local options;
  options := SGLMY_TakeOptions(optional, ["undirected", "directed", "ignoreSigns", "strict", "format",
      "conflicts", "sourceColumn", "targetColumn", "signColumn", "signMap", "header", "skipRows", "delimiter",
      "sheet", "weightColumn", "by", "threshold"]);
  if not IsEmpty(optional) then
    ErrorNoReturn("usage: ", name, "(<file>[, <options>])");
  fi;
  return SGLMY_Call(kernelFunction, SGLMY_File(file), SGLMY_OptionsHandle(options));
end);

BindGlobal("SGLMY_Warn", function(handle)
  local warning;
  for warning in SplitString(SGLMY_Warnings(handle), "", "\n") do
    Info(InfoSglmy, 1, warning);
  od;
end);

InstallGlobalFunction(ReadSignedDigraph, function(file, optional...)
  local handle;
  handle := SGLMY_ReadWith(SGLMY_Read, "ReadSignedDigraph", file, optional);
  SGLMY_Warn(handle);
  return Objectify(SGLMY_DigraphType, rec(handle := handle));
end);

InstallGlobalFunction(WriteSignedDigraph, function(file, digraph)
  SGLMY_Write(SGLMY_DigraphHandle(digraph), SGLMY_File(file));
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
SGLMY_InstallChains(PathTorsionCycles, IsSignedPathHomology, SGLMY_TorsionCycles);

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

# Filtrations and barcodes

BindGlobal("SGLMY_MakeFiltration", handle -> ObjectifyWithAttributes(rec(handle := handle), SGLMY_FiltrationType,
    SignedFiltrationDigraph, Objectify(SGLMY_DigraphType, rec(handle := SGLMY_FiltrationGraph(handle)))));

BindGlobal("SGLMY_FiltrationHandle", function(filtration)
  if not IsSignedFiltration(filtration) then
    ErrorNoReturn("<filtration> must come from SignedFiltration or ReadSignedFiltration");
  fi;
  return filtration!.handle;
end);

InstallGlobalFunction(SignedFiltration, function(digraph, weights, optional...)
  local count, options, values, column;
  count := SGLMY_Size(SGLMY_DigraphHandle(digraph))[1];
  options := SGLMY_TakeOptions(optional, ["by", "threshold", "vertexValues"]);
  if not IsEmpty(optional) then
    ErrorNoReturn("usage: SignedFiltration(<digraph>, <weights>[, <options>])");
  elif not (IsDenseList(weights)
            and ForAll(weights, w -> IsDenseList(w) and Length(w) = 3 and SGLMY_AreVertices(w{[1, 2]}, count))) then
    ErrorNoReturn("<weights> must be a list of [tail, head, weight], with vertices from 1 to ", count);
  fi;
  values := [];
  if IsBound(options.vertexValues) then
    if not IsDenseList(options.vertexValues) or Length(options.vertexValues) <> count then
      ErrorNoReturn("the option vertexValues must have a value for each vertex");
    fi;
    values := List([1 .. count], v -> SGLMY_ValueString(options.vertexValues[v]));
    Unbind(options.vertexValues);
  fi;
  column := k -> List([1 .. Length(weights)], i -> weights[i][k]);
  return SGLMY_MakeFiltration(SGLMY_Filtration(digraph!.handle, column(1), column(2),
      List(column(3), SGLMY_ValueString), values, SGLMY_OptionsHandle(options)));
end);

InstallGlobalFunction(ReadSignedFiltration, function(file, optional...)
  local filtration;
  filtration := SGLMY_MakeFiltration(SGLMY_ReadWith(SGLMY_ReadFiltration, "ReadSignedFiltration", file, optional));
  SGLMY_Warn(SignedFiltrationDigraph(filtration)!.handle);
  return filtration;
end);

SGLMY_InstallString(IsSignedFiltration,
    filtration -> StringFormatted("<filtration of {}>", String(SignedFiltrationDigraph(filtration))));

BindGlobal("SGLMY_BarsInValues", degrees -> List(degrees, bars -> List(bars, bar -> List(bar, SGLMY_Value))));

BindGlobal("SGLMY_MakeBarcode", {handle, ring} -> ObjectifyWithAttributes(rec(handle := handle, ring := ring),
    SGLMY_BarcodeType, PathBars, SGLMY_BarsInValues(SGLMY_Bars(handle)[2])));

InstallGlobalFunction(SignedPathBarcode, function(filtration, maxDegree, optional...)
  local request;
  request := SGLMY_Request(maxDegree, optional, ["regular", "cycles"]);
  return SGLMY_MakeBarcode(SGLMY_Call(SGLMY_Barcode, SGLMY_FiltrationHandle(filtration), request.options),
                           request.ring);
end);

InstallMethod(PathBettiNumbersAt, "by the sglmy library", [IsSignedPathBarcode, IsObject],
    {barcode, value} -> List([1 .. Length(PathBars(barcode))],
                             i -> SGLMY_BettiAt(barcode!.handle, i - 1, SGLMY_ValueString(value))));

SGLMY_InstallChains(PathCycles, IsSignedPathBarcode, SGLMY_BarCycles);

SGLMY_InstallString(IsSignedPathBarcode, barcode -> StringFormatted("<signed path barcode over {} with {} bars>",
    SGLMY_RingName(barcode!.ring), String(List(PathBars(barcode), Length))));

# Comparison

InstallGlobalFunction(ComparePathHomology, function(first, second, maxDegree, optional...)
  local request, handle, arrows, classes, result, kind;
  request := SGLMY_Request(maxDegree, optional, ["regular", "cycles"]);
  handle := SGLMY_Call(SGLMY_Compare, SGLMY_DigraphHandle(first), SGLMY_DigraphHandle(second), request.options);
  arrows := SGLMY_ComparedArrows(handle);
  classes := TransposedMatMutable(List([0 .. maxDegree], p -> SGLMY_ComparedClasses(handle, p)));
  result := rec(shared := classes[1], lost := classes[2], gained := classes[3],
      firstBetti := classes[1] + classes[2], secondBetti := classes[1] + classes[3],
      commonArrows := arrows[1], flippedArrows := arrows[2], removedArrows := arrows[3], addedArrows := arrows[4],
      switchingEquivalent := arrows[5]);
  if request.cycles then
    for kind in ["shared", "lost", "gained"] do
      result.(Concatenation(kind, "Cycles")) :=
          List([0 .. maxDegree], p -> SGLMY_Chains(SGLMY_ComparedCycles(handle, p, kind), request.ring));
    od;
  fi;
  return result;
end);

# Certificates and claims

InstallGlobalFunction(CertifyPathHomology, function(file, digraph, maxDegree, optional...)
  local request;
  request := SGLMY_Request(maxDegree, optional, ["regular", "cycles", "maxSize"]);
  return SGLMY_MakeHomology(
      SGLMY_Call(SGLMY_Certify, SGLMY_DigraphHandle(digraph), request.options, SGLMY_File(file)), request.ring);
end);

InstallGlobalFunction(CertifyPathBarcode, function(file, filtration, maxDegree, optional...)
  local request;
  request := SGLMY_Request(maxDegree, optional, ["regular", "cycles", "maxSize"]);
  return SGLMY_MakeBarcode(SGLMY_Call(SGLMY_CertifyBarcode, SGLMY_FiltrationHandle(filtration), request.options,
                                      SGLMY_File(file)), request.ring);
end);

InstallGlobalFunction(VerifyPathHomology, function(file, optional...)
  local demands, digraph, filtration, proved, verdict, barcode;
  demands := SGLMY_TakeOptions(optional, ["ring", "maxDegree", "regular", "barcode"]);
  if IsBound(demands.ring) then
    demands.ring := SGLMY_RingName(demands.ring);
  fi;
  if Length(optional) > 1 then
    ErrorNoReturn("usage: VerifyPathHomology(<file>[, <digraph> or <filtration>][, <options>])");
  fi;
  digraph := fail;
  filtration := fail;
  if ForAny(optional, IsSignedFiltration) then
    filtration := optional[1]!.handle;
  elif not IsEmpty(optional) then
    digraph := SGLMY_DigraphHandle(optional[1]);
  fi;
  proved := SGLMY_Call(SGLMY_Verify, SGLMY_File(file), digraph, filtration, SGLMY_OptionsHandle(demands));
  if IsString(proved) then
    return rec(accepted := false, reason := proved);
  fi;
  verdict := SGLMY_Numbers(proved[1]);
  verdict.accepted := true;
  if verdict.ring = "Q" then
    verdict.ring := Rationals;
  elif verdict.ring = "Z" then
    verdict.ring := Integers;
    verdict.torsion := List([1 .. Length(verdict.betti)], i -> SGLMY_Torsion(proved[1], i - 1));
  else
    verdict.ring := GF(Int(Filtered(verdict.ring, IsDigitChar)));
  fi;
  if proved[2] <> fail then
    barcode := SGLMY_Bars(proved[2]);
    verdict.by := barcode[1];
    verdict.bars := SGLMY_BarsInValues(barcode[2]);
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
