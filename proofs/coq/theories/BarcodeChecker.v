(* The rules of a barcode's certificate as a function. The number of levels stands for infinity. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Table Checker.
Set Implicit Arguments.
Unset Strict Implicit.
Import Requirements.
Local Open Scope Z_scope.

Definition length_of A (s : seq A) : Z := total (fun _ => 1) s.

(** The graph *)

Record filtered_graph := FilteredGraph {
  whole : problem;
  never : Z;
  levels_of_vertices : table Z;
  signs_and_levels : table (seq (Z * Z));
  (* For a vertex v, the lifted vertices after and before v+, each with the level of its arrow. *)
  heads : table (seq (Z * Z));
  tails : table (seq (Z * Z)) }.

Definition numbered (levels : seq Z) : Z * table Z :=
  foldl (fun done l => let v := done.1 + 1 in (v, put done.2 [:: v] l)) (0, empty) levels.

Definition filtered_graph_of (fp : filtered_problem) : filtered_graph :=
  let grouped f := push_all empty (expand (fun a => [:: f a]) (filtered_arrows fp)) in
  FilteredGraph
    (Problem (field_characteristic fp) (filtered_regular fp) (length_of (vertex_levels fp))
             (rev (expand (fun a => [:: a.1]) (filtered_arrows fp))))
    (level_count fp) (numbered (vertex_levels fp)).2
    (grouped (fun '(u, v, sign, level) => ([:: u; v], (sign, level))))
    (grouped (fun '(u, v, sign, level) => ([:: u], (sign * v, level))))
    (grouped (fun '(u, v, sign, level) => ([:: v], (sign * u, level)))).

Section Rules.
Variable g : filtered_graph.
Local Notation pb := (whole g).
Local Notation modulus := (characteristic pb).
Local Notation never := (never g).

Definition is_level (l : Z) : bool := (0 <=? l) && (l <? never).

Definition level_of_vertex (v : Z) : Z := get never (levels_of_vertices g) [:: Z.abs v].

Definition level_of_arrow (u v : Z) : Z :=
  if get [::] (signs_and_levels g) [:: Z.abs u; Z.abs v] is [:: (sign, level)]
  then (if sign =? sign_between u v then level else never) else never.

Definition listed_once (a : Z * Z * Z * Z) : bool :=
  if get [::] (signs_and_levels g) [:: a.1.1.1; a.1.1.2] is [:: _] then true else false.

Definition follows_its_ends (a : Z * Z * Z * Z) : bool :=
  [&& is_level a.2, level_of_vertex a.1.1.1 <=? a.2 & level_of_vertex a.1.1.2 <=? a.2].

(* No arrow is earlier than its ends, so the last vertex counts only in a path that has no other. *)
Fixpoint level_from (u : Z) (s : word) : Z :=
  if s is v :: rest then Z.max (level_of_arrow u v) (level_from v rest) else level_of_vertex u.

Definition level (s : word) : Z := if s is u :: rest then level_from u rest else never.
Definition latest (c : chain) : Z := foldl (fun l t => Z.max l (level t.2)) 0 c.

Definition on_sheet_of (v x : Z) : Z := if v <? 0 then - x else x.

Definition neighbours (lists : table (seq (Z * Z))) (death v : Z) : seq Z :=
  foldl (fun found x => if x.2 <? death then on_sheet_of v x.1 :: found else found) [::]
        (get [::] lists [:: Z.abs v]).

(* The arrows that are earlier than this death. *)
Definition earlier_than (death : Z) : links :=
  Links (fun u v => level_of_arrow u v <? death) (neighbours (heads g) death) (neighbours (tails g) death).

(** The records *)

(* Each record has a span: the levels of its pivot and of its chain, or for a class, of its cycle
   and never. The bars are the spans that rise. The latest record's is first. *)
Record barcode_books := BarcodeBooks { pivots : ledger; living : ledger; spans : seq (Z * Z) }.

Definition no_bars := BarcodeBooks blank blank [::].

(* The rules that a pair and a bar share. [rest] is given the boundary and the span. *)
Definition check_pivot p b (c : chain) (pivot : word) (rest : chain -> Z -> Z -> outcome ledger) :=
  let w := [:: (1, pivot)] in
  require well_formed pb p.+2 c && well_formed pb p.+1 w or BadPath;
  let death := latest (normal modulus c) in
  require death <? never or ChainNotAllowed;
  let d := boundary_of pb c in
  let birth := level pivot in
  bind (enter modulus PivotAbsent PivotUsed (pivots b) w d) (fun pivots =>
  require latest d <=? birth or PivotNotLatest;
  bind (rest d birth death) (fun living =>
  Holds (BarcodeBooks pivots living ((birth, death) :: spans b)))).

Definition check_cocycle p b (cycle cocycle : chain) (death : Z) : outcome ledger :=
  require well_formed pb p.+1 cocycle or BadPath;
  require is_cocycle (earlier_than death) modulus modulus cocycle or NotCocycle;
  enter modulus ZeroOnCycle NonzeroOnEarlier (living b) cocycle cycle.

Definition check_barcode_record (p : nat) (b : barcode_books) (r : barcode_record) :=
  match r with
  | Pair _ c pivot => check_pivot p b c pivot (fun _ birth death =>
      require death <=? birth or PairIsBar;
      Holds (living b))
  | Bar _ c pivot cocycle => check_pivot p b c pivot (fun d birth death =>
      require birth <? death or BarIsPair;
      check_cocycle p b d cocycle death)
  | EndlessBar _ cycle cocycle =>
      require well_formed pb p.+1 cycle or BadPath;
      let z := normal modulus cycle in
      let birth := latest z in
      require birth <? never or ChainNotAllowed;
      require is_empty (boundary_of pb cycle) or NotCycle;
      bind (check_cocycle p b z cocycle never) (fun living =>
      Holds (BarcodeBooks (pivots b) living ((birth, never) :: spans b)))
  end.

Definition span_of (b : bar) : Z * Z := (b.1, odflt never b.2).

Definition is_bar (b : bar) : bool :=
  is_level b.1 && (if b.2 is Some death then (b.1 <? death) && (death <? never) else true).

Definition start_barcode (bars : seq (seq bar)) : outcome (seq barcode_books) :=
  require ~~ nilp bars && all (all is_bar) bars or BadBars;
  Holds (nseq (size bars) no_bars).

Definition degree_in_barcode (r : barcode_record) : Z :=
  match r with Pair p _ _ | Bar p _ _ _ | EndlessBar p _ _ => p end.

Definition step_barcode (st : seq barcode_books) (r : barcode_record) :=
  in_degree no_bars st (degree_in_barcode r) (fun p b => check_barcode_record p b r).

(** The final count *)

Definition tails_of (s : word) : seq (Z * Z) := get [::] (tails g) [:: Z.abs (head 0 s)].

(* The allowed p-paths that end in the + sheet, with their levels, from those one degree down. *)
Definition next_paths (p : nat) (shorter : seq (word * Z)) : seq (word * Z) :=
  if p is O then expand (fun v => [:: ([:: v], level_of_vertex v)]) (vertices pb) else
  expand (fun x => expand (fun a => [:: (on_sheet_of (head 0 x.1) a.1 :: x.1, Z.max a.2 x.2)])
                          (tails_of x.1)) shorter.

(* How many those are, found without listing them. *)
Definition next_count (p : nat) (shorter : seq (word * Z)) : Z :=
  if p is O then vertex_count pb else
  let degrees := tally (expand (fun x => [:: (length_of x.2, x.1)]) (items (tails g))) in
  total (fun x => get 0 degrees [:: Z.abs (head 0 x.1)]) shorter.

(* A term (1, [:: l]) for each span whose end at [side] is a finite level l. *)
Definition ends (side : Z * Z -> Z) (s : seq (Z * Z)) : chain :=
  expand (fun x => if side x <? never then [:: (1, [:: side x])] else [::]) s.

Definition same_span (x y : Z * Z) : bool := (x.1 =? y.1) && (x.2 =? y.2).

Definition lists_bars (bars : seq bar) (s : seq (Z * Z)) : bool :=
  all2 (fun b => same_span (span_of b)) bars (expand (fun x => if x.1 <? x.2 then [:: x] else [::]) s).

Fixpoint audit_from p shorter (below : seq (Z * Z)) (bars : seq (seq bar)) (st : seq barcode_books) :=
  if st is b :: st then
    require lists_bars (head [::] bars) (spans b) or WrongBars p;
    let due := catrev (ends snd below) (ends fst (spans b)) in
    require length_of due =? next_count p shorter or WrongPaths p;
    let paths := next_paths p shorter in
    require is_empty (collect 0 (catrev (expand (fun x => [:: (-1, [:: x.2])]) paths) due))
      or WrongPaths p;
    audit_from p.+1 paths (spans b) (behead bars) st
  else Holds tt.

Definition finish_barcode := audit_from 0 [::] [::].

End Rules.

Definition load_filtered (fp : filtered_problem) : outcome filtered_graph :=
  require is_characteristic (field_characteristic fp) or NotPrime;
  let g := filtered_graph_of fp in
  require all (is_arrow (whole g)) (arrows (whole g)) or BadArrow;
  require all (listed_once g) (filtered_arrows fp) or RepeatedArrow;
  require all (is_level g) (vertex_levels fp) && all (follows_its_ends g) (filtered_arrows fp)
    or BadLevel;
  Holds g.

(* The program makes the same calls in the same order, as it reads the lines. *)
Definition check_barcode (fp : filtered_problem) (bars : seq (seq bar)) (records : seq barcode_record) :=
  bind (load_filtered fp) (fun g =>
  bind (each_record (step_barcode g) (start_barcode g bars) records) (finish_barcode g bars)).
