(* What it means for a certificate's first two lines to be true of the specification. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrZ rat zmodp.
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
