(* What it means for a certificate's first two lines to be true of the specification. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint ssrZ rat zmodp.
From Sglmy Require Import Specification Certificate.

Definition sign (is_negative : bool) : Z := if is_negative then Zneg 1 else Zpos 1.

(* The problem lists the arrows of D, whose vertices [number] counts from 1. *)
Record presents (pb : problem) (D : signed_digraph) (number : vertex D -> Z) : Prop := {
  number_injective : injective number;
  number_range : forall v, (exists i, number i = v) <-> Z.lt 0 v /\ Z.le v (vertex_count pb);
  arrows_listed : forall i j b,
    ((number i, number j, sign b) \in arrows pb) = arrow D i j && (negative D i j == b) }.

(* The digraph with n vertices and these arrows (tail, head, sign). Its vertex i, counted from 0,
   has the number i + 1. *)
Definition number_of {n} (i : 'I_n) : Z := Z.of_nat i.+1.

Definition digraph (n : Z) (arrows : seq (Z * Z * Z)) : signed_digraph :=
  let listed i j b := (number_of i, number_of j, sign b) \in arrows in
  {| vertex := [finType of 'I_(Z.to_nat n)];
     arrow i j := (i != j) && (listed i j false || listed i j true);
     negative i j := listed i j true;
     loopless i := congr1 (fun same => ~~ same && _) (eqxx i) |}.

(* The integers that are zero in F are the multiples of m. *)
Definition has_characteristic (F : fieldType) (m : Z) :=
  forall n : nat, (n%:R == 0 :> F)%R = (Z.abs_nat m %| n).

(* The rationals for m = 0, and GF(m) for a prime m. *)
Definition prime_field (m : Z) : fieldType :=
  if m is Z0 then [fieldType of rat] else [fieldType of 'F_(Z.to_nat m)].

(* The claim that is true of D in the n degrees 0 to n - 1. *)
Definition true_claim (F : fieldType) (regular : bool) (D : signed_digraph) (n : nat) : claim :=
  {| claimed_betti := [seq Z.of_nat (betti F regular D p) | p <- iota 0 n];
     claimed_omega := [seq Z.of_nat (omega F regular D p) | p <- iota 0 n];
     claimed_rank := [seq Z.of_nat (rank F regular D p) | p <- iota 0 n.+1] |}.

(* f 0, f 1, ... begin with these values. *)
Definition begins (f : nat -> nat) (values : seq nat) := map f (iota 0 (size values)) = values.

Definition has_numbers F regular D (bettis omegas ranks : seq nat) :=
  [/\ begins (betti F regular D) bettis, begins (omega F regular D) omegas
    & begins (rank F regular D) ranks].

(** A barcode *)

Definition unfiltered (fp : filtered_problem) : problem :=
  Problem (field_characteristic fp) (filtered_regular fp) (Z.of_nat (size (vertex_levels fp)))
          (map fst (filtered_arrows fp)).

(* The problem lists the arrows of D, and the levels of its vertices and arrows. *)
Record presents_levels (fp : filtered_problem) (D : filtered_digraph) (number : vertex D -> Z) := {
  presents_arrows : presents (unfiltered fp) D number;
  vertex_levels_listed : forall i,
    nth Z0 (vertex_levels fp) (Z.to_nat (number i)).-1 = Z.of_nat (vertex_level D i);
  arrow_levels_listed : forall i j s level,
    (number i, number j, s, level) \in filtered_arrows fp -> level = Z.of_nat (arrow_level D i j) }.

(* The digraph with a vertex for each of these levels, and these arrows (tail, head, sign, level). *)
Definition filtered (levels : seq Z) (arrows : seq (Z * Z * Z * Z)) : filtered_digraph :=
  {| underlying := digraph (Z.of_nat (size levels)) (map fst arrows);
     vertex_level i := Z.to_nat (nth Z0 levels i);
     arrow_level i j :=
       Z.to_nat (head Z0 [seq a.2 | a <- arrows & a.1.1 == (number_of i, number_of j)]) |}.

(* Whether the bar, which holds its birth and not its death, holds the levels s <= u. *)
Definition contains (s u : Z) (b : bar) : bool :=
  Z.leb b.1 s && (if b.2 is Some death then Z.ltb u death else true).

(* A bar that held no level would count for nothing below, so there must be none. *)
Definition is_interval (b : bar) : bool := Z.leb 0 b.1 && contains b.1 b.1 b.

(* These are the bars of D in the degrees 0, 1, ... *)
Definition has_barcode F regular (D : filtered_digraph) (bars : seq (seq bar)) :=
  all (all is_interval) bars /\
  forall p s u, p < size bars -> s <= u ->
    persistent_rank F regular D p s u = count (contains (Z.of_nat s) (Z.of_nat u)) (nth [::] bars p).

(** Homology over Z *)

(* In the degrees 0, 1, ..., homology is the sum of Z/d for the orders d of that degree's torsion,
   and of as many copies of Z as its Betti number. *)
Definition has_groups regular D (bettis : seq nat) (torsion : seq (seq Z)) :=
  size torsion = size bettis /\
  forall p, p < size bettis ->
    homology_group regular D p (map int_of_Z (nth [::] torsion p) ++ nseq (nth 0 bettis p) 0%R).
