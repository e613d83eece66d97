(* The graphs of a filtration form a chain complex at each level, and inclusion maps each to the next. *)
From mathcomp Require Import all_ssreflect ssralg vector.
From Sglmy Require Import Specification Complex.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Persistence.
Variables (F : fieldType) (regular : bool) (D : filtered_digraph).
Local Notation boundary := (boundary F regular D).
Local Notation A_at := (A_at F regular D).
Local Notation Omega_at := (Omega_at F regular D).
Local Notation cycles_at := (cycles_at F regular D).
Local Notation boundaries_at := (boundaries_at F regular D).
Implicit Type t : seq (lifted D).

Lemma allowed_at_cons s v w t : allowed_at s [:: v, w & t] =
  [&& vertex_level D v.1 <= s, lifted_arrow v w, arrow_level D v.1 w.1 <= s & allowed_at s (w :: t)]%N.
Proof. by rewrite /allowed_at /= -!andbA; do !bool_congr. Qed.

Lemma allowed_at_deck s t : allowed_at s (map deck t) = allowed_at s t.
Proof.
elim: t => // v [|w t] // IH; rewrite !map_cons !allowed_at_cons -IH.
by have := allowed_deck [:: v; w]; rewrite /= !andbT => ->.
Qed.

Lemma generator_at s n (t : n.-tuple (lifted D)) :
  allowed_at s t -> generator F regular D n t \in A_at s n.
Proof. by move=> ok; rewrite memvE (sumv_sup t). Qed.

Lemma A_later s u n x : (s <= u)%N -> x \in A_at s n -> x \in A_at u n.
Proof.
move=> su; apply/subvP/subv_sumP=> t /andP[vs arrows]; apply/generator_at/andP; split.
  by apply: sub_all vs => v /leq_trans; apply.
by apply: sub_sorted arrows => v w /andP[-> /leq_trans]; apply.
Qed.

Lemma mem_Omega_at s p x : (x \in Omega_at s p) = (x \in A_at s p.+1) && (boundary p x \in A_at s p).
Proof. by rewrite memv_cap -memv_preim. Qed.

Lemma mem_cycles_at s p x : (x \in cycles_at s p) = (x \in A_at s p.+1) && (boundary p x == 0).
Proof.
by rewrite memv_cap mem_Omega_at memv_ker; case: eqP => [->|]; rewrite ?mem0v ?andbT ?andbF.
Qed.

Lemma cycles_in_A s p : (cycles_at s p <= A_at s p.+1)%VS.
Proof. by apply/subvP=> x; rewrite mem_cycles_at => /andP[]. Qed.

Theorem boundaries_are_cycles_at s p : (boundaries_at s p <= cycles_at s p)%VS.
Proof.
apply/subvP=> _ /memv_imgP[x + ->].
by rewrite mem_Omega_at mem_cycles_at boundary_boundary eqxx => /andP[_ ->].
Qed.

(* So inclusion does induce a map on homology. *)
Theorem inclusion_is_chain_map s u p : (s <= u)%N ->
  (cycles_at s p <= cycles_at u p)%VS /\ (boundaries_at s p <= boundaries_at u p)%VS.
Proof.
move=> su; have later : (Omega_at s _ <= Omega_at u _)%VS.
  by move=> q; apply/subvP=> x; rewrite !mem_Omega_at => /andP[/(A_later su)-> /(A_later su)].
by split; [apply: capvS | apply: limgS].
Qed.

(* Once everything has entered, these are the Betti numbers of the whole graph. *)
Theorem last_rank_is_betti p s :
  (forall i, vertex_level D i <= s)%N -> (forall i j, arrow D i j -> arrow_level D i j <= s)%N ->
  persistent_rank F regular D p s s = betti F regular D p.
Proof.
move=> vertices arrows; rewrite /persistent_rank (addv_idPl (boundaries_are_cycles_at s p)).
have all_in n : A_at s n = A F regular D n.
  apply: eq_bigl => t; rewrite /allowed_at (introT allP) //.
  apply/idP/idP; apply: sub_sorted => v w; first by case/andP.
  by move=> /[dup] /andP[/arrows-> _] ->.
by rewrite /Specification.cycles_at /Specification.boundaries_at /Specification.Omega_at !all_in.
Qed.

End Persistence.
