(* The theorems: what the checker accepts is true. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zmodp ssrZ zify.
From Sglmy Require Import Specification Certificate Statement Table Primality Checker Cover Records.
Import GRing.Theory Num.Theory.

Lemma null_cast {F m} : has_characteristic F m -> forall x, null m x = (cast F x == 0)%R.
Proof.
move=> characteristic x; have -> : (cast F x == 0)%R = (cast F (Z.abs x) == 0)%R.
  by case: (Z.abs_eq_or_opp x) => -> //; rewrite (rmorphN (cast F)) oppr_eq0.
rewrite -Nat2Z.inj_abs_nat cast_nat characteristic /null.
have [->|nonzero] := Z.eq_dec m 0; first by rewrite Zmod_0_r dvd0n; lia.
apply/Z.eqb_spec/dvdnP=> [/(Z.mod_divide _ _ nonzero)[k ->]|[k multiple]].
  by exists (Z.abs_nat k); rewrite Zabs2Nat.inj_mul.
apply/(Z.mod_divide _ _ nonzero)/Z.divide_abs_l/Z.divide_abs_r.
by exists (Z.of_nat k); rewrite -!Nat2Z.inj_abs_nat multiple Nat2Z.inj_mul.
Qed.

(* For every field of the stated characteristic, and every digraph with the stated arrows. *)
Theorem soundness pb cl records : check pb cl records = Holds tt ->
  forall F D number, has_characteristic F (characteristic pb) -> presents pb D number ->
  true_claim F (is_regular pb) D (size (claimed_betti cl)) = cl.
Proof.
move=> accepted F D number /null_cast nullE presented.
exact: (check_sound presented nullE accepted).
Qed.

(* There is such a field, and such a digraph. *)
Lemma loaded_field {pb g} :
  load pb = Holds g -> has_characteristic (prime_field (characteristic pb)) (characteristic pb).
Proof.
case/requireP=> + _ n; rewrite /prime_field; case: (characteristic pb) => [_|p|p] //.
  by rewrite dvd0n; apply: (pnatr_eq0 [numDomainType of rat]).
by move/is_prime_sound/char_Fp/dvdn_charf->.
Qed.

Lemma loaded_digraph {pb g} :
  load pb = Holds g -> presents pb (digraph (vertex_count pb) (arrows pb)) number_of.
Proof.
case/requireP=> _ /requireP[/allP proper /requireP[/allP once _]]; split; rewrite /number_of.
- by move=> i j /Nat2Z.inj[/val_inj].
- move=> v; split=> [[i <-]|range]; first by have := ltn_ord i; move: (nat_of_ord i); lia.
  have inside : (Z.to_nat v).-1 < Z.to_nat (vertex_count pb) by lia.
  by exists (Ordinal inside); cbn [nat_of_ord]; lia.
move=> i j b; cbn [digraph arrow negative]; rewrite /number_of.
have distinct s : (Z.of_nat i.+1, Z.of_nat j.+1, s) \in arrows pb -> i != j.
  by case/proper/and4P=> _ _ + _; apply: contraNneq => ->; apply: Z.eqb_refl.
move: (Z.of_nat i.+1) (Z.of_nat j.+1) (i != j) distinct => u v differ distinct.
have one_sign : ~~ (((u, v, sign false) \in arrows pb) && ((u, v, sign true) \in arrows pb)).
  apply/andP=> -[plus]; move: (plus) (once _ plus); rewrite -!mem_signs /stated_once.
  by case: (get _ _ _) => [|s []] //; rewrite !inE => /eqP<-.
move: one_sign (distinct (sign false)) (distinct (sign true)).
by case: b; do 2!case: (_ \in _); case: (differ) => // _ no1 no2;
  first [by have := no1 isT | by have := no2 isT].
Qed.

(* Over Q or GF(p) itself, for the digraph that the first line spells out. *)
Theorem accepted_is_true pb cl records : check pb cl records = Holds tt ->
  true_claim (prime_field (characteristic pb)) (is_regular pb)
             (digraph (vertex_count pb) (arrows pb)) (size (claimed_betti cl)) = cl.
Proof.
move=> accepted; have /bindP[g loaded _] := accepted.
exact: soundness accepted _ _ _ (loaded_field loaded) (loaded_digraph loaded).
Qed.

(* The form that the files of `sglmy certify --coq` use. *)
Theorem certified records m regular n arrows bettis omegas ranks :
  check (Problem m regular n arrows)
        (Claim (map Z.of_nat bettis) (map Z.of_nat omegas) (map Z.of_nat ranks)) records = Holds tt ->
  has_numbers (prime_field m) regular (digraph n arrows) bettis omegas ranks.
Proof.
have same (f : nat -> nat) k values :
    [seq Z.of_nat (f p) | p <- iota 0 k] = map Z.of_nat values -> begins f values.
  rewrite (map_comp Z.of_nat f) => /(inj_map Nat2Z.inj)<-.
  by rewrite /begins size_map size_iota.
move/accepted_is_true=> true; split; apply: same.
- exact: (congr1 claimed_betti true).
- exact: (congr1 claimed_omega true).
- exact: (congr1 claimed_rank true).
Qed.
