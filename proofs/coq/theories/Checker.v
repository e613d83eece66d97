(* The checker: the rules of version 1 as a function, and what those of version 2 share with them.
   Any list that can be long is walked in constant stack space. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Table Primality.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope Z_scope.

Inductive rule :=
| NotPrime | BadArrow | RepeatedArrow | BadClaim | BadDegree | BadPath
| ChainNotAllowed | BoundaryNotAllowed | WrongBoundary
| PivotAbsent | PivotUsed | PivotAllowed
| NotCycle | NotCocycle | ZeroOnCycle | NonzeroOnEarlier
| WrongRank of nat | WrongBetti of nat | WrongOmega of nat | Incomplete of nat
| BadLevel | BadBars | PivotNotLatest | PairIsBar | BarIsPair | WrongBars of nat | WrongPaths of nat
| NotIntegers | BadTorsion | BadOrder | BadModulus | WrongMultiple | WrongOnTorsion
| WitnessNotUnit | WitnessOnEarlier | WrongTorsion of nat.

Inductive outcome A := Holds of A | Breaks of rule.
Arguments Breaks {A}.

Definition bind A B (x : outcome A) (f : A -> outcome B) : outcome B :=
  match x with Holds a => f a | Breaks r => Breaks r end.

Module Requirements.
Notation "'require' b 'or' r ; rest" := (if b then rest else Breaks r)
  (at level 200, b at level 99, r at level 99, right associativity).
End Requirements.
Import Requirements.

(* The state has books for each degree, and a record changes those of its own. *)
Definition in_degree B (none : B) (st : seq B) (degree : Z) (change : nat -> B -> outcome B) :=
  require (0 <=? degree) && (degree <? Z.of_nat (size st)) or BadDegree;
  let p := Z.to_nat degree in
  bind (change p (nth none st p)) (fun b => Holds (set_nth none st p b)).

Definition each_record S R (step : S -> R -> outcome S) : outcome S -> seq R -> outcome S :=
  foldl (fun so_far r => bind so_far (fun st => step st r)).

(** Formal sums *)

Definition flip (s : word) : word := map Z.opp s.

Definition total A (f : A -> Z) (s : seq A) : Z := foldl (fun sum x => sum + f x) 0 s.

Definition tally (c : chain) : table Z :=
  foldl (fun sums t => alter 0 sums t.2 (fun sum => sum + t.1)) empty c.

(* The same generator, written from the + sheet. *)
Definition orient (t : Z * word) := if head 0 t.2 <? 0 then (- t.1, flip t.2) else t.

(* A cochain as a function on the paths of the cover. *)
Definition on_both_sheets (w : chain) : chain := expand (fun t => [:: t; (- t.1, flip t.2)]) w.
Definition values (w : chain) : table Z := tally (on_both_sheets w).
Definition pairing (values : table Z) (c : chain) : Z := total (fun t => t.1 * get 0 values t.2) c.

Definition subtract (c d : chain) : chain := catrev c (expand (fun t => [:: (- t.1, t.2)]) d).

Fixpoint faces (a : Z) (s : word) : chain :=
  if s is v :: rest then (a, rest) :: [seq (t.1, v :: t.2) | t <- faces (- a) rest] else [::].

(* The chains of the earlier records of one kind and degree, transposed: a path leads to the terms
   (coefficient, [:: number of the record]) of the chains in which it occurs. *)
Record ledger := Ledger { entered : Z; occurrences : table chain }.

Definition blank := Ledger 0 empty.

Definition append (l : ledger) (c : chain) : ledger :=
  let id := [:: entered l] in
  Ledger (entered l + 1) (push_all (occurrences l) (expand (fun t => [:: (t.2, (t.1, id))]) c)).

(* The values of the cochain w on all the chains of l at once. *)
Definition on_earlier (l : ledger) (w : chain) : chain :=
  expand (fun t => expand (fun x => [:: (t.1 * x.1, x.2)]) (get [::] (occurrences l) t.2))
         (on_both_sheets w).

Section Coefficients.
Variable modulus : Z.

(* x mod 0 is x. *)
Definition null (x : Z) : bool := x mod modulus =? 0.

Definition collect (c : chain) : chain :=
  expand (fun x => if null x.2 then [::] else [:: (x.2, x.1)]) (items (tally c)).

Definition normal (c : chain) : chain := collect (expand (fun t => [:: orient t]) c).

Definition is_empty (c : chain) : bool := if c is [::] then true else false.

(* The triangularity rule of every kind of record: w has a value on c that [own] accepts, and is
   zero on the chains of l. A pivot is a cochain of one term. *)
Definition enter_if (own : Z -> bool) (absent used : rule) (l : ledger) (w c : chain) :=
  require own (pairing (values w) c) or absent;
  require is_empty (collect (on_earlier l w)) or used;
  Holds (append l c).

Definition enter := enter_if (fun x => ~~ null x).

End Coefficients.

(** The graph *)

Record graph := Graph {
  stated : problem;
  signs : table (seq Z);
  successors : table (seq Z);
  predecessors : table (seq Z) }.

Definition cover_arrows (pb : problem) : seq (Z * Z) :=
  expand (fun a => [:: (a.1.1, a.2 * a.1.2); (- a.1.1, - (a.2 * a.1.2))]) (arrows pb).

Definition graph_of (pb : problem) : graph :=
  let cover := cover_arrows pb in
  Graph pb (push_all empty (expand (fun a => [:: ([:: a.1.1; a.1.2], a.2)]) (arrows pb)))
           (push_all empty (expand (fun a => [:: ([:: a.1], a.2)]) cover))
           (push_all empty (expand (fun a => [:: ([:: a.2], a.1)]) cover)).

Definition is_vertex (pb : problem) (v : Z) : bool := (0 <? v) && (v <=? vertex_count pb).

Definition is_arrow (pb : problem) (a : Z * Z * Z) : bool :=
  [&& is_vertex pb a.1.1, is_vertex pb a.1.2, ~~ (a.1.1 =? a.1.2) & Z.abs a.2 =? 1].

Definition stated_once (g : graph) (a : Z * Z * Z) : bool :=
  if get [::] (signs g) [:: a.1.1; a.1.2] is [:: _] then true else false.

Definition is_characteristic (m : Z) : bool := if m =? 0 then true else is_prime m.

Definition load (pb : problem) : outcome graph :=
  require is_characteristic (characteristic pb) or NotPrime;
  require all (is_arrow pb) (arrows pb) or BadArrow;
  let g := graph_of pb in
  require all (stated_once g) (arrows pb) or RepeatedArrow;
  Holds g.

Definition vertices (pb : problem) : seq Z :=
  Z.iter (vertex_count pb) (fun vs => head 0 vs + 1 :: vs) [::].

Fixpoint has_length (n : nat) (s : word) : bool :=
  match n, s with O, [::] => true | S n, _ :: s => has_length n s | _, _ => false end.

Fixpoint no_longer (s t : seq Z) : bool :=
  match s, t with [::], _ => true | _, [::] => false | _ :: s, _ :: t => no_longer s t end.

Section Convention.
Variable pb : problem.

Definition survives (s : word) : bool := is_regular pb ==> sorted (fun u v => ~~ (u =? v)) s.

(* Every term is a path of n vertices that the convention admits. *)
Definition well_formed (n : nat) (c : chain) : bool :=
  all (fun t => [&& has_length n t.2, all (fun v => is_vertex pb (Z.abs v)) t.2 & survives t.2]) c.

(* The one face of a vertex is the empty path, which is zero. *)
Definition is_face (s : word) : bool := if s is [::] then false else survives s.

Definition boundary_of (c : chain) : chain :=
  normal (characteristic pb) (expand (fun t => [seq face <- faces t.1 t.2 | is_face face.2]) c).

End Convention.

(* The arrows of a double cover. *)
Record links := Links { linked : Z -> Z -> bool; after : Z -> seq Z; before : Z -> seq Z }.

(* The sign of the arrow that would lift to one from u to v. *)
Definition sign_between (u v : Z) : Z := if Bool.eqb (u <? 0) (v <? 0) then 1 else -1.

Coercion links_of (g : graph) : links :=
  Links (fun u v => has (Z.eqb (sign_between u v)) (get [::] (signs g) [:: Z.abs u; Z.abs v]))
        (fun u => get [::] (successors g) [:: u]) (fun v => get [::] (predecessors g) [:: v]).

Section Cofaces.
Variable h : links.

Definition allowed_word (s : word) : bool := sorted (linked h) s.
Definition allowed_chain (c : chain) : bool := all (fun t => allowed_word t.2) c.

(* The vertices that may go between u and the path s. The shorter list keeps a hub cheap. *)
Definition between (u : Z) (s : word) : seq Z :=
  let heads := after h u in
  if s is v :: _ then (let tails := before h v in if no_longer heads tails then heads else tails)
  else heads.

(* [ok] holds of each allowed path that is s with one more vertex, put in after one of its own. *)
Fixpoint all_insertions (ok : word -> bool) (s : word) : bool :=
  if s is u :: rest then
    (if allowed_word rest then all (fun v => ok [:: u, v & rest]) (between u rest) else true) &&
    (if linked h u (head 0 rest) then all_insertions (fun t => ok (u :: t)) rest else true)
  else true.

Definition all_cofaces (ok : word -> bool) (s : word) : bool :=
  (if allowed_word s then all (fun v => ok (v :: s)) (before h (head 0 s)) else true) &&
  all_insertions ok s.

(* In this characteristic, w is a multiple of m on the boundary of every allowed path. *)
Definition is_cocycle (characteristic m : Z) (w : chain) : bool :=
  let support := normal characteristic w in
  let value := values support in
  let ok s := ~~ allowed_word s || null m (pairing value (faces 1 s)) in
  all (fun t => all_cofaces ok t.2) support.

End Cofaces.

Section Rules.
Variable g : graph.
Local Notation pb := (stated g).
Local Notation modulus := (characteristic pb).
Local Notation well_formed := (well_formed pb).
Local Notation boundary_of := (boundary_of pb).

(** The records *)

Definition check_image (p : nat) (l : ledger) (c claimed : chain) (pivot : word) :=
  let w := [:: (1, pivot)] in
  require [&& well_formed p.+2 c, well_formed p.+1 claimed & well_formed p.+1 w] or BadPath;
  require allowed_chain g (normal modulus c) or ChainNotAllowed;
  let d := boundary_of c in
  require allowed_chain g d or BoundaryNotAllowed;
  require is_empty (normal modulus (subtract claimed d)) or WrongBoundary;
  enter modulus PivotAbsent PivotUsed l w d.

Definition check_class (p : nat) (l : ledger) (cycle cocycle : chain) :=
  require well_formed p.+1 cycle && well_formed p.+1 cocycle or BadPath;
  let z := normal modulus cycle in
  require allowed_chain g z or ChainNotAllowed;
  require is_empty (boundary_of cycle) or NotCycle;
  require is_cocycle g modulus modulus cocycle or NotCocycle;
  enter modulus ZeroOnCycle NonzeroOnEarlier l cocycle z.

Definition check_obstruction (p : nat) (l : ledger) (c : chain) (pivot : word) :=
  let w := [:: (1, pivot)] in
  require well_formed p.+1 c && well_formed p w or BadPath;
  require allowed_chain g (normal modulus c) or ChainNotAllowed;
  require ~~ allowed_word g pivot or PivotAllowed;
  enter modulus PivotAbsent PivotUsed l w (boundary_of c).

Record books := Books { images : ledger; classes : ledger; obstructions : ledger }.

(* The books of each degree. *)
Definition state := seq books.
Definition books_of (st : state) (p : nat) : books := nth (Books blank blank blank) st p.

Definition degree_of (r : record) : Z :=
  match r with Image p _ _ _ | Class p _ _ | Obstruction p _ _ => p end.

Definition check_record (p : nat) (b : books) (r : record) : outcome books :=
  let: Books i c o := b in
  match r with
  | Image _ x d pivot => bind (check_image p i x d pivot) (fun i => Holds (Books i c o))
  | Class _ z w => bind (check_class p c z w) (fun c => Holds (Books i c o))
  | Obstruction _ x pivot => bind (check_obstruction p o x pivot) (fun o => Holds (Books i c o))
  end.

Definition is_claim (cl : claim) : bool :=
  let n := size (claimed_betti cl) in
  [&& ~~ nilp (claimed_betti cl), has_length n (claimed_omega cl),
      has_length n.+1 (claimed_rank cl) & nth 0 (claimed_rank cl) 0 =? 0].

Definition start (cl : claim) : outcome state :=
  require is_claim cl or BadClaim;
  Holds (nseq (size (claimed_betti cl)) (Books blank blank blank)).

Definition step (st : state) (r : record) : outcome state :=
  in_degree (Books blank blank blank) st (degree_of r) (fun p b => check_record p b r).

(** The final count *)

Definition tabulate (f : Z -> Z) : table Z :=
  foldl (fun t v => put t [:: v] (f v)) empty (expand (fun v => [:: v; - v]) (vertices pb)).

(* From the number of allowed p-paths that start at each lifted vertex, that of (p + 1)-paths. *)
Definition lengthen (paths : table Z) : table Z :=
  tabulate (fun u => total (fun v => get 0 paths [:: v]) (after g u)).

Definition audit (cl : claim) (b : books) (paths : table Z) (p : nat) : outcome unit :=
  let at_degree numbers q := nth 0 (numbers cl) q in
  let omega := at_degree claimed_omega p in
  let allowed := total (fun v => get 0 paths [:: v]) (vertices pb) in
  require at_degree claimed_rank p.+1 =? entered (images b) or WrongRank p.+1;
  require at_degree claimed_betti p =? entered (classes b) or WrongBetti p;
  require omega =? allowed - entered (obstructions b) or WrongOmega p;
  require omega =? at_degree claimed_rank p + at_degree claimed_betti p
                   + at_degree claimed_rank p.+1 or Incomplete p;
  Holds tt.

Definition finish (cl : claim) (st : state) : outcome unit :=
  let n := size (claimed_betti cl) in
  let paths := traject lengthen (tabulate (fun _ => 1)) n in
  foldl (fun so_far p => bind so_far (fun _ => audit cl (books_of st p) (nth empty paths p) p))
        (Holds tt) (iota 0 n).

End Rules.

(* The program makes the same calls in the same order, as it reads the lines. *)
Definition check (pb : problem) (cl : claim) (records : seq record) : outcome unit :=
  bind (load pb) (fun g => bind (each_record (step g) (start cl) records) (finish g cl)).
