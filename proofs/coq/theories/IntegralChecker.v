(* The rules of a certificate over Z as a function. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Table Checker.
Set Implicit Arguments.
Unset Strict Implicit.
Import Requirements.
Local Open Scope Z_scope.

(* [generators] has the generator of each image, class and torsion record. The latest order is first. *)
Record integral_books := IntegralBooks {
  generators : ledger; free_cycles : ledger; torsion_cycles : ledger; orders : seq Z;
  obstructed : ledger }.

Definition no_groups := IntegralBooks blank blank blank [::] blank.

Section Rules.
Variable g : graph.
Local Notation pb := (stated g).
Local Notation well_formed := (well_formed pb).
Local Notation normal := (normal (characteristic pb)).

Definition check_witness (p : nat) (l : ledger) (witness generator : chain) : outcome ledger :=
  require well_formed p.+1 witness or BadPath;
  enter_if (characteristic pb) (fun x => Z.abs x =? 1) WitnessNotUnit WitnessOnEarlier l witness generator.

(* The chains c and z are allowed, and the boundary of c is k times z. The result is z, collected. *)
Definition check_filling (wrong : rule) (p : nat) (c : chain) (k : Z) (z : chain) : outcome chain :=
  require well_formed p.+2 c && well_formed p.+1 z or BadPath;
  let z := normal z in
  require allowed_chain g (normal c) && allowed_chain g z or ChainNotAllowed;
  require is_empty (normal (subtract (expand (fun t => [:: (k * t.1, t.2)]) z) (boundary_of pb c)))
    or wrong;
  Holds z.

Definition check_order (p : nat) (l : ledger) (z : chain) (d : Z) (cocycle : chain) (m : Z) :=
  require well_formed p.+1 cocycle or BadPath;
  require (0 <? m) && null d m or BadModulus;
  require is_cocycle g (characteristic pb) m cocycle or NotCocycle;
  enter_if m (fun x => null m (x - m / d)) WrongOnTorsion NonzeroOnEarlier l cocycle z.

Definition check_integral_record (p : nat) (b : integral_books) (r : integral_record) :=
  let: IntegralBooks gs cs ts ds os := b in
  match r with
  | IntegralImage _ c z witness =>
      bind (check_filling WrongBoundary p c 1 z) (fun z =>
      bind (check_witness p gs witness z) (fun gs => Holds (IntegralBooks gs cs ts ds os)))
  | IntegralClass _ z cocycle witness =>
      bind (check_class g p cs z cocycle) (fun cs =>
      bind (check_witness p gs witness (normal z)) (fun gs => Holds (IntegralBooks gs cs ts ds os)))
  | IntegralObstruction _ c pivot =>
      bind (check_obstruction g p os c pivot) (fun os => Holds (IntegralBooks gs cs ts ds os))
  | Torsion _ z d c cocycle m witness =>
      require 2 <=? d or BadOrder;
      bind (check_filling WrongMultiple p c d z) (fun z =>
      bind (check_order p ts z d cocycle m) (fun ts =>
      bind (check_witness p gs witness z) (fun gs => Holds (IntegralBooks gs cs ts (d :: ds) os))))
  end.

Definition is_torsion (cl : integral_claim) : bool :=
  (size (claimed_torsion cl) == size (claimed_betti (claimed_numbers cl))) &&
  all (fun ds => all (Z.leb 2) ds && sorted null ds) (claimed_torsion cl).

Definition start_integral (cl : integral_claim) : outcome (seq integral_books) :=
  let fine := is_claim (claimed_numbers cl) in
  require fine && is_torsion cl or (if fine then BadTorsion else BadClaim);
  Holds (nseq (size (claimed_betti (claimed_numbers cl))) no_groups).

Definition integral_degree (r : integral_record) : Z :=
  match r with
  | IntegralImage p _ _ _ | IntegralClass p _ _ _ | IntegralObstruction p _ _ | Torsion p _ _ _ _ _ _ => p
  end.

Definition step_integral (st : seq integral_books) (r : integral_record) :=
  in_degree no_groups st (integral_degree r) (fun p b => check_integral_record p b r).

(* The numbers of records as version 1 counts them: torsion is an image over Q. *)
Definition rational_books (b : integral_books) : books :=
  Books (Ledger (entered (generators b) - entered (free_cycles b)) empty) (free_cycles b) (obstructed b).

Definition finish_integral (cl : integral_claim) (st : seq integral_books) : outcome unit :=
  let wrong p := ~~ all2 Z.eqb (nth [::] (claimed_torsion cl) p) (rev (orders (nth no_groups st p))) in
  let degrees := iota 0 (size st) in
  require ~~ has wrong degrees or WrongTorsion (find wrong degrees);
  finish g (claimed_numbers cl) (map rational_books st).

End Rules.

Definition load_integral (pb : problem) : outcome graph :=
  require characteristic pb =? 0 or NotIntegers;
  load pb.

(* The program makes the same calls in the same order, as it reads the lines. *)
Definition check_integral (pb : problem) (cl : integral_claim) (records : seq integral_record) :=
  bind (load_integral pb) (fun g =>
  bind (each_record (step_integral g) (start_integral cl) records) (finish_integral g cl)).
